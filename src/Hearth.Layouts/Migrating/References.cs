using System.Text;
using System.Text.RegularExpressions;
using Hearth.Config.Tree;
using Hearth.Files.Templates;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Layouts.Migrating;

/// <summary>Keeps links, templates and configs working that name a file by its old path, and reports the scripts that do.</summary>
internal sealed partial class References(NewTree tree, OldRepository old, List<Notice> notices)
{
    private AbsPath Root => tree.Root;

    /// <summary>Points each relative link in the repository at the new place of what it led to.</summary>
    public void MendLinks()
    {
        foreach (var (path, file) in tree.Files.ToList())
        {
            if (file is not { Bytes: null, From: { } from } || FileSystem.ReadLink(from) is not { } text)
                continue;
            var end = from.Parent / text;
            if (!Path.IsPathRooted(text))
            {
                var place = !end.IsBelow(Root) ? null : tree.PlaceOf(end);
                var isWhole =
                    place is not null
                    && tree.Has(place)
                    && old.Files.Where(inner => inner.IsWithin(end))
                        .All(inner =>
                            tree.Files.GetValueOrDefault((Root / place / inner.RelativeTo(end)).RelativeTo(Root))
                                is { Bytes: null }
                        );
                if (!isWhole && end.IsBelow(Root))
                    Keep(end, from);
                text = (isWhole ? Root / place! : end).RelativeTo((Root / path).Parent);
            }
            tree.Files[path] = file with { LinkText = text };
        }
    }

    /// <summary>chezmoi's templates read the repository by paths from its source folder.</summary>
    public void MendTemplates()
    {
        var source = ChezmoiNames.SourceFolder(Root);
        foreach (
            var (path, file) in tree.Files.ToList().Where(pair => pair.Value is { Bytes: not null, From: not null })
        )
        {
            var text = PlainInclude()
                .Replace(Encoding.UTF8.GetString(file.Bytes!), match =>
                    tree.Moved.TryGetValue(source / match.Groups[1].Value, out var place)
                    && tree.Files.GetValueOrDefault(place) is { Bytes: null }
                        ? $"go.include({Escaping.AsLiteral((Root / place).RelativeTo(source))})"
                        : match.Value
                );
            tree.Files[path] = file with { Bytes = Encoding.UTF8.GetBytes(text) };
            foreach (var line in text.Split('\n').Where(line => ReadsRepository().IsMatch(line)))
            foreach (
                var word in PathWord()
                    .Matches(line)
                    .Select(match => match.Value.Trim('/'))
                    .Where(word => word.Trim('.', '/') != "")
            )
            foreach (var folder in new[] { source, Root }.Distinct())
                Keep(folder / word, file.From!.Value);
        }
    }

    /// <summary>A hearth.toml that was there before may name sources and scripts.</summary>
    public void MendConfig(Node node)
    {
        foreach (var (key, value, at) in node.AsTable.Entries)
        {
            if (
                (key is "source" or "file" || key is ['~' or '/', ..])
                && value.AsText is { } path
                && !path.Contains('\0')
            )
                Keep(Root / path, AbsPath.From(at.File));
            MendConfig(value);
        }
    }

    public void ReportScript(string name, TableNode script)
    {
        var text = script.Text("run") ?? FileSystem.TryReadText(Root / (script.Text("file") ?? "")) ?? "";
        var moved = PathWord()
            .Matches(text)
            .Select(match => match.Value.TrimEnd('/'))
            .Distinct()
            .Where(word =>
                word.Contains('/')
                && word[0] != '/'
                && (Root / word).IsBelow(Root)
                && FileSystem.Exists(Root / word)
                && !tree.Has((Root / word).RelativeTo(Root))
            )
            .Concat(
                text.Split(' ', '\n')
                    .Where(word =>
                        word is not ("" or ['.'] or ['~', ..])
                        && !word.Contains('\0')
                        && word.Contains('.')
                        && tree.Moved.ContainsKey(Root / word)
                        && !tree.Has((Root / word).RelativeTo(Root))
                    )
            )
            .Distinct()
            .ToList();
        if (moved.Count > 0)
            notices.Add(
                new(
                    Severity.Warning,
                    $"the script '{name}' names {Words.List(moved, most: 3)}, which moved",
                    script.At,
                    tree.PlaceOf(Root / moved[0]) is { } place ? $"{moved[0]} is now {place}" : null
                )
            );
    }

    private void Keep(AbsPath path, AbsPath reader)
    {
        var missing =
            path.IsBelow(Root) && FileSystem.Exists(path)
                ? old.Files.FindAll(file => file.IsWithin(path) && !tree.Has(file.RelativeTo(Root)))
                : [];
        foreach (var file in missing)
            tree.Add(file.RelativeTo(Root), new(file));
        if (missing.Count > 0)
            notices.Add(
                new(
                    Severity.Warning,
                    $"this names {path.RelativeTo(Root)}, so a copy stays at that path",
                    new(reader.Value),
                    "point it at the new place, and delete the copy"
                )
            );
    }

    [GeneratedRegex("""go\.include\("([^"\\\0]+)"\)""")]
    private static partial Regex PlainInclude();

    [GeneratedRegex(@"sourceDir|workingTree|go\.include")]
    private static partial Regex ReadsRepository();

    [GeneratedRegex(@"[\w./@+-]+")]
    private static partial Regex PathWord();
}
