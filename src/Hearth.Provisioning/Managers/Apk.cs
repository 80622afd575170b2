using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

internal sealed class Apk(Machine machine) : Manager(machine)
{
    public override string Key => "apk";

    public override IReadOnlyList<string> NativeTo => ["alpine"];

    public override Command Refresh => Command.Root("apk", "update");

    public override Dictionary<string, string> Installed(IReadOnlyList<string> names) =>
        Versions(
            Rows(Ask("apk", "list", "--installed").OrFail("list the installed packages"))
                .Where(row => row.Length > 0)
                .Select(row => Split(row[0]))
        );

    public override IEnumerable<ChosenPackage> Chosen() =>
        (FileSystem.TryReadText(AbsPath.From("/etc/apk/world")) ?? "")
            .Split(['\n', ' '], StringSplitOptions.RemoveEmptyEntries)
            .Select(wish => wish.Split('=', '<', '>', '~', '@')[0])
            .Where(name =>
                name.Split('-')[0] is not ("" or ['!' or '.', ..] or "alpine" or "apk" or "busybox" or "musl" or "libc")
                && !IsForBooting(name)
            )
            .Select(name => new ChosenPackage(name));

    public override string Hint(IReadOnlyList<string> names) => $"sudo apk add {string.Join(' ', names)}";

    public override Dictionary<string, string> Newer(IReadOnlyList<string> names) =>
        Versions(
            Rows(Ask("apk", "list", "--upgradable").OrFail("ask apk for newer versions"))
                .Where(row => row.Length > 0)
                .Select(row => Split(row[0]))
        );

    public override IEnumerable<Command> Install(IReadOnlyList<Wanted> packages) =>
        [Command.Root(["apk", "add", .. Names(packages)])];

    public override IEnumerable<Command> Upgrade(IReadOnlyList<Wanted> packages) =>
        [Command.Root(["apk", "add", "--upgrade", .. Names(packages)])];

    public override IEnumerable<Command> Remove(IReadOnlyList<string> names) =>
        [Command.Root(["apk", "del", .. names])];

    /// <summary>Reads <c>git-lfs-3.4.0-r2</c>, whose last two parts are the version.</summary>
    private static (string, string) Split(string text) =>
        text.Split('-') is [.. var name, var version, var release]
            ? (string.Join('-', name), $"{version}-{release}")
            : (text, "");
}
