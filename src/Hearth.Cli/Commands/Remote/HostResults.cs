using System.Text.Json;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Remote.Hosts;

namespace Hearth.Cli.Commands.Remote;

/// <summary>Shows how a request went on each host, as each one ends, and sums them up.</summary>
internal sealed class HostResults(Run run, bool isDone)
{
    private const int MostLogLines = 12;
    private readonly List<(string Host, string Status, ChangeCounts Counts, int Code)> results = [];
    private readonly Lock gate = new();

    public ChangeCounts Total =>
        new()
        {
            Changed = results.Sum(result => result.Counts.Changed),
            Unchanged = results.Sum(result => result.Counts.Unchanged),
            Skipped = results.Sum(result => result.Counts.Skipped),
            BackedUp = results.Sum(result => result.Counts.BackedUp),
            Failed = results.Sum(result => result.Counts.Failed),
        };

    public int Count => results.Count;

    public void Report(string host, HostOutcome visit)
    {
        var summary = visit.Events.LastOrDefault(element => Text(element, "event") == "summary");
        var counts = new ChangeCounts
        {
            Changed = Number("changed"),
            Unchanged = Number("unchanged"),
            Skipped = Number("skipped"),
            BackedUp = Number("backed_up"),
            Failed = Number("failed"),
        };
        var status =
            !visit.WasReached ? "unreachable"
            : visit.Code is not (0 or 3) ? "failed"
            : visit.Code == 3 ? "attention"
            : counts.Changed == 0 ? "ok"
            : isDone ? "changed"
            : "differs";
        counts.Failed = Math.Max(counts.Failed, status is "unreachable" or "failed" ? 1 : 0);
        var log = visit.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var cause = visit.Code is not null
            ? null
            : log.LastOrDefault()
                ?? "the connection was lost; an unfinished transaction there is recovered by the next apply";

        lock (gate)
        {
            results.Add((host, status, counts, visit.Code ?? 1));
            foreach (var element in visit.Events)
                run.Out.Event(
                    Text(element, "event")!,
                    [
                        ("host", host),
                        .. element
                            .EnumerateObject()
                            .Where(field => field.Name is not ("event" or "host"))
                            .Select(field => (field.Name, (object?)field.Value)),
                    ]
                );
            run.Out.Event(
                "host",
                ("host", host),
                ("status", status),
                ("exit_code", visit.Code),
                ("sent", visit.BytesSent),
                ("message", cause)
            );
            run.Out.Line(
                $"{Paint.Bold(host)}: {Colored(status)}{(visit.Code is null ? "" : $", {counts.Describe(isDone)}".TrimEnd(' ', ','))}"
            );
            if (!run.Out.IsJson)
                PrintDetails(host, visit, log);
            if (cause is not null)
                run.Out.Aside(
                    $"{Paint.Red("error:")} {host}: {string.Join("\n  ", log.Length > 0 ? log.TakeLast(MostLogLines) : [cause])}"
                );
            run.Out.Flush();
        }

        int Number(string name) =>
            summary.ValueKind == JsonValueKind.Object
            && summary.TryGetProperty(name, out var value)
            && value.TryGetInt32(out var number)
                ? number
                : 0;
    }

    public ExitCode Finish(IReadOnlyList<string> order, bool check = false)
    {
        var rows = results
            .OrderBy(result =>
                order.Contains(result.Host) ? order.Index().First(pair => pair.Item == result.Host).Index : order.Count
            )
            .ThenBy(result => result.Host, StringComparer.Ordinal)
            .ToList();
        if (rows.Count > 1)
        {
            run.Out.Line();
            string[] titles = ["host", "status", isDone ? "changed" : "to change", "unchanged", "skipped", "failed"];
            run.Out.Table([
                [.. titles.Select(Paint.Dim)],
                .. rows.Select(row =>
                    new[]
                    {
                        row.Host,
                        Colored(row.Status),
                        $"{row.Counts.Changed}",
                        $"{row.Counts.Unchanged}",
                        $"{row.Counts.Skipped}",
                        $"{row.Counts.Failed}",
                    }
                ),
            ]);
        }
        var total = Total;
        total.Emit(run.Out, ("hosts", rows.Count));
        return rows.Count > 0 && rows.TrueForAll(row => row.Code == (int)ExitCode.Invalid) ? ExitCode.Invalid
            : total.Code == ExitCode.Done && check && total.Changed > 0 ? ExitCode.NeedsUser
            : total.Code;
    }

    private static string? Text(JsonElement element, string name) =>
        element.TryGetProperty(name, out var value) ? value.ToString() : null;

    private static string Colored(string status) =>
        status switch
        {
            "ok" or "changed" => Paint.Green(status),
            "differs" or "attention" => Paint.Yellow(status),
            _ => Paint.Red(status),
        };

    private void PrintDetails(string host, HostOutcome visit, string[] log)
    {
        var rows = new List<string[]>();
        foreach (var element in visit.Events)
        {
            var place = Text(element, "file") is { } file
                ? $"{file}{(Text(element, "line") is { } line ? $":{line}" : "")}: "
                : "";
            switch (Text(element, "event"))
            {
                case "change" when !isDone || run.Out.IsVerbose || Text(element, "action") == "skip":
                    rows.Add([
                        Text(element, "action") ?? "",
                        Paint.OneLine(Text(element, "target") ?? ""),
                        Paint.Dim(Text(element, "reason") ?? ""),
                    ]);
                    break;
                case "diff":
                    (Text(element, "diff") ?? "")
                        .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                        .ToList()
                        .ForEach(text => DiffView.PrintLine(run, text));
                    break;
                case "warning":
                    run.Out.Warn($"{host}: {place}{Text(element, "message")}", Text(element, "hint"));
                    break;
                case "error":
                    run.Out.Error(
                        HearthException.Failed($"{host}: {place}{Text(element, "message")}", Text(element, "hint"))
                    );
                    break;
            }
        }
        run.Out.Table(rows, indent: 2);
        if (visit.Code is not null && (run.Out.IsVerbose || visit.Code == (int)ExitCode.Failed))
        {
            foreach (
                var line in log.Where(line => !line.StartsWith("error:", StringComparison.Ordinal))
                    .TakeLast(run.Out.IsVerbose ? int.MaxValue : MostLogLines)
            )
                run.Out.Aside(Paint.Dim($"  {line}"));
        }
    }
}
