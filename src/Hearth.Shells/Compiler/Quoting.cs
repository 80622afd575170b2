using System.Buffers;

namespace Hearth.Shells.Compiler;

public static class Quoting
{
    private static readonly SearchValues<char> Plain = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:@="
    );

    /// <summary>Whether bash, zsh and fish all read the text as itself, without quotes.</summary>
    public static bool IsPlain(string text) =>
        text.Length > 0 && text[0] != '=' && !text.AsSpan().ContainsAnyExcept(Plain);

    /// <summary>One word for sh, bash or zsh, in quotes only if it needs them.</summary>
    public static string Posix(string text) => IsPlain(text) ? text : SingleQuoted(text);

    /// <summary>Never puts two quotes side by side inside a word, which zsh's RC_QUOTES would read as one.</summary>
    internal static string SingleQuoted(string text) =>
        !text.Contains('\'')
            ? $"'{text}'"
            : string.Join("\\'", text.Split('\'').Select(piece => piece.Length == 0 ? "" : $"'{piece}'"));
}
