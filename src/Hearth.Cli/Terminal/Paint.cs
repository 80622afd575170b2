using System.Text;
using Hearth.Host.Text;

namespace Hearth.Cli.Terminal;

/// <summary>
/// Marks text for colour. The marks are Unicode noncharacters that become escape codes only at the last moment, when
/// every real control character has been made visible, so that no file name can steer the terminal.
/// </summary>
internal static class Paint
{
    private const char Plain = '\uFDD0';
    private static readonly string[] Codes = ["0", "1", "2", "31", "32", "33", "36"];

    public static string Bold(string text) => Mark(1, text);

    public static string Dim(string text) => Mark(2, text);

    public static string Red(string text) => Mark(3, text);

    public static string Green(string text) => Mark(4, text);

    public static string Yellow(string text) => Mark(5, text);

    public static string Cyan(string text) => Mark(6, text);

    /// <summary>About how many columns the text takes.</summary>
    public static int Width(string text)
    {
        if (Ascii.IsValid(text))
            return text.Length;
        var width = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            width += rune.Value switch
            {
                >= 0x300 and <= 0x36F or >= Plain and <= Plain + 15 => 0,
                >= 0x1100
                and <= 0x115F
                or >= 0x2E80
                and <= 0xD7A3
                or >= 0xFF00
                and <= 0xFF60
                or >= 0x1F300
                and <= 0x1FAFF => 2,
                _ => 1,
            };
        }
        return width;
    }

    public static void Render(StringBuilder into, string text, bool color)
    {
        foreach (var c in text)
        {
            if (c >= Plain && c < Plain + Codes.Length)
                into.Append(color ? $"\e[{Codes[c - Plain]}m" : "");
            else if (char.IsControl(c))
                into.Append(Words.Visible(c));
            else
                into.Append(c);
        }
    }

    private static string Mark(int code, string text) => text.Length == 0 ? "" : $"{(char)(Plain + code)}{text}{Plain}";
}
