using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Printing;
using Hearth.Host;
using Hearth.Workflows.Shipping;

namespace Hearth.Cli.Commands.Remote;

internal static class RemoteCommand
{
    private const int UsualJobs = 10;
    private static readonly Argument<string[]> Hosts = Takes.Many(
        "HOST",
        "Names from [targets] or your SSH config, or USER@HOST"
    );
    private static readonly Option<string?> Jobs = Takes.Value(
        "--jobs -j",
        "N",
        $"How many hosts at once; default {UsualJobs}"
    );
    private static readonly Option<string?> Inventory = Takes.Value(
        "--inventory -i",
        "FILE",
        "Run through Ansible, on the hosts of this inventory"
    );
    private static readonly Option<string?> Limit = Takes.Value(
        "--limit",
        "PATTERN",
        "Only the inventory's hosts that match"
    );
    private static readonly Option<bool> Check = Takes.Flag("--check", "Exit 3 if any host differs");

    public static Subcommand Build() =>
        new Subcommand(
            "remote",
            "Apply your repository on other machines, over SSH",
            "hearth remote apply web1 web2 --profile server"
        ).Takes(
            Action(
                    "apply",
                    "Send hearth and the repository, and apply it there",
                    "hearth remote apply web1 web2 --profile server",
                    "hearth remote apply -i inventory.ini --limit web"
                )
                .Takes([.. RemoteFlags.Apply, ApplyFlags.Diff])
                .Writes(),
            Action("status", "Show what an apply would change there", "hearth remote status web1 --check")
                .Takes([.. RemoteFlags.Apply, ApplyFlags.Diff, Check]),
            Action("undo", "Revert the newest transaction there", "hearth remote undo web1").Writes(),
            ServeCommand.Build(),
            PackCommand.Build()
        );

    private static Subcommand Action(string name, string description, params string[] examples) =>
        new Subcommand(name, description, examples)
            .Takes(Hosts, Jobs, RemoteFlags.SshConfig, Inventory, Limit)
            .Runs(call => Execute(call, Enum.Parse<RemoteAction>(name, ignoreCase: true)));

    private static ExitCode Execute(CommandCall call, RemoteAction action)
    {
        var jobs = call.Get(Jobs) is { } text ? Takes.Count(text, "--jobs") : UsualJobs;
        var request = new RemoteRequest(
            action,
            RemoteFlags.Read(call),
            [.. call.Get(Hosts).Distinct()],
            jobs,
            call.Get(RemoteFlags.SshConfig),
            call.Get(Inventory),
            call.Get(Limit)
        );
        return RemoteWorkflow.Run(call.Session, request) switch
        {
            null => ExitCode.Done,
            { Reports: [_, ..] all } when all.TrueForAll(report => report.Outcome.Code == (int)ExitCode.Invalid) =>
                ExitCode.Invalid,
            { Total: { IsComplete: true, Changed: > 0 } } when call.Has(Check) => ExitCode.NeedsUser,
            var sum => sum.Total.ToExitCode(),
        };
    }
}
