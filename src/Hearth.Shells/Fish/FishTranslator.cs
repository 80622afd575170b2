using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Fish;

internal sealed class FishTranslator(ShortcutSet? set, BodyTraits traits) : Translator(set, traits)
{
    private int substitutions;

    /// <summary>How to reach what a name meant before a shortcut took it.</summary>
    public static string RealCommand(string name) =>
        name switch
        {
            "cd" or "pushd" or "popd" or "dirs" or "history" or "umask" or "export" or "alias" or "help" or "open" =>
                $"__hearth_original {name}",
            "echo"
            or "printf"
            or "pwd"
            or "true"
            or "false"
            or "type"
            or "jobs"
            or "fg"
            or "bg"
            or "exit"
            or "ulimit"
            or "wait"
            or "disown" => "builtin " + name,
            _ => "command " + FishShell.Spell(name),
        };

    public override string Write(Script script) =>
        script.Steps.Count == 0
            ? "builtin true"
            : script.Spell(step =>
                string.Join(
                    " | ",
                    step.Pipeline.Select(command => Write(command, step.Pipeline.Count > 1 || substitutions > 0))
                )
            );

    protected override string Quote(string text) => FishShell.Spell(text);

    // fish 3 loses track of quotes in the rest of a word that holds "$(...)", so each gets a word of its own.
    protected override string Concat(IReadOnlyList<string> strings) =>
        string.Concat(
            strings.Select(text =>
                text.StartsWith("\"$(", StringComparison.Ordinal) ? $"(string collect -a -- {text})[1]" : text
            )
        );

    protected override string Read(Variable variable) =>
        variable switch
        {
            { Position: > 0 } => $"\"$argv[{variable.Position}]\"",
            { Name: "*" } => "\"$argv\"",
            { Name: "#" } => "\"$(count $argv)\"",
            { Name: "?" } => "\"$status\"",
            { Name: "$" } => "\"$fish_pid\"",
            { Name: "OLDPWD" } => "\"$dirprev[-1]\"",
            _ => $"\"${variable.Name}\"",
        };

    protected override string IfNotEmpty(string tested, string then, string otherwise) =>
        $"\"$(if test -n {tested}; builtin printf %s {then}; else; builtin printf %s {otherwise}; end)\"";

    protected override string Capture(Script script)
    {
        substitutions++;
        var code = Write(script);
        substitutions--;
        return $"\"$({code})\"";
    }

    protected override string Call(string helper, string argument) => $"\"$({helper} {argument})\"";

    protected override string Spread(string helper, params IReadOnlyList<string> arguments) =>
        $"({helper} {string.Join(' ', arguments)})";

    protected override string Rest(int skipped) => skipped == 0 ? "$argv" : $"$argv[{skipped + 1}..]";

    private string Write(Command command, bool inSubshell)
    {
        Check(command, inSubshell);
        if (command.Assignments.Count == 0)
            return Run(command);
        var prefixed =
            command.Words.Count == 0
                ? ""
                : string.Concat(command.Assignments.Select(each => $"{each.Name}={Text(each.Value)} ")) + Run(command);
        if (command.Words is not ([] or [{ Arguments: not null }]))
            return prefixed;
        // With no command after them, assignments last.
        var lasting = string.Join("; ", command.Assignments.Select(each => $"set -g {each.Name} {Text(each.Value)}"));
        return command.Words.Count > 0 ? $"if set -q argv[1]; {prefixed}; else; {lasting}; end"
            : command.Assignments.Count > 1 ? $"begin; {lasting}; end"
            : lasting;
    }

    private string Run(Command command)
    {
        var invoked = Invoked.From(command);
        if (invoked.Name == "cd")
            invoked = invoked with { Words = [.. invoked.Words.Where(word => word.Text is not ("-P" or "-L"))] };
        List<string> words = [Head(invoked), .. Arguments(invoked)];
        var appended = invoked.Words is [_, .., { Arguments: not null }] ? 1 : 0;
        words.InsertRange(
            words.Count - appended,
            command.Redirects.Select(redirect => redirect.Operator + Text(redirect.Target))
        );
        return string.Join(' ', words);
    }

    private string Head(Invoked invoked) =>
        invoked.Name switch
        {
            null => "__hearth_run " + Argument(invoked.Words[0]),
            var name when !invoked.Bypasses(Set) && Set.Find(name) is not null => Quote(name),
            ":" => "builtin true",
            "unset" or "exec" => "__hearth_" + invoked.Name,
            "return" => invoked.Name,
            "command" when invoked.Words is [_, { Text: "-v" }, ..] => invoked.Name,
            "[" or "test" when invoked.Arguments.Any(word => word.Text is "==" or "-nt" or "-ot" or "-ef") => "command "
                + Quote(invoked.Name),
            "[" or "test" => invoked.Name,
            "."
            or "source"
                when invoked.Words is [_, { Parts: [.., Literal { Text: [.., '.', 'f', 'i', 's', 'h'] }] }, ..] =>
                "source",
            var name
                when Builtins.IsBashOnly(name) && RealCommand(name).StartsWith("command", StringComparison.Ordinal) =>
                Refuse($"bash's {name}"),
            // fish has builtins that bash lacks, and in a body these names mean programs.
            "and"
            or "or"
            or "not"
            or "begin"
            or "end"
            or "switch"
            or "if"
            or "else"
            or "for"
            or "while"
            or "case"
            or "function"
            or "!"
            or "time" => "__hearth_run " + Quote(invoked.Name),
            "status" or "string" or "count" or "math" or "path" or "random" or "realpath" => RealCommand(invoked.Name),
            var name when name.Contains('=') || name.Length == 0 || name[0] is '-' or '%' => "__hearth_run "
                + Quote(name),
            var name => invoked.Bypasses(Set) ? RealCommand(name) : Quote(name),
        };
}
