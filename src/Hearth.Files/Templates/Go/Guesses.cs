using Hearth.Config.Model;

namespace Hearth.Files.Templates.Go;

/// <summary>How one rendering decides the tests of unanswered values. Unless told otherwise, each fails.</summary>
public sealed class Guesses
{
    private const int MostOutcomes = 512;
    private readonly OrderedDictionary<string, bool> made = [];
    private bool[] planned = [];

    public List<Unanswered> Asked { get; } = [];

    /// <summary>The prompts that had no answer, with or without a default, and the variable that would give one.</summary>
    public List<(Question Question, string Variable)> Questions { get; } = [];

    /// <summary>It is the template of chezmoi's config.</summary>
    public bool IsForConfig { get; init; }

    /// <summary>No program is run or asked for, as the result is only a fallback.</summary>
    public bool RunsNothing { get; init; }

    /// <summary>A program was needed, and might not run.</summary>
    public bool WasWithheld { get; internal set; }

    /// <summary>A name that does not exist counts as unanswered too.</summary>
    internal bool CoversNames { get; private init; }

    /// <summary>What a template gives for each way that its tests could go; null if there are too many.</summary>
    public static List<string>? Outcomes(Func<Guesses, string> render)
    {
        var outcomes = new List<string>();
        for (bool[] next = []; outcomes.Count < MostOutcomes; )
        {
            var guesses = new Guesses { CoversNames = true, planned = next };
            outcomes.Add(render(guesses));
            bool[] taken = [.. guesses.made.Values];
            if (Array.LastIndexOf(taken, false) is not (>= 0 and var last))
                return outcomes;
            next = [.. taken[..last], true];
        }
        return null;
    }

    internal bool Holds(string test)
    {
        made.TryAdd(test, planned.ElementAtOrDefault(made.Count));
        return made[test];
    }
}
