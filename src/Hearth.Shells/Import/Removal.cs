using System.Text;
using System.Text.RegularExpressions;
using Hearth.Host.Text;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Import;

/// <summary>Takes definitions out of a file, with the tests around them that then guard nothing. Comments stay.</summary>
internal sealed partial class Removal(RcFile file, IReadOnlySet<Statement> gone)
{
    private readonly List<(int Start, int End, string Text)> pieces = [];

    private string Text => file.Script.Text;

    /// <summary>The commands and the unreadable pieces that are left, at any depth.</summary>
    public IEnumerable<Statement> Left => file.Script.Statements.SelectMany(LeftOf);

    public string Apply()
    {
        CutList(file.Script.Statements, mayBeEmpty: true);
        List<(int Start, int End, string Text)> whole = [];
        foreach (var piece in pieces.OrderBy(piece => piece.Start))
        {
            // Neighbours on one line become one piece, so that the line can go as a whole.
            if (
                piece.Text == ""
                && whole is [.., { Text: "" } last]
                && Text.AsSpan(last.End..piece.Start).TrimStart(" \t").IsEmpty
            )
                whole[^1] = last with { End = piece.End };
            else
                whole.Add(piece);
        }
        var copied = 0;
        return file.Script.Replacing([.. whole.Select(piece => WithItsLine(piece, ref copied))]);
    }

    private IEnumerable<Statement> LeftOf(Statement statement) =>
        Goes(statement) ? []
        : statement is Simple or Unreadable ? [statement]
        : statement.Inner.SelectMany(LeftOf);

    private bool Goes(Statement statement)
    {
        if (gone.Contains(statement))
            return true;
        var acts = statement
            .Inner.Where(inner => !file.Reader.Tests.Contains(inner) && inner is not Simple { Name: ":" })
            .ToList();
        return statement is Chain or Choice or Block
            && acts.Count > 0
            && acts.TrueForAll(Goes)
            // The test of a branch that stays empty may still have an effect.
            && (
                statement is not Choice choice
                || choice.Branches.SelectMany(branch => branch.Test).All(file.Reader.Tests.Contains)
            );
    }

    private void CutList(List<Statement> list, bool mayBeEmpty)
    {
        foreach (var statement in list)
        {
            if (!Goes(statement))
                CutInside(statement);
            else if (!mayBeEmpty && statement == list[0] && list.TrueForAll(Goes))
                pieces.Add((statement.Start, statement.End, Comments(statement) + ":"));
            else
            {
                var start =
                    statement is FunctionDefinition
                    && FunctionText.Comment(statement, file.Script) is { } comment
                    && IsAbout(statement, comment.Text)
                        ? comment.Start
                        : statement.Start;
                pieces.Add(
                    (
                        start,
                        statement.End + Separator().Match(Text, statement.End).Length,
                        Comments(statement).TrimEnd('\n') is { Length: > 0 } kept
                            ? kept + (Lines.End(Text, statement.End) == statement.End ? "" : "\n")
                            : ""
                    )
                );
            }
        }
    }

    private bool IsAbout(Statement function, string comment) =>
        file.Reader.Sightings.Exists(each => each.Origin == function && each.Value?.AsTable.Text("about") == comment);

    private void CutInside(Statement statement)
    {
        if (statement is Choice choice)
            choice.Branches.ForEach(branch => CutList(branch.Body, choice.Subject is not null && file.Script.IsFish));
        else if (statement is Block group)
            CutList(group.Body, mayBeEmpty: false);
        else if (statement is Chain chain)
            chain.Links.ForEach(link => CutList([link.Statement], mayBeEmpty: false));
    }

    private string Comments(Statement statement)
    {
        if (gone.Contains(statement) || statement is Simple)
            return "";
        var (kept, at) = (new StringBuilder(), statement.Start);
        foreach (var inner in statement.Inner.Append(new Unreadable(statement.End, statement.End)))
        {
            kept.AppendJoin("", Comment().Matches(Text[at..inner.Start]).Select(match => match.Value + "\n"));
            kept.Append(inner is Unreadable ? "" : Comments(inner));
            at = inner.End;
        }
        return kept.ToString();
    }

    /// <param name="copied">Where the piece before it ended.</param>
    private (int Start, int End, string Text) WithItsLine((int Start, int End, string Text) piece, ref int copied)
    {
        var (start, end) = (Lines.Start(Text, piece.Start), Lines.Next(Text, piece.End));
        if (
            piece.Text == ""
            && Text.AsSpan(start..piece.Start).IsWhiteSpace()
            && Text.AsSpan(piece.End..end).IsWhiteSpace()
        )
        {
            // A paragraph that goes takes its blank line along.
            var opensParagraph =
                start == 0 || Text.AsSpan(0, start).EndsWith("\n\n") || (start == copied && openedParagraph);
            openedParagraph = opensParagraph;
            piece = (start, opensParagraph && Text.AsSpan(end) is ['\n', ..] ? end + 1 : end, "");
        }
        else
            openedParagraph = false;
        copied = piece.End;
        return piece;
    }

    private bool openedParagraph;

    [GeneratedRegex(@"\G[ \t]*(;(?![;&])[ \t]*)?")]
    private static partial Regex Separator();

    [GeneratedRegex(@"(?<=^|\s)#.*")]
    private static partial Regex Comment();
}
