using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.Planning;
using Hearth.Engine.Transactions;
using Hearth.Host.Text;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Applying;

/// <summary>Asks about the files of a repository that nothing gives a place for.</summary>
internal static class OpenPlaces
{
    private const string AskedRecord = "guesses-kept";

    /// <returns>The state as the answers leave it.</returns>
    public static DesiredState Settle(CommandTransaction transaction, DesiredState desired)
    {
        var repository = Targets.Destination(desired.Workspace, desired.Configuration);
        return
            repository.IsPlain
            && (AskAboutGuesses(transaction, desired, repository) | AskWhere(transaction, desired, repository))
            ? desired.Reload()
            : desired;
    }

    private static bool AskAboutGuesses(CommandTransaction transaction, DesiredState desired, Repository repository)
    {
        var session = desired.Workspace.Session;
        var kept =
            repository.Guesses.Count == 0
                ? []
                : (transaction.Store.ReadRecord(AskedRecord) ?? "").Split('\0').ToHashSet();
        var named = FileKeys
            .Read(desired.Configuration.Root, session.Machine)
            .Where(option => option.Source is not null)
            .Select(option => session.Places.Target(option.Target ?? option.Key))
            .ToList();
        var guesses = repository
            .Guesses.Select(guess => guess.Target)
            .Where(target =>
                !kept.Contains(target.Value)
                && !named.Exists(target.IsWithin)
                && desired.Configuration.Files.Any(entry => entry.Target == target)
            )
            .ToList();
        if (guesses.Count == 0)
            return false;
        session.Note(
            $"nothing in the repository says that these belong here, but hearth has put them here before: {Words.List(guesses.Select(session.Show), most: 12)}",
            session.IsInteractive ? null : "they stay; on a terminal, 'hearth apply' asks whether to take them away"
        );
        if (!session.IsInteractive || session.DryRun)
            return false;
        if (!session.Ask.Confirm("Take them out of your home? The repository keeps them."))
        {
            transaction.Store.WriteRecord(
                AskedRecord,
                string.Join('\0', kept.Concat(guesses.Select(target => target.Value))),
                durable: false
            );
            return false;
        }
        // As for any file that is no longer wanted: an edited one stays, and what it had displaced comes back.
        var others = desired with
        {
            Options = Targets.Only(guesses.Contains),
            Resources = [.. desired.Resources.Where(resource => !guesses.Contains(resource.Target))],
        };
        return transaction.Offer(others.Plan());
    }

    private static bool AskWhere(CommandTransaction transaction, DesiredState desired, Repository repository)
    {
        var (workspace, session) = (desired.Workspace, desired.Workspace.Session);
        var open = repository
            .LeftOut.Where(left => left.Reason == LeftOut.Unplaced && (repository.IsUnread || left.Path.EndsWith('/')))
            .Select(left => left.Path)
            .ToList();
        if (!session.IsInteractive || session.DryRun || open.Count == 0)
            return false;
        if (!repository.IsUnread && !WantsToSay(workspace, repository, open))
            return false;
        var (options, edits, answered) = (
            new ConfigChanges(desired.Configuration),
            new Edits(transaction.Store),
            new HashSet<string>()
        );
        foreach (var path in open)
        {
            if (AskFor(session, path, answered) is { } target)
                options.SetSource(repository, target, path.TrimEnd('/'));
        }
        if (answered.Count == 0)
            return false;
        options.WriteTo(edits);
        transaction.Offer(edits.ToPlan());
        // What the user has typed stays, whatever becomes of the plan.
        transaction.Settle();
        return true;
    }

    // Where something was understood, the question comes only with the first apply.
    private static bool WantsToSay(Workspace workspace, Repository repository, List<string> open) =>
        repository.ConfigFile is null
        && LastApplied.Read(workspace.Store)?.Root != workspace.Place
        && workspace.Session.Ask.Confirm($"Nothing says where {Words.List(open, most: 5)} should go. Say it now?");

    private static string? AskFor(Session session, string path, HashSet<string> answered)
    {
        var example = path.EndsWith('/')
            ? $"~/.config/{Path.GetFileName(path.TrimEnd('/'))}"
            : $"~/.{Path.GetFileName(path).TrimStart('.')}";
        while (
            session.Ask.Line(
                $"Where does {Words.OneLine(path)} go? (such as {Words.OneLine(example)}; Enter leaves it out)",
                ""
            )
                is { Length: > 0 } text
        )
        {
            var target = text is "~" or ['~', '/', ..] or ['/', ..]
                ? session.Places.Portable(session.Places.Target(text))
                : null;
            if (target is not null && answered.Add(target))
                return target;
            session.Warn(target is null ? "a place starts with ~/ or /" : "something else goes there already");
        }
        return null;
    }
}
