using System.CommandLine;
using Hearth.Host;

namespace Hearth.Cli.Framework;

/// <summary>Where a command stops reading its arguments, and leaves the others in <see cref="CommandCall.Rest"/>.</summary>
internal enum Tail
{
    None,
    AfterDashes,
    Everything,
}

/// <summary>One command: what it takes and what it runs. Help, completions and the reference are made from these.</summary>
internal sealed class Subcommand : Command
{
    /// <param name="examples">Whole command lines; at least one unless the command is hidden.</param>
    public Subcommand(string name, string description, params string[] examples)
        : base(name, description) => Examples = examples;

    public IReadOnlyList<string> Examples { get; }

    public Func<CommandCall, ExitCode>? Handler { get; private set; }

    /// <summary>It only prints, and may print more than a screen holds.</summary>
    public bool IsPaged { get; init; }

    public Tail Tail { get; private set; }

    /// <summary>How the tail is written in help, such as <c>[-- CMD...]</c>.</summary>
    public string TailName { get; private set; } = "";

    /// <summary>An argument may start with a dash without a <c>--</c> before it.</summary>
    public bool AllowsDashedArguments { get; init; }

    /// <summary>Adds options, arguments and subcommands.</summary>
    public Subcommand Takes(params IEnumerable<Symbol> symbols)
    {
        foreach (var symbol in symbols)
        {
            if (symbol is Option option)
                Options.Add(option);
            else if (symbol is Argument argument)
                Arguments.Add(argument);
            else
                Subcommands.Add((Command)symbol);
        }
        return this;
    }

    /// <summary>Marks a command that changes something, which gives it <c>--dry-run</c> and <c>--yes</c>.</summary>
    public Subcommand Writes() => Takes(GlobalOptions.DryRun, GlobalOptions.Yes);

    public Subcommand TakesTail(Tail tail, string name)
    {
        (Tail, TailName) = (tail, name);
        return this;
    }

    public Subcommand Runs(Func<CommandCall, ExitCode> handler)
    {
        Handler = handler;
        // Without an action, the parser demands a subcommand.
        SetAction(_ => 0);
        return this;
    }
}

/// <summary>Makes options and arguments. An argument's or value's name also tells completion what to offer.</summary>
internal static class Takes
{
    /// <param name="names">The long name, and perhaps a short one after a space: "--dry-run -n".</param>
    public static Option<bool> Flag(string names, string description) =>
        Named<bool>(names, description, ArgumentArity.Zero);

    public static Option<string?> Value(string names, string valueName, string description, params string[] choices)
    {
        var option = Named<string?>(names, description, ArgumentArity.ExactlyOne);
        option.HelpName = valueName;
        return choices.Length > 0 ? option.AcceptOnlyFromAmong(choices) : option;
    }

    /// <summary>An option that may be given several times.</summary>
    public static Option<string[]> Values(string names, string valueName, string description)
    {
        var option = Named<string[]>(names, description, ArgumentArity.OneOrMore);
        option.HelpName = valueName;
        return option;
    }

    public static Argument<string> Required(string name, string description, params string[] choices)
    {
        var argument = new Argument<string>(name) { Description = description };
        return choices.Length > 0 ? argument.AcceptOnlyFromAmong(choices) : argument;
    }

    public static Argument<string?> Optional(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    public static Argument<string[]> Many(string name, string description, bool required = false) =>
        new(name) { Description = description, Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore };

    /// <summary>Reads a whole number from 1 up.</summary>
    public static int Count(string text, string what) =>
        int.TryParse(text, out var number) && number > 0
            ? number
            : throw HearthException.Invalid($"{what} must be a number from 1 up, not '{text}'");

    private static Option<T> Named<T>(string names, string description, ArgumentArity arity)
    {
        var all = names.Split(' ');
        return new(all[0], all[1..]) { Description = description, Arity = arity };
    }
}
