using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

/// <summary>A package as one manager names it, and the version that it must have, if any.</summary>
public sealed record Wanted(string Name, string? Version = null);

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

    /// <summary>Fetches the index of packages, for a manager that does not do so itself.</summary>
    public virtual Command? Refresh => null;

    public virtual bool HasIndex => true;

    protected Machine Machine { get; } = machine;

    /// <summary>The installed version by name, for at least those of these names that are installed.</summary>
    public abstract Dictionary<string, string> Installed(IReadOnlyList<string> names);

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
