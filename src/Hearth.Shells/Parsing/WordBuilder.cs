using System.Text;

namespace Hearth.Shells.Parsing;

/// <summary>Collects a word's parts, joining neighbouring characters that are quoted alike.</summary>
internal sealed class WordBuilder
{
    private readonly List<Part> parts = [];
    private readonly StringBuilder pending = new();
    private bool? pendingQuoted;
    private int equalSigns;

    /// <summary>The text so far, if all of it is unquoted and this is the place of its first <c>=</c>.</summary>
    public string? Bare => parts.Count == 0 && pendingQuoted == false && equalSigns == 0 ? pending.ToString() : null;

    /// <summary>Whether a <c>~</c> here would start a path in an assignment's value.</summary>
    public bool EndsWithSeparator =>
        pendingQuoted == false && (pending[^1] == ':' || (pending[^1] == '=' && equalSigns == 1));

    public void Add(char c, bool quoted)
    {
        Continue(quoted);
        pending.Append(c);
        if (c == '=')
            equalSigns++;
    }

    public void AddQuoted(ReadOnlySpan<char> text)
    {
        Continue(quoted: true);
        pending.Append(text);
    }

    public void Add(Part part)
    {
        Flush();
        parts.Add(part);
    }

    public Word Build()
    {
        Flush();
        if (parts.Count > 1 && parts.Exists(part => part is AllArguments))
            parts.Add(new Opaque("\"$@\" joined to other text"));
        if (HasBraceExpansion())
            parts.Add(new Opaque("brace expansion"));
        return new(parts);
    }

    // {a,b} and {1..3} expand; HEAD@{1} and {{.Names}} do not.
    private bool HasBraceExpansion()
    {
        var (open, listing) = (0, false);
        foreach (var part in parts)
        {
            if (part is not Literal { Quoted: false, Text: var text })
                continue;
            for (var i = 0; i < text.Length; i++)
            {
                if (text[i] == '{')
                    open++;
                else if (open > 0 && (text[i] == ',' || text.AsSpan(i).StartsWith("..")))
                    listing = true;
                else if (open > 0 && text[i] == '}')
                {
                    if (listing)
                        return true;
                    open--;
                }
            }
        }
        return false;
    }

    private void Continue(bool quoted)
    {
        if (pendingQuoted != quoted)
            Flush();
        pendingQuoted = quoted;
    }

    private void Flush()
    {
        if (pendingQuoted is { } quoted)
            parts.Add(new Literal(pending.ToString(), quoted));
        pending.Clear();
        pendingQuoted = null;
    }
}
