using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Surveying;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Inspecting;

/// <summary>How this machine stands.</summary>
/// <param name="Tracked">The files of a repository that is kept in place.</param>
public sealed record StatusReport(Survey Survey, List<Change> Tracked, ChangeCounts Counts)
{
    /// <summary>Whether home and the repository differ. Work that is only uncommitted or unpushed is no difference.</summary>
    public bool Differs => Counts.Changed + Counts.Skipped + Survey.Home.Count > 0;
}

/// <summary>Finds what waits in home, in the repository and on the remote.</summary>
public static class StatusWorkflow
{
    public static StatusReport Run(Session session, ApplyOptions options)
    {
        var workspace = Workspace.Find(session);
        var repositories = RepositoryState
            .Start(workspace)
            .ConvertAll(state => new Lazy<RepositoryState?>(() => OrWarn(session, state)));
        var survey = Survey.Of(DesiredState.Load(workspace, options), repositories);
        var (desired, plan) = (survey.Desired, survey.Plan);
        CommandTransaction.WarnIfUnfinished(session, desired.Workspace.Store);
        session.Report(new ConfigurationRead(desired.Configuration));
        var counts = new ChangeCounts
        {
            Skipped = desired.Notices.Count(notice => notice.Severity == Severity.Skipped),
        };
        foreach (var notice in desired.Notices)
            session.Notice(notice);
        counts.Count(plan, session.Places);
        var tracked = TrackedFiles.Changes(workspace, survey.Own?.Status);
        foreach (var change in desired.Actions.Concat(tracked))
            counts.Count(change.Verb);
        return new(survey, tracked, counts);
    }

    public static void ShowDifferences(Survey survey)
    {
        var workspace = survey.Desired.Workspace;
        workspace.Session.Report(
            new DiffsShown(
                survey.Plan.Steps.Where(step => step.Verb != Verb.Keep).Concat(TrackedFiles.Differences(workspace))
            )
            {
                Actions = survey.Desired.Actions,
            }
        );
        DiffWorkflow.ShowUncommitted(workspace, survey.Repositories);
    }

    public static void Advise(Survey survey)
    {
        var session = survey.Desired.Workspace.Session;
        PlanRunner.Advise(session, survey.Plan);
        foreach (var remark in survey.Remarks(survey.Home.Noted))
            session.Notice(remark);
    }

    // Home can still be compared with a repository that git will not read.
    private static RepositoryState? OrWarn(Session session, Lazy<RepositoryState?> state)
    {
        try
        {
            return state.Value;
        }
        catch (HearthException error)
        {
            session.Warn(error.Message, error.Hint);
            return null;
        }
    }
}
