using System.Globalization;
using System.Text.RegularExpressions;
using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Reading;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Files.Secrets;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Generating;

/// <summary>chezmoi's externals. Each becomes a package: a clone, or a download with a <c>to</c>.</summary>
internal static partial class Externals
{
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
                ?? ChezmoiSettings.Obstacle(
                    generator.Configuration.Chezmoi ?? new(TableNode.Empty, generator.Configuration.Machine)
                )
                ?? ProblemOf(external)
                ?? RefusalOf(generator, external, file)
                ?? PackageKeys.NameProblem(name);
            if (problem is not null)
                skipped.Add((target, at, problem));
            else if (external.Text("type") == "git-repo")
                packages[name] = Clone(generator, external, target, at);
            else
                packages[name] = Download(generator.Configuration, external, target, leftOut!, at);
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
        var format = external.Text("format") ?? address.Split('?')[0];
        return address.Split("://")[0] is not ("http" or "https" or "file")
                ? "only http, https and file addresses are supported"
            : external.Table("checksum")["ripemd160"] is not null ? "a ripemd160 checksum is not supported"
            : type != "file" && format.Split('.')[^1] == "rar" ? "rar is not supported"
            : external.Table("archive").Flag("extractAppleDoubleFiles") == true
                ? "extractAppleDoubleFiles is not supported"
            : IsZstd(external) && external["filter"] is not null ? "zstd is not supported together with a filter"
            : external.Text("stripComponents") is { } count && !byte.TryParse(count, out _)
                ? "stripComponents is not a number"
            : external.Text("refreshPeriod") is { } period && SecondsOf(period) is null
                ? "refreshPeriod is not a duration"
            : null;
    }

    // Otherwise the filter runs as the package is installed, which the user agrees to.
    private static string? RefusalOf(Generator generator, TableNode external, AbsPath file) =>
        generator.Configuration.FolderOf(new(file.Value)) is var repository
        && (
            external.Table("filter").Text("command")
            ?? (external.Flag("encrypted") == true ? "a program to decrypt it" : null)
        )
            is { } program
        && generator.Configuration.Code.For(repository) is Permit.Never or Permit.NotAgreed
            ? generator.Configuration.Code.Refusal(new(file, file, "", repository), $"run {program}")
            : null;

    private static bool IsZstd(TableNode external) =>
        (
            external.Text("decompress")
            ?? (external.Text("type") == "file" ? "" : external.Text("format") ?? AddressOf(external)!.Split('?')[0])
        ).Split('.')[^1]
            is "zst"
                or "zstd";

    /// <summary>Reads one of Go's durations, such as 1h30m.</summary>
    private static long? SecondsOf(string duration) =>
        duration == "0" ? 0
        : Duration().Match(duration) is { Success: true, Groups: var parts }
            ? (long)
                parts[1]
                    .Captures.Zip(parts[2].Captures, (count, unit) => double.Parse(
                            count.Value,
                            CultureInfo.InvariantCulture
                        )
                        * unit.Value switch
                        {
                            "h" => 3600,
                            "m" => 60,
                            "s" => 1,
                            _ => 0,
                        })
                    .Sum()
        : null;

    [GeneratedRegex(@"^(?:([0-9]{1,9}(?:\.[0-9]+)?)(h|ms|m|s|us|ns))+$")]
    private static partial Regex Duration();

    private static TableNode Clone(Generator generator, TableNode external, string target, Location at)
    {
        var arguments = external.Table("clone").Texts("args").ToList();
        var branch = arguments.FindIndex(argument => argument is "--branch" or "-b") is >= 0 and var flag
            ? arguments.ElementAtOrDefault(flag + 1)
            : arguments
                .Find(argument => argument.StartsWith("--branch=", StringComparison.Ordinal))
                ?["--branch=".Length..];
        if (
            external["refreshPeriod"] is not null
            || external["pull"] is not null
            || arguments.Exists(word =>
                word is ['-', ..] and not "-b" && !word.StartsWith("--branch", StringComparison.Ordinal)
            )
        )
            generator.NoteAtFirst(
                generator.Configuration.FolderOf(at),
                "of a git-repo's arguments only the branch is used, and it is pulled by 'hearth packages update' alone",
                at
            );
        return at.Table(("git", AddressOf(external)), ("to", target), ("ref", branch), ("pin", false));
    }

    /// <param name="ignored">Patterns for what .chezmoiignore leaves out, from the target.</param>
    private static TableNode Download(
        Configuration configuration,
        TableNode external,
        string target,
        List<string> ignored,
        Location at
    )
    {
        var type = external.Text("type");
        var strip = type == "file" ? 0 : int.Parse(external.Text("stripComponents") ?? "0");
        List<string> Patterns(string key) => type == "archive" ? [.. external.Texts(key).SelectMany(Glob.Choices)] : [];

        var excluded = Patterns("exclude");
        var umask =
            (configuration.Chezmoi?.Umask ?? FileModes.Umask)
            | (type != "archive" && external.Flag("private") == true ? FileModes.OthersBits : 0)
            | (type != "archive" && external.Flag("readonly") == true ? FileModes.WriteBits : 0)
            | (external.Flag("encrypted") == true ? FileModes.OthersBits : 0);
        var filter = external.Table("filter");
        var checksums = external.Table("checksum").Without("sha256");
        return at.Table(
            ("url", AddressOf(external)),
            ("to", target),
            ("sha256", external.Table("checksum").Text("sha256")),
            // chezmoi pins nothing, so many of its addresses name a branch.
            ("pin", false),
            ("mirrors", external.Texts("urls").Where(address => address != AddressOf(external))),
            ("checksums", checksums),
            ("decrypt", external.Flag("encrypted") == true ? new Vault(configuration).Chezmois.DecryptWords("") : null),
            (
                "filter",
                filter.Text("command") is { } program ? filter.Texts("args").Prepend(program)
                : IsZstd(external) ? ["zstd", "--decompress", "--stdout"]
                : null
            ),
            ("decompress", filter.Count > 0 && external["decompress"] is not null ? true : null),
            ("refresh", SecondsOf(external.Text("refreshPeriod") ?? "0") is > 0 and var seconds ? $"{seconds}" : null),
            ("keep-modes", true),
            ("umask", umask == FileModes.Umask ? null : FileModes.Octal(umask)),
            ("exact", type == "archive" && external.Flag("exact") == true ? true : null),
            (
                "unpack",
                type == "file" && (external["decompress"] is null || filter.Count > 0 || IsZstd(external))
                    ? false
                    : null
            ),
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
