using System.Text;
using System.Text.RegularExpressions;
using Hearth.Host.Text;

namespace Hearth.Shells.Scripts;

/// <summary>Somebody's bash, zsh or fish file, read and never run.</summary>
public sealed partial class ShellScript
{
    private readonly string original;
    private readonly List<int> lineStarts = [0];

    /// <param name="shell">The file's language, where its name does not tell.</param>
    public ShellScript(string name, string text, string? shell = null)
    {
        original = text;
        Text = text.Contains('\n') ? text.Replace("\r\n", "\n") : text.Replace('\r', '\n');
        Shell = shell
            ?? ShellOf(name + (Text.StartsWith("#!", StringComparison.Ordinal) ? Text[..Lines.End(Text, 0)] : ""))
            ?? "bash";
        for (var at = Text.IndexOf('\n'); at >= 0; at = Text.IndexOf('\n', at + 1))
            lineStarts.Add(at + 1);
        var own = OwnBlock().Matches(Text);
        Statements = (IsFish ? FishStatements.Read(Text) : PosixStatements.Read(Text, Shell == "zsh")).FindAll(each =>
            !own.Any(block => each.Start >= block.Index && each.End <= block.Index + block.Length)
        );
    }

    /// <summary>bash, zsh or fish.</summary>
    public string Shell { get; }

    /// <summary>With LF at the end of each line.</summary>
    public string Text { get; }

    internal bool IsFish => Shell == "fish";

    /// <summary>Without those in hearth's own blocks.</summary>
    internal List<Statement> Statements { get; }

    internal IEnumerable<Statement> All => Statements.SelectMany(statement => statement.All);

    /// <summary>The shell that a file's name points to, if any.</summary>
    public static string? ShellOf(string name) =>
        name.EndsWith("fish", StringComparison.Ordinal) ? "fish"
        : name.Contains("zsh") || name.StartsWith(".z", StringComparison.Ordinal) ? "zsh"
        : name.Contains("bash") ? "bash"
        : null;

    /// <summary>Whether the two differ only in hearth's own blocks, comments and empty lines.</summary>
    public bool HasStatementsOf(ShellScript other) =>
        Statements.Select(TextOf).SequenceEqual(other.Statements.Select(other.TextOf));

    public string Line(int number) =>
        number >= 1 && number <= lineStarts.Count
            ? Text[lineStarts[number - 1]..Lines.End(Text, lineStarts[number - 1])]
            : "";

    internal int LineAt(int position) =>
        lineStarts.BinarySearch(position) is var found && found >= 0 ? found + 1 : ~found;

    internal string TextOf(Statement statement) => Text[statement.Start..statement.End];

    /// <summary>The file's own text with pieces of <see cref="Text"/> replaced. They must not overlap.</summary>
    internal string Replacing(IEnumerable<(int Start, int End, string Text)> pieces)
    {
        var (result, copied, read) = (new StringBuilder(), 0, 0);
        var ending = Lines.UsualEnding(original);
        foreach (var (start, end, text) in pieces.OrderBy(piece => piece.Start).ThenBy(piece => piece.End))
        {
            var from = copied;
            Advance(start);
            result.Append(original, from, copied - from).Append(text.Replace("\n", ending));
            Advance(end);
        }
        return result.Append(original, copied, original.Length - copied).ToString();

        void Advance(int to)
        {
            for (; read < to; read++)
                copied += original.AsSpan(copied) is ['\r', '\n', ..] ? 2 : 1;
        }
    }

    [GeneratedRegex(@"(?ms)^[ \t]*# >>> (hearth[^\n]*) >>>$.*?# <<< \1 <<<")]
    private static partial Regex OwnBlock();
}
