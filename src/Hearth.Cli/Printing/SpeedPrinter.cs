using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Speed;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Speeding;

namespace Hearth.Cli.Printing;

internal static class SpeedPrinter
{
    private const int MostLines = 12;
    private const int LongestBar = 16;
    private const int UsualColumns = 120;
    private const int ShortestText = 24;

    public static void Print(Output output, Session session, StartTimed timed)
    {
        var (start, total, lines) = timed;
        output.Event("start", ("shell", start.Shell), ("login", start.IsLogin), ("microseconds", Microseconds(total)));
        foreach (var (cost, text, remedy) in lines)
            output.Event(
                "cost",
                ("file", cost.Site?.File),
                ("line", cost.Site?.Line),
                ("text", text),
                ("microseconds", Microseconds(cost.Milliseconds)),
                ("inside", cost.Inside),
                ("fix", remedy)
            );

        output.Result($"{Name(start)} starts in {Paint.Bold(Time(total))}.{(lines.Count > 0 ? "\n" : "")}");
        var shown = lines
            .Where(
                (line, rank) =>
                    output.IsVerbose
                    || line.Remedy is not null
                    || (rank < MostLines && line.Cost.Milliseconds >= total / 100)
            )
            .ToList();
        var places = shown.ConvertAll(line =>
            line.Cost.Site is var (file, number) ? $"{session.Show(file)}:{number}" : ""
        );
        var width = places.Select(Paint.Width).DefaultIfEmpty().Max();
        foreach (var (line, place) in shown.Zip(places))
        {
            var time = line.Cost.Milliseconds;
            var bar = new string('█', (int)Math.Round(LongestBar * time / lines[0].Cost.Milliseconds))
                .PadRight(1, '▏')
                .PadRight(LongestBar);
            var left =
                $"{Time(time), 9}  {(line.Remedy is null ? Paint.Cyan(bar) : Paint.Green(bar))}  {Paint.Bold(place)}{new string(' ', width - Paint.Width(place))}  ";
            var room = Math.Max(ShortestText, (output.Columns ?? UsualColumns) - Paint.Width(left) - 1);
            output.Result(left + Cut(Words.Visible(Words.OneLine(line.Text)), room));
            var remark =
                line.Remedy is { } remedy ? Paint.Green($"--fix {remedy}")
                : line.Cost is { Inside: { } inside, Site: not null } && !IsHearths(inside, session)
                    ? Paint.Dim($"mostly in {session.Show(inside)}")
                : null;
            if (remark is not null)
                output.Result(new string(' ', Paint.Width(left)) + remark);
        }
        if (lines.Except(shown).ToList() is [_, ..] rest)
            output.Result(
                Paint.Dim(
                    $"{Time(rest.Sum(line => line.Cost.Milliseconds)), 9}  {Words.Count(rest.Count, "other line")}; -v lists all"
                )
            );
    }

    public static void Print(Output output, StartCompared compared)
    {
        var (start, before, after, rewritten, takenBack) = compared;
        output.Event(
            "speed",
            ("shell", start.Shell),
            ("before_microseconds", Microseconds(before)),
            ("after_microseconds", Microseconds(after)),
            ("rewritten", rewritten),
            ("taken_back", takenBack)
        );
        output.Result($"\n{Name(start)} started in {Time(before)}, and now starts in {Paint.Bold(Time(after))}.");
        output.Line("Its variables, PATH, commands, completions and keys are the same.");
    }

    private static bool IsHearths(AbsPath file, Session session) =>
        file.IsWithin(session.Places.Data) || file.IsWithin(session.Places.Cache);

    private static string Name(ShellStart start) => (start.IsLogin ? "A login " : "") + start.Shell;

    private static string Time(double milliseconds) =>
        milliseconds < 10 ? $"{milliseconds:0.0} ms" : $"{milliseconds:N0} ms";

    private static long Microseconds(double milliseconds) => (long)Math.Round(milliseconds * 1000);

    private static string Cut(string text, int room) => text.Length <= room ? text : text[..(room - 1)] + "…";
}
