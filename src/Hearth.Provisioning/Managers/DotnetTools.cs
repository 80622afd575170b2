using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

/// <summary>Global .NET tools, which are installed one at a time.</summary>
internal sealed class DotnetTools(Machine machine) : Manager(machine)
{
    public override string Key => "dotnet";

    public override bool StaysInHome => true;

    public override bool TakesVersions => true;

    // Asking dotnet itself would write its first-run files into home.
    private AbsPath Store => Machine.Home / (Machine.Variable("DOTNET_CLI_HOME") ?? "") / ".dotnet/tools/.store";

    public override Dictionary<string, string> Installed(IReadOnlyList<string> names) =>
        Versions(
            names.SelectMany(name =>
                FileSystem.List(Store / name.ToLowerInvariant()).Select(version => (name, version.Name))
            )
        );

    public override IEnumerable<ChosenPackage> Chosen() =>
        FileSystem.List(Store).Where(entry => entry.Name[0] != '.').Select(entry => new ChosenPackage(entry.Name));

    public override string Hint(IReadOnlyList<string> names) => $"dotnet tool install -g {string.Join(' ', names)}";

    public override Dictionary<string, string> Newer(IReadOnlyList<string> names)
    {
        var installed = Installed(names);
        return Versions(
            from name in names
            from row in Rows(Ask("dotnet", "tool", "search", name).OrFail("ask dotnet for newer versions"))
            where
                row.Length > 1
                && row[0].Equals(name, StringComparison.OrdinalIgnoreCase)
                && row[1] != installed.GetValueOrDefault(name)
            select (name, row[1])
        );
    }

    // update also installs, and unlike install it may change the version.
    public override IEnumerable<Command> Install(IReadOnlyList<Wanted> packages) =>
        packages.Select(package => new Command([
            "dotnet",
            "tool",
            "update",
            "--global",
            package.Name,
            .. package.Version is { } version
                ? ["--allow-downgrade", "--version", version.Count('.') < 2 ? version + ".*" : version]
                : Array.Empty<string>(),
        ]));

    public override IEnumerable<Command> Remove(IReadOnlyList<string> names) =>
        names.Select(name => new Command("dotnet", "tool", "uninstall", "--global", name));
}
