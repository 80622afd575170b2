using Hearth.Host;
using Hearth.Host.Machines;

namespace Hearth.Config.Conditions;

public static class Programs
{
    /// <summary>Where hearth puts the programs that it downloads.</summary>
    public static AbsPath Folder(Machine machine) => machine.Home / ".local/bin";

    /// <summary>A program on PATH, or in a folder that a first apply fills before any shell has it on PATH.</summary>
    public static AbsPath? Find(Machine machine, string name) =>
        machine.FindCommand(name)
        ?? (name.Contains('/') ? [] : Coming(machine))
            .Select(folder => machine.FindCommand($"{folder}/{name}"))
            .FirstOrDefault(found => found is not null);

    /// <summary>The machine with those folders at the end of PATH.</summary>
    public static Machine Reaching(Machine machine) =>
        Coming(machine).Except(machine.SearchPath).ToList() is [_, ..] missing
            ? machine.With(
                (
                    "PATH",
                    string.Join<object?>(Path.PathSeparator, [machine.Variable("PATH"), .. missing])
                        .TrimStart(Path.PathSeparator)
                )
            )
            : machine;

    private static IEnumerable<AbsPath> Coming(Machine machine) => OfHomebrew(machine).Prepend(Folder(machine));

    /// <summary>Where Homebrew may be. Its installer leaves it to the user to put that on PATH.</summary>
    public static IEnumerable<AbsPath> OfHomebrew(Machine machine)
    {
        if (machine.Variable("HOMEBREW_PREFIX") is { } prefix && Path.IsPathRooted(prefix))
            yield return AbsPath.From(prefix) / "bin";
        else if (machine.Facts.Os == "linux")
            yield return AbsPath.From("/home/linuxbrew/.linuxbrew/bin");
        else if (machine.Facts.Os == "macos")
        {
            yield return AbsPath.From("/opt/homebrew/bin");
            yield return AbsPath.From("/usr/local/bin");
        }
    }
}
