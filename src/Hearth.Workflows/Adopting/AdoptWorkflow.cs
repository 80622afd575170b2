using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Starting;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Adopting;

/// <param name="Paths">None for all of home.</param>
/// <param name="All">Also proposes what was passed over before.</param>
/// <param name="Schema">Gives the JSON Schema that a new repository carries.</param>
public sealed record AdoptRequest(
    IReadOnlyList<string> Paths,
    bool NoPackages,
    bool Shortcuts,
    bool All,
    Func<string> Schema
);

/// <summary>Proposes what home has and the repository lacks, and takes in what the user agrees to.</summary>
public static class AdoptWorkflow
{
    private const string LeftGroup = "left alone";

    public static Summary Run(Session session, AdoptRequest request)
    {
        var workspace = Workspace.Find(session);
        var isNew = workspace.InPlace is null && NewRepository.CanBeMadeAt(workspace.Root);
        if (
            !isNew
            || LastApplied.Read(workspace.Store)?.Root == workspace.Root
                && Workspace.Named(session) is null
                && workspace.Root != session.Places.DefaultRepository
        )
            workspace.Require();
        PointToOtherManager(workspace, isNew);
        var survey = Survey(workspace, request);
        if (!session.IsInteractive || session.DryRun || survey.Proposals.Count == 0)
            session.Report(survey);
        if (survey.Proposals.Count == 0 && !(request.Shortcuts && !isNew))
        {
            session.Say("There is nothing new to adopt.");
            return new(new(), Ending.Explained);
        }
        if (session.DryRun)
            return new(new() { Changed = survey.Proposals.Count(proposal => proposal.IsPreselected) }, Ending.Finished)
            {
                IsDryRun = true,
            };
        if (Choose(workspace, survey) is not { } chosen)
            return new(new(), Ending.Declined);

        using var transaction = new CommandTransaction(session, workspace.Store);
        if (chosen.Count > 0)
        {
            if (isNew && NewRepository.CanBeMadeAt(workspace.Root))
                Begin(workspace, request);
            Take(transaction, workspace, survey, chosen);
        }
        transaction.Settle();
        new PassedProposals(workspace.Store).Add(
            transaction.Number,
            survey.Proposals.Where(proposal => !chosen.Contains(proposal))
        );
        Conclude(workspace, survey, chosen);
        return transaction.Finish(Ending.Explained);
    }

    private static void Begin(Workspace workspace, AdoptRequest request)
    {
        NewRepository.Make(workspace, Starter.Bare(request.Schema()), branch: null);
        // All that it will hold comes from this home, so it needs no first apply to be agreed to.
        var consent = new Consent(workspace.Store);
        consent.Give(workspace with { Roots = [workspace.Root] }, Agreed.Everything);
        consent.Save();
    }

    private static void PointToOtherManager(Workspace workspace, bool isNew)
    {
        foreach (var other in OtherManagers.Of(workspace))
        {
            if (isNew && Workspace.Named(workspace.Session) is null)
                throw HearthException.NeedsUser(
                    other.Statement,
                    $"{other.Advice}, and 'hearth adopt' then adds what it lacks; 'hearth adopt --repo DIR' starts a second repository"
                );
            workspace.Session.Note(other.Statement, other.Advice);
        }
    }

    private static HomeSurveyed Survey(Workspace workspace, AdoptRequest request)
    {
        var (session, configuration) = (workspace.Session, workspace.Load());
        var (home, named) = (
            new HomeSearch(workspace, configuration),
            request.Paths.Select(session.TargetFrom).ToList()
        );
        var isEverywhere = named.Count == 0 || named.Contains(session.Places.Home);
        foreach (var path in named.Where(path => path != session.Places.Home))
        {
            if (!FileSystem.Exists(path) || !session.Places.IsPersonal(path))
                throw HearthException.Invalid(
                    $"{session.Show(path)} {(FileSystem.Exists(path) ? "is not in your home" : "does not exist")}"
                );
            home.Named(path);
        }
        session.Progress("looking around your home");
        if (isEverywhere)
            home.Everywhere();
        if (request.NoPackages)
            home.Left.AddRange(home.Clones.Select(clone => new LeftAlone(clone, "a plugin clone")));
        // With no layout for encrypted files, a secret can only stay.
        var files = workspace.InPlace is null ? home.Files : home.Files.FindAll(file => !file.IsSecret);
        home.Left.AddRange(home.Files.Except(files).Select(file => new LeftAlone(file.File, "a secret")));
        List<Proposal> found =
        [
            .. files
                .GroupBy(file => file.Group)
                .OrderBy(group => !group.Any(file => file.IsPreselected || file.IsSecret))
                .ThenBy(group => group.Key, StringComparer.Ordinal)
                .SelectMany(group => group),
            .. request.NoPackages ? [] : PackageSearch.Run(configuration, home, withPrograms: isEverywhere),
        ];
        var passed = request.All || named.Count > 0 ? [] : new PassedProposals(workspace.Store).Keys;
        var fresh = found.FindAll(proposal => !passed.Contains(proposal.Key));
        return new(fresh, [.. home.Left.OrderBy(left => left.Why, StringComparer.Ordinal)], found.Count - fresh.Count);
    }

    /// <returns>Null if the user wants none of it.</returns>
    private static HashSet<Proposal>? Choose(Workspace workspace, HomeSurveyed survey)
    {
        var session = workspace.Session;
        var items = survey.Proposals.ConvertAll(proposal => ItemFor(session, proposal));
        var left = survey.Left.Select(each => new ChecklistItem(LeftGroup, session.Show(each.Path), each.Why)
        {
            IsFixed = true,
        });
        if (
            items.Count > 0
            && !session.Ask.Tick(new($"Take these into {session.Show(workspace.Place)}?", [.. items, .. left]))
        )
            return null;
        var chosen = survey.Proposals.Where((_, index) => items[index].IsTicked).ToHashSet();
        if (chosen.Any(proposal => proposal is FileProposal { IsSecret: true }) && !session.Machine.HasCommand("age"))
            throw HearthException.Invalid(
                "encrypting needs the age program, which is not installed",
                hint: "install it, or leave the secrets unticked"
            );
        return chosen;
    }

    public static ChecklistItem ItemFor(Session session, Proposal proposal) =>
        (
            proposal is FileProposal file
                ? new ChecklistItem(file.Group, session.Show(file.File), file.Reason, file.Size, file.File)
                {
                    IsSecret = file.IsSecret,
                }
                : new(
                    proposal.Group,
                    proposal is PackageProposal { Folder: { } folder }
                        ? session.Show(folder)
                        : ((PackageProposal)proposal).Name,
                    proposal.Reason
                )
        ) with
        {
            IsTicked = proposal.IsPreselected,
        };

    // The checklist has shown it all, and each file would be listed twice more.
    private static void Take(
        CommandTransaction transaction,
        Workspace workspace,
        HomeSurveyed survey,
        HashSet<Proposal> chosen
    )
    {
        transaction.ListsPlans = false;
        new Adoption(transaction, workspace, survey, chosen).Run();
        transaction.ListsPlans = true;
    }

    private static void Conclude(Workspace workspace, HomeSurveyed survey, HashSet<Proposal> chosen)
    {
        var session = workspace.Session;
        if (
            survey
                .Proposals.Where(proposal => proposal is FileProposal { IsSecret: true } && !chosen.Contains(proposal))
                .ToList()
            is [_, ..] secrets
        )
            session.Warn(
                $"not taken, for a secret in each: {Words.List(secrets.Select(file => session.Show(AbsPath.From(file.Key))), most: 5)}",
                "'hearth add --encrypt PATH' stores one encrypted; or take the secret out, and run 'hearth adopt PATH'"
            );
        var (files, packages) = (
            chosen.Count(proposal => proposal is FileProposal),
            chosen.Count(proposal => proposal is PackageProposal)
        );
        session.Say(
            chosen.Count == 0
                ? "Nothing was taken."
                : $"Took {Words.Count(files, "file")}{(packages > 0 ? $" and {Words.Count(packages, "package")}" : "")} into {session.Show(workspace.Place)}.",
            session.Show(workspace.Place),
            chosen.Count == 0 ? "" : " 'hearth undo' gives it all back."
        );
        if (chosen.Count > 0)
            session.Say("Next: hearth sync", "hearth sync");
    }
}
