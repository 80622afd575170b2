using System.Text;
using System.Text.RegularExpressions;
using Hearth.Config.Tree;
using Hearth.Shells.Parsing;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Import;

/// <summary>Reads one <c>alias</c> or <c>unalias</c> command of bash or zsh.</summary>
internal static partial class PosixAliases
{
    public static IEnumerable<Sighting> In(Simple command, ShellScript script, FileVariables variables, Condition when)
    {
        string? obstacle = null;
        var takesOptions = true;
        foreach (var argument in command.Tokens.Skip(1))
        {
            var typed = script.Text[argument.Start..argument.End];
            if (takesOptions && argument.Word!.Text is ['-', _, ..] option && !option.Contains('='))
            {
                takesOptions = option != "--";
                obstacle ??=
                    option.Contains('g') ? "it is a global alias"
                    : option.Contains('s') ? "it is a suffix alias"
                    : null;
            }
            else if (command.Name == "unalias")
                yield return new(ImportSections.Aliases, argument.Word!.Text ?? typed, command, null)
                {
                    Removes = true,
                };
            else if (typed.Contains('='))
            {
                var (name, value, why) = Read(
                    variables.Resolve(argument.Word!, when),
                    variables,
                    script.Shell == "zsh"
                );
                yield return (obstacle ?? why) is { } reason
                    ? new(ImportSections.Aliases, typed.Split('=')[0].Trim('"', '\''), command, null, reason)
                    : new(ImportSections.Aliases, name, command, value);
            }
        }
    }

    private static (string Name, Node? Value, string? Obstacle) Read(Word word, FileVariables variables, bool isZsh)
    {
        var value = new StringBuilder();
        var lateBound = 0;
        foreach (var part in word.Parts)
        {
            if (part is Literal literal)
                value.Append(literal.Text);
            else if (part is HomeFolder)
                value.Append(value is [] or [.., '=' or ' '] ? "~" : "${HOME}");
            else if (
                part is Variable { Default: null or { Text: not null } } outer
                && IsFromEnvironment(outer.Name, variables)
            )
            {
                value.Append($"${{{outer.Name}{(outer.Default is null ? "" : ":-" + outer.Default.Text)}}}");
                lateBound++;
            }
            else
                return (
                    "",
                    null,
                    $"only running the file would tell {(part is Variable unknown ? "$" + unknown.Name : "its text")}"
                );
        }
        if (value.ToString().Split('=', 2) is not [var name, var code])
            return ("", null, "it could not be read");

        var body = new Body(code);
        if (body.Words.SelectMany(token => token.Word!.AllParts).Count(part => part is Variable) < lateBound)
            return (name, null, "a variable in it would no longer expand");
        if (isZsh && (body.Problem is not null || ZshSyntax.IsIn(code)))
            return (name, TableNode.Of(("zsh", new ScalarNode(code))), null);
        // An alias that defines a function and calls it has its arguments appended; as a function it must pass them on.
        return (
            name,
            new ScalarNode(body.IsFunction && DefinesAndCalls().IsMatch(code) ? code + " \"$@\"" : code),
            null
        );
    }

    private static bool IsFromEnvironment(string name, FileVariables variables) =>
        (!variables.IsAssigned(name) || variables.IsExported(name))
        && name is not ("PWD" or "OLDPWD")
        && char.IsAsciiLetterUpper(name[0])
        && !name.Any(char.IsLower);

    [GeneratedRegex(@"\}\s*;\s*[\w-]+\s*$")]
    private static partial Regex DefinesAndCalls();
}
