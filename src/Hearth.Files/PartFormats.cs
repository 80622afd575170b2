using Hearth.Config.Model;
using Hearth.Config.Reading;
using Hearth.Config.Sections;
using Hearth.Engine.Parts;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files.Blocks;
using Hearth.Files.Keys;
using Hearth.Host;

namespace Hearth.Files;

/// <summary>Chooses how a block or a set of keys is written into its target.</summary>
public static class PartFormats
{
    public static IPartFormat? Named(string name) =>
        name switch
        {
            "keys-json" => new KeysFormat(new TreeSyntax(Syntax.Json)),
            "keys-toml" => new KeysFormat(new TreeSyntax(Syntax.Toml)),
            "keys-yaml" => new KeysFormat(new YamlSyntax()),
            "keys-ini" => new KeysFormat(new IniSyntax(isGit: false)),
            "keys-git" => new KeysFormat(new IniSyntax(isGit: true)),
            _ => null,
        };

    /// <summary>A file's text without the parts that hearth wrote into it.</summary>
    public static string Erase(string text, ManifestEntry? entry) =>
        (entry?.Parts ?? [])
            .Reverse()
            .Aggregate(text, (rest, part) => (Named(part.Format) ?? new BlockFormat()).Erase(rest, part.Id, part.Memo));

    public static PartResource Describe(FileEntry entry, string body) =>
        new(
            entry.Target,
            entry.Placement == Placement.Block ? BlockFor(entry.Target) : KeysFor(entry, body),
            IdOf(entry),
            body
        )
        {
            Mode = entry.Perm,
        };

    /// <summary>The part, once its body is known to be one that can be written.</summary>
    public static PartResource Checked(FileEntry entry, string body, bool isSecret)
    {
        var part = Describe(entry, body) with { IsSecret = isSecret };
        try
        {
            part.Format.Write("", part.Id, body, null);
            return part;
        }
        catch (HearthException error)
        {
            throw HearthException.Invalid(
                isSecret ? "this cannot be read as the keys or block of its target" : error.Message,
                (error.At ?? default) with
                {
                    File = entry.Source.Value,
                },
                error.Hint
            );
        }
    }

    /// <summary>Names a part after its source, which reads the same on every machine.</summary>
    public static string IdOf(FileEntry entry) =>
        "hearth "
        + string.Concat(
            (
                entry.Source.IsBelow(entry.Repository) ? entry.Source.RelativeTo(entry.Repository) : entry.Source.Name
            ).Select(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '.' ? c : '_')
        );

    private static BlockFormat BlockFor(AbsPath target)
    {
        var comments = CommentStyles.For(target);
        return comments with { Place = BlockPlaces.For(target, comments) };
    }

    private static IPartFormat KeysFor(FileEntry entry, string body) =>
        Named(
            SyntaxOf(entry.Target)
                ?? SyntaxOf(entry.Source.Parent / entry.Source.Name.Replace(".age", "").Replace(".tmpl", ""))
                ?? (body.TrimStart() is ['{' or '/', ..] ? "keys-json" : "keys-ini")
        )
        ?? throw HearthException.Invalid(
            "mode = \"keys\" works on JSON, JSONC, TOML, INI and git-config files",
            new(entry.Source.Value),
            "for YAML or XML, use mode = \"block\""
        );

    private static string? SyntaxOf(AbsPath file) =>
        Path.GetExtension(file.Name).ToLowerInvariant() switch
        {
            ".json" or ".jsonc" => "keys-json",
            ".toml" => "keys-toml",
            ".ini" => "keys-ini",
            ".yaml" or ".yml" or ".xml" or ".plist" => "unsupported",
            _ when file.Name.Contains("gitconfig", StringComparison.Ordinal) || file.Parent.Name is "git" or ".git" =>
                "keys-git",
            _ => null,
        };
}
