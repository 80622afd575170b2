using System.Text;
using System.Text.RegularExpressions;
using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Nu;

/// <summary>
/// Nushell. A shortcut may take the name of a built-in command such as <c>open</c>, so generated code always calls
/// those with the <c>%</c> sigil.
/// </summary>
internal sealed partial class NuShell : Shell
{
    public override string Name => "nu";

    public static string Spell(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var c in text)
            quoted.Append(
                c is '"' or '\\' ? "\\" + c
                : char.IsControl(c) ? $"\\u{{{(int)c:x}}}"
                : c.ToString()
            );
        return quoted.Append('"').ToString();
    }

    public override string Quote(string text) => Spell(text);

    internal override string Value(Word word) => new NuTranslator(null, default).Text(word);

    internal override string Export(string name, Word value) => $"$env.{name} = {Value(value)}\n";

    internal override string Source(string path) =>
        $"source (if ({Quote(path)} | %path exists) {{ {Quote(path)} }} else {{ null }})\n";

    internal override string When(string command, string lines, string otherwise = "") =>
        $"if ({command}) {{\n{lines}}}{(otherwise.Length > 0 ? $" else {{\n{otherwise}}}" : "")}\n";

    internal override string WithHelp(string help, string command) =>
        $"if $args.0? in ['-h' '--help'] {{ %print {Quote(help)} }} else {{ {command} }}";

    internal override string WhenSet(string name, string lines) => When($"$env.{name}? != null", lines);

    internal override string Completions(IReadOnlyList<Definition> definitions) => "";

    /// <summary>The definitions as a module's body, which an overlay can put on and take off.</summary>
    public string Exports(IEnumerable<Definition> definitions)
    {
        var code = new StringBuilder();
        Write([.. definitions], code, "export ");
        return code.ToString();
    }

    private protected override string? OwnNameProblem(string name) =>
        IsKeyword(name) ? Reserved(name)
        : name[0] is '-' or '@'
        || name.Any("#%^[]{}*".Contains)
        || (name[0] is '.' or '+' or 'i' or 'I' or 'n' or 'N' or (>= '0' and <= '9') && Number().IsMatch(name))
            ? Unspellable()
        : null;

    private protected override Definition Compile(Shortcut shortcut, ShortcutSet set)
    {
        // A real alias keeps the program's own completion.
        if (
            set.IsAlias(shortcut)
            && !set.Read(shortcut.Text).ExpandsNextWord
            && set.Read(set.Expand(shortcut).WithArguments).Parse(out _)?.Single
                is { Assignments: [], Redirects: [] } command
            && Invoked.From(command) is { Name: { } program, Words: [_, .., { Arguments.Skipped: 0 }] } invoked
            && invoked.Words.SkipLast(1).All(word => word.Text is not null && !word.IsGlob)
            && !Builtins.IsBashOnly(program)
            && program != ":"
            && (invoked.Bypasses(set) || set.Find(program) is null)
        )
        {
            var arguments = invoked.Arguments.SkipLast(1).Select(word => NuTranslator.Constant(word.Text!));
            return new(
                shortcut,
                Route.Native,
                string.Join(' ', arguments.Prepend("^" + NuTranslator.Constant(program)))
            )
            {
                Form = Form.Alias,
            };
        }
        return Translate(shortcut, set, traits => new NuTranslator(set, traits)
        {
            IsDefined = name => NameProblem(name) is null,
        });
    }

    // To act after a program, Nushell must collect what that prints into a pipe.
    private protected override bool HandsBack(BashScript script) => script.MayChangeShell;

    private protected override Definition Adopt(Shortcut shortcut, ShortcutSet set)
    {
        // Nushell has no eval, and one syntax error stops it from reading any of the file.
        if (!IsBalanced(shortcut.Text) || shortcut.Text.Trim().Length == 0)
            return Definition.LeftOut(shortcut, "its nu code is empty, or leaves a quote or a bracket open");
        var isOneCall =
            !shortcut.IsFunction
            && !shortcut.Text.AsSpan().ContainsAny("|;\n")
            && !shortcut.Text.Contains("$args", StringComparison.Ordinal)
            && shortcut.Text[0] is '^' or (>= 'a' and <= 'z')
            && !IsKeyword(shortcut.Text.Split(' ')[0]);
        return new(shortcut, Route.OwnCode, isOneCall ? shortcut.Text : shortcut.Text + "\n")
        {
            Form = isOneCall ? Form.Alias : Form.Function,
        };
    }

    private protected override void Write(List<Definition> definitions, StringBuilder code) =>
        Write(definitions, code, "");

    private void Write(List<Definition> definitions, StringBuilder code, string prefix)
    {
        // A command can call one defined after it, but not an alias.
        foreach (
            var alias in definitions
                .Where(definition => definition.Form == Form.Alias)
                .OrderBy(alias => alias.Route != Route.OwnCode)
        )
            code.Append($"{prefix}alias {Quote(alias.Name)} = {alias.Code}\n");
        foreach (var function in definitions.Where(definition => definition.Form == Form.Function))
        {
            if (function.Completion is { } completion)
            {
                var completer = Quote("__hearth_tab_" + function.Name);
                code.Append(
                    $"def {completer} [spans] {{ __hearth_complete {completion.Kind} {Value(completion.Value)} $spans }}\n@complete {completer}\n"
                );
            }
            code.Append($"{prefix}def --env --wrapped {Quote(function.Name)} [...args] {{ {function.Code} }}\n");
        }
    }

    private static bool IsKeyword(string name) =>
        name
            is "alias"
                or "break"
                or "collect"
                or "const"
                or "continue"
                or "def"
                or "else"
                or "export"
                or "export-env"
                or "extern"
                or "for"
                or "hide"
                or "if"
                or "let"
                or "loop"
                or "match"
                or "module"
                or "mut"
                or "overlay"
                or "plugin"
                or "return"
                or "run"
                or "source"
                or "source-env"
                or "try"
                or "use"
                or "where"
                or "while"
                or "not"
                or "true"
                or "false"
                or "null"
                or "and"
                or "or"
                or "main";

    private static bool IsBalanced(string code)
    {
        var open = new Stack<char>();
        for (var i = 0; i < code.Length; i++)
        {
            var (c, awaited) = (code[i], open.Count > 0 ? open.Peek() : '\0');
            if (open.Count > 0 && c == awaited)
                open.Pop();
            else if (awaited is '"' or '\'' or '`')
                i += c == '\\' && awaited == '"' ? 1 : 0;
            else if ("([{\"'`".IndexOf(c) is >= 0 and var kind)
                open.Push(")]}\"'`"[kind]);
            else if (c is ')' or ']' or '}')
                return false;
        }
        return open.Count == 0;
    }

    // Numbers, sizes, durations, dates and ranges.
    [GeneratedRegex(
        @"^\+?(inf|infinity|nan|0[xob].*|\.\.\d.*|\d.*\.\..*|\d{4}-\d\d-\d\d.*|(\d[\d_]*\.?[\d_]*|\.\d+)(e[-+]?\d+)?([kmgtpe]i?b?|b|ns|us|µs|ms|sec|min|hr|day|wk)?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Number();
}
