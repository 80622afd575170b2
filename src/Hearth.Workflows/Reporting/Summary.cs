namespace Hearth.Workflows.Reporting;

public enum Ending
{
    Finished,

    /// <summary>The user said no.</summary>
    Declined,

    /// <summary>The workflow has said how it ended in words of its own.</summary>
    Explained,

    /// <summary>hearth's own data is gone, and the history with it.</summary>
    Erased,
}

/// <summary>How a workflow that changes things ended.</summary>
public sealed record Summary(ChangeCounts Counts, Ending Ending = Ending.Explained) : WorkflowEvent
{
    /// <summary>Its number in the history; 0 if nothing changed.</summary>
    public int Transaction { get; init; }

    public bool IsDryRun { get; init; }

    public bool OffersUndo { get; init; }

    /// <summary>It did something that the counts leave out, such as a push.</summary>
    public bool HasDoneMore { get; init; }
}
