using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

internal sealed class Apt(Machine machine) : Manager(machine)
{
    public override string Key => "apt";

    public override string Program => "apt-get";

    public override IReadOnlyList<string> NativeTo => ["debian", "ubuntu"];

    public override Command Refresh => Command.Root("apt-get", "update");

    public override bool HasIndex =>
        FileSystem
            .List(AbsPath.From("/var/lib/apt/lists"))
            .Any(list => list.Name.Contains("_Packages", StringComparison.Ordinal));

    // dpkg reads its whole database either way, and only the whole list shows who provides a virtual name.
    public override Dictionary<string, string> Installed(IReadOnlyList<string> names)
    {
        var listed = Ask(
                "dpkg-query",
                "--show",
                "--showformat=${db:Status-Status} ${Package} ${Architecture} ${Version} ${Provides}\n"
            )
            .OrFail("list the installed packages");
        var rows = Rows(listed)
            .Where(row => row is ["installed" or "triggers-pending" or "triggers-awaited", _, _, _, ..])
            .ToList();
        return Versions(
            rows.SelectMany(row => new[] { (row[1], row[3]), ($"{row[1]}:{row[2]}", row[3]) })
                .Concat(rows.SelectMany(row => row.Skip(4).Select(provided => (provided.TrimEnd(','), row[3]))))
        );
    }

    // An installer marks the base as manual too, but only a person's own command is in the log without a status pipe.
    public override IEnumerable<ChosenPackage> Chosen()
    {
        var typed = LogLines("/var/log/apt/history.log")
            .Where(line =>
                line.StartsWith("Commandline: ", StringComparison.Ordinal)
                && line.Contains(" install ")
                && !line.Contains("Status-Fd")
                && !line.Contains("--force-unsafe-io")
            )
            .SelectMany(line => line.Split(' ', '=', '/'))
            .ToHashSet();
        var manual = Ask("apt-mark", "showmanual")
            .Lines.Except(LogLines("/var/log/installer/initial-status").Select(line => line.Replace("Package: ", "")))
            .ToHashSet();
        return Rows(Ask("dpkg-query", "--show", "--showformat=${Package} ${Priority}. ${Section}.\n"))
            .Where(row =>
                row is [var name, var priority, var section]
                && manual.Remove(name)
                && priority is not ("required." or "important.")
                && (
                    typed.Contains(name)
                    || (
                        priority != "standard."
                        && section.Split('/')[^1] is not ("libs." or "kernel." or "metapackages." or "tasks.")
                    )
                )
                && !IsForBooting(name)
            )
            .Select(row => new ChosenPackage(row[0], typed.Contains(row[0])));
    }

    public override string Hint(IReadOnlyList<string> names) => $"sudo apt install {string.Join(' ', names)}";

    public override Dictionary<string, string> Newer(IReadOnlyList<string> names) =>
        Versions(
            Rows(
                    Ask("apt-get", ["--simulate", "install", "--only-upgrade", .. names])
                        .OrFail("ask apt for newer versions")
                )
                .Where(row => row is ["Inst", _, ['[', ..], ['(', ..], ..])
                .Select(row => (row[1], row[3][1..]))
        );

    // Without Pattern-Only, a name with a dot or a plus that matches no package is tried as a regular expression.
    public override IEnumerable<Command> Install(IReadOnlyList<Wanted> packages) =>
        [
            AptGet([
                "install",
                "--no-remove",
                "-o",
                "APT::Cmd::Pattern-Only=true",
                "-o",
                "Dpkg::Options::=--force-confold",
                .. Names(packages),
            ]),
        ];

    public override IEnumerable<Command> Remove(IReadOnlyList<string> names)
    {
        var going = Rows(Ask("apt-get", ["--simulate", "remove", .. names]))
            .Where(row => row is ["Remv", _, ..])
            .Select(row => row[1]);
        var others = going.Except(names).Except(Ask("apt-mark", "showauto").Lines).ToList();
        return others.Count == 0
            ? [AptGet(["remove", .. names])]
            : throw HearthException.Failed($"apt would also remove {Words.List(others, most: 5)}");
    }

    private static Command AptGet(IReadOnlyList<string> words) =>
        Command.Root(["apt-get", words[0], "-y", "-o", "DPkg::Lock::Timeout=120", .. words.Skip(1)]) with
        {
            Env = [("DEBIAN_FRONTEND", "noninteractive")],
        };
}
