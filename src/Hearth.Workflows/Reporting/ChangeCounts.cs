using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Host.Machines;

namespace Hearth.Workflows.Reporting;

public sealed class ChangeCounts
{
    public int Changed { get; set; }

    /// <summary>How many of those share a row with another, as the files of generated shell code do.</summary>
    public int Folded { get; private set; }

    public int Unchanged { get; set; }

    public int Skipped { get; set; }

    public int BackedUp { get; set; }

    public int Failed { get; set; }

    /// <summary>Nothing was left out, and nothing failed.</summary>
    public bool IsComplete => Skipped + Failed == 0;

    public void Count(Plan plan, Places places)
    {
        var generated = 0;
        foreach (var step in plan.Steps)
        {
            Count(step.Verb, step.BacksUp);
            generated += step.Changes && GeneratedCode.Includes(step, places) ? 1 : 0;
        }
        Folded += Math.Max(0, generated - 1);
    }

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
}
