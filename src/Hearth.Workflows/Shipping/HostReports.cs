using System.Text.Json;
using Hearth.Remote.Hosts;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Shipping;

public static class HostEvents
{
    public static string? Text(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var value)
            ? value.ToString()
            : null;
}

public enum HostStatus
{
    Ok,
    Changed,
    Differs,
    Attention,
    Failed,
    Unreachable,
}

/// <summary>How a request went on one host.</summary>
/// <param name="IsDone">The changes were made, and not only looked for.</param>
public sealed record HostReport(string Host, HostOutcome Outcome, HostStatus Status, ChangeCounts Counts, bool IsDone)
    : WorkflowEvent;

/// <summary>The reports of all hosts. Each is passed on as it comes.</summary>
/// <param name="order">The hosts as the user named them.</param>
public sealed class HostReports(Session session, bool isDone, IReadOnlyList<string> order)
{
    private readonly List<HostReport> reports = [];
    private readonly Lock gate = new();

    public int Count => reports.Count;

    public void Add(string host, HostOutcome outcome)
    {
        var counts = CountsIn(outcome);
        var status =
            !outcome.WasReached ? HostStatus.Unreachable
            : outcome.Code is not (0 or 3) ? HostStatus.Failed
            : outcome.Code == 3 ? HostStatus.Attention
            : counts.Changed == 0 ? HostStatus.Ok
            : isDone ? HostStatus.Changed
            : HostStatus.Differs;
        counts.Failed = Math.Max(counts.Failed, status >= HostStatus.Failed ? 1 : 0);
        lock (gate)
        {
            reports.Add(new(host, outcome, status, counts, isDone));
            session.Report(reports[^1]);
        }
    }

    public HostsSummed Sum() =>
        new(
            [
                .. reports
                    .OrderBy(report => order.TakeWhile(name => name != report.Host).Count())
                    .ThenBy(report => report.Host, StringComparer.Ordinal),
            ],
            isDone
        );

    private static ChangeCounts CountsIn(HostOutcome outcome)
    {
        var summary = outcome.Events.LastOrDefault(element => element.Text("event") == "summary");
        return new()
        {
            Changed = Number("changed"),
            Unchanged = Number("unchanged"),
            Skipped = Number("skipped"),
            BackedUp = Number("backed_up"),
            Failed = Number("failed"),
        };

        int Number(string name) => int.TryParse(summary.Text(name), out var number) ? number : 0;
    }
}

public sealed record HostsSummed(List<HostReport> Reports, bool IsDone) : WorkflowEvent
{
    public ChangeCounts Total =>
        new()
        {
            Changed = Reports.Sum(report => report.Counts.Changed),
            Unchanged = Reports.Sum(report => report.Counts.Unchanged),
            Skipped = Reports.Sum(report => report.Counts.Skipped),
            BackedUp = Reports.Sum(report => report.Counts.BackedUp),
            Failed = Reports.Sum(report => report.Counts.Failed),
        };
}
