using System.Text;

namespace Hearth.Layouts.Scripts;

/// <summary>One argument as it is put together. As a pattern, it has a backslash before each wildcard that was quoted.</summary>
internal sealed class Field
{
    private readonly StringBuilder pattern = new();

    /// <summary>It is an argument even if it is empty.</summary>
    public bool HasQuotes { get; private set; }

    public string Pattern => pattern.ToString();

    public string Text => Unescape(Pattern);

    public static bool HasWildcard(string pattern)
    {
        for (var at = 0; at < pattern.Length; at += pattern[at] == '\\' ? 2 : 1)
        {
            if (pattern[at] is '*' or '?' || (pattern[at] == '[' && pattern.IndexOf(']', at) > at + 1))
                return true;
        }
        return false;
    }

    public static string Unescape(string pattern)
    {
        var text = new StringBuilder();
        for (var at = 0; at < pattern.Length; at++)
            text.Append(pattern[at] == '\\' && at + 1 < pattern.Length ? pattern[++at] : pattern[at]);
        return text.ToString();
    }

    public void Add(string text, bool isQuoted)
    {
        HasQuotes |= isQuoted;
        foreach (var c in text)
            pattern.Append(c == '\\' || (isQuoted && c is '*' or '?' or '[') ? "\\" : "").Append(c);
    }
}
