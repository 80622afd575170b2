using Hearth.Config.Conditions;
using Hearth.Config.Merging;
using Hearth.Config.Patterns;
using Hearth.Config.Reading;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Text;

namespace Hearth.Config.Profiles;

/// <summary>Base, then profile, then host: a later level wins.</summary>
public enum Level : byte
{
    Base,
    Profile,
    Host,
}

/// <summary>The profiles and hosts that some documents define.</summary>
/// <param name="folderProfiles">Profiles that exist as folders, whether or not a document names them.</param>
public sealed class Overlays(Machine machine, IReadOnlyList<TableNode> documents, IEnumerable<string> folderProfiles)
{
    /// <summary>Each profile's own keys (<c>about</c>, <c>extends</c>, <c>when</c>), in the order first written.</summary>
    public TableNode Profiles { get; } = Describe(documents, folderProfiles);

    /// <summary>What an overlay lays over the rest.</summary>
    public static TableNode Body(Node overlay) => overlay.AsTable.Without(ProfileKeys.Own);

    public ConditionEvaluator Conditions(string? profile) => new(machine, profile, Settings.NamedConditions(documents));

    /// <summary>A document's overlays for this host: patterns first, so that its exact name wins.</summary>
    public IEnumerable<TableNode> Hosts(TableNode document, string? profile) =>
        document
            .Table("hosts")
            .Entries.Where(host => ConditionEvaluator.IsThisHost(host.Key, machine))
            .OrderBy(host => !Glob.IsPattern(host.Key))
            .Select(host => host.Value.AsTable)
            .Where(host => host["when"] is not { } condition || Conditions(profile).Holds(condition));

    /// <summary>The profiles that apply with this one, each after those it extends, and then those the host extends.</summary>
    public IReadOnlyList<string> Chain(string? profile)
    {
        var chain = new List<string>();
        if (profile is not null && Profiles[profile] is not null)
            Visit(new ScalarNode(profile), [], chain);
        foreach (
            var parent in documents
                .SelectMany(document => Hosts(document, profile))
                .SelectMany(host => host.List("extends"))
        )
            Visit(parent, [], chain);
        return chain;
    }

    public HearthException Unknown(string name, Location? at) =>
        HearthException.Invalid(
            $"no profile is named '{name}'{Words.DidYouMean(name, Profiles.Keys)}",
            at,
            Profiles.Count == 0 ? "the repository defines no profiles" : $"the profiles are {Words.List(Profiles.Keys)}"
        );

    private static TableNode Describe(IReadOnlyList<TableNode> documents, IEnumerable<string> folderProfiles)
    {
        var all = new TableNode();
        foreach (var profile in documents.SelectMany(document => document.Table("profiles").Entries))
        {
            var own = profile.Value.AsTable.Entries.Where(entry => ProfileKeys.Own.Contains(entry.Key));
            all.Set(
                profile with
                {
                    Value = new TableNode([.. all.Table(profile.Key).Entries, .. own]),
                    IsRemoved = profile.Value.IsFalse,
                }
            );
        }
        foreach (var name in folderProfiles)
            all.TryAdd(new(name, TableNode.Empty));
        return all;
    }

    private void Visit(Node reference, List<string> path, List<string> chain)
    {
        var name = reference.AsText!;
        if (reference.IsFalse || chain.Contains(name))
            return;
        if (path.Contains(name))
            throw HearthException.Invalid(
                $"profiles extend each other in a circle: {string.Join(" -> ", [.. path, name])}",
                reference.At
            );
        Limits.CheckDepth(path.Count, reference.At);
        foreach (var parent in (Profiles[name] ?? throw Unknown(name, reference.At)).AsTable.List("extends"))
            Visit(parent, [.. path, name], chain);
        chain.Add(name);
    }
}
