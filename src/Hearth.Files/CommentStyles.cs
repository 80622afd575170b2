using Hearth.Engine.Parts;
using Hearth.Host;

namespace Hearth.Files;

/// <summary>How a comment is written in a file, going by its name.</summary>
internal static class CommentStyles
{
    public static BlockFormat For(AbsPath file) =>
        (Path.GetExtension(file.Name) is { Length: > 0 } extension ? extension[1..] : file.Name)
            .TrimStart('_')
            .ToLowerInvariant() switch
        {
            "vim" or "vimrc" or "gvimrc" or "exrc" or "ideavimrc" or "vifmrc" or "tridactylrc" => new("\""),
            "lua" or "sql" or "hs" or "psqlrc" or "sqliterc" or "ghci" or "applescript" => new("--"),
            "el"
            or "emacs"
            or "spacemacs"
            or "lisp"
            or "scm"
            or "clj"
            or "edn"
            or "fnl"
            or "sbclrc"
            or "guile"
            or "ini"
            or "ahk"
            or "yuck" => new(";"),
            "js"
            or "mjs"
            or "cjs"
            or "ts"
            or "json"
            or "jsonc"
            or "json5"
            or "kdl"
            or "c"
            or "h"
            or "cpp"
            or "cs"
            or "go"
            or "rs"
            or "java"
            or "kts"
            or "gradle"
            or "scss"
            or "ron"
            or "rasi"
            or "glsl" => new("//"),
            "css" => new("/*", "*/"),
            "xml" or "html" or "plist" or "md" or "svg" or "csproj" or "props" => new("<!--", "-->"),
            "conf" when file.Name == "fonts.conf" || file.Value.Contains("fontconfig", StringComparison.Ordinal) => new(
                "<!--",
                "-->"
            ),
            "xresources" or "xdefaults" or "xmodmap" => new("!"),
            "tex" or "sty" or "erl" or "erlang" => new("%"),
            "ml" or "ocamlinit" => new("(*", "*)"),
            "bat" or "cmd" => new("@rem"),
            _ => new("#"),
        };
}
