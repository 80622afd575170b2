using Hearth.Config.Patterns;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

/// <summary>A package as one manager names it, and the version that it must have, if any.</summary>
/// <param name="Address">Of the tap that has it, if that is not where its name says.</param>
public sealed record Wanted(string Name, string? Version = null, string? Address = null);

/// <summary>An installed package that nothing else pulled in.</summary>
/// <param name="IsByHand">The manager's records show that somebody asked for it, and that it did not come with the system.</param>
public sealed record ChosenPackage(string Name, bool IsByHand = true);

/// <summary>A package manager. It answers queries, which write nothing, and spells the commands that change things.</summary>
public abstract class Manager(Machine machine)
{
    /// <summary>Its key in a package's entry.</summary>
    public abstract string Key { get; }

    public virtual string Program => Key;

    /// <summary>The systems whose own manager this is, by os-release ID or by name; none for a language's manager.</summary>
    public virtual IReadOnlyList<string> NativeTo => [];

    /// <summary>False where it could never be installed.</summary>
    public virtual bool SuitsSystem => true;

    public virtual bool StaysInHome => false;

    public virtual bool TakesVersions => false;

    public bool IsInstalled => Machine.HasCommand(Program);

    /// <summary>What a person would install to have it.</summary>
    public virtual string Title => Key;

    /// <summary>Fetches the index of packages, for a manager that does not do so itself.</summary>
    public virtual Command? Refresh => null;

    public virtual bool HasIndex => true;

    protected Machine Machine { get; } = machine;

    /// <summary>The installed version by name, for at least those of these names that are installed.</summary>
    public abstract Dictionary<string, string> Installed(IReadOnlyList<string> names);

    /// <summary>The one name by which it lists an installed package that has several.</summary>
    public virtual string ListedAs(string name) => name;

    /// <summary>What was installed for its own sake, without what is known to be the system's base.</summary>
    public virtual IEnumerable<ChosenPackage> Chosen() => [];

    /// <summary>Fetches the index before a question about newer versions, if that takes no root.</summary>
    public void RefreshAsUser()
    {
        if (Refresh is { AsRoot: false, Words: var words })
            Ask(words[0], [.. words.Skip(1)]).OrFail($"refresh the index of {Title}");
    }

    /// <summary>The newer version by name, for at least those of these names that have one.</summary>
    public abstract Dictionary<string, string> Newer(IReadOnlyList<string> names);

    /// <summary>One command, unless the manager cannot take several packages.</summary>
    public abstract IEnumerable<Command> Install(IReadOnlyList<Wanted> packages);

    public virtual IEnumerable<Command> Upgrade(IReadOnlyList<Wanted> packages) => Install(packages);

    /// <summary>Removes these and nothing that the user installed; throws or fails if something else needs them.</summary>
    public abstract IEnumerable<Command> Remove(IReadOnlyList<string> names);

    /// <summary>What a person would type, without the flags that an unattended run needs.</summary>
    public virtual string Hint(IReadOnlyList<string> names) => $"{Key} install {string.Join(' ', names)}";

    protected static IEnumerable<string> Names(IEnumerable<Wanted> packages) =>
        packages.Select(package => package.Name);

    /// <summary>Kernels, firmware and boot loaders belong to one machine's hardware.</summary>
    protected static bool IsForBooting(string name) =>
        name.Split('-')
            is ["linux" or "kernel" or "grub" or "grub2" or "shim" or "efibootmgr" or "firmware" or "base", ..]
                or [.., "firmware" or "ucode" or "microcode"];

    /// <summary>The lines of a log and of its rotated parts.</summary>
    protected static IEnumerable<string> LogLines(string path)
    {
        var log = AbsPath.From(path);
        foreach (
            var file in Glob.Find(log.Parent, log.Name + "*")
                .Where(file => FileSystem.IsFile(file) && FileSystem.CanRead(file))
        )
        {
            using var stream = FileSystem.OpenRead(file);
            using var reader = new StreamReader(
                file.Name.EndsWith(".gz", StringComparison.Ordinal)
                    ? new System.IO.Compression.GZipStream(stream, System.IO.Compression.CompressionMode.Decompress)
                    : stream
            );
            while (Next(reader) is { } line)
                yield return line;
        }

        static string? Next(StreamReader reader)
        {
            try
            {
                return reader.ReadLine();
            }
            catch (InvalidDataException)
            {
                return null;
            }
        }
    }

    protected static IEnumerable<string[]> Rows(Outcome outcome) =>
        outcome.Lines.Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>A table in which the first of two equal names counts.</summary>
    protected static Dictionary<string, string> Versions(IEnumerable<(string Name, string Version)> pairs)
    {
        var versions = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, version) in pairs)
            versions.TryAdd(name, version);
        return versions;
    }

    /// <summary>Runs a query in plain English, and outside any repository.</summary>
    protected Outcome Ask(string program, params IReadOnlyList<string> arguments) =>
        new Invocation(
            Machine.With(("LC_ALL", "C"), ("HOMEBREW_NO_AUTO_UPDATE", "1"), ("DOTNET_CLI_UI_LANGUAGE", "en")),
            program,
            arguments
        )
        {
            Folder = Machine.Home.Ancestors().LastOrDefault(Machine.Home),
            TimeLimit = TimeSpan.FromMinutes(5),
        }.Capture();
}
