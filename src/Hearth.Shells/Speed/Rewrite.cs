using System.Text.RegularExpressions;
using Hearth.Shells.Parsing;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Speed;

/// <summary>A command in a start-up file that gets <see cref="FastCode.Word"/> in front of it.</summary>
/// <param name="Start">Where the command starts in the script's text.</param>
/// <param name="Sign">What a trace shows of it, such as <c>zoxide init</c>.</param>
/// <param name="Remedy">What the rewritten command does.</param>
public sealed partial record Rewrite(int Start, int Line, string Sign, string Remedy)
{
    /// <summary>The commands that a cache can stand in for. Those in functions are left, as they may run at any time.</summary>
    public static List<Rewrite> In(ShellScript script) =>
        [
            .. script
                .Statements.SelectMany(Outside)
                .SelectMany(statement => script.IsFish ? InFish(script, statement) : InPosix(script, statement))
                .DistinctBy(rewrite => rewrite.Start),
        ];

    private static IEnumerable<Statement> Outside(Statement statement) =>
        statement is FunctionDefinition ? [] : statement.Inner.SelectMany(Outside).Prepend(statement);

    private static IEnumerable<Rewrite> InPosix(ShellScript script, Statement statement)
    {
        if (statement is not Simple simple)
            return [];
        var words = new Body(script.TextOf(simple), zshBraces: script.Shell == "zsh").Words.ToList();
        // A variable in front of a command may change what it prints.
        var prefixed = words.Where(word => word.Role == Role.Assignment).Select(word => word.Next).ToList();
        return words
            .Where(word => word.Role == Role.Command && !prefixed.Exists(each => ReferenceEquals(each, word)))
            .Select(word =>
                word.Start == 0
                    ? Loading(script, simple)
                    : Printing(
                        script,
                        simple.Start + word.Start,
                        [word.Word!, .. word.Arguments.Select(each => each.Word!)]
                    )
            )
            .OfType<Rewrite>();
    }

    private static IEnumerable<Rewrite> InFish(ShellScript script, Statement statement)
    {
        var stages = statement is Indirect ? statement.Inner.ToList() : [];
        var piped =
            stages is [Simple first, Simple { Name: "source" or "." }] && first.Start == statement.Start
                ? Printing(script, first.Start, [.. first.Tokens.Select(token => token.Word!)])
                : null;
        if (statement is not Simple { Name: "eval" or "source" or ".", Tokens: [_, var only] })
            return piped is null ? [] : [piped];
        var inner = FishSubstitution().Match(script.Text[only.Start..only.End]).Groups["command"];
        var words = new FishLexer(inner.Value).Read().ConvertAll(token => token.Word!);
        return Printing(script, only.Start + inner.Index, words) is { } rewrite ? [rewrite] : [];
    }

    /// <summary>A command that changes the shell itself.</summary>
    private static Rewrite? Loading(ShellScript script, Simple command)
    {
        var (arguments, line) = (command.Arguments.ConvertAll(Spelled), script.LineAt(command.Start));
        var file = command.Name is "source" or "." && arguments is [_] or [_, "--no-use"] ? arguments[0] : "";
        var isNvms =
            file.EndsWith("/bash_completion", StringComparison.Ordinal)
            && file.Contains("nvm", StringComparison.OrdinalIgnoreCase);
        return file.EndsWith("/nvm.sh", StringComparison.Ordinal)
                ? new(command.Start, line, "/nvm.sh", "loads nvm at its first use")
            : script.Shell != "zsh" ? null
            : isNvms ? new(command.Start, line, "/bash_completion", "runs its compinit from the cache")
            : command.Name == "compinit" && !arguments.Exists(argument => argument is "-C" or "-D")
                ? new(command.Start, line, "compinit", "runs compinit from its cache")
            : null;
    }

    /// <summary>A program whose output is the same until it or its settings change.</summary>
    private static Rewrite? Printing(ShellScript script, int start, List<Word> words)
    {
        if (
            words.Count < 2
            || words.Skip(1).SelectMany(word => word.AllParts).Any(part => part is Substitution or Opaque)
        )
            return null;
        var program = Spelled(words[0]).Split('/')[^1];
        var line = string.Join(' ', [program, .. words.Skip(1).Select(Spelled)]);
        return KnownOutput().IsMatch(line) && !(script.IsFish && program == "conda")
            ? new(start, script.LineAt(start), $"{program} {Spelled(words[1])}", $"caches what {program} prints")
            : null;
    }

    private static string Spelled(Word word) =>
        string.Concat(
            word.Parts.Select(part =>
                part switch
                {
                    Literal text => text.Text,
                    Variable variable => "$" + variable.Name,
                    _ => "$",
                }
            )
        );

    // What else the output of each depends on is listed in fast.sh and fast.fish.
    [GeneratedRegex(
        """
            ^( (atuin|starship|zoxide)\ init\ .+
             | (nodenv|pyenv|rbenv)\ init\ (.+\ )?(-|--path)(\ .+)?
             | pyenv\ virtualenv-init\ -(\ \w+)?
             | brew\ (shellenv|--prefix)(\ \S+)?
             | conda\ shell\.\w+\ hook
             | direnv\ hook\ \w+
             | fzf\ --(bash|zsh|fish)
             | mise\ activate\ .+
             | thefuck\ --alias(\ \w+)?
             | \w[\w.-]*\ (completions?|generate-shell-completion)(\ (-s|--shell))?(\ (--|--shell=)?(bash|zsh|fish))?
            )$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex KnownOutput();

    [GeneratedRegex("""^("?\$)?\(\s*(?<command>[^()|;&\n]+?)\s*(\|\s*psub\s*)?\)"?$""")]
    private static partial Regex FishSubstitution();
}
