using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Installers;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;
using static Hearth.Layouts.Plain.NameClues;

namespace Hearth.Layouts.Plain;

/// <summary>
/// Reads tables of links, in any language: a line with one path of the repository and one of home, whose names agree.
/// </summary>
internal sealed partial class ListedPairs(AbsPath root, Installation installation)
{
    public List<Recognition> All { get; } = [.. In(root, installation)];

    /// <summary>The scripts' lines that have a path in home.</summary>
    private List<string> Rows =>
        field ??= [
            .. from file in installation.Lists.Except(installation.Scripts)
            where !InstallerSearch.IsInstructions(file)
            from line in Home().Replace(installation.TextOf(file), "~/").Split('\n')
            where line.Contains("~/") && !IsComment(file, line)
            select line,
        ];

    /// <summary>Whether a table has a source, or a part of it, but never with the place that its name suggests.</summary>
    public bool SendElsewhere(Recognition known) =>
        All.Count >= InstallerSearch.FewestForHabit
        && Rows.FindAll(row =>
            Word()
                .Matches(row)
                .Any(word => word.Value.Contains('/') && SourceFor(root, word.Value)?.IsWithin(known.Source) == true)
        )
            is [_, ..] rows
        && !rows.Exists(row => row.Contains(known.Place));

    private static IEnumerable<Recognition> In(AbsPath root, Installation installation) =>
        from file in installation.Lists.Except(installation.Scripts)
        from line in installation.TextOf(file).Split('\n').Index()
        let words = Word()
            .Matches(Home().Replace(line.Item, "~/"))
            .Select(word => word.Value.TrimEnd('/', '.'))
            .Distinct()
            .ToList()
        let places = words.FindAll(word => word.StartsWith("~/", StringComparison.Ordinal))
        where places.Count == 1 && IsPlainDotPath(places[0]) && !IsComment(file, line.Item)
        let sources = words
            .Select(word => SourceFor(root, word))
            .OfType<AbsPath>()
            .Where(source => Agree(root, source, places[0]))
            .ToList()
        where sources.Count == 1
        select new Recognition(sources[0], places[0], new Location(file.Value, line.Index + 1).In(root));

    private static bool IsPlainDotPath(string place) =>
        place.StartsWith("~/.", StringComparison.Ordinal)
        && place.Length > 3
        && !place.Contains("/..")
        && !place.Contains('$');

    private static bool IsComment(AbsPath file, string line) =>
        Path.GetExtension(file.Name) != ".md" && line.TrimStart().StartsWith('#');

    private static AbsPath? SourceFor(AbsPath root, string word) =>
        Variable().Replace(word, "") is [not ('~' or '/'), ..] path
        && root / path is var source
        && source.IsBelow(root)
        && FileSystem.Exists(source)
            ? source
            : null;

    private static bool Agree(AbsPath root, AbsPath source, string place)
    {
        var (names, isFolder) = (place.Split('/'), FileSystem.IsFolder(source));
        if (source.Parent == root && Clutter.ReasonFor(new(source.Name, isFolder)) is not null)
            return false;
        // tmux/ beside ~/.tmux is a topic, if it holds the file that goes to home.
        bool ShowsTopic(FolderEntry entry) =>
            entry.Name == ".config" || (names.Length == 2 && HomeFileFor(entry) is not null);
        if (isFolder && FileSystem.ListIfAllowed(source).Exists(ShowsTopic))
            return false;
        return Bare(source.Name).Equals(Bare(names[^1]), StringComparison.OrdinalIgnoreCase)
            ? names.Length > 2 || ProgramAt(place) is not null || !isFolder
            : !isFolder
                && HomeFileFor(new(names[^1], false)) == place
                && source.RelativeTo(root).Contains(ProgramAt(place)!.Name, StringComparison.OrdinalIgnoreCase);
    }

    [GeneratedRegex(@"(?i)\$\{?home\}?/")]
    private static partial Regex Home();

    [GeneratedRegex(@"[\w~.$/@+-]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(?:\$\w+|\.)?/")]
    private static partial Regex Variable();
}
