using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

/// <summary>dnf, or yum where that is all there is.</summary>
internal sealed class Dnf(Machine machine) : Manager(machine)
{
    private const int UpdatesExist = 100;

    public override string Key => "dnf";

    public override string Program => !Machine.HasCommand("dnf") && Machine.HasCommand("yum") ? "yum" : "dnf";

    public override IReadOnlyList<string> NativeTo => ["fedora", "rhel", "centos", "amzn"];

    // Both fetch their own index, but trust it for hours.
    public override Command Refresh => Command.Root(Program, "clean", "expire-cache");

    public override Dictionary<string, string> Installed(IReadOnlyList<string> names) =>
        Versions(
            Rows(
                    Ask(
                        "rpm",
                        [
                            "--query",
                            "--queryformat",
                            "= %{VERSION}-%{RELEASE}[ %{PROVIDENAME}]\n",
                            "--whatprovides",
                            .. names,
                        ]
                    )
                )
                .Where(row => row is ["=", _, ..])
                .SelectMany(row => row.Skip(2).Select(name => (name, row[1])))
        );

    // The system's installer counts as a user too.
    public override IEnumerable<ChosenPackage> Chosen()
    {
        var typed = LogLines("/var/log/dnf.log")
            .Concat(LogLines("/var/log/dnf5.log"))
            .Where(line =>
                (line.Contains("Command: ") || line.Contains("launched with arguments")) && line.Contains(" install ")
            )
            .SelectMany(line => line.Split(' ', '"'))
            .ToHashSet();
        return Ask(
            Program,
            "--quiet",
            "--cacheonly",
            "--disablerepo=*",
            "repoquery",
            "--userinstalled",
            "--queryformat",
            "%{name}\n"
        )
            .Lines.Distinct()
            .Where(name => !IsForBooting(name))
            .Select(name => new ChosenPackage(name, typed.Contains(name)));
    }

    public override string Hint(IReadOnlyList<string> names) => $"sudo {Program} install {string.Join(' ', names)}";

    public override Dictionary<string, string> Newer(IReadOnlyList<string> names)
    {
        // Each user has an index of their own, which root's refresh does not reach.
        string[] fresh = Program == "dnf" ? ["--refresh"] : [];
        var outcome = Ask(Program, ["--quiet", .. fresh, "check-update", .. names]);
        return Versions(
            Rows(outcome.ExitCode == UpdatesExist ? outcome : outcome.OrFail($"ask {Program} for newer versions"))
                .Where(row => row.Length == 3 && row[0].Contains('.'))
                .Select(row => (row[0][..row[0].LastIndexOf('.')], row[1]))
        );
    }

    public override IEnumerable<Command> Install(IReadOnlyList<Wanted> packages) =>
        [Command.Root([Program, "install", "-y", .. Names(packages)])];

    public override IEnumerable<Command> Upgrade(IReadOnlyList<Wanted> packages) =>
        [Command.Root([Program, "upgrade", "-y", .. Names(packages)])];

    // dnf would take along whatever needs them, so rpm, which refuses instead, is asked first.
    public override IEnumerable<Command> Remove(IReadOnlyList<string> names) =>
        Ask("rpm", ["--erase", "--test", .. names]).Error is var complaint
        && complaint.Contains("is needed by", StringComparison.Ordinal)
            ? throw HearthException.Failed(complaint.Trim())
            : [Command.Root([Program, "remove", "-y", .. names])];
}
