using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Generating;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Speed;

/// <summary>The function that rewritten commands go through. Without hearth's file, it only runs its arguments.</summary>
public static class FastCode
{
    public const string Word = "__hearth_fast";

    private const string Opening = "# >>> hearth speed >>>";
    private const string Closing = "# <<< hearth speed <<<";

    public static AbsPath FileFor(string shell, Places places) => places.Data / "speed" / $"fast.{ExtensionOf(shell)}";

    /// <summary>Its digest is in each key, so that no version reads another's caches.</summary>
    public static string TextFor(string shell)
    {
        var code = Helpers.Text($"speed/fast.{ExtensionOf(shell)}");
        return $"{GeneratedFile.Heading}\n{code.Replace("@DIGEST@", Digest.Of(code)[..8])}";
    }

    public static bool IsUsedBy(ShellScript script) => script.Text.Contains(Opening, StringComparison.Ordinal);

    /// <summary>The file's own text with these commands rewritten, and the function defined above the first.</summary>
    public static string Rewritten(ShellScript script, IReadOnlyList<Rewrite> rewrites)
    {
        List<(int Start, int End, string Text)> pieces =
        [
            .. rewrites.Select(each => (each.Start, each.Start, Word + " ")),
        ];
        if (
            pieces.Count > 0
            && PlaceAbove(script, pieces.Min(piece => piece.Start)) is var at
            && script.Text.IndexOf(Opening, 0, at, StringComparison.Ordinal) < 0
        )
        {
            var block = $"{Opening}\n{Helpers.Text($"speed/block.{ExtensionOf(script.Shell)}")}{Closing}\n";
            pieces.Insert(0, (at, at, block));
            // A later rewrite above the block takes it along.
            var (old, end) = (
                script.Text.IndexOf(Opening, StringComparison.Ordinal),
                script.Text.IndexOf(Closing, StringComparison.Ordinal)
            );
            if (old >= 0 && end > old)
                pieces.Add((old, Lines.Next(script.Text, end), ""));
        }
        return script.Replacing(pieces);
    }

    private static string ExtensionOf(string shell) => shell == "fish" ? "fish" : "sh";

    /// <summary>Above the outermost statement, and the comments that belong to it, such as the marker of conda's block.</summary>
    private static int PlaceAbove(ShellScript script, int position)
    {
        var (text, statements) = (script.Text, script.Statements);
        var index = statements.FindLastIndex(statement => statement.Start <= position);
        while (index > 0 && statements[index - 1].End > Lines.Start(text, statements[index].Start))
            index--;
        var (at, limit) = (Lines.Start(text, statements[index].Start), index > 0 ? statements[index - 1].End : 0);
        while (
            at > 0 && Lines.Start(text, at - 1) is var above && above >= limit && IsRemark(text[above..at].TrimStart())
        )
            at = above;
        return at;
    }

    private static bool IsRemark(string line) =>
        line is ['#', not '!', ..] && !line.StartsWith("# <<<", StringComparison.Ordinal);
}
