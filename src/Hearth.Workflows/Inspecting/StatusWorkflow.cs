using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Inspecting;

/// <summary>How this machine stands.</summary>
/// <param name="Tracked">The files of a repository that is kept in place.</param>
public sealed record StatusReport(DesiredState Desired, Plan Plan, List<Change> Tracked, ChangeCounts Counts)
{
    public bool Differs => Counts.Changed + Counts.Skipped > 0;

    public IEnumerable<Step> Differences =>
        Plan.Steps.Where(step => step.Verb != Verb.Keep).Concat(TrackedFiles.Differences(Desired.Workspace));
}

/// <summary>Finds what an apply would change, and why.</summary>
public static class StatusWorkflow
{
    public static StatusReport Run(Session session, ApplyOptions options)
    {
        var desired = DesiredState.Load(Workspace.Find(session), options);
        var plan = desired.Plan();
        CommandTransaction.WarnIfUnfinished(session, desired.Workspace.Store);
        session.Report(new ConfigurationRead(desired.Configuration));
        var counts = new ChangeCounts
        {
            Skipped = desired.Notices.Count(notice => notice.Severity == Severity.Skipped),
        };
        foreach (var notice in desired.Notices)
            session.Notice(notice);
        foreach (var step in plan.Steps)
            counts.Count(step.Verb, step.BacksUp);
        var tracked = TrackedFiles.Changes(desired.Workspace);
        foreach (var change in desired.Actions.Concat(tracked))
            counts.Count(change.Verb);
        return new(desired, plan, tracked, counts);
    }
}
