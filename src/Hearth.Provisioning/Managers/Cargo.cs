using Hearth.Config.Loading;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

internal sealed class Cargo(Machine machine) : Manager(machine)
{
    public override string Key => "cargo";

    // rustup puts it there, perhaps earlier in this same apply.
    public override string Program => Machine.HasCommand("cargo") ? "cargo" : (CargoHome / "bin/cargo").Value;

    public override bool StaysInHome => true;

    public override bool TakesVersions => true;

    private AbsPath CargoHome => Machine.Places.Expand(Machine.Variable("CARGO_HOME") ?? "~/.cargo", Machine.Home);

    // Asking cargo itself could make rustup download a toolchain.
    public override Dictionary<string, string> Installed(IReadOnlyList<string> names) =>
        Versions(Crates().Select(words => (words[0], words[1])));

    // One that was built from a folder or a git URL cannot be had by its name.
    public override IEnumerable<ChosenPackage> Chosen() =>
        Crates().Where(words => words[^1].Contains("crates.io")).Select(words => new ChosenPackage(words[0]));

    public override Dictionary<string, string> Newer(IReadOnlyList<string> names)
    {
        var installed = Installed(names);
        return Versions(
            from name in names
            from row in Rows(
                Ask(Program, "search", "--limit", "1", "--color", "never", name).OrFail("ask cargo for newer versions")
            )
            where row is [_, "=", _, ..] && row[0] == name && row[2].Trim('"') != installed.GetValueOrDefault(name)
            select (name, row[2].Trim('"'))
        );
    }

    public override IEnumerable<Command> Install(IReadOnlyList<Wanted> packages) =>
        [
            new([
                Program,
                "install",
                "--locked",
                .. packages.Select(package =>
                    package.Version is null
                        ? package.Name
                        : $"{package.Name}@{(package.Version.Count('.') < 2 ? "~" : "")}{package.Version}"
                ),
            ]),
        ];

    public override IEnumerable<Command> Remove(IReadOnlyList<string> names) => [new([Program, "uninstall", .. names])];

    private IEnumerable<string[]> Crates()
    {
        var list =
            (Machine.Variable("CARGO_INSTALL_ROOT") is { } root ? Machine.Home / root : CargoHome) / ".crates.toml";
        var crates = FileSystem.IsFile(list) ? Documents.Read(list).AsTable.Table("v1").Keys : [];
        return crates.Select(crate => crate.Split(' ')).Where(words => words.Length > 1);
    }
}
