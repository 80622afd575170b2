using Hearth.Cli.Terminal;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Host;

namespace Hearth.Cli.Changes;

/// <summary>One line of a plan as it is shown: a file's step, or a package, script or setting.</summary>
/// <param name="Target">A path, or a name.</param>
internal sealed record Change(Kind Kind, Verb Verb, string Target)
{
    public TargetState? State { get; init; }

    public string? Reason { get; init; }

    public string? Source { get; init; }

    public string? Topic { get; init; }

    public bool BacksUp { get; init; }

    public bool Changes => Verb is not (Verb.Keep or Verb.Skip);

    public static Change Of(Step step, IReadOnlyList<AbsPath> repositories) =>
        new(step.Kind, step.Verb, step.Target.Value)
        {
            State = step.State,
            Reason = step.Reason,
            Source = step.Source is { } source ? InRepository(source, repositories) : null,
            Topic = step.Topic.Length > 0 ? step.Topic : null,
            BacksUp = step.BacksUp,
        };

    public static string InRepository(AbsPath path, IReadOnlyList<AbsPath> repositories)
    {
        foreach (var root in repositories)
        {
            if (path.IsBelow(root))
                return path.RelativeTo(root);
        }
        return path.Value;
    }
}

/// <summary>The counts of a summary.</summary>
internal sealed class ChangeCounts
{
    public int Changed { get; set; }

    public int Unchanged { get; set; }

    public int Skipped { get; set; }

    public int BackedUp { get; set; }

    public int Failed { get; set; }

    public ExitCode Code =>
        Failed > 0 ? ExitCode.Failed
        : Skipped > 0 ? ExitCode.NeedsUser
        : ExitCode.Done;

    public void Count(Verb verb, bool backsUp = false)
    {
        if (verb == Verb.Keep)
            Unchanged++;
        else if (verb == Verb.Skip)
            Skipped++;
        else
            Changed++;
        BackedUp += backsUp ? 1 : 0;
    }

    public void Emit(Output output, params ReadOnlySpan<(string, object?)> more) =>
        output.Event(
            "summary",
            [
                ("changed", Changed),
                ("unchanged", Unchanged),
                ("skipped", Skipped),
                ("backed_up", BackedUp),
                ("failed", Failed),
                .. more,
            ]
        );

    /// <summary>"3 changed, 40 unchanged", leaving out what is zero.</summary>
    public string Describe(bool isDone)
    {
        string[] counts =
        [
            Changed > 0 ? Paint.Green($"{Changed:N0} {(isDone ? "changed" : "to change")}") : "",
            Unchanged > 0 ? $"{Unchanged:N0} unchanged" : "",
            BackedUp > 0 ? $"{BackedUp:N0} {(isDone ? "backed up" : "to back up")}" : "",
            Skipped > 0 ? Paint.Yellow($"{Skipped:N0} skipped") : "",
            Failed > 0 ? Paint.Red($"{Failed:N0} failed") : "",
        ];
        return string.Join(", ", counts.Where(count => count.Length > 0));
    }
}
