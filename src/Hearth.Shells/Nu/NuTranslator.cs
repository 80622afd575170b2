using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Nu;

/// <summary>In Nushell a program that fails raises an error, so a chain catches each and keeps its status.</summary>
internal sealed class NuTranslator(ShortcutSet? set, BodyTraits traits) : Translator(set, traits)
{
    // Catching an error sets this.
    private const string Status = "$env.LAST_EXIT_CODE";

    private int substitutions;

    /// <summary>Whether Nushell has the shortcut of this name; calling one that it lacks would be a parse error.</summary>
    public Func<string, bool> IsDefined { get; init; } = _ => true;

    /// <summary>Text as an argument of a program.</summary>
    public static string Constant(string text) =>
        text.Length > 0 && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_') ? text : NuShell.Spell(text);

    public override string Write(Script script)
    {
        var steps = script.Steps;
        if (steps.Count <= 1)
            return steps.Count == 0 ? "" : Write(steps[0]);
        if (Traits is { IsFunction: true, MustStay: false })
            Refuse("several commands, and Nushell would pipe the output of the last alone");
        if (steps.Any(step => step.Pipeline[0].Redirects.Any(redirect => redirect.Stream == 0)))
            Refuse("a redirection of input in a chain");
        var reader = ReaderOf(script);
        // As bytes, since $in would drop the last line end.
        List<string> lines = reader > 0 ? ["let input = try { %into binary }"] : [];
        for (var i = 0; i < steps.Count; i++)
        {
            var code = Write(steps[i]);
            var isLast = i == steps.Count - 1;
            // Outside a closure, a pipeline fails if any of its programs does; bash asks only the last.
            if (!isLast)
                code = $"{(steps[i].Pipeline.Count > 1 ? $"%do {{ {code} }}" : code)}; {Status} = 0";
            if (i == reader && i > 0)
                code = $"if $input == null {{ {code} }} else {{ $input | {code} }}";
            if (!isLast)
                code = $"try {{ {code} }} catch {{|error| __hearth_report $error }}";
            lines.Add(
                steps[i].Joint switch
                {
                    Joint.And =>
                        $"if {Status} == 0 {{ {code} }}{(isLast ? $" else {{ __hearth_fail {Status} }}" : "")}",
                    Joint.Or => $"if {Status} != 0 {{ {code} }}",
                    _ => code,
                }
            );
        }
        return string.Join("; ", lines);
    }

    protected override string Quote(string text) => NuShell.Spell(text);

    protected override string Concat(IReadOnlyList<string> strings) => $"({string.Join(" + ", strings)})";

    protected override string Read(Variable variable) =>
        variable switch
        {
            { Position: > 0 } => $"(__hearth_text $args.{variable.Position - 1}?)",
            { Name: "*" } => "($args | %str join \" \")",
            { Name: "#" } => "($args | %length | %into string)",
            { Name: "?" } => $"({Status}? | %default 0 | %into string)",
            { Name: "$" } => "($nu.pid | %into string)",
            { Name: "HOME" } => "($env.HOME? | %default $nu.home-dir)",
            _ => $"(__hearth_text $env.{variable.Name}?)",
        };

    protected override string IfNotEmpty(string tested, string then, string otherwise) =>
        $"(if {tested} != \"\" {{ {then} }} else {{ {otherwise} }})";

    protected override string Capture(Script script) => Capture(script, mayFail: false);

    protected override string Call(string helper, string argument) => $"({helper} {argument})";

    protected override string Spread(string helper, params IReadOnlyList<string> arguments) =>
        $"...({helper} {string.Join(' ', arguments)})";

    protected override string Rest(int skipped) => skipped == 0 ? "...$args" : $"...($args | %skip {skipped})";

    /// <param name="mayFail">Whether the status counts, as in <c>dir=$(mktemp -d) &amp;&amp; ...</c>.</param>
    private string Capture(Script script, bool mayFail)
    {
        substitutions++;
        // Reading by lines is what makes Nushell overlook a failure.
        string Output(Step step, bool strict) =>
            $"%do {{ {Write(step)} }} | {(strict ? "collect" : "%lines | %str join \"\\n\"")} | __hearth_chomp";
        var code = script.Steps switch
        {
            [var only] => $"(null | {Output(only, mayFail)})",
            [var first, { Joint: Joint.Or } second] =>
                $"(try {{ null | {Output(first, true)} }} catch {{ null | {Output(second, mayFail)} }})",
            _ => Refuse("a chain in a substitution"),
        };
        substitutions--;
        return code;
    }

    private string Write(Step step) => string.Concat(step.Pipeline.Select((command, i) => Write(command, i, step)));

    /// <summary>One stage, with the pipe that follows it.</summary>
    private string Write(Command command, int stage, Step step)
    {
        Check(command, step.Pipeline.Count > 1 || substitutions > 0);
        var isLast = stage == step.Pipeline.Count - 1;
        if (
            Streams.Of(command) is not { } streams
            || (stage > 0 && streams.Input is not null)
            || (
                isLast
                    ? streams is { ErrorsJoinOutput: true, OutputFile: null }
                    : streams.OutputFile is not null || streams.OutputJoinsErrors
            )
        )
            return Refuse("redirections that Nushell cannot order");
        var code = command.Assignments.Count > 0 ? WithVariables(command) : Run(command);
        if (streams.Input is { } input)
            code = $"%open --raw {Text(input)} | {code}";
        if (streams.OutputFile is { } output)
            code += ToFile(streams.ErrorsJoinOutput ? "o+e" : "o", output);
        if (streams is { ErrorFile: { } errors, ErrorsJoinOutput: false })
            code += ToFile("e", errors);
        return streams.OutputJoinsErrors ? code + " | collect | %print --stderr --no-newline"
            : isLast ? code
            : code + (streams.ErrorsJoinOutput ? " o+e>| " : " | ");
    }

    private string ToFile(string stream, Redirect redirect) =>
        $" {stream}{(redirect.Kind == RedirectKind.Append ? ">>" : ">")} {(redirect.Target.Text == "/dev/null" ? "(__hearth_null)" : Text(redirect.Target))}";

    private string WithVariables(Command command)
    {
        if (command.Assignments.DistinctBy(each => each.Name.ToUpperInvariant()).Count() < command.Assignments.Count)
            return Refuse("two variables that Nushell, ignoring case, takes for one");
        if (command.Words.Count > 0)
        {
            var values = string.Join(
                ", ",
                command.Assignments.Select(each => $"{Quote(each.Name)}: {Text(each.Value)}")
            );
            var passing = $"%with-env {{{values}}} {{ {Run(command)} }}";
            return command.Words is [{ Arguments: not null }]
                ? $"if ($args | %is-empty) {{ {WithVariables(command with { Words = [] })} }} else {{ {passing} }}"
                : passing;
        }
        return string.Join(
            "; ",
            command.Assignments.Select(each =>
                $"%load-env {{{Quote(each.Name)}: {(each.Value.Parts is [Substitution only] ? Capture(only.Script, mayFail: true) : Text(each.Value))}}}"
            )
        );
    }

    private string Run(Command command)
    {
        var invoked = Invoked.From(command);
        var head = invoked.Name switch
        {
            null => "__hearth_run " + Argument(invoked.Words[0]),
            var name when !invoked.Bypasses(Set) && Set.Find(name) is not null && IsDefined(name) => name,
            "cd" or "export" or "unset" or "exit" or "history" => "__hearth_" + invoked.Name,
            "__hearth_bash" => invoked.Name,
            "exec" => "%exec",
            ":" => "^true",
            var name when Builtins.IsBashOnly(name) => Refuse($"bash's {name}"),
            var name => "^" + Constant(name),
        };
        return string.Join(' ', Arguments(invoked).Prepend(head));
    }
}
