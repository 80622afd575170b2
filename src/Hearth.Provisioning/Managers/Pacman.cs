using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

internal sealed class Pacman(Machine machine) : Manager(machine)
{
    public override string Key => "pacman";

    public override IReadOnlyList<string> NativeTo => ["arch", "archarm"];

    public override Command Refresh => Command.Root("pacman", "-Sy");

    public override bool HasIndex => FileSystem.List(AbsPath.From("/var/lib/pacman/sync")).Count > 0;

    public override Dictionary<string, string> Installed(IReadOnlyList<string> names) =>
        Versions(Rows(Ask("pacman", "-Q")).Where(row => row.Length == 2).Select(row => (row[0], row[1])));

    // pacstrap names another root. Packages from the AUR are left out, since pacman cannot install them.
    public override IEnumerable<ChosenPackage> Chosen()
    {
        var typed = LogLines("/var/log/pacman.log")
            .Where(line => line.Contains("[PACMAN] Running '") && !line.Contains(" -r ") && !line.Contains("--root"))
            .SelectMany(line => line.Split(' ', '\'', '/'))
            .ToHashSet();
        return Ask("pacman", "-Qqen")
            .Lines.Where(name => !IsForBooting(name))
            .Select(name => new ChosenPackage(name, typed.Contains(name)));
    }

    public override string Hint(IReadOnlyList<string> names) => $"sudo pacman -S {string.Join(' ', names)}";

    public override Dictionary<string, string> Newer(IReadOnlyList<string> names) =>
        Versions(Rows(Ask("pacman", "-Qu")).Where(row => row is [_, _, "->", _]).Select(row => (row[0], row[3])));

    public override IEnumerable<Command> Install(IReadOnlyList<Wanted> packages) =>
        [Command.Root(["pacman", "-S", "--needed", "--noconfirm", .. Names(packages)])];

    public override IEnumerable<Command> Remove(IReadOnlyList<string> names) =>
        [Command.Root(["pacman", "-R", "--noconfirm", .. names])];
}
