using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Layouts.Listing;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Dotbot;

/// <summary>One item of a <c>link</c> directive, as it was read.</summary>
/// <param name="Profile">Null for the main config.</param>
/// <param name="SourceOf">For a glob: the source that would be linked to a target.</param>
internal sealed record DotbotItem(
    AbsPath File,
    string Key,
    AbsPath Target,
    string? Profile,
    Func<AbsPath, AbsPath?>? SourceOf
);

internal sealed class DotbotWriter(RepositoryFolder repository, AbsPath? main) : LinkListWriter(repository)
{
    private AbsPath file;

    public List<DotbotItem> Items { get; } = [];

    protected override AbsPath? Implied(AbsPath target) =>
        Items
            .Where(item => item.Profile is null)
            .Select(item => item.SourceOf?.Invoke(target))
            .FirstOrDefault(source => source is not null);

    protected override bool KeepsSource(FileEntry entry) => Naming(entry.Target).Any();

    protected override AbsPath? NewSource(Configuration configuration, SourceWish wish) =>
        Places.Portable(wish.Target) is ['~', '/', .. var path] ? Root / path.TrimStart('.') : null;

    protected override AbsPath FileFor(Configuration configuration, AbsPath? former) =>
        file = (former is { } old ? Naming(old).FirstOrDefault()?.File : null)
            ?? main
            ?? Items.LastOrDefault(item => item.Profile == configuration.Profile)?.File
            ?? throw HearthException.Invalid(
                "dotbot has a config for each profile, and none is chosen",
                hint: "choose one with --profile NAME"
            );

    protected override IEnumerable<AbsPath> FilesNaming(FileEntry entry) =>
        Naming(entry.Target).Select(item => item.File).Distinct();

    protected override string With(string text, AbsPath target, AbsPath source, AbsPath? former)
    {
        var (key, path) = (Places.Portable(target), source.RelativeTo(Root));
        var (lists, end) = (Lists(text, file), text.Contains("\r\n") ? "\r\n" : "\n");
        var old = former is { } moved
            ? lists
                .SelectMany(list => list.Entries)
                .FirstOrDefault(entry => Naming(moved).Any(item => item.Key == entry.Key))
            : null;
        // A link that moves keeps its options, such as its condition.
        List<(string Key, string Value)> options =
        [
            ("path", Quoted(path)),
            .. target.Parent == Places.Home ? [] : new[] { ("create", "true") },
            .. (old?.Value.AsTable.Entries ?? [])
                .Where(entry => entry is { Key: not ("path" or "create"), Value: ScalarNode })
                .Select(entry => (entry.Key, Spelled(entry.Value))),
        ];
        var value =
            options.Count == 1
                ? options[0].Value
                : $"{{ {string.Join(", ", options.Select(option => $"{Quoted(option.Key)}: {option.Value}"))} }}";
        var anchor = old ?? lists.FirstOrDefault(list => list.Count > 0)?.All[^1];
        var line = $"{Quoted(key)}: {value}";
        var changed =
            anchor is null ? $"{text.TrimEnd('\r', '\n')}{end}- link:{end}    {line}{end}"
            : IsInBraces(text, anchor) ? text.Insert(OffsetOf(text, anchor.At), line + ", ")
            : WithLineAfter(text, anchor, line, end);
        return Checked(changed, file, Keys(lists).Append(key), $"add {key}");
    }

    protected override string Without(string text, AbsPath file, FileEntry entry)
    {
        var keys = Naming(entry.Target).Select(item => item.Key).ToList();
        while (Lists(text, file) is var lists && lists.Find(list => list.Keys.Any(keys.Contains)) is { } list)
        {
            var item = list.Entries.First(each => keys.Contains(each.Key));
            var (start, index, rest) = (
                OffsetOf(text, item.At),
                list.Keys.ToList().IndexOf(item.Key),
                Keys(lists).ToList()
            );
            rest.Remove(item.Key);
            var changed =
                !IsInBraces(text, item)
                    ? (list.Count == 1 ? text[..start] + "{}\n" : text[..(start - item.At.Column + 1)])
                        + text[EndOf(text, item)..]
                : index + 1 < list.Count ? text[..start] + text[OffsetOf(text, list.All[index + 1].At)..]
                : text[..start].TrimEnd().TrimEnd(',')
                    + text[(ScriptScanner.Closing(text, OffsetOf(text, list.At)) - 1)..];
            text = Checked(changed, file, rest, $"remove {item.Key}");
        }
        return text;
    }

    private static string Spelled(Node scalar) =>
        scalar.IsTrue || scalar.IsFalse ? scalar.AsText!.ToLowerInvariant() : Quoted(scalar.AsText!);

    private static string WithLineAfter(string text, Entry item, string line, string end)
    {
        var offset = EndOf(text, item);
        var missingEnd = offset == text.Length && !text.EndsWith('\n') ? end : "";
        return text.Insert(offset, missingEnd + new string(' ', item.At.Column - 1) + line + end);
    }

    private IEnumerable<DotbotItem> Naming(AbsPath target) =>
        Items.Where(item => item.Target == target && item.SourceOf is null);

    private static List<TableNode> Lists(string text, AbsPath file) =>
        [
            .. Documents
                .ParseSettings(text, file.Value, Documents.SyntaxOf(file.Name) ?? Syntax.Yaml)
                .AsList.Select(task => task.AsTable["link"])
                .OfType<TableNode>(),
        ];

    private static IEnumerable<string> Keys(List<TableNode> lists) => lists.SelectMany(list => list.Keys);

    private static bool IsInBraces(string text, Entry item) =>
        item.At.File.EndsWith(".json", StringComparison.Ordinal)
        || text[(OffsetOf(text, item.At) - item.At.Column + 1)..OffsetOf(text, item.At)].Trim().Length > 0;

    /// <summary>The offset after an item's lines: its own, and those that are indented further.</summary>
    private static int EndOf(string text, Entry item)
    {
        var lines = text.Split('\n');
        var below = lines
            .Skip(item.At.Line)
            .TakeWhile(line => line.Trim().Length == 0 || line.TakeWhile(c => c == ' ').Count() >= item.At.Column)
            .Reverse()
            .SkipWhile(line => line.Trim().Length == 0)
            .Count();
        return Math.Min(text.Length, lines.Take(item.At.Line + below).Sum(line => line.Length + 1));
    }

    private static string Checked(string text, AbsPath file, IEnumerable<string> keys, string what)
    {
        try
        {
            if (Keys(Lists(text, file)).Order().SequenceEqual(keys.Order()))
                return text;
        }
        catch (HearthException)
        {
            // The message below says more than a syntax error in text that nobody has seen.
        }
        throw Unchangeable(file, what);
    }
}
