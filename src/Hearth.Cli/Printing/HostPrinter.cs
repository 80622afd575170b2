using System.Text.Json;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Shipping;

namespace Hearth.Cli.Printing;

/// <summary>Shows how a request went on each host, as each one ends, and sums them up.</summary>
internal static class HostPrinter
{
    private const int MostLogLines = 12;

    public static void Print(Output output, HostReport report)
    {
        var (host, outcome, status, counts, isDone) = report;
        var log = outcome.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var cause = outcome.Code is not null
            ? null
            : log.LastOrDefault()
                ?? "the connection was lost; an unfinished transaction there is recovered by the next apply";

        foreach (var element in outcome.Events)
            output.Event(
                element.Text("event")!,
                [
                    ("host", host),
                    .. element
                        .EnumerateObject()
                        .Where(field => field.Name is not ("event" or "host"))
                        .Select(field => (field.Name, (object?)field.Value)),
                ]
            );
        output.Event(
            "host",
            ("host", host),
            ("status", Name(status)),
            ("exit_code", outcome.Code),
            ("sent", outcome.BytesSent),
            ("message", cause)
        );
        output.Line(
            $"{Paint.Bold(host)}: {Colored(status)}{(outcome.Code is null ? "" : $", {counts.Describe(isDone)}".TrimEnd(' ', ','))}"
        );
        if (!output.IsJson)
            PrintDetails(output, report, log);
        if (cause is not null)
            output.Aside(
                $"{Paint.Red("error:")} {host}: {string.Join("\n  ", log.Length > 0 ? log.TakeLast(MostLogLines) : [cause])}"
            );
        output.Flush();
    }

    public static void Print(Output output, HostsSummed sum)
    {
        var (rows, isDone) = sum;
        if (rows.Count > 1)
        {
            output.Line();
            string[] titles = ["host", "status", isDone ? "changed" : "to change", "unchanged", "skipped", "failed"];
            output.Table([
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
        sum.Total.Emit(output, ("hosts", rows.Count));
    }

    private static string Name(HostStatus status) => status.ToString().ToLowerInvariant();

    private static string Colored(HostStatus status) =>
        status switch
        {
            HostStatus.Ok or HostStatus.Changed => Paint.Green(Name(status)),
            HostStatus.Differs or HostStatus.Attention => Paint.Yellow(Name(status)),
            _ => Paint.Red(Name(status)),
        };

    private static void PrintDetails(Output output, HostReport report, string[] log)
    {
        var (host, outcome, _, _, isDone) = report;
        var rows = new List<string[]>();
        foreach (var element in outcome.Events)
        {
            var place = element.Text("file") is { } file
                ? $"{file}{(element.Text("line") is { } line ? $":{line}" : "")}: "
                : "";
            switch (element.Text("event"))
            {
                case "change" when !isDone || output.IsVerbose || element.Text("action") == "skip":
                    rows.Add([
                        element.Text("action") ?? "",
                        Words.OneLine(element.Text("target") ?? ""),
                        Paint.Dim(element.Text("reason") ?? ""),
                    ]);
                    break;
                case "diff":
                    (element.Text("diff") ?? "")
                        .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                        .ToList()
                        .ForEach(text => DiffPrinter.PrintLine(output, text));
                    break;
                case "warning":
                    output.Warn($"{host}: {place}{element.Text("message")}", element.Text("hint"));
                    break;
                case "error":
                    output.Error(
                        HearthException.Failed($"{host}: {place}{element.Text("message")}", element.Text("hint"))
                    );
                    break;
            }
        }
        output.Table(rows, indent: 2);
        if (outcome.Code is not null && (output.IsVerbose || outcome.Code == (int)ExitCode.Failed))
        {
            foreach (
                var line in log.Where(line => !line.StartsWith("error:", StringComparison.Ordinal))
                    .TakeLast(output.IsVerbose ? int.MaxValue : MostLogLines)
            )
                output.Aside(Paint.Dim($"  {line}"));
        }
    }
}
