using Hearth.Config.Reading;
using Hearth.Engine.Parts;
using Hearth.Host;

namespace Hearth.Files.Blocks;

/// <summary>Where a block belongs in a file, going by its name.</summary>
internal static class BlockPlaces
{
    public static BlockPlace For(AbsPath file, BlockFormat comments) =>
        ShellSyntax.LanguageOf(file) is { } language
            ? new ShellPlace(language)
            : (file.Parent.Name, file.Name, Path.GetExtension(file.Name).ToLowerInvariant()) switch
            {
                ("sshd_config.d", _, _) or (_, "sshd_config", _) => new SshPlace(Resets.EveryConnection),
                _ when IsSshConfig(file) => new SshPlace(Resets.EveryHost),
                (_, _, ".toml") => new SectionsPlace(isToml: true),
                (_, _, ".ini" or ".cfg" or ".editorconfig") or (_, "mpv.conf", _) => new SectionsPlace(isToml: false),
                (_, _, ".json" or ".jsonc") => new DataPlace(Syntax.Json),
                (_, _, ".lua") => EndingPlace.Lua,
                (_, _, not ".md") when comments.CommentStart == "<!--" => EndingPlace.Xml,
                _ => BlockPlace.End,
            };

    private static bool IsSshConfig(AbsPath file) =>
        file.Name == "ssh_config"
        || file.Parent.Name == "ssh_config.d"
        || (file.Parent.Name is ".ssh" or "ssh" && file.Name.Contains("conf", StringComparison.Ordinal))
        || (file.Parent.Name is "config.d" or "conf.d" && file.Parent.Parent.Name is ".ssh" or "ssh");
}
