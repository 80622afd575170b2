using Hearth.Host.Text;

namespace Hearth.Files.Keys;

/// <summary>INI and git-config. A path is a section and a key; a key that is repeated is one setting with several values.</summary>
/// <param name="isExact">Names never match in another letter case.</param>
internal sealed class IniSyntax(bool isGit, bool isExact = false) : IKeySyntax
{
    private const char Between = '\0';
    private const string NoValue = "\u0001";

    public string Name => isGit ? "git" : "ini";

    public List<Setting> Leaves(string text) =>
        [
            .. IniLines
                .Read(text, isGit)
                .Where(line => line.Key is not null)
                .GroupBy(line => Identify([line.Section, line.Key!]))
                .Select(lines => SettingOf(text, [.. lines])),
        ];

    public Setting? Find(string text, string[] path) =>
        Matching(IniLines.Read(text, isGit), path) is not [_, ..] lines ? null
        : path.Length == 1 ? new(path, "", "")
        : SettingOf(text, lines);

    public string Set(string text, string[] path, string spelling)
    {
        var all = IniLines.Read(text, isGit);
        var present = Matching(all, path);
        var neighbour = present.LastOrDefault() ?? Matching(all, path[..1]).LastOrDefault();
        var newLine = Lines.EndingAt(text, neighbour?.ValueEnd ?? text.Length);
        var values = spelling.Replace("\r\n", "\n").Replace("\n", newLine).Split(Between);
        var model =
            neighbour is { Key: not null } && neighbour.ValueStart < neighbour.ValueEnd
                ? neighbour
                : all.FindLast(line => line.ValueStart < line.ValueEnd);
        var indent = model is null ? (isGit ? "\t" : "") : text[model.Start..(model.KeyEnd - model.Key!.Length)];
        var separator = model is null ? " = " : text[model.KeyEnd..model.ValueStart];

        if (values.Length > present.Count)
        {
            var added = string.Concat(
                values
                    .Skip(present.Count)
                    .Select(value => indent + path[1] + (value == NoValue ? "" : separator + value) + newLine)
            );
            var isNewSection = neighbour is null && path[0].Length > 0;
            var gap = !isGit && text.Length > 0 ? newLine : "";
            text = InsertLines(
                text,
                isNewSection ? text.Length : neighbour?.End ?? 0,
                isNewSection ? $"{gap}[{path[0]}]{newLine}{added}" : added,
                newLine
            );
        }
        foreach (var (i, line) in present.Index().Reverse())
        {
            text =
                i >= values.Length ? Cut(text, line)
                : values[i] == NoValue ? text[..line.KeyEnd] + text[line.ValueEnd..]
                : text[..line.ValueStart]
                    + (line.ValueStart == line.KeyEnd ? separator : "")
                    + values[i]
                    + text[line.ValueEnd..];
        }
        return text;
    }

    public string Remove(string text, string[] path) =>
        Enumerable.Reverse(Matching(IniLines.Read(text, isGit), path)).Aggregate(text, Cut);

    public string Prune(string text, string[] path) =>
        Matching(IniLines.Read(text, isGit), path).TrueForAll(line => line.Key is null) ? Remove(text, path) : text;

    // git ignores case in names, but not in a quoted subsection.
    public string Identify(string[] path) =>
        !isGit
            ? string.Join(Between, path.Select(name => name.Trim()))
            : string.Join(
                Between,
                path.Select(name =>
                    name.Split('"', 2) is [var section, var sub]
                        ? $"{section.Trim().ToLowerInvariant()}.{sub.TrimEnd()[..^1]}"
                        : name.Trim().ToLowerInvariant()
                )
            );

    // Two names that differ only in case would otherwise overwrite each other.
    public IKeySyntax For(List<Setting> wanted) =>
        wanted.DistinctBy(setting => Identify(setting.Path), StringComparer.OrdinalIgnoreCase).Count() < wanted.Count
            ? new IniSyntax(isGit, isExact: true)
            : this;

    private static string InsertLines(string text, int at, string lines, string newLine) =>
        !Lines.IsStart(text, at) ? text.Insert(at, newLine + lines[..^newLine.Length]) : text.Insert(at, lines);

    // A key on its header's line leaves the header's line ending.
    private static string Cut(string text, IniLine line) =>
        text[..line.Start] + text[(Lines.IsStart(text, line.Start) ? line.End : line.ValueEnd)..];

    // Some readers of INI ignore case and some do not, so the exact spelling comes first. A single letter is
    // most likely a key of the keyboard, where case matters.
    private List<IniLine> Matching(List<IniLine> lines, string[] path) =>
        Matching(lines, path, StringComparison.Ordinal) is var exact && (exact.Count > 0 || isGit || isExact)
            ? exact
            : Matching(lines, path, StringComparison.OrdinalIgnoreCase)
                .FindAll(line => path is not [_, { Length: 1 } letter] || line.Key == letter);

    private List<IniLine> Matching(List<IniLine> lines, string[] path, StringComparison comparison)
    {
        var wanted = Identify(path);
        return lines.FindAll(line =>
            path.Length == 1
                ? Identify([line.Section]).Equals(wanted, comparison)
                : line.Key is not null && Identify([line.Section, line.Key]).Equals(wanted, comparison)
        );
    }

    private Setting SettingOf(string text, List<IniLine> lines)
    {
        var values = lines.ConvertAll(line =>
            line.ValueStart == line.KeyEnd ? NoValue : text[line.ValueStart..line.ValueEnd].Replace("\r\n", "\n")
        );
        // git quotes a value as it sees fit when it rewrites a file.
        var meanings = values.Select(value =>
            !isGit ? value
            : value == NoValue ? "true"
            : value.Replace("\\\\", "\u0002").Replace("\\\"", "\u0003").Replace("\"", "").Replace("\\\n", "")
        );
        return new([lines[0].Section, lines[0].Key!], string.Join(Between, values), string.Join(Between, meanings));
    }
}
