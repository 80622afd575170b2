using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Profiles;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Layouts.Reading;

/// <summary>A way to arrange a repository. A reader writes nothing, and runs nothing from the repository.</summary>
public interface ILayout
{
    /// <summary>What <c>--layout</c> calls it.</summary>
    string Name { get; }

    /// <summary>Why the repository looks like this layout, or null if it does not.</summary>
    string? Detect(RepositoryFolder repository);

    LayoutContent Read(RepositoryFolder repository);
}

/// <summary>A repository's folder, listed once for all the layouts that look at it.</summary>
public sealed record RepositoryFolder(AbsPath Root, Machine Machine)
{
    public List<FolderEntry> Entries { get; } = FileSystem.List(Root);

    internal Checkouts Checkouts { get; } = new(Root);

    public bool HasFile(string name) => Entries.Exists(entry => entry.Name == name && !entry.LeadsToFolder);

    public bool HasFolder(string name) => Entries.Exists(entry => entry.Name == name && entry.LeadsToFolder);
}

/// <summary>What a layout found, for any machine and profile.</summary>
public sealed class LayoutContent
{
    /// <summary>Documents in hearth's schema, lowest first. They are checked, and lose to the repository's hearth.toml.</summary>
    public List<TableNode> Documents { get; } = [];

    public List<FileSet> Sets { get; } = [];

    public List<LeftOut> LeftOut { get; } = [];

    public List<Notice> Notices { get; } = [];

    /// <summary>Topics that claim one target are for the user to choose between, rather than an error.</summary>
    public bool HasAlternatives { get; init; }

    /// <summary>Of the entries that one level has for a target, the first whose <c>When</c> holds is used.</summary>
    public bool FirstWins { get; init; }

    /// <summary>The files that steer the other tool, or that <see cref="Documents"/> name.</summary>
    public Dictionary<AbsPath, SupportFile> Support { get; } = [];

    /// <summary>What is right on this machine, but would need a hand after a migration.</summary>
    public List<Notice> Caveats { get; } = [];

    /// <inheritdoc cref="Repository.Reasons"/>
    public Dictionary<AbsPath, string> Reasons { get; } = [];

    /// <inheritdoc cref="Repository.Installers"/>
    public List<(AbsPath Source, Location At)> Installers { get; } = [];

    /// <inheritdoc cref="Repository.Guesses"/>
    public List<FileEntry> Guesses { get; } = [];

    /// <summary>Names something that is not supported, and so is not applied.</summary>
    public void Skip(string what, Location at, string? hint = null) =>
        Notices.Add(new(Severity.Skipped, what, at, hint));

    /// <summary>Adds entries that are known already, as a set for each topic.</summary>
    public void Add(IEnumerable<FileEntry> entries, Level level = Level.Base, string overlay = "")
    {
        if (level == Level.Profile)
            Sets.Add(new("", _ => [], level, overlay));
        foreach (var topic in entries.GroupBy(entry => entry.Topic))
            Sets.Add(new(topic.Key, scope => topic.Where(entry => !scope.Ignores(entry)), level, overlay));
    }

    /// <inheritdoc cref="Repository.PlaceFor"/>
    public Func<AbsPath, string, AbsPath?> PlaceFor { get; init; } = (_, _) => null;

    /// <inheritdoc cref="Repository.Writer"/>
    public ILayoutWriter? Writer { get; init; }
}

/// <summary>The files of one topic at one level. They are listed only if that applies here.</summary>
/// <param name="Overlay">The profile or the host, above the base level.</param>
public sealed record FileSet(
    string Topic,
    Func<FileScope, IEnumerable<FileEntry>> List,
    Level Level = Level.Base,
    string Overlay = ""
);

/// <summary>What is known once the settings are merged and files are listed.</summary>
/// <param name="Notices">Takes what the listing has to say.</param>
public sealed record FileScope(Configuration Configuration, IgnoreList Ignore, List<Notice> Notices)
{
    /// <summary>The list is for every machine, so it must hold nothing that only this one calls for.</summary>
    public bool IsPortable { get; init; }

    /// <summary>Whether <c>ignore</c> names an entry, by its path from home or from the repository.</summary>
    public bool Ignores(FileEntry entry) =>
        !Ignore.IsEmpty
        && (
            Ignores(Configuration.Machine.Places.Portable(entry.Target).TrimStart('~', '/'))
            || Ignores(entry.Source.RelativeTo(entry.Repository))
        );

    private bool Ignores(string path) =>
        Ignore.Ignores(path, isFolder: false)
        || Enumerable
            .Range(1, Math.Max(0, path.Length - 1))
            .Any(end => path[end] == '/' && Ignore.Ignores(path.AsSpan(0, end), isFolder: true));
}

/// <summary>A file that is not itself applied.</summary>
/// <param name="MovesTo">Its path after a migration; null if it has no use there.</param>
/// <param name="Text">Stands in for its content.</param>
public sealed record SupportFile(string? MovesTo = null, Func<string>? Text = null);
