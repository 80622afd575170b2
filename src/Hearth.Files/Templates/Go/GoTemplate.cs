using System.Text;
using Hearth.Config.Reading;
using Hearth.Host;

namespace Hearth.Files.Templates.Go;

/// <summary>Translates a Go template to Scriban, line for line. Go's functions become those of <c>go</c>.</summary>
public sealed class GoTemplate
{
    /// <summary>Starts the name of a variable that the source cannot refer to.</summary>
    private const char Unnamed = ' ';

    private readonly Stack<Block> blocks = [];
    private readonly List<(string Name, string Code)> variables = [];
    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, string> defined = [];
    private readonly HashSet<string> reassigned = [];
    private Location at;

    private GoTemplate(string file, string dot)
    {
        at = new(file);
        variables.AddRange(("", dot), (".", dot));
    }

    /// <param name="isPart">Another template calls it, and gives it its dot.</param>
    /// <exception cref="UnrenderedException">It is not a valid template.</exception>
    public static string Translate(string text, string file, bool isPart = false) => Map(text, file, isPart).Text;

    internal static Translation Map(string text, string file, bool isPart = false)
    {
        var directives = GoDirectives.Read(text);
        var translator = new GoTemplate(file, isPart ? "go.dot" : GoExpressions.Root);
        var pieces = new GoLexer(directives.Text, file, directives.Open, directives.Close).Pieces().ToList();
        foreach (var tokens in pieces.Select(piece => piece.Tokens ?? []))
            translator.reassigned.UnionWith(
                tokens.Zip(tokens.Skip(1)).Where(pair => pair.Second.Is("=")).Select(pair => pair.First.Value)
            );
        var scriban = new StringBuilder(directives.Prologue);
        var literals = new List<(int, int, int)>();
        foreach (var piece in pieces)
        {
            // Line by line, so that a line which needs escaping does not hide where the others stand.
            var from = piece.Start + text.Length - directives.Text.Length;
            foreach (var line in piece.Text.Split('\n').Index())
            {
                var isLast =
                    from + line.Item.Length == piece.Start + text.Length - directives.Text.Length + piece.Text.Length;
                var plain = isLast ? line.Item : line.Item + "\n";
                var escaped = isLast ? Escaping.BeforeCode(plain) : Escaping.AsTemplate(plain);
                literals.Add((scriban.Length, from, plain.AsSpan().CommonPrefixLength(escaped)));
                scriban.Append(escaped);
                from += plain.Length;
                if (!isLast && escaped != plain)
                    literals.Add((scriban.Length - 1, from - 1, 1));
            }
            scriban.Append(translator.Action(piece));
        }
        return translator.blocks.TryPeek(out var open)
            ? throw new UnrenderedException($"this '{open.Keyword}' has no 'end'", open.At)
            : new(scriban.Append(directives.Epilogue).ToString(), literals);
    }

    private string Action(GoPiece piece)
    {
        if (piece.Tokens is null)
            return "";
        at = at with { Line = piece.Line };
        var code = piece.Comment is { } comment
            ? $"## {comment.Trim(' ').Replace('#', '*').Replace("{{", "{ {", StringComparison.Ordinal).Replace("}}", "} }", StringComparison.Ordinal)} ##"
            : Statement(piece.Tokens);
        var breaks = new string('\n', Math.Max(0, piece.Breaks - code.Count('\n')));
        return $"{{{{{(piece.TrimsBefore ? "-" : "")} {code}{breaks} {(piece.TrimsAfter ? "-" : "")}}}}}";
    }

    private string Statement(List<GoToken> tokens)
    {
        switch (tokens is [{ Kind: GoKind.Word } first, ..] ? first.Value : "")
        {
            case "if" or "with":
                return Branch(tokens, 0, Open(tokens[0].Value));
            case "range":
                Open("range");
                return Range(tokens);
            case "else":
                var block = blocks.TryPeek(out var top) ? top : throw Fault("this 'else' has no 'if'");
                // What the condition declared is still known, but the dot is the outer one again.
                Forget(block.Declared);
                return tokens.Count == 1
                    ? "else" + string.Concat(block.LoopNames.Select(name => $"; {Declare(name)} = []"))
                    : Otherwise(Branch(tokens, 1, block), block);
            case "end":
                var ended = blocks.TryPop(out var last) ? last : throw Fault("this 'end' closes nothing");
                Forget(ended.Outer);
                return string.Join("; ", Enumerable.Repeat("end", ended.Ends)) + ended.After;
            case "break" or "continue":
                return tokens[0].Value;
            case "define" or "block" when tokens is [_, { Kind: GoKind.Text } name, ..]:
                var function = defined[name.Value] = $"part{defined.Count + 1}";
                var after = tokens[0].Value == "block" ? $"; {function}({Argument(tokens)})" : "";
                Open("define").After = after;
                var dot = Declare(".");
                variables.Add(("", dot));
                return $"func {function}; {dot} = $0";
            case "template" when tokens is [_, { Kind: GoKind.Text } name, ..]:
                return defined.TryGetValue(name.Value, out var own)
                    ? $"{own}({Argument(tokens)})"
                    : $"go.template({Escaping.AsLiteral(name.Value)}, {Argument(tokens)})";
            default:
                var (assignment, value) = Assignment(tokens, 0);
                return assignment ?? Bare(value.Shown);
        }
    }

    private static string Otherwise(string branch, Block block)
    {
        if (branch.StartsWith("if ", StringComparison.Ordinal))
            return "else " + branch;
        block.Ends++;
        return "else; " + branch;
    }

    private string Branch(List<GoToken> tokens, int keyword, Block block)
    {
        var (assignment, value) = Assignment(tokens, keyword + 1);
        block.Declared = variables.Count;
        if (tokens[keyword].Value == "with")
        {
            var dot =
                assignment is null || reassigned.Contains(tokens[keyword + 1].Value)
                    ? Declare(Unnamed + "it")
                    : value.Value;
            if (dot != value.Value)
                assignment = $"{(assignment is null ? "" : assignment + "; ")}{dot} = {value.Value}";
            value = new(dot);
            variables.Add((".", dot));
        }
        return $"{(assignment is null ? "" : assignment + "; ")}if {Bare(value.Test)}";
    }

    private string Range(List<GoToken> tokens)
    {
        var start = tokens.FindIndex(token => token.Is(":=") || token.Is("=")) is (2 or 4) and var sign ? sign + 1 : 1;
        var list = Expression(tokens, start).Value;
        var names = tokens[1..start]
            .Where(token => token.Kind == GoKind.Variable)
            .Select(token => Declare(token.Value))
            .ToList();
        // The dot stays the item, whatever is assigned to the item's variable.
        var item =
            names.Count > 0 && !reassigned.Contains(tokens[start - 2].Value) ? names[^1] : Declare(Unnamed + "item");
        var alias = names.Count > 0 && item != names[^1] ? $"; {names[^1]} = {item}" : "";
        variables.Add((".", item));
        blocks
            .Peek()
            .LoopNames.AddRange(
                tokens[1..start].Where(token => token.Kind == GoKind.Variable).Select(token => token.Value)
            );
        return names.Count == 2
            ? $"for {item}_pair in go.pairs({list}); {names[0]} = {item}_pair[0]; {item} = {item}_pair[1]{alias}"
            : $"for {item} in go.items({list}){alias}";
    }

    private (string? Assignment, GoCode Value) Assignment(List<GoToken> tokens, int start)
    {
        if (
            tokens[start..]
            is not [{ Kind: GoKind.Variable } name, { Kind: GoKind.Symbol, Value: ":=" or "=" } sign, ..]
        )
            return (null, Expression(tokens, start));
        var value = Expression(tokens, start + 2);
        var code = sign.Is("=") ? Find(name.Value) : Declare(name.Value);
        return ($"{code} = {Bare(value.Value)}", new(code));
    }

    private string Argument(List<GoToken> tokens) => tokens.Count > 2 ? Expression(tokens, 2).Value : "null";

    private GoCode Expression(List<GoToken> tokens, int start) => new GoExpressions(tokens, start, Find, at).Whole();

    private Block Open(string keyword)
    {
        Limits.CheckDepth(blocks.Count, at);
        blocks.Push(new(keyword, at, variables.Count));
        return blocks.Peek();
    }

    // Scriban has no block scope, so each declaration gets a name of its own.
    private string Declare(string name)
    {
        var word = name.TrimStart(Unnamed);
        var stem =
            "$"
            + (
                word is [not (>= '0' and <= '9'), ..] && word.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
                    ? word
                    : "it"
            );
        var code = stem;
        for (var number = 2; !taken.Add(code); number++)
            code = $"{stem}_{number}";
        variables.Add((name, code));
        return code;
    }

    private string Find(string name) =>
        variables.FindLast(variable => variable.Name == name).Code
        ?? throw Fault($"the variable ${name} is not declared");

    private void Forget(int count) => variables.RemoveRange(count, variables.Count - count);

    private static string Bare(string code) =>
        code is ['(', .. var inner, ')'] && inner is not ['-', ..] && !inner.AsSpan().ContainsAny('(', ')')
            ? inner
            : code;

    private UnrenderedException Fault(string message) => new(message, at);

    /// <param name="Outer">How many variables were known before it.</param>
    private sealed record Block(string Keyword, Location At, int Outer)
    {
        public int Declared { get; set; } = Outer;

        /// <summary>A range's variables, which in its <c>else</c> hold the empty list.</summary>
        public List<string> LoopNames { get; } = [];

        public int Ends { get; set; } = 1;

        public string After { get; set; } = "";
    }
}
