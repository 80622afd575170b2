using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Host;
using Hearth.Host.Processes;

namespace Hearth.Workflows.Reporting;

/// <summary>Something that a workflow has to tell. Whoever started it decides how that looks, and whether it shows.</summary>
public abstract record WorkflowEvent;

public sealed record NoticeGiven(Notice Notice) : WorkflowEvent;

/// <summary>An error that the workflow carries on after.</summary>
public sealed record ErrorMet(HearthException Error) : WorkflowEvent;

/// <summary>A line for people. It is commentary, unless it is what they asked for.</summary>
/// <param name="Subject">The part of it that matters most.</param>
/// <param name="Remark">Follows it, and matters least.</param>
public sealed record Said(string Text, string? Subject = null, string Remark = "", bool IsResult = false)
    : WorkflowEvent;

/// <summary>Text for another program to read, exactly as it is.</summary>
public sealed record TextProduced(string Text) : WorkflowEvent;

public sealed record Progressed(string What, long Done = 0, long Total = 0) : WorkflowEvent;

/// <summary>Nothing more may come for a while, so what has come should be in sight.</summary>
public sealed record AboutToWait : WorkflowEvent;

public sealed record RepositoriesFound(IReadOnlyList<AbsPath> Roots) : WorkflowEvent;

public sealed record ConfigurationRead(Configuration Configuration) : WorkflowEvent;

/// <summary>What would be done to files, and besides them. It includes what stays as it is.</summary>
public sealed record PlanMade(Plan? Plan, IEnumerable<Change> Actions) : WorkflowEvent;

/// <summary>Changes that are coming, each worth showing.</summary>
public sealed record ChangesListed(IEnumerable<Change> Changes) : WorkflowEvent;

public sealed record PlanCarriedOut(Plan Plan, IReadOnlyList<AbsPath> Repositories) : WorkflowEvent;

public sealed record ChangesMade(IEnumerable<Change> Changes) : WorkflowEvent;

public sealed record DiffShown(Step Step) : WorkflowEvent;

/// <summary>The differences of a whole plan.</summary>
/// <param name="AreNamed">The user asked for just these.</param>
public sealed record DiffsShown(IEnumerable<Step> Steps, bool AreNamed = false) : WorkflowEvent
{
    /// <summary>What is done besides files. Those that replace a value are shown.</summary>
    public IEnumerable<Change> Actions { get; init; } = [];
}

/// <summary>A program that a dry run would have started.</summary>
public sealed record ProgramSkipped(Invocation Program) : WorkflowEvent;

/// <summary>The workflow is about to throw, having got this far.</summary>
public sealed record Aborted(ChangeCounts Counts) : WorkflowEvent;
