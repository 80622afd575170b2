using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Printing;
using Hearth.Host;
using Hearth.Workflows.Inspecting;

namespace Hearth.Cli.Commands.Core;

internal static class StatusCommand
{
    private static readonly Option<bool> All = Takes.Flag("--all -a", "List what is in place too");
    private static readonly Option<bool> Check = Takes.Flag("--check", "Exit 3 if home and the repository differ");

    public static Subcommand Build() =>
        new Subcommand(
            "status",
            "Show what waits in home, in the repository and on the remote",
            "hearth status -d",
            "hearth status --check -q"
        )
        {
            IsPaged = true,
        }
            .Takes([ApplyFlags.Diff, All, Check, ApplyFlags.Copy, .. ApplyFlags.Scope, GlobalOptions.ShowSecrets])
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var session = call.Session;
        var report = StatusWorkflow.Run(session, ApplyFlags.Read(call));
        StatusPrinter.Print(call.Out, session, report, all: call.Has(All) || call.Out.IsVerbose);
        if (call.Has(ApplyFlags.Diff))
            StatusWorkflow.ShowDifferences(report.Survey);
        report.Counts.Emit(call.Out);
        StatusWorkflow.Advise(report.Survey);
        StatusPrinter.PrintEnding(call.Out, report);
        return report.Differs && call.Has(Check) ? ExitCode.NeedsUser : ExitCode.Done;
    }
}
