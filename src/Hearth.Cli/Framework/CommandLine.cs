using System.CommandLine;
using System.CommandLine.Parsing;
using Hearth.Cli.Terminal;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Cli.Framework;

/// <summary>The arguments, parsed.</summary>
/// <param name="Rest">What the command leaves unread, for another program.</param>
/// <param name="UnknownCommand">The first word, if hearth has no such command.</param>
internal sealed record CommandLine(
    Catalogue Catalogue,
    ParseResult Result,
    string[] Own,
    string[] Rest,
    string? UnknownCommand
)
{
    public Command Command => Result.CommandResult.Command;

    /// <summary>The words that name the command, such as "alias add".</summary>
    public string Name => PathOf(Command);

    public static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Subcommand parent ? $"{PathOf(parent)} {command.Name}"
        : command is Subcommand ? command.Name
        : "";

    public static CommandLine Parse(Catalogue catalogue, string[] arguments)
    {
        var at = SkipGlobalOptions(arguments, 0);
        if (at < arguments.Length && arguments[at] == "help")
            return Parse(catalogue, [.. arguments[(at + 1)..], "--help"]);
        var word = at < arguments.Length && !arguments[at].StartsWith('-') ? arguments[at] : null;
        // Building only the command that was named keeps the start quick.
        var named = word is null ? null : catalogue.Find(word);
        var root = Root(
            named is not null ? [named]
            : word is null && !Array.TrueForAll(arguments[at..], argument => argument.StartsWith('-'))
                ? catalogue.Commands()
            : []
        );

        var (own, rest) = (arguments, Array.Empty<string>());
        if (word is not null && named is null)
            (own, rest) = (arguments[..at], arguments[(at + 1)..]);
        else if (named is { Tail: Tail.Everything } && SkipGlobalOptions(arguments, at + 1, except: "-v") is var start)
            (own, rest) = (
                arguments[..start],
                arguments[(start < arguments.Length && arguments[start] == "--" ? start + 1 : start)..]
            );
        else if (
            Array.IndexOf(arguments, "--") is >= 0 and var dashes
            && Read(root, arguments[..dashes]).CommandResult.Command is Subcommand { Tail: Tail.AfterDashes }
        )
            (own, rest) = (arguments[..dashes], arguments[(dashes + 1)..]);
        return new(catalogue, Read(root, own), own, rest, named is null ? word : null);
    }

    public static Command Root(IEnumerable<Subcommand> commands)
    {
        var root = new Command("hearth", Product.Summary) { GlobalOptions.Version };
        root.SetAction(_ => 0);
        foreach (var option in GlobalOptions.Everywhere)
        {
            option.Recursive = true;
            root.Options.Add(option);
        }
        foreach (var command in commands)
            root.Subcommands.Add(command);
        return root;
    }

    public bool Has(Option option) => Result.GetResult(option) is { Implicit: false };

    /// <summary>An option's last value. It works on a line with errors too, so that those can be printed as asked.</summary>
    public string? Get(Option<string?> option) =>
        Result.GetResult(option) is { Tokens: [.., var last] } ? last.Value : null;

    public OutputStyle Style(Func<string, string?> variable)
    {
        var color = Get(GlobalOptions.Color);
        var isPlain = variable("NO_COLOR") is { Length: > 0 } || variable("TERM") == "dumb";
        return new(
            IsJson: Get(GlobalOptions.Output) == "json",
            Color: color == "always" ? true
                : color == "never" || isPlain ? false
                : null,
            IsQuiet: Has(GlobalOptions.Quiet),
            IsVerbose: Has(GlobalOptions.Verbose),
            CanRedraw: variable("TERM") != "dumb"
        );
    }

    public void RequireValid()
    {
        var hint = $"see 'hearth {(Name.Length > 0 ? Name + " " : "")}--help'";
        if (UnknownOption() is { } option)
        {
            var known = Command.Options.Concat(GlobalOptions.Everywhere).Select(other => other.Name);
            throw HearthException.Invalid(
                $"unknown option '{option}'{Words.DidYouMean(option.Split('=')[0], known)}",
                hint: hint
            );
        }
        if (Result.UnmatchedTokens is [var extra, ..])
        {
            var names = Command.Subcommands.Where(command => !command.Hidden).Select(command => command.Name).ToList();
            throw HearthException.Invalid(
                names.Count > 0
                    ? $"unknown command '{Name} {extra}'{Words.DidYouMean(extra, names)}"
                    : $"unexpected argument '{extra}'",
                hint: hint
            );
        }
        if (Result.Errors.FirstOrDefault(error => error.SymbolResult is not CommandResult) is { } first)
            throw HearthException.Invalid(Explain(first), hint: hint);
    }

    private static ParseResult Read(Command root, string[] arguments) =>
        root.Parse(arguments, new() { ResponseFileTokenReplacer = null });

    private static int SkipGlobalOptions(string[] arguments, int from, string? except = null)
    {
        while (from < arguments.Length && arguments[from] != except && arguments[from].Split('=')[0] is var name)
        {
            if (
                Array.Find(GlobalOptions.Everywhere, option => option.Name == name || option.Aliases.Contains(name))
                is not { } found
            )
                break;
            from += found is Option<bool> || arguments[from].Contains('=') ? 1 : 2;
        }
        return Math.Min(from, arguments.Length);
    }

    private static string Explain(ParseError error)
    {
        var (name, symbol, tokens) = error.SymbolResult switch
        {
            OptionResult result => (result.Option.Name, (Symbol)result.Option, result.Tokens),
            ArgumentResult { Parent: OptionResult parent } result => (parent.Option.Name, parent.Option, result.Tokens),
            ArgumentResult result => (result.Argument.Name, result.Argument, result.Tokens),
            _ => ("", null, []),
        };
        return symbol is null ? error.Message
            : tokens.Count == 0 ? (symbol is Option ? $"{name} needs a value" : $"{name} is missing")
            : tokens.Count > 1 && symbol is Option ? $"{name} was given more than once"
            : Help.Choices(symbol) is { Count: > 0 } choices
                ? $"{name} must be {Words.List(choices, "or")}, not '{tokens[0].Value}'"
            : error.Message;
    }

    // The parser would take a mistyped option for a positional argument.
    private string? UnknownOption()
    {
        var positional = Command is Subcommand { AllowsDashedArguments: true } or { Arguments.Count: 0 }
            ? []
            : Command
                .Arguments.SelectMany(argument => Result.GetResult(argument)?.Tokens ?? [])
                .Select(token => token.Value);
        return positional.FirstOrDefault(IsOption) ?? Result.UnmatchedTokens.FirstOrDefault(IsOption);

        bool IsOption(string text) =>
            text is ['-', _, ..] && Own.TakeWhile(argument => argument != "--").Contains(text);
    }
}
