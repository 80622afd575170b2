using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Pwsh;

/// <summary>
/// PowerShell globs any argument of a program that is not written in quotes, and cannot chain statements. So values
/// are worked out into variables first, and <c>$ok</c> carries the status from step to step.
/// </summary>
internal sealed class PwshTranslator(ShortcutSet? set, BodyTraits traits) : Translator(set, traits)
{
    private const string Fail = "$__hearth_fail.Invoke()";

    // Aliases that PowerShell has on some system, and that are also the names of programs.
    private static readonly HashSet<string> BuiltInAliases =
    [
        "cat",
        "clear",
        "compare",
        "copy",
        "cp",
        "curl",
        "diff",
        "dir",
        "echo",
        "false",
        "fc",
        "gc",
        "gcm",
        "gi",
        "gl",
        "gm",
        "gp",
        "gv",
        "group",
        "kill",
        "ls",
        "man",
        "md",
        "mi",
        "mount",
        "mv",
        "ni",
        "ps",
        "pwd",
        "r",
        "rd",
        "ri",
        "rm",
        "rmdir",
        "si",
        "sl",
        "sleep",
        "sls",
        "sort",
        "sp",
        "sv",
        "tee",
        "true",
        "wget",
        "where",
        "write",
    ];

    private List<string> preparations = [];
    private int variables;
    private int substitutions;

    /// <summary>Runs one command with the function's input, and fails if it does.</summary>
    public static string Forwarding(string command) => $"{Fed(command)}; if (!$?) {{ {Fail} }}";

    public override string Write(Script script)
    {
        var reader = ReaderOf(script);
        if (script.Steps.Count == 0)
            return "";
        if (script.Single is { Assignments: [] } only && Streams.Of(only) is { Input: null, OutputJoinsErrors: false })
        {
            var command = Write(only, 0, script.Steps[0]);
            return string.Join("; ", [.. preparations, Forwarding(command)]);
        }
        return $"{Steps(script, reader)}; if (!$ok) {{ {Fail} }}";
    }

    protected override bool GlobsWhatItSpreads => true;

    protected override string Quote(string text) => PwshShell.Spell(text);

    protected override string Concat(IReadOnlyList<string> strings) => $"({string.Join(" + ", strings)})";

    protected override string Read(Variable variable) =>
        variable switch
        {
            { Position: > 0 } => $"\"$($args[{variable.Position - 1}])\"",
            { Name: "*" } => "\"$args\"",
            { Name: "#" } => "\"$($args.Count)\"",
            { Name: "?" } => "\"$([int]$LASTEXITCODE)\"",
            { Name: "$" } => "\"$PID\"",
            { Name: "HOME" or "PROFILE" } => $"\"${variable.Name}\"",
            { Name: "PWD" } => "\"$($PWD.ProviderPath)\"",
            _ => $"\"$env:{variable.Name}\"",
        };

    protected override string IfNotEmpty(string tested, string then, string otherwise) =>
        $"({tested} ? {then} : {otherwise})";

    protected override string Capture(Script script)
    {
        substitutions++;
        var code = Steps(script, reader: -1);
        substitutions--;
        return $"(@({code}) -join \"`n\").TrimEnd(\"`n\")";
    }

    protected override string Call(string helper, string argument) => $"({helper} {argument})";

    protected override string Spread(string helper, params IReadOnlyList<string> arguments) =>
        "@" + Prepare($"@({helper} {string.Join(' ', arguments)})");

    protected override string Rest(int skipped) =>
        skipped == 0 ? "@args" : "@" + Prepare($"@($args | Select-Object -Skip {skipped})");

    protected override string Scalar(Word word) =>
        word.Text is { } text
        && IsSafeBare(text.AsSpan().TrimStart('-'))
        && !text.StartsWith("---", StringComparison.Ordinal)
            ? text
        : Text(word) is var code && code is ['(', ..] ? $"\"${Prepare(code)}\""
        : code;

    private static bool IsSafeBare(ReadOnlySpan<char> text)
    {
        foreach (var c in text)
        {
            if (!char.IsAsciiLetterOrDigit(c) && c is not ('-' or '_'))
                return false;
        }
        return text.Length > 0 && char.IsAsciiLetter(text[0]);
    }

    private static string Fed(string pipeline) =>
        $"if ($MyInvocation.ExpectingInput) {{ $input | {pipeline} }} else {{ {pipeline} }}";

    /// <returns>The name of a variable that holds the value by the time the pipeline starts.</returns>
    private string Prepare(string expression)
    {
        var name = $"v{++variables}";
        preparations.Add($"${name} = {expression}");
        return name;
    }

    private string Steps(Script script, int reader) =>
        string.Join(
            "; ",
            script.Steps.Select(
                (step, i) =>
                {
                    if (script.Steps.Count > 1 && step.Pipeline[0].Redirects.Any(redirect => redirect.Stream == 0))
                        Refuse("a redirection of input in a chain");
                    var code = Write(step, i == reader);
                    return step.Joint == Joint.Always
                        ? code
                        : $"if ({(step.Joint == Joint.And ? "$ok" : "!$ok")}) {{ {code} }}";
                }
            )
        );

    private string Write(Step step, bool isReader)
    {
        var outer = preparations;
        preparations = [];
        var code = step.Pipeline is [{ Assignments.Count: > 0 } only]
            ? WithVariables(only, step, isReader)
            : Run(step, isReader);
        code = string.Join("; ", [.. preparations, code]);
        preparations = outer;
        return code;
    }

    private string WithVariables(Command command, Step step, bool isReader)
    {
        Check(command, substitutions > 0);
        var lasting =
            "$global:LASTEXITCODE = 0; "
            + string.Concat(command.Assignments.Select(each => $"$env:{each.Name} = {Text(each.Value)}; "))
            + "$ok = !$LASTEXITCODE";
        if (command.Words.Count == 0)
            return lasting;
        var values = string.Join(' ', command.Assignments.Select(each => $"{Quote(each.Name)} {Text(each.Value)}"));
        var run = Run(step with { Pipeline = [command with { Assignments = [] }] }, isReader);
        var passing =
            $"$was{substitutions} = __hearth_swap {values}; try {{ {run} }} finally {{ $null = __hearth_swap @was{substitutions} }}";
        return command.Words is [{ Arguments: not null }]
            ? $"if ($args.Count) {{ {passing} }} else {{ {lasting} }}"
            : passing;
    }

    private string Run(Step step, bool isReader)
    {
        var pipeline = string.Join(
            " | ",
            step.Pipeline.Select((command, i) => (i > 0 ? RelayFor(command) : "") + Write(command, i, step))
        );
        var (first, last) = (Streams.Of(step.Pipeline[0]), Streams.Of(step.Pipeline[^1]));
        // As bytes, a program that stops reading is an error that hides its status; as lines, binary files suffer.
        if (first?.Input is not null && !Traits.MustStay)
            Refuse("a redirection of input");
        if (last is { OutputJoinsErrors: true })
            pipeline += " | __hearth_stderr";
        var code =
            first?.Input is { } file ? $"Get-Content -LiteralPath {Scalar(file)} -ErrorAction Stop | {pipeline}"
            : isReader ? Fed(pipeline)
            : pipeline;
        // $? is false if any program of a pipeline fails, where bash asks only the last.
        return step.Pipeline.Count > 1 ? $"{code}; $ok = $? -or !$LASTEXITCODE" : $"{code}; $ok = $?";
    }

    private string RelayFor(Command reader) =>
        !PwshPipes.MayStopReading(reader, Set) ? ""
        : Traits.MustStay ? PwshPipes.Relay
        : Refuse("a pipe to a program that may stop reading, which would hang PowerShell");

    private string Write(Command command, int stage, Step step)
    {
        Check(command, step.Pipeline.Count > 1 || substitutions > 0);
        var invoked = Invoked.From(command);
        if (invoked.Words.Count == 0)
            return "";
        if (invoked.Words.Any(word => word.Text == "--%"))
            return Refuse("--%, after which PowerShell stops parsing");
        // The stages of a pipeline share one environment here.
        if (command.Assignments.Count > 0)
        {
            if (invoked.Name is { } name && !invoked.Bypasses(Set) && Set.Find(name) is not null)
                Refuse("variables for a shortcut in a pipeline");
            var settings = command.Assignments.Select(each =>
                Scalar(new([new Literal(each.Name + "=", true), .. each.Value.Parts]))
            );
            return string.Join(
                ' ',
                ["env", .. settings, .. invoked.Words.Select(Argument), .. Redirects(command, stage, step)]
            );
        }
        return string.Join(' ', [.. Words(invoked), .. Redirects(command, stage, step)]);
    }

    private List<string> Words(Invoked invoked)
    {
        // PowerShell reads the name [ as a broken wildcard.
        if (invoked.Name == "[")
            return ["test", .. invoked.Arguments.Where(word => word.Bare != "]").Select(Argument)];
        if (invoked.Name is { } name)
            return [Head(name, invoked), .. Arguments(invoked)];
        // Until a word is sure to be there, any of them may turn out to be the command.
        var count = invoked.Words.TakeWhile(word => !word.IsScalar).Count() + 1;
        var words = Prepare($"@(__hearth_list {string.Join(' ', invoked.Words.Take(count).Select(Argument))})");
        var rest = Prepare($"@(${words} | Select-Object -Skip 1)");
        return [$"& (__hearth_program ${words}[0])", "@" + rest, .. invoked.Words.Skip(count).Select(Argument)];
    }

    private string Head(string name, Invoked invoked) =>
        name switch
        {
            _ when !invoked.Bypasses(Set) && Set.Find(name) is not null => IsSafeBare(name) ? name : "& " + Quote(name),
            "cd" or "export" or "unset" or "exit" => "__hearth_" + name,
            "pushd" => "Push-Location",
            "popd" => "Pop-Location",
            "history" => "Get-History",
            ":" => "& {}",
            _ when Builtins.IsBashOnly(name) => Refuse($"bash's {name}"),
            _ when invoked.SkipsFunctions || BuiltInAliases.Contains(name) || Set.HasIgnoringCase(name) =>
                $"& (__hearth_program {Quote(name)})",
            _ => IsSafeBare(name) && name[0] != '-' && !PwshShell.IsKeyword(name) ? name : "& " + Quote(name),
        };

    private List<string> Redirects(Command command, int stage, Step step)
    {
        if (
            Streams.Of(command) is not { } streams
            || (stage > 0 && streams.Input is not null)
            || (stage < step.Pipeline.Count - 1 && (streams.OutputFile is not null || streams.OutputJoinsErrors))
        )
            return [Refuse("redirections that PowerShell cannot order")];
        List<string> redirects = [];
        if (streams.OutputFile is { } output)
            redirects.Add(ToFile("", output));
        if (streams.ErrorsJoinOutput)
            redirects.Add("2>&1");
        else if (streams.ErrorFile is { } errors)
            redirects.Add(ToFile("2", errors));
        return redirects;
    }

    private string ToFile(string stream, Redirect redirect) =>
        $"{stream}{(redirect.Kind == RedirectKind.Append ? ">>" : ">")} {(redirect.Target.Text == "/dev/null" ? "$null" : Text(redirect.Target))}";
}
