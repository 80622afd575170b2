using Hearth.Config.Loading;
using Hearth.Config.Merging;
using Hearth.Config.Model;
using Hearth.Config.Profiles;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Layouts.Generating;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Loading;

/// <param name="Roots">The repositories, lowest first; there may be none.</param>
public sealed record LoadOptions(IReadOnlyList<AbsPath> Roots)
{
    public string? Profile { get; init; }

    /// <summary>From <c>--var</c>. A dot in a key nests.</summary>
    public IEnumerable<KeyValuePair<string, string>> Vars { get; init; } = [];

    /// <summary>Layers above all others, with what the user has just typed in.</summary>
    public IReadOnlyList<TableNode> Answers { get; init; } = [];

    /// <summary>The layout of the last repository, in place of the detected one.</summary>
    public string? Layout { get; init; }

    /// <summary>From <c>--only</c>. It chooses between alternatives; other topics are listed all the same.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    /// <summary>Lists no files, for commands that need the settings alone.</summary>
    public bool SettingsOnly { get; init; }

    /// <summary>Without it, no program of a repository runs.</summary>
    public RepositoryCode Code { get; init; } = new(_ => Permit.Never);
}

public static class Repositories
{
    /// <summary>Reads the repositories and <c>local.toml</c>, and decides what they mean on this machine.</summary>
    public static Configuration Load(Machine machine, LoadOptions options) => Load(machine, options, out _);

    /// <summary>A repository's writer; null too if the repository cannot be read.</summary>
    public static ILayoutWriter? WriterOf(Machine machine, AbsPath root)
    {
        try
        {
            return Source.Read(root, machine, null, null).Repository.Writer;
        }
        catch (HearthException)
        {
            // It may be hearth's own new config that is at fault.
            var folder = new RepositoryFolder(root, machine);
            return KnownLayouts.Marked.FirstOrDefault(layout => layout.Detect(folder) is not null)?.Read(folder).Writer;
        }
    }

    internal static Configuration Load(Machine machine, LoadOptions options, out List<Source> sources)
    {
        var local = LocalSettings.Read(machine);
        var roots = options.Roots.Distinct().ToList();
        var layout = options.Layout is { } name ? KnownLayouts.Named(name) : null;
        sources = roots
            .Select(root =>
                Source.Read(
                    root,
                    machine,
                    root == roots[^1] ? layout : null,
                    root == roots[^1] ? local.Document["layout"] : null
                )
            )
            .ToList();
        var sets = sources.SelectMany(source => source.Content.Sets).ToList();
        var notices = sources.SelectMany(source => source.Content.Notices).ToList();

        List<TableNode> documents = [.. sources.SelectMany(source => source.Documents), local.Document];
        var overlays = new Overlays(
            machine,
            documents,
            sets.Where(set => set.Level == Level.Profile).Select(set => set.Overlay)
        );
        var choice = ProfileChoice.Make(overlays, options.Profile, local, machine, notices);
        var tiers = Tiers.Arrange(sources, local.Document, overlays, choice.Name, machine);
        var shared = tiers.Where(tier => !tier.IsLocal).SelectMany(tier => tier.Layers);
        var own = tiers
            .Where(tier => tier.IsLocal)
            .SelectMany(tier => tier.Layers)
            .Concat(options.Vars.Select(pair => VariableKeys.Override(pair.Key, pair.Value)))
            .Concat(options.Answers);
        var configuration = new Configuration(machine, new Settings(machine, choice.Name, shared.Concat(own)))
        {
            Repositories = [.. sources.Select(source => source.Repository)],
            Documents = documents,
            ProfileChoice = choice,
            Profiles = overlays.Profiles,
            ProfileChain = overlays.Chain(choice.Name),
            Notices = notices,
            Code = options.Code,
        };
        var generator = Generator.IsNeeded(configuration)
            ? new Generator(
                configuration,
                sources.ConvertAll(source => source.Content),
                between => new(machine, choice.Name, [.. shared, .. between, .. own]),
                notices
            )
            : null;
        configuration = generator?.Run(options.SettingsOnly) ?? configuration;
        if (options.SettingsOnly)
            return configuration;

        var files = new FileSelection(configuration, tiers, sets, options.Only, generator, notices).Select();
        var topics = sets.Select(set => set.Topic)
            .Concat(files.Select(file => file.Topic))
            .Where(topic => topic.Length > 0);
        configuration = configuration with
        {
            Files = files,
            Topics = [.. topics.Distinct().Order(StringComparer.Ordinal)],
        };
        TopicSwitches.CheckNames(configuration, options.Only, notices);
        return configuration;
    }
}
