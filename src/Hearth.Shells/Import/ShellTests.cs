using System.Text.RegularExpressions;
using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Import;

/// <summary>Turns the tests that start-up files commonly make into conditions.</summary>
/// <param name="resolve">Puts the known values of the file's variables into a word.</param>
internal sealed partial class ShellTests(ShellScript script, Func<Word, Word> resolve)
{
    private const string Unspelled = "$\0";

    // A function that is only a test, such as has(), with the condition that it makes of "$1".
    private readonly Dictionary<string, Simple?> functions = [];

    /// <summary>When <c>$?</c> is 0. Any test changes it.</summary>
    public Condition Status { get; set; } = Condition.Unknown;

    public void Learn(string name, List<Statement> body) =>
        functions[name] =
            body is [Simple only] && only.Name != name && !functions.ContainsKey(only.Name ?? "") ? only : null;

    /// <summary>When a statement succeeds.</summary>
    public Condition Of(Statement statement) =>
        statement switch
        {
            Simple simple => Run(simple),
            Negated negated => Of(negated.Inner.First()).Not(),
            Block { Body: [var only] } => Of(only),
            Chain chain => chain.Links.Aggregate(Condition.Always, (ok, link) =>
                link.Joint == Joint.Or ? ok.Or(Of(link.Statement)) : ok.And(Of(link.Statement))
            ),
            _ => Condition.Unknown,
        };

    public Condition Of(Choice choice, Branch branch) =>
        choice.Subject is { } subject
            ? Condition.AnyOf(branch.Patterns.Select(pattern => MachineFacts.Matches(Spell(subject), Spell(pattern))))
        : branch.Test is [] ? Condition.Always
        : branch.Test is [var only] ? Of(only)
        : Condition.Unknown;

    private Condition Run(Simple simple)
    {
        var result = Of(simple, null);
        Status = Condition.Unknown;
        return result;
    }

    private Condition Of(Simple simple, string? argument)
    {
        var typed = script.TextOf(simple);
        string Given(string text) => argument is null ? text : FirstArgument().Replace(text, _ => argument);
        if (ZshLookUp().Match(Given(typed)) is { Success: true } lookUp)
            return Command(lookUp.Groups["name"].Value) is var found && lookUp.Groups["not"].Success
                ? found.Not()
                : found;
        var words = simple.Tokens.ConvertAll(token => token.Word is { } word ? Given(Spell(word)) : token.Operator);
        return words switch
        {
            [var name, var only] when argument is null && functions.GetValueOrDefault(name) is { } test => Of(
                test,
                only
            ),
            ["true" or ":"] or ["status", "is-interactive" or "--is-interactive" or "-i"] => Condition.Always,
            ["false"] => Condition.Never,
            ["[", .. var test, "]"] => Expression(test),
            ["[[", .. var test, "]]"] => Expression(test),
            ["test", .. var test] => Expression(test),
            ["contains", .., "$PATH"] => Condition.Never,
            _ => LookUp(words),
        };
    }

    private Condition LookUp(List<string> words) =>
        words
            is ["command", "-v" or "-V" or "-q" or "-s" or "-sq" or "-qs" or "--query", _]
                or ["which" or "type" or "hash" or "whence", _]
                or ["which" or "type" or "whence", "-p" or "-P" or "-q" or "-s" or "--quiet" or "--query", _]
            ? Command(words[^1])
            : Condition.Unknown;

    // hearth looks for programs alone.
    private Condition Command(string name) =>
        Quoting.IsPlain(name)
        && name[0] != '_'
        && !Builtins.IsBuiltin(name)
        && !functions.ContainsKey(name)
        && name is not ("nvm" or "sdk" or "compdef" or "compinit")
            ? Condition.Of("command", name)
            : Condition.Unknown;

    private Condition Expression(List<string> words)
    {
        if (words.Count > 100)
            return Condition.Unknown;
        if (words.FindLastIndex(word => word is "||" or "-o") is > 0 and var either && words[either - 1] != "!")
            return Expression(words[..either]).Or(Expression(words[(either + 1)..]));
        if (words.FindLastIndex(word => word is "&&" or "-a") is > 0 and var both && words[both - 1] != "!")
            return Expression(words[..both]).And(Expression(words[(both + 1)..]));
        return words switch
        {
            ["!", .. var rest] => Expression(rest).Not(),
            ["-t", "0" or "1"] or ["-o", "interactive"] => Condition.Always,
            ["-z", var text] => HasText(text).Not(),
            ["-n" or "-x" or "-e" or "-f", var text] when HasText(text) is var found && found != Condition.Unknown =>
                found,
            ["-e" or "-f" or "-d" or "-r" or "-s" or "-x", var path] => MachineFacts.Exists(path),
            [var text] => HasText(text),
            [var left, "=" or "==" or "-eq", var right] => Equal(left, right),
            [var left, "!=" or "-ne", var right] => Equal(left, right).Not(),
            [var left, "=~", var right] when PlainRegex().Match(right) is { Success: true } plain =>
                MachineFacts.Matches(
                    left,
                    $"{(right[0] == '^' ? "" : "*")}{plain.Groups[1].Value}{(right[^1] == '$' ? "" : "*")}"
                ),
            _ => Condition.Unknown,
        };
    }

    private Condition Equal(string left, string right) =>
        (left, right) is ("$?", "0") ? Status
        : left.Contains('$') ? MachineFacts.Matches(left, right)
        : MachineFacts.Matches(right, left);

    private Condition HasText(string text) =>
        text switch
        {
            "$PS1" => Condition.Always,
            "$ZSH_VERSION" or "$ZSH_NAME" => Condition.Of("shell", "zsh"),
            "$BASH_VERSION" or "$BASH" => Condition.Of("shell", "bash"),
            ['$', '(', .. var inner, ')'] => LookUp([.. inner.Split(' ')]),
            _ => text.Split('[', ']') is ["$commands", var name, ""] ? Command(name) : Condition.Unknown,
        };

    /// <summary>A word in one spelling, whatever its quotes and braces.</summary>
    private string Spell(Word word) =>
        string.Concat(
            resolve(word)
                .Parts.Select(part =>
                    part switch
                    {
                        Literal literal => literal.Text,
                        HomeFolder => "$HOME",
                        Variable { Default: null or { Parts: [] } } variable => "$" + variable.Name,
                        AllArguments { Skipped: 0 } => "$1",
                        Opaque { What: ['$', ..] } own => own.What,
                        Substitution { Script.Single: { Assignments: [] } command } =>
                            $"$({string.Join(' ', command.Words.Select(Spell))})",
                        _ => Unspelled,
                    }
                )
        );

    [GeneratedRegex(@"^\(\(\s*(?<not>!)?\s*\$\{?\+commands\[(?<name>[^\]]+)\]\}?\s*\)\)$")]
    private static partial Regex ZshLookUp();

    [GeneratedRegex(@"\$1|\$argv")]
    private static partial Regex FirstArgument();

    [GeneratedRegex(@"^\^?([\w-]+)(?:\.?\*)?\$?$")]
    private static partial Regex PlainRegex();
}
