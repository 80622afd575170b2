using Hearth.Files.Templates;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Layouts.Migrating;

/// <summary>git's own files name paths. What they kept out of commits, or encrypted, must stay so at its new path.</summary>
internal static class GitFiles
{
    public static void Mend(NewTree tree, OldRepository old, Dictionary<string, string> submodules)
    {
        var ignored = old
            .Ignored.Select(tree.PlaceOf)
            .OfType<string>()
            .Where(tree.Has)
            .Concat(
                tree.Files.Where(file => file.Value.From is { } from && WasIgnored(from, old)).Select(file => file.Key)
            )
            .Distinct()
            .ToList();
        Rewrite(tree, ".gitignore", text =>
            Append(
                text,
                ignored
                    .Where(path => !ignored.Exists(other => path.StartsWith(other + "/", StringComparison.Ordinal)))
                    .Select(GitFileSyntax.Pattern)
            )
        );

        var filters = old.Filtered().ToDictionary(pair => pair.File, pair => pair.Filter);
        Rewrite(tree, ".gitattributes", text =>
            Append(
                text,
                from file in tree.Files
                where file.Value.From is { } source && filters.ContainsKey(source) && source != tree.Root / file.Key
                let filter = filters[file.Value.From!.Value]
                select $"{AttributePattern(file.Key)} filter={filter} diff={filter}"
            )
        );

        var places = old.Submodules.Keys.ToDictionary(
            folder => folder.RelativeTo(tree.Root),
            folder => tree.PlaceOf(folder) ?? folder.RelativeTo(tree.Root)
        );
        Rewrite(tree, ".gitmodules", text => GitFileSyntax.MoveSubmodules(text, places));
        foreach (var (folder, commit) in old.Submodules)
            submodules[places[folder.RelativeTo(tree.Root)]] = commit;
    }

    public static bool WasIgnored(AbsPath file, OldRepository old) =>
        old.Ignored.Count > 0 && file.Ancestors().Prepend(file).Any(old.Ignored.Contains);

    private static string AttributePattern(string path) =>
        path.AsSpan().ContainsAny(" \t\"")
            ? Escaping.AsLiteral(GitFileSyntax.Pattern(path))
            : GitFileSyntax.Pattern(path);

    private static string Append(string text, IEnumerable<string> lines) =>
        string.Concat(lines.Select(line => line + "\n")) is { Length: > 0 } more
            ? text + (text is "" or [.., '\n'] ? "" : "\n") + more
            : text;

    // The old one is read even if it has moved, as it does when it is applied to home too.
    private static void Rewrite(NewTree tree, string name, Func<string, string> change)
    {
        if (change(FileSystem.TryReadText(tree.Root / name) ?? "") is { Length: > 0 } text)
            tree.Files[name] = NewFile.Of(text);
    }
}
