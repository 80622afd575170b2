using Hearth.Engine.State;

namespace Hearth.Workflows.Reporting;

public sealed class ChangeCounts
{
    public int Changed { get; set; }

    public int Unchanged { get; set; }

    public int Skipped { get; set; }

    public int BackedUp { get; set; }

    public int Failed { get; set; }

    /// <summary>Nothing was left out, and nothing failed.</summary>
    public bool IsComplete => Skipped + Failed == 0;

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
