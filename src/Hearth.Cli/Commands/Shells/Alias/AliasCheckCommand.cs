using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells;
using Hearth.Shells.Inspection;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells.Alias;

internal static class AliasCheckCommand
{
    private static readonly Option<string[]> Shells = Takes
        .Values("--shell", "SHELL", "Check for this shell; default: those in 'shells', or all five")
        .AcceptOnlyFromAmong([.. KnownShells.Names]);

    public static Subcommand Build() =>
        new Subcommand(
            "check",
            "Find shortcuts that hide commands, cannot run, or are dangerous",
            "hearth alias check",
            "hearth alias check --shell cmd"
        )
            .Takes(Shells)
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var setup = ShellSetupLoader.Here(call.Session);
        var dialects =
            call.Get(Shells) is { Length: > 0 } named ? named.Distinct().Select(name => KnownShells.Named(name)!)
            : setup.Settings.Root["shells"] is null ? KnownShells.All
            : setup.Hooked;
        var findings = new AliasCheck(setup).Run(dialects).OrderBy(finding => !finding.IsProblem).ToList();
        foreach (var finding in findings)
        {
            var shells = finding.Shells.Count > 0 ? $"in {Words.List(finding.Shells)}, " : "";
            var label = finding.IsProblem ? Paint.Yellow("warning:") : Paint.Cyan("note:");
            if (finding.IsProblem || !call.Out.Style.IsQuiet)
                call.Out.Result(
                    $"{label} {call.Out.Show(finding.At with { Column = 0 })}: {shells}{Paint.Bold(Words.OneLine(finding.Name))} {Words.OneLine(finding.Message)}"
                );
            call.Out.Event(
                "finding",
                ("name", finding.Name),
                ("kind", finding.Kind),
                ("message", finding.Message),
                ("problem", finding.IsProblem),
                ("shells", finding.Shells),
                ("file", finding.At.File),
                ("line", finding.At.Line)
            );
        }
        var problems = findings.Count(finding => finding.IsProblem);
        call.Out.Line(
            $"{Words.Count(ShortcutList.Of(setup).Count(), "shortcut")}, {(problems == 0 ? "no problems" : Words.Count(problems, "problem"))}."
        );
        return problems == 0 ? ExitCode.Done : ExitCode.NeedsUser;
    }
}
