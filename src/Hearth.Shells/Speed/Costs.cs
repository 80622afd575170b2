using Hearth.Host;

namespace Hearth.Shells.Speed;

/// <summary>A line of a start-up file.</summary>
public sealed record Site(AbsPath File, int Line);

/// <summary>The time between one traced command and the next.</summary>
/// <param name="Site">The line that answers for it; null for the shell's own work.</param>
/// <param name="File">Where the command itself is written.</param>
internal readonly record struct TracedStep(Site? Site, string File, string Command, double Milliseconds);

/// <param name="Site">Null for the shell's own work.</param>
/// <param name="Inside">Another file, in which most of the time passes.</param>
public sealed record Cost(Site? Site, double Milliseconds, AbsPath? Inside);

/// <summary>What one traced start spent its time on.</summary>
public sealed class Costs
{
    /// <summary>About what it costs a shell, at most, to trace one command.</summary>
    private const double DearestTrace = 0.05;

    private readonly List<TracedStep> steps;

    internal Costs(List<TracedStep> steps, bool isWhole) => (this.steps, IsWhole) = (steps, isWhole);

    /// <summary>False if a start-up file switched the trace off.</summary>
    public bool IsWhole { get; }

    public double Total => steps.Sum(step => step.Milliseconds);

    public IEnumerable<AbsPath> Files => steps.Select(step => step.Site?.File).OfType<AbsPath>().Distinct();

    /// <summary>Whether the command ran, and did not merely stand behind a test that failed.</summary>
    public bool Shows(AbsPath file, Rewrite rewrite) =>
        steps.Exists(step =>
            step.Site?.File == file
            && step.File == file.Value
            && step.Command.Split(' ', 2)[0].Trim('\'') is not ("[" or "[[" or "test" or "autoload")
            && step.Command.Replace("'", "").Replace("\"", "").Contains(rewrite.Sign, StringComparison.Ordinal)
        );

    /// <summary>Dearest first, as shares of the time that a start takes without a trace.</summary>
    public List<Cost> Ranked(double untraced)
    {
        // Tracing slows a thousand quick commands, and not one slow program.
        var overhead = Math.Clamp((Total - untraced) / steps.Count, 0, DearestTrace);
        double Sum(IEnumerable<TracedStep> some) =>
            some.Sum(step => Math.Max(step.Milliseconds - overhead, step.Milliseconds / 4));
        var scale = untraced / Math.Max(Sum(steps), double.Epsilon);
        return
        [
            .. from line in steps.GroupBy(step => step.Site)
            let time = Sum(line)
            let most = line.GroupBy(step => step.File).MaxBy(Sum)!
            let isElsewhere = most.Key != line.Key?.File.Value && Path.IsPathRooted(most.Key) && Sum(most) > time / 3
            orderby time descending
            select new Cost(line.Key, time * scale, isElsewhere ? AbsPath.From(most.Key) : null),
        ];
    }
}
