using System.Globalization;
using Hearth.Host;

namespace Hearth.Shells.Speed;

/// <summary>Reads the trace of bash, zsh or PowerShell, in which each command comes with its time, file and line.</summary>
internal static class LineTrace
{
    /// <summary>The fields that trace.bash and trace.ps1 print too: time, depth, line, file, what is running, and subshells.</summary>
    public const string ZshPrompt = "\x1e%D{%s.%6.}\x1f%e\x1f%I\x1f%x\x1f%N\x1f\x1f";

    private const int LongestCommand = 400;

    /// <param name="isOwn">The time in any other file goes to the line of the user's that leads there.</param>
    public static Costs Read(Transcript transcript, Func<AbsPath, bool> isOwn)
    {
        var (steps, frames) = (new List<TracedStep>(), new List<(int Depth, Site Site, bool IsOwn)>());
        var (last, since) = (new TracedStep(null, "", "", 0), transcript.Began);
        foreach (var traced in Commands(transcript))
        {
            steps.Add(last with { Milliseconds = Math.Max(0, traced.Time - since) });
            since = Math.Max(since, traced.Time);
            frames.RemoveAll(frame =>
                frame.Depth > traced.Depth || (traced.IsOutermost && frame.Depth == traced.Depth)
            );
            if (traced.IsOutermost && Path.IsPathRooted(traced.File) && AbsPath.From(traced.File) is var file)
                frames.Add((traced.Depth, new(file, traced.Line), isOwn(file)));
            var site = frames.FindLast(frame => frame.IsOwn).Site ?? frames.FirstOrDefault().Site;
            last = new(
                site,
                traced.IsOutermost && frames is [.., var top] ? top.Site.File.Value : traced.File,
                traced.Command,
                0
            );
        }
        steps.Add(last with { Milliseconds = Math.Max(0, transcript.Ended - since) });
        // The last command is the one that hearth gave, which no file holds.
        return new(steps, isWhole: steps.Count > 1 && last.Site is null);
    }

    private static IEnumerable<Traced> Commands(Transcript transcript)
    {
        var text = transcript.Text;
        for (int at = text.IndexOf('\x1e'), next; at >= 0; at = next)
        {
            next = text.IndexOf('\x1e', at + 1);
            if (
                text[(at + 1)..(next < 0 ? text.Length : next)].Split('\x1f', 7)
                    is not [var time, var depths, var lines, var file, var running, var subshells, var command]
                || !int.TryParse(depths, out var depth)
                || !int.TryParse(lines, out var line)
            )
                continue;
            var level = at - 1 - text.AsSpan(0, at).LastIndexOfAnyExcept('+');
            yield return new(
                // bash before 5 has no clock.
                time.IndexOfAny(['.', ',']) > 0
                && double.TryParse(time.Replace(',', '.'), CultureInfo.InvariantCulture, out var seconds)
                    ? seconds * 1000
                    : transcript.TimeAt(at),
                depth,
                file,
                line,
                int.TryParse(subshells, out var nested)
                    ? IsOutermostInBash(running.Split(' '), depth, level - nested)
                    : running == file,
                command[..Math.Min(command.Length, LongestCommand)]
            );
        }
    }

    // The level counts the shell itself, each file that is being read, and each eval, in which lines have other numbers.
    private static bool IsOutermostInBash(string[] calls, int depth, int level) =>
        calls[0] is "" or "source" && level <= 1 + (calls[0] == "" ? depth : calls.Count(call => call == "source"));

    /// <param name="IsOutermost">It is in no function and no eval.</param>
    private sealed record Traced(double Time, int Depth, string File, int Line, bool IsOutermost, string Command);
}
