using System.Text.RegularExpressions;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Posix;

/// <summary>What zsh would read in a body otherwise than bash does.</summary>
internal static partial class ZshDifferences
{
    /// <summary>Why zsh cannot run one of the commands.</summary>
    /// <param name="isStrict">Trust only the builtins that are known to be the same.</param>
    public static string? Command(Body body, bool isStrict) =>
        body.CommandWords.FirstOrDefault(token => Differs(token, isStrict)) is { } found
            ? $"it uses bash's {found.Word!.Text}"
            : null;

    /// <summary>The same for a body that zsh would be given as typed.</summary>
    public static bool AreIn(Body body) =>
        Command(body, isStrict: false) is not null
        || Syntax().IsMatch(body.Text)
        || body.Words.Any(token =>
            (token.Role == Role.Assignment && IsTaken(token))
            || (token is { Role: Role.Keyword, Word.Bare: "for", Next: { } counter } && IsTaken(counter))
        );

    private static bool Differs(Token command, bool isStrict)
    {
        var hasOptions = command.Arguments.Any(token => token.Word!.Text is ['-', ..] and not "-r");
        return command.Word!.Text switch
        {
            "shopt" or "mapfile" or "readarray" or "compgen" => true,
            "read" => hasOptions || command.Arguments.Any(IsTaken),
            "local" or "declare" or "typeset" or "export" or "unset" => (isStrict && hasOptions)
                || (command.Word.Text != "unset" && command.Arguments.Any(IsTaken)),
            "cd"
            or "pushd"
            or "popd"
            or "source"
            or "."
            or "command"
            or "builtin"
            or "exec"
            or "exit"
            or "return"
            or "umask"
            or "ulimit"
            or "alias"
            or "unalias"
            or "history"
            or "jobs"
            or "fg"
            or "bg"
            or "dirs" => false,
            "eval" => isStrict && !command.Arguments.All(token => token.Word!.Parts is [Substitution]),
            var name => isStrict && name is not null && Builtins.IsBashOnly(name),
        };
    }

    private static bool IsTaken(Token token) =>
        token.Word?.VariableName is { } name and not "IFS" && BashVariables.IsTakenElsewhere(name);

    // Arrays, bash's own expansions and variables, and a pipe into a loop, which only bash runs in a subshell.
    [GeneratedRegex(@"\w\+?=\(|\$\{#?\w+[\[,^@]|\$\{!|BASH_|FUNCNAME|PIPESTATUS|[^|]\|\s*(while|read)\b")]
    private static partial Regex Syntax();
}
