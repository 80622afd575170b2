using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Applying;

/// <summary>Keeps a command that applies in passing from switching on a repository that the user never agreed to.</summary>
public sealed class ConsentGate
{
    private readonly Workspace workspace;
    private readonly Consent consent;
    private readonly Agreed extent;
    private readonly bool asks;

    /// <summary>The repositories that the plan would switch on, though the command itself asks nothing.</summary>
    private readonly List<AbsPath> unagreed;

    /// <param name="asks">The command shows its plan and asks in any case.</param>
    public ConsentGate(DesiredState desired, Plan plan, bool asks)
    {
        (workspace, this.asks) = (desired.Workspace, asks);
        consent = new(workspace.Store);
        // What was just taken in is the user's own.
        var steps = asks || desired.Options.IsTakenIn ? [] : Novel(plan);
        var isShellCode = steps.TrueForAll(step => step.Kind == Kind.Shell);
        unagreed =
            steps.Count == 0 ? [] : consent.Lacking(workspace, isShellCode ? Agreed.ShellCode : Agreed.Everything);
        extent =
            desired.Options is { Limit: null, Only.Count: 0 }
                ? (desired.Options.NoScripts ? Agreed.Everything : Agreed.Programs)
            : steps.Count > 0 && isShellCode ? Agreed.ShellCode
            : Agreed.Nothing;
    }

    public bool MustAsk => asks || unagreed.Count > 0;

    /// <summary>Nobody is there to ask. The <c>--yes</c> of another command does not reach to what a clone brought along.</summary>
    public bool IsShut =>
        unagreed.Count > 0
        && workspace.Session is { IsInteractive: false, DryRun: false }
        && (!workspace.Session.Yes || unagreed.Exists(Consent.IsClone));

    public void Explain()
    {
        if (unagreed.Count == 0)
            return;
        var session = workspace.Session;
        var names =
            $"{Words.List(unagreed.Select(session.Show))} {(unagreed.Count == 1 ? "has" : "have")} never been applied";
        var apply = Workspace.Named(session) is null ? "hearth apply" : $"hearth apply {session.Show(workspace.Root)}";
        if (IsShut)
            session.Warn($"this is not in effect yet, as {names}", $"'{apply}' shows the plan and asks");
        else
            session.Note($"{names}; this plan also switches on what was there before");
    }

    /// <summary>Notes the answer to a plan that has been carried out.</summary>
    public void Record(ReviewChoices choices)
    {
        if (MustAsk && choices.Declined.Count == 0)
            consent.Give(workspace, extent);
        consent.Save();
    }

    /// <summary>The changes that bring in something of the repository's. A file that is applied only follows its source.</summary>
    private List<Step> Novel(Plan plan)
    {
        // With no remote, a topic that 'add' has begun is the user's own work.
        var begun = workspace.Roots.Any(Consent.IsClone)
            ? []
            : plan.Manifest.Values.Where(IsFromHere).Select(entry => entry.Topic).ToHashSet();
        return [.. plan.Steps.Where(step => step.Changes && (step.Kind == Kind.Shell || !IsKnown(step)))];

        bool IsKnown(Step step) =>
            step.Source is { } source
            && (begun.Contains(step.Topic) || (step.Operation is { } change && SourceOf(change.Path) == source));

        bool IsFromHere(ManifestEntry entry) =>
            (entry.Source ?? (entry.Written is { IsLink: true, Value: ['/', ..] to } ? AbsPath.From(to) : null))
                is { } source
            && workspace.Roots.Any(source.IsBelow);

        AbsPath? SourceOf(AbsPath real) => plan.Manifest.GetValueOrDefault(real)?.Source;
    }
}
