using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Generating;

/// <summary>chezmoi's externals. Each becomes a package: a clone, or a download with a <c>to</c>.</summary>
internal static class Externals
{
    private static readonly string[] Unsupported = ["encrypted", "private", "readonly", "filter"];

    public static TableNode Read(Generator generator, Node path, string folder, TargetPatterns ignored)
    {
        var (file, guesses) = (generator.FileOf(path), new Guesses());
        var syntax = Documents.SyntaxOf(file.Name) ?? Documents.SyntaxOf(Path.GetFileNameWithoutExtension(file.Name));
        var externals = Documents.Parse(generator.Render(path, guesses), file.Value, syntax ?? Syntax.Toml).AsTable;
        var lines = generator.TextOf(path).Split('\n');
        var skipped = new List<(string Target, Location At, string Why)>();
        var packages = new Dictionary<string, object?>();
        foreach (var (key, value, _) in externals.Entries)
        {
            var (external, target) = (value.AsTable, value.AsTable.Text("targetPath") ?? key);
            target = (target is ['~', '/', ..] ? target : $"{folder}/{target}").TrimEnd('/');
            var fromHome = target.TrimStart('~', '/');
            var at = new Location(
                file.Value,
                Math.Max(1, Array.FindIndex(lines, line => line.Contains(key, StringComparison.Ordinal)) + 1)
            );
            if (ignored.Has(fromHome))
                continue;
            // Several archives may go to one folder, each under a key of its own.
            var name = NameFor(external["targetPath"] is null ? fromHome : $"{fromHome}/{key}");
            var guess = guesses.Asked.Find(unknown =>
                unknown.WasAssumed
                || (key + TomlWriter.Value(external)).Contains(unknown.Mark, StringComparison.Ordinal)
            );
            var leftOut = external.Text("type") == "archive" ? ignored.Below(fromHome) : [];
            var problem = guess?.Why
                ?? ignored.Doubt(fromHome)
                ?? (leftOut is null ? "it is not certain which of its files .chezmoiignore leaves out" : null)
                ?? (fromHome.Split('/').Contains("..") ? "its path leads out of its folder" : null)
                ?? ProblemOf(external)
                ?? PackageKeys.NameProblem(name);
            if (problem is not null)
                skipped.Add((target, at, problem));
            else if (external.Text("type") == "git-repo")
                packages[name] = Clone(external, target, at);
            else
                packages[name] = Download(external, target, leftOut!, at);
        }
        foreach (var alike in skipped.GroupBy(item => item.Why))
            generator.SkipPackages(
                new(
                    Severity.Skipped,
                    $"{Words.List(alike.Select(item => item.Target), most: 5)}: {alike.Key}",
                    alike.First().At
                )
            );
        return path.At.Table(("packages", path.At.Table(packages.Select(pair => (pair.Key, pair.Value)))));
    }

    private static string NameFor(string path) => path.TrimStart('.').Replace('/', '-').Replace(' ', '-');

    private static string? AddressOf(TableNode external) =>
        external.Text("url") ?? (external.Texts("urls") is [var first, ..] ? first : null);

    private static string? ProblemOf(TableNode external)
    {
        var (type, address) = (external.Text("type"), AddressOf(external));
        if (type is not ("git-repo" or "file" or "archive" or "archive-file"))
            return $"the type '{type}' is not supported";
        if (address is null || (type == "archive-file" && external["path"] is null))
            return $"it has no {(address is null ? "url" : "path")}";
        if (type == "git-repo")
            return null;
        var checksum = external.Table("checksum");
        var format = external.Text("decompress") ?? external.Text("format") ?? address.Split('?')[0];
        return Unsupported.FirstOrDefault(key => external[key] is { IsFalse: false }) is { } key
                ? $"'{key}' is not supported"
            : address.Split("://")[0] is not ("http" or "https") ? "only http and https addresses are supported"
            : checksum["sha256"] is null && checksum.Keys.Any(kind => kind != "size")
                ? "only a sha256 checksum is supported"
            : (type != "file" || external["decompress"] is not null)
            && format.Split('.')[^1] is ("zst" or "zstd" or "rar") and var kind
                ? $"{kind} is not supported"
            : external.Text("stripComponents") is { } count && !byte.TryParse(count, out _)
                ? "stripComponents is not a number"
            : null;
    }

    private static TableNode Clone(TableNode external, string target, Location at)
    {
        var arguments = external.Table("clone").Texts("args").ToList();
        var branch = arguments.FindIndex(argument => argument is "--branch" or "-b") is >= 0 and var flag
            ? arguments.ElementAtOrDefault(flag + 1)
            : arguments
                .Find(argument => argument.StartsWith("--branch=", StringComparison.Ordinal))
                ?["--branch=".Length..];
        return at.Table(("git", AddressOf(external)), ("to", target), ("ref", branch));
    }

    /// <param name="ignored">Patterns for what .chezmoiignore leaves out, from the target.</param>
    private static TableNode Download(TableNode external, string target, List<string> ignored, Location at)
    {
        var type = external.Text("type");
        var strip = type == "file" ? 0 : int.Parse(external.Text("stripComponents") ?? "0");
        List<string> Patterns(string key) =>
            type == "archive" ? [.. external.Texts(key).SelectMany(TargetPatterns.Choices)] : [];

        var excluded = Patterns("exclude");
        return at.Table(
            ("url", AddressOf(external)),
            ("to", target),
            ("sha256", external.Table("checksum").Text("sha256")),
            // chezmoi pins nothing, so many of its addresses name a branch.
            ("pin", false),
            ("unpack", type == "file" && external["decompress"] is null ? false : null),
            ("strip", strip > 0 ? $"{strip}" : null),
            ("extract-dir", type == "archive" ? "." : null),
            ("file", type == "archive-file" ? external.Text("path") : null),
            ("executable", type != "archive" && external.Flag("executable") == true ? true : null),
            // With both lists, chezmoi keeps whatever is not excluded.
            ("include", excluded.Count > 0 ? null : Patterns("include")),
            (
                "exclude",
                excluded.Concat(ignored.Select(pattern => string.Concat(Enumerable.Repeat("*/", strip)) + pattern))
            )
        );
    }
}
