using Hearth.Config.Reading;
using Hearth.Host;

namespace Hearth.Files.Templates.Go;

/// <summary>Scriban code for a Go value, with what is known of its type.</summary>
internal sealed record GoCode(string Value, bool IsText = false, bool IsFlag = false)
{
    /// <summary>The code as a condition. Go counts empty text, empty lists and zero as false; Scriban does not.</summary>
    public string Test { get; init; } = IsFlag ? Value : $"go.truth({Value})";

    public string Shown => IsText || IsFlag ? Value : $"go.show({Value})";
}

/// <summary>Translates the pipeline of one action.</summary>
/// <param name="variable">The code for a variable, where "" is <c>$</c> and "." is the dot.</param>
internal sealed class GoExpressions(List<GoToken> tokens, int position, Func<string, string> variable, Location at)
{
    /// <summary>The dot of a file's own template, whose fields are the configuration's variables.</summary>
    public const string Root = "go.root";

    private int depth;

    private GoToken? Next => position < tokens.Count ? tokens[position] : null;

    public GoCode Whole() =>
        Pipeline() is var code && Next is null ? code : throw Fault($"'{Next!.Value}' is not expected here");

    private GoCode Pipeline()
    {
        Limits.CheckDepth(++depth, at);
        var code = Command(null);
        while (Take("|") && Next is not null)
            code = Command(code);
        depth--;
        return code;
    }

    private GoCode Command(GoCode? piped)
    {
        var function =
            Next is { Kind: GoKind.Word, Value: not ("true" or "false" or "nil") } && !IsField(position + 1)
                ? tokens[position++].Value
                : null;
        var operands = new List<GoCode>();
        while (Next is not null && !Next.Is("|") && !Next.Is(")"))
            operands.Add(Operand());
        if (piped is not null)
            operands.Add(piped);
        return function is not null ? Call(function, operands)
            : operands.Count == 0 ? throw Fault("a value is missing")
            : operands.Count == 1 ? operands[0]
            : new("go.fail(\"calling a method is not supported\")");
    }

    private GoCode Operand()
    {
        var token = tokens[position++];
        var code = token switch
        {
            { Kind: GoKind.Text } => new(Escaping.AsLiteral(token.Value), IsText: true),
            { Kind: GoKind.Number } => new(token.Value[0] == '-' ? $"({token.Value})" : token.Value),
            { Kind: GoKind.Variable } => new(variable(token.Value)),
            { Kind: GoKind.Field, Value: "" } => new(variable(".")),
            { Kind: GoKind.Field } => Field(new(variable(".")), token.Value),
            { Kind: GoKind.Word, Value: "true" or "false" } => new(token.Value, IsFlag: true),
            { Kind: GoKind.Word, Value: "nil" } => new("null"),
            { Kind: GoKind.Word } => Call(token.Value, []),
            _ when token.Is("(") => Pipeline() is var inner && Take(")")
                ? inner
                : throw Fault("a bracket is not closed"),
            _ => throw Fault($"'{token.Value}' is not expected here"),
        };
        while (IsField(position))
            code = Field(code, tokens[position++].Value);
        return code;
    }

    private static GoCode Field(GoCode owner, string name)
    {
        if (owner.Value == Root && name == "chezmoi")
            return new("chezmoi");
        var target =
            owner.Value == Root ? "vars"
            : owner.Value.EndsWith(')') ? $"({owner.Value})"
            : owner.Value;
        var isPlain =
            name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') && name is not ("" or "size" or "empty" or "this");
        return new(
            isPlain ? $"{target}.{name}" : $"{target}[{Escaping.AsLiteral(name)}]",
            IsText: target == "chezmoi"
                && name is "os" or "arch" or "hostname" or "username" or "homeDir" or "sourceDir"
        );
    }

    private GoCode Call(string name, List<GoCode> arguments)
    {
        switch (name, arguments)
        {
            case ("and" or "or", [_, ..]):
                // Both stop at the value that decides, and give that value.
                var test =
                    $"({string.Join(name == "and" ? " && " : " || ", arguments.Select(argument => argument.Test))})";
                if (arguments.TrueForAll(argument => argument.IsFlag))
                    return new(test, IsFlag: true);
                var value = arguments[^1].Value;
                foreach (var earlier in arguments.SkipLast(1).Reverse())
                    value =
                        name == "and"
                            ? $"({earlier.Test} ? ({value}) : ({earlier.Value}))"
                            : $"({earlier.Test} ? ({earlier.Value}) : ({value}))";
                return value.Length > 1 << 20
                    ? throw Fault("this expression is too large")
                    : new(value) { Test = test };
            case ("not", [var only]):
                return new($"(!{only.Test})", IsFlag: true);
            case (
                "eq"
                    or "ne",
                [{ IsText: true, Value: not ['g', ..] } left, { IsText: true, Value: not ['g', ..] } right]
            ):
                return new($"({left.Value} {(name == "eq" ? "==" : "!=")} {right.Value})", IsFlag: true);
            default:
                return new(
                    $"go.{name}({string.Join(", ", arguments.Select(argument => argument.Value))})",
                    IsFlag: GoLogic.IsTest(name)
                );
        }
    }

    private bool IsField(int index) =>
        index < tokens.Count && tokens[index] is { Kind: GoKind.Field, IsAttached: true };

    private bool Take(string symbol)
    {
        var found = Next?.Is(symbol) == true;
        position += found ? 1 : 0;
        return found;
    }

    private UnrenderedException Fault(string message) => new(message, at);
}
