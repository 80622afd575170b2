using Hearth.Config.Merging;
using Hearth.Config.Patterns;
using Hearth.Config.Profiles;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Config.Model;

/// <summary>What the repositories and <c>local.toml</c> ask of one machine.</summary>
public sealed record Configuration(Machine Machine, Settings Settings)
{
    /// <summary>Lowest first.</summary>
    public IReadOnlyList<Repository> Repositories { get; init; } = [];

    /// <summary>Every document as written, with the profiles and hosts that do not apply here.</summary>
    public IReadOnlyList<TableNode> Documents { get; init; } = [];

    public ProfileChoice ProfileChoice { get; init; } = new(null, ProfileOrigin.None);

    /// <summary>Every profile that could be chosen, with its <c>about</c>, <c>extends</c> and <c>when</c>.</summary>
    public TableNode Profiles { get; init; } = TableNode.Empty;

    /// <summary>The profiles that apply, each after those it extends.</summary>
    public IReadOnlyList<string> ProfileChain { get; init; } = [];

    /// <summary>One entry per target, except that several blocks or sets of keys may share one.</summary>
    public IReadOnlyList<FileEntry> Files { get; init; } = [];

    /// <summary>Every topic in name order, whether or not it applies here.</summary>
    public IReadOnlyList<string> Topics { get; init; } = [];

    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>Some packages could not be read, so one that is not listed may still be wanted.</summary>
    public bool LacksPackages { get; init; }

    /// <summary>The variables that a template should have worked out, and could not.</summary>
    public IReadOnlyList<string> UnansweredVars { get; init; } = [];

    /// <summary>What that template asks and nothing answers yet, in its order.</summary>
    public IReadOnlyList<Question> Questions { get; init; } = [];

    public RepositoryCode Code { get; init; } = new(_ => Permit.Never);

    /// <summary>Null unless a repository is chezmoi's, or was migrated from it.</summary>
    public ChezmoiConfig? Chezmoi { get; init; }

    /// <summary>Whether a generated list leaves a target out, or may.</summary>
    public Func<AbsPath, bool> LeavesOut { get; init; } = _ => false;

    public string? Profile => ProfileChoice.Name;

    /// <summary>The merged tree, for the readers under <c>Sections</c>.</summary>
    public TableNode Root => Settings.Root;

    /// <summary>The folders whose new files belong in the repository too.</summary>
    public IEnumerable<AbsPath> Tracked => Root.Texts("track").Select(Machine.Places.Target).Distinct();

    public TableNode Vars => Root.Table("vars");

    public TableNode User => Root.Table("user");

    /// <summary>A topic's own entry in <c>[topics]</c> decides, else the last pattern that matches it.</summary>
    public bool IsTopicOn(string topic) =>
        (
            Root.Table("topics").Find(topic)
            ?? Root.Table("topics").All.LastOrDefault(entry => Glob.Matches(entry.Key, topic))
        )
            is not { IsRemoved: true };

    /// <summary>The targets where a link to somewhere else stands, and the configuration says to replace it.</summary>
    public IEnumerable<AbsPath> Relinked() =>
        Files.Where(file => file.Relink && FileSystem.Status(file.Target).IsLink).Select(file => file.Target);

    /// <summary>The repository that holds a place, or null for <c>local.toml</c> and the like.</summary>
    public Repository? RepositoryOf(Location at) =>
        Path.IsPathRooted(at.File) && AbsPath.From(at.File) is var file && file != Machine.Places.LocalConfig
            ? Repositories
                .Where(repository => file.IsWithin(repository.Root))
                .MaxBy(repository => repository.Root.Value.Length)
            : null;

    /// <summary>The folder that a relative path written at this place starts from.</summary>
    public AbsPath FolderOf(Location at) =>
        RepositoryOf(at)?.Root ?? (Repositories is [.., var last] ? last.Root : Machine.Places.Config);
}

/// <summary>One repository, as its layout read it.</summary>
/// <param name="Why">How the layout was recognised.</param>
/// <param name="ConfigFile">Its <c>hearth.toml</c> or the like, if it has one.</param>
public sealed record Repository(AbsPath Root, string Layout, string Why, AbsPath? ConfigFile)
{
    public IReadOnlyList<LeftOut> LeftOut { get; init; } = [];

    /// <summary>No manager's config speaks for it, so each file is placed by the evidence for it.</summary>
    public bool IsPlain { get; init; }

    /// <summary>It has files, and none of them was placed.</summary>
    public bool IsUnread { get; init; }

    /// <summary>The evidence for each target that does not follow from the layout: an installer's line, or a known name.</summary>
    public IReadOnlyDictionary<AbsPath, string> Reasons { get; init; } = new Dictionary<AbsPath, string>();

    /// <summary>The files and folders that its own installers place, each with the line that does.</summary>
    public IReadOnlyList<(AbsPath Source, Location At)> Installers { get; init; } = [];

    /// <summary>The entries whose only evidence is that hearth has placed them here before.</summary>
    public IReadOnlyList<FileEntry> Guesses { get; init; } = [];

    /// <summary>Where a new source for a target and a topic belongs; null if this layout has no place for it.</summary>
    public Func<AbsPath, string, AbsPath?> PlaceFor { get; init; } = (_, _) => null;

    /// <summary>Set where the other tool has its own way to say how a file is stored. It comes before <see cref="PlaceFor"/>.</summary>
    public ILayoutWriter? Writer { get; init; }
}

/// <summary>Something in a repository that is not applied.</summary>
/// <param name="Path">Relative to the repository; a folder ends in a slash.</param>
public sealed record LeftOut(string Path, string Reason)
{
    public const string Unplaced = "nothing says where it goes";
    public const string PassedOver = "its installer does not place it";
}
