using System.Text;
using System.Text.RegularExpressions;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Import;

/// <summary>Finds the <c>alias</c> commands of a bash or zsh file.</summary>
internal sealed partial class PosixAliases(string text, bool isZsh, RcFile file)
{
    private const int MostRestarts = 100;

    private readonly List<int> lineStarts =
    [
        0,
        .. text.Index().Where(each => each.Item == '\n').Select(each => each.Index + 1),
    ];
    private readonly HashSet<int> linesRead = [];

    // The variables that the file sets; null where it gives one several values, or one that must be worked out.
    private readonly Dictionary<string, string?> variables = [];

    public void Read()
    {
        // zsh has syntax that the lexer stumbles on. It then starts again on the next line.
        for (int offset = 0, tries = 0; offset < text.Length && tries < MostRestarts; tries++)
        {
            var body = new Body(text[offset..], zshBraces: isZsh);
            Read(body.Tokens, offset);
            var line =
                body.Problem is null || body.Tokens.Count == 0
                    ? lineStarts.Count
                    : LineAt(offset + body.Tokens[^1].Start);
            offset = line < lineStarts.Count ? lineStarts[line] : text.Length;
        }
        foreach (Match match in AliasLine().Matches(text))
        {
            if (!linesRead.Contains(LineAt(match.Index)))
                file.Pass(
                    match.Groups[1].Value,
                    "it is inside a string, a here-document or something unreadable",
                    LineAt(match.Index)
                );
        }
    }

    private int LineAt(int position) =>
        lineStarts.BinarySearch(position) is var found && found >= 0 ? found + 1 : ~found;

    private void Read(List<Token> tokens, int offset)
    {
        // One entry for each open brace: whether it opens a function.
        var braces = new Stack<bool>();
        var awaitsBody = false;
        foreach (var token in tokens)
        {
            var line = LineAt(offset + token.Start);
            var name = token.Word?.Text;
            var function =
                token.Role == Role.Keyword && name == "function" && token.Next?.Role != Role.Keyword
                    ? token.Next?.Word?.Text
                : !awaitsBody && token.Next is { Operator: "(", Next.Operator: ")" } ? name
                : null;
            // A function's body need not be in braces.
            awaitsBody &= token.Role == Role.Argument || name == "{";
            if (function is not null)
            {
                file.Pass(function, "it is a function; a file in the repository's shell/ folder can keep it", line);
                awaitsBody = true;
            }
            else if (token.Role == Role.Keyword && name == "{")
            {
                braces.Push(awaitsBody);
                awaitsBody = false;
            }
            else if (token.Role == Role.Keyword && name == "}")
                braces.TryPop(out _);
            else if (token.Role == Role.Keyword && name == "for" && token.Next?.Word?.Text is { } counter)
                variables[counter] = null;
            else if (token.Role == Role.Command && name is "alias" or "unalias")
                ReadCommand(token, offset, braces.Contains(true));
            else if (token.Role == Role.Command && name is "export" or "local" or "typeset" or "declare" or "readonly")
                ArgumentsOf(token).ToList().ForEach(argument => Note(argument.Word!, isExported: name == "export"));
            else if (token.Role == Role.Assignment)
                Note(token.Word!, isExported: false);
        }
    }

    private static IEnumerable<Token> ArgumentsOf(Token command)
    {
        for (var token = command.Next; token is { Word: not null, Role: not Role.Keyword }; token = token.Next)
            yield return token;
    }

    private void Note(Word word, bool isExported)
    {
        if (word.AsAssignment() is not var (name, value) || (isExported && value.Text is null))
            return;
        variables[name] = variables.TryGetValue(name, out var earlier) && earlier != value.Text ? null : value.Text;
    }

    private void ReadCommand(Token command, int offset, bool inFunction)
    {
        string? obstacle = inFunction ? "only calling a function defines it" : null;
        var takesOptions = true;
        linesRead.Add(LineAt(offset + command.Start));
        foreach (var argument in ArgumentsOf(command))
        {
            var line = LineAt(offset + argument.Start);
            if (takesOptions && argument.Word!.Text is ['-', _, ..] option && !option.Contains('='))
            {
                takesOptions = option != "--";
                obstacle ??=
                    option.Contains('g') ? "it is a global alias"
                    : option.Contains('s') ? "it is a suffix alias"
                    : null;
            }
            else if (command.Word!.Text == "unalias")
            {
                if (!inFunction)
                    file.Remove(argument.Word!.Text ?? "", line);
            }
            else
                Define(argument.Word!, text[(offset + argument.Start)..(offset + argument.End)], line, obstacle);
        }
    }

    private void Define(Word word, string typed, int line, string? obstacle)
    {
        var value = new StringBuilder();
        var lateBound = 0;
        foreach (var part in word.Parts)
        {
            if (part is Literal literal)
                value.Append(literal.Text);
            else if (part is HomeFolder)
                value.Append('~');
            else if (
                part is Variable known
                && variables.GetValueOrDefault(known.Name) is { } constant
                && known.Default is null
            )
                value.Append(constant);
            else if (part is Variable { Default: null or { Text: not null } } outer && IsFromEnvironment(outer.Name))
            {
                value.Append($"${{{outer.Name}{(outer.Default is null ? "" : ":-" + outer.Default.Text)}}}");
                lateBound++;
            }
            else
                obstacle ??= part is Variable unknown
                    ? $"only running the file would tell ${unknown.Name}"
                    : "only running the file would tell its text";
        }
        if (!typed.Contains('='))
            return;
        if (value.ToString().Split('=', 2) is not [var name, var code] || obstacle is not null)
        {
            file.Pass(typed.Split('=')[0].Trim('"', '\''), obstacle ?? "it could not be read", line);
            return;
        }

        var body = new Body(code);
        if (body.Words.SelectMany(token => token.Word!.AllParts).Count(part => part is Variable) < lateBound)
            file.Pass(name, "a variable in it would no longer expand", line);
        else if (isZsh && (body.Problem is not null || ZshOnly().IsMatch(code)))
            file.Add(new(name, code, line, "zsh"));
        else
            // An alias that defines a function and calls it has its arguments appended; as a function it must pass them on.
            file.Add(new(name, body.IsFunction && DefinesAndCalls().IsMatch(code) ? code + " \"$@\"" : code, line));
    }

    private bool IsFromEnvironment(string name) =>
        !variables.ContainsKey(name)
        && name is not ("PWD" or "OLDPWD")
        && char.IsAsciiLetterUpper(name[0])
        && !name.Any(char.IsLower);

    [GeneratedRegex(@"^[ \t]*alias[ \t]+(?:-\S*[ \t]+)*([^=\s]+)=", RegexOptions.Multiline)]
    private static partial Regex AliasLine();

    [GeneratedRegex(
        @"\$\{[=(~^$]|&[!|]|\*\*/|\*\([^)]*\)|\(\)\s*\{.*\}\s*$|(^|[;&|]\s*)(noglob|nocorrect|print|whence|setopt|unsetopt|rehash|autoload|zmodload|bindkey|zle|vared|fc)(\s|$)"
    )]
    private static partial Regex ZshOnly();

    [GeneratedRegex(@"\}\s*;\s*[\w-]+\s*$")]
    private static partial Regex DefinesAndCalls();
}
