using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Surveying;

/// <summary>What waits in home, in the repository and on the remote. <c>status</c>, <c>sync</c> and <c>doctor</c> all read this.</summary>
/// <param name="Repositories">Those under git, with the one that edits go to last.</param>
public sealed record Survey(DesiredState Desired, Plan Plan, HomeChanges Home, List<RepositoryState> Repositories)
{
    private const string NotedRecord = "sync/noted";

    private Workspace Workspace => Desired.Workspace;

    /// <summary>The one that sync commits to and pushes, if it is under git.</summary>
    public RepositoryState? Own => Repositories.Find(state => state.Status.Git.WorkTree == Workspace.Git.WorkTree);

    /// <summary>Sources that are applied here, but that git will never send.</summary>
    public List<AbsPath> IgnoredSources =>
        field ??= [
            .. from state in Repositories
            where state.Status.Ignored.Count > 0
            from source in Desired.Configuration.Files.Select(entry => entry.Source).Concat(ConfigSources).Distinct()
            where source.Ancestors().Prepend(source).Any(state.Status.Ignored.Contains)
            select source,
        ];

    public bool HasToApply =>
        Plan.Steps.Any(step => step.Verb != Verb.Keep)
        || Desired.Actions.Any(action => action.Verb != Verb.Keep)
        || Desired.Notices.Any(notice => notice.Severity == Severity.Skipped);

    public bool HasToSend =>
        Repositories.Exists(state => state.Unpushed + state.Status.Pending.Count + state.Status.Strays.Count > 0);

    public bool HasToFetch => Repositories.Exists(state => state.Unmerged > 0);

    /// <summary>The notes that no sync has given yet.</summary>
    public List<Unmanaged> FreshNotes =>
        field ??=
            Home.Noted.Count > 0 && (Workspace.Store.ReadRecord(NotedRecord) ?? "").Split('\0').ToHashSet() is var given
                ? Home.Noted.FindAll(each => !given.Contains(Workspace.Session.Places.Abbreviate(each.Path)))
                : [];

    /// <summary>git could not be asked about a repository, so something may wait there unseen.</summary>
    public bool IsPartial =>
        Repositories.Count
        < (Workspace.InPlace is null ? Workspace.Roots.Count(root => FileSystem.Exists(root / ".git")) : 1);

    public bool IsEmpty =>
        !IsPartial
        && Home.Count + FreshNotes.Count + IgnoredSources.Count == 0
        && !HasToApply
        && !HasToSend
        && !HasToFetch;

    /// <summary>The one command that does what waits; null if there is none.</summary>
    public string? NextCommand =>
        Own is null
            ? (
                Home.Edited.Count > 0 ? "hearth capture"
                : Home.New.Count > 0 ? "hearth add PATH"
                : HasToApply ? "hearth apply"
                : null
            )
        : Home.Edited.Count > 0 ? "hearth sync --capture"
        : Home.Count > 0 || HasToSend || HasToFetch ? "hearth sync"
        : HasToApply ? "hearth apply"
        : null;

    private IEnumerable<AbsPath> ConfigSources =>
        Desired.Configuration.Repositories.Select(repository => repository.ConfigFile).OfType<AbsPath>();

    /// <param name="repositories">From <see cref="RepositoryState.Start"/>, called before the configuration was read.</param>
    public static Survey Of(DesiredState desired, List<Lazy<RepositoryState?>> repositories)
    {
        var (plan, (closed, listed)) = Workers.Both(
            () => desired.Plan(),
            () => (ModeEdits.ClosedLinks(desired), NewFiles.ListAhead(desired.Configuration))
        );
        var home = HomeChanges.Find(desired, plan, closed, listed, () => repositories[^1].Value?.Status);
        return new(desired, plan, home, [.. repositories.Select(state => state.Value).OfType<RepositoryState>()]);
    }

    /// <summary>What is no reason to act, but must not pass in silence.</summary>
    public IEnumerable<Notice> Remarks(IEnumerable<Unmanaged> notes)
    {
        var session = Workspace.Session;
        foreach (var group in notes.GroupBy(each => each.Why))
            yield return new(
                Severity.Note,
                $"{(group.Key is null ? "beside managed files, but not in the repository" : $"not taken in, as {group.Key}")}: {Words.List(group.Select(each => session.Show(each.Path)), most: 5)}",
                Hint: "'hearth add PATH' takes a file or a whole folder in; 'hearth ignore PATH' stops proposing it"
            );
        if (IgnoredSources.Count > 0)
            yield return new(
                Severity.Warning,
                $"git ignores {Words.List(IgnoredSources.Select(source => Change.InRepository(source, Workspace.Roots)), most: 5)}, so other machines will not get that",
                Hint: "'hearth repo add --force PATH' commits it all the same"
            );
    }

    /// <summary>Remembers that the notes have been given.</summary>
    public void MarkNoted()
    {
        if (FreshNotes.Count > 0)
            Workspace.Store.WriteRecord(
                NotedRecord,
                string.Join('\0', Home.Noted.Select(each => Workspace.Session.Places.Abbreviate(each.Path))),
                durable: false
            );
    }
}
