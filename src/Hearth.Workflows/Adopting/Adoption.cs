using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Tree;
using Hearth.Engine.Planning;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;
using Hearth.Workflows.Adding;
using Hearth.Workflows.KeptInPlace;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Adopting;

/// <summary>Writes what the user has agreed to into the repository.</summary>
internal sealed class Adoption(
    CommandTransaction transaction,
    Workspace workspace,
    HomeSurveyed survey,
    HashSet<Proposal> chosen
)
{
    private readonly Session session = workspace.Session;

    public void Run()
    {
        var files = survey.Proposals.OfType<FileProposal>().Where(chosen.Contains).ToList();
        foreach (var group in files.GroupBy(StyleOf))
            AddWorkflow.Add(transaction, workspace, [.. group.Select(file => file.File)], group.Key);
        if (workspace.InPlace is not null)
            InPlace.Configure(transaction, workspace, Record);
        else
        {
            var configuration = workspace.Load();
            var (options, edits) = (new ConfigChanges(configuration), new Edits(transaction.Store));
            Record(options, Targets.Destination(workspace, configuration));
            options.WriteTo(edits);
            transaction.Offer(edits.ToPlan());
        }
        foreach (var clone in chosen.OfType<PackageProposal>().Select(package => package.Folder).OfType<AbsPath>())
        {
            if (PluginClones.OwnWork(clone, session.Machine, withNewFiles: false) is { } work)
                session.Warn($"{session.Show(clone)} has {work}, which other machines will not get");
        }
    }

    private AddStyle StyleOf(FileProposal file) =>
        workspace.InPlace is null
            ? new(Copy: file is { IsCopied: true, IsSecret: false }, Encrypt: file.IsSecret)
            : new();

    private void Record(ConfigChanges options, Repository repository)
    {
        foreach (var package in survey.Proposals.OfType<PackageProposal>().Where(chosen.Contains))
            options.Set(repository, ["packages", package.Name], package.Entry);
        foreach (var group in survey.Proposals.OfType<FileProposal>().GroupBy(file => file.Folder))
        {
            if (group.Key is not { } folder || !group.Any(chosen.Contains))
                continue;
            var owner = ProgramCatalogue.OwnerOf(session.Places.Portable(folder));
            // In a tracked folder, the next sync would take in what was not ticked.
            if (group.All(chosen.Contains) && owner?.Program.OwnsNoData != false && session.Places.IsAppFolder(folder))
                Track(options, repository, folder);
            if (owner is var (program, place) && workspace.InPlace is null)
                PlaceOnOtherSystem(options, repository, program, place);
        }
    }

    private void Track(ConfigChanges options, Repository repository, AbsPath folder)
    {
        options.Track(repository, folder);
        var clones = survey.Proposals.OfType<PackageProposal>().Select(package => package.Folder).OfType<AbsPath>();
        foreach (var path in survey.Left.Select(left => left.Path).Concat(clones).Where(path => path.IsBelow(folder)))
            options.Append(
                repository,
                "ignore",
                IgnoreList.PatternFor(session.Places.Portable(path), FileSystem.Status(path).IsFolder)
            );
    }

    private void PlaceOnOtherSystem(ConfigChanges options, Repository repository, KnownProgram program, string place)
    {
        var os = session.Machine.Facts.Os;
        var other = os == "macos" ? "linux" : "macos";
        // Programs that follow XDG_CONFIG_HOME do so on a Mac too, if it is set; the user's own choice then stands.
        if (program.FolderOn(os) == place && program.FolderOn(other) is { } there)
            options.Set(repository, ["files", place, "target", other], new ScalarNode(there));
    }
}
