using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Text;

namespace Hearth.Workflows.Reporting;

/// <summary>One line of a plan as it is shown: a file's step, or a package, script or setting.</summary>
/// <param name="Target">A path, or a name.</param>
public sealed record Change(Kind Kind, Verb Verb, string Target)
{
    public TargetState? State { get; init; }

    public string? Reason { get; init; }

    public string? Source { get; init; }

    public string? Topic { get; init; }

    public bool BacksUp { get; init; }

    /// <summary>What a diff compares, for a change that replaces a value.</summary>
    public (string Before, string After)? Texts { get; init; }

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

    /// <summary>What to call it in a message.</summary>
    public string Name(Places places) =>
        Path.IsPathRooted(Target) ? places.Show(AbsPath.From(Target)) : $"{Kind.Name()} {Words.OneLine(Target)}";
}
