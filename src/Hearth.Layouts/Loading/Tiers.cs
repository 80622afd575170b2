using Hearth.Config.Conditions;
using Hearth.Config.Profiles;
using Hearth.Config.Tree;
using Hearth.Host.Machines;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Loading;

/// <summary>What one repository says at one level: its base, one profile, or this host. A later tier wins.</summary>
internal sealed record Tier(
    IReadOnlyList<TableNode> Layers,
    IReadOnlyList<FileSet> Sets,
    LayoutContent Content,
    bool IsLocal
);

internal static class Tiers
{
    public static List<Tier> Arrange(
        List<Source> sources,
        TableNode local,
        Overlays overlays,
        string? profile,
        Machine machine
    )
    {
        var chain = overlays.Chain(profile);
        var tiers = new List<Tier>();
        foreach (var source in sources)
            Add(source.Documents, source.Content);
        if (local.Count > 0)
            Add([local], new());
        return tiers;

        void Add(IReadOnlyList<TableNode> documents, LayoutContent content)
        {
            void AddTier(IEnumerable<TableNode> layers, Func<FileSet, bool> belongs) =>
                tiers.Add(
                    new(
                        [.. layers.Select(TopicSwitches.WithSkipsAsTopics)],
                        [.. content.Sets.Where(belongs)],
                        content,
                        ReferenceEquals(documents is [var only] ? only : null, local)
                    )
                );

            AddTier(documents.Select(document => document.Without("profiles", "hosts")), set =>
                set.Level == Level.Base
            );
            foreach (var name in chain)
                AddTier(documents.Select(document => Overlays.Body(document.Table("profiles").Table(name))), set =>
                    set.Level == Level.Profile && set.Overlay == name
                );
            AddTier(documents.SelectMany(document => overlays.Hosts(document, profile)).Select(Overlays.Body), set =>
                set.Level == Level.Host && ConditionEvaluator.IsThisHost(set.Overlay, machine)
            );
        }
    }
}
