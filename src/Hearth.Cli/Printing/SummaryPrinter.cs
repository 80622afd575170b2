using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Workflows.Reporting;

namespace Hearth.Cli.Printing;

internal static class SummaryPrinter
{
    public static void Print(Output output, Summary summary)
    {
        var (counts, number) = (summary.Counts, summary.Transaction);
        counts.Emit(
            output,
            ("transaction", summary.Ending is Ending.Finished or Ending.Explained && number > 0 ? number : null),
            ("dry_run", summary.IsDryRun ? true : null)
        );
        var (text, isIdle) = (
            counts.Describe(isDone: !summary.IsDryRun, output.IsVerbose),
            counts.Changed + counts.Skipped + counts.Failed == 0
        );
        if (summary.Ending != Ending.Explained)
            output.Line(
                summary.Ending switch
                {
                    Ending.Declined => number == 0 ? "Nothing was changed." : "Nothing more was changed.",
                    Ending.Erased => isIdle ? "Nothing to do." : $"{text}. hearth's own data is gone.",
                    _ when isIdle => summary.HasDoneMore ? "Done."
                    : text.Length > 0 ? $"Nothing to do: {text}."
                    : "Nothing to do.",
                    _ when summary.IsDryRun => $"Dry run: {text}.",
                    _ =>
                        $"{text}.{(number > 0 && summary.OffersUndo ? Paint.Dim($" 'hearth undo {number}' takes it back.") : "")}",
                }
            );
    }

    public static ExitCode ToExitCode(this ChangeCounts counts) =>
        counts.Failed > 0 ? ExitCode.Failed
        : counts.Skipped > 0 ? ExitCode.NeedsUser
        : ExitCode.Done;

    public static void Emit(this ChangeCounts counts, Output output, params ReadOnlySpan<(string, object?)> more) =>
        output.Event(
            "summary",
            [
                ("changed", counts.Changed),
                ("unchanged", counts.Unchanged),
                ("skipped", counts.Skipped),
                ("backed_up", counts.BackedUp),
                ("failed", counts.Failed),
                .. more,
            ]
        );

    /// <summary>"3 changed, 40 unchanged", leaving out what is zero.</summary>
    public static string Describe(this ChangeCounts counts, bool isDone, bool countsEachFile = true)
    {
        string[] parts =
        [
            counts.Changed > 0
                ? Paint.Green(
                    $"{counts.Changed - (countsEachFile ? 0 : counts.Folded):N0} {(isDone ? "changed" : "to change")}"
                )
                : "",
            counts.Unchanged > 0 ? $"{counts.Unchanged:N0} unchanged" : "",
            counts.BackedUp > 0 ? $"{counts.BackedUp:N0} {(isDone ? "backed up" : "to back up")}" : "",
            counts.Skipped > 0 ? Paint.Yellow($"{counts.Skipped:N0} skipped") : "",
            counts.Failed > 0 ? Paint.Red($"{counts.Failed:N0} failed") : "",
        ];
        return string.Join(", ", parts.Where(part => part.Length > 0));
    }
}
