using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Text;
using Hearth.Provisioning;
using Hearth.Provisioning.Installing;
using Hearth.Workflows.Adopting;
using Hearth.Workflows.Recording;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Installing;

/// <summary>Packages named on the command line. Each goes into the config only once it is installed.</summary>
/// <param name="words">Each is NAME, or SOURCE:NAME.</param>
public sealed class PackageAdditions(Machine machine, IEnumerable<string> words)
{
    private readonly List<Entry> entries =
    [
        .. words.Select(word => Read(word, machine)).DistinctBy(entry => entry.Key),
    ];
    private readonly List<Entry> unlisted = [];

    public bool Has(string name) => entries.Exists(entry => entry.Key == name);

    /// <summary>The configuration as it will be. What it lists already stays as it is written.</summary>
    public Configuration Over(Workspace workspace, Configuration configuration)
    {
        var at = new Location((workspace.Root / "hearth.toml").Value);
        foreach (var entry in entries)
        {
            if (configuration.Root.Table("packages").Find(entry.Key) is { } listed)
                workspace.Session.Notice(
                    listed.IsRemoved
                        ? throw HearthException.Invalid(
                            $"{entry.Key} is set to false",
                            listed.At,
                            "take that line out first"
                        )
                        : new(Severity.Note, $"{entry.Key} is listed already", listed.At)
                );
            else if (
                configuration
                    .Settings.Layers.Select(layer => layer.Table("packages").Find(entry.Key))
                    .FirstOrDefault(found => found is not null) is
                { } elsewhere
            )
                throw HearthException.Invalid(
                    $"{entry.Key} is listed for other machines",
                    elsewhere.At,
                    "change its 'when' to have it here too"
                );
            else
                unlisted.Add(entry with { At = at });
        }
        return configuration with
        {
            Settings = configuration.Settings.WithAbove(TableNode.Of(("packages", new TableNode(unlisted, at)))),
        };
    }

    public void Record(
        CommandTransaction transaction,
        Workspace workspace,
        Inventory inventory,
        List<PackageStep> steps
    )
    {
        var present = workspace.Session.DryRun
            ? steps.Where(step => step.Action.Verb != Verb.Skip).Select(step => step.Status)
            : inventory.Take([.. steps.Select(step => step.Status.Package)]).Where(status => status.Found is not null);
        var names = present.Select(status => status.Name).ToHashSet();
        if (names.Count > 0)
            ConfigRecord.Write(transaction, workspace, (changes, repository) =>
                unlisted
                    .FindAll(entry => names.Contains(entry.Key))
                    .ForEach(entry => changes.Set(repository, ["packages", entry.Key], entry.Value))
            );
        if (unlisted.Select(entry => entry.Key).Except(names).ToList() is [_, ..] missing)
            workspace.Session.Note($"not added to the config: {Words.List(missing)}");
    }

    private static Entry Read(string word, Machine machine)
    {
        var managers = KnownManagers.All(machine);
        List<string> sources = [.. managers.Select(manager => manager.Key), "github"];
        var (source, name) =
            word.Split(':', 2) is [var prefix, var rest] && sources.Contains(prefix) ? (prefix, rest) : (null, word);
        var key = name.Split('/')[^1];
        if (
            (
                source == "github"
                    ? PackageKeys.RepositoryProblem(name)
                    : PackageKeys.NameProblem(name) ?? PackageKeys.NameProblem(key)
            ) is
            { } problem
        )
            throw HearthException.Invalid(problem);
        // A colon is also how apt names another processor's package.
        if (
            source is null
            && (name.Contains('/') || Words.Nearest(name.Split(':')[0], sources) is not null && name.Contains(':'))
        )
            throw HearthException.Invalid(
                $"say where '{name}' comes from, as in github:OWNER/REPO or npm:NAME",
                hint: $"the sources are {Words.List(sources)}"
            );
        return managers.FirstOrDefault(manager => manager.Key == source) switch
        {
            null => new(key, source is null ? ScalarNode.Of(true) : TableNode.Of((source, new ScalarNode(name)))),
            { SuitsSystem: true, IsInstalled: true } manager => new(
                key,
                PackageSearch.EntryFor(manager, name, machine)
            ),
            var other => throw HearthException.Invalid(
                $"{word} needs {(other.SuitsSystem ? $"{other.Title}, which is not installed" : "another system")}"
            ),
        };
    }
}
