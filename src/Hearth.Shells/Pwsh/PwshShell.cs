using System.Text;
using System.Text.RegularExpressions;
using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Pwsh;

/// <summary>PowerShell 7.4 and later, whose aliases take no arguments and win over functions.</summary>
internal sealed partial class PwshShell(bool keepsBuiltInAliases = false) : Shell
{
    public override string Name => "pwsh";

    public override string Extension => "ps1";

    public static bool IsKeyword(string name) =>
        name.ToLowerInvariant()
            is "begin"
                or "break"
                or "catch"
                or "class"
                or "clean"
                or "configuration"
                or "continue"
                or "data"
                or "define"
                or "do"
                or "dynamicparam"
                or "else"
                or "elseif"
                or "end"
                or "enum"
                or "exit"
                or "filter"
                or "finally"
                or "for"
                or "foreach"
                or "from"
                or "function"
                or "if"
                or "param"
                or "process"
                or "return"
                or "switch"
                or "throw"
                or "trap"
                or "try"
                or "until"
                or "using"
                or "var"
                or "while"
                or "workflow"
                or "parallel"
                or "sequence"
                or "inlinescript";

    public static bool IsCmdlet(string name) => char.IsAsciiLetterUpper(name.FirstOrDefault()) && name.Contains('-');

    /// <summary>PowerShell also ends a string at a typographic quote.</summary>
    public static string Spell(string text)
    {
        var quoted = new StringBuilder("'");
        foreach (var c in text)
            quoted.Append(c, c is '\'' or (>= '\u2018' and <= '\u201b') ? 2 : 1);
        return quoted.Append('\'').ToString();
    }

    public override string Quote(string text) => Spell(text);

    public override ShortcutSet Collect(IEnumerable<Shortcut> shortcuts, CompileOptions options) =>
        new(shortcuts, options with { EnvPrefix = true });

    internal override string Value(Word word) => new PwshTranslator(null, default).Text(word);

    internal override string Export(string name, Word value) => $"$env:{name} = {Value(value)}\n";

    internal override string Source(string path) => $"if ([IO.File]::Exists({Quote(path)})) {{ . {Quote(path)} }}\n";

    internal override string When(string command, string lines, string otherwise = "") =>
        $"if ({command}) {{\n{lines}}}{(otherwise.Length > 0 ? $" else {{\n{otherwise}}}" : "")}\n";

    internal override string WithHelp(string help, string command) =>
        $"if (\"$args\" -in '-h', '--help') {{ {Quote(help)} }} else {{ {command} }}";

    internal override string WhenSet(string name, string lines) => When($"$env:{name}", lines);

    // A function's first call compiles it, which takes milliseconds.
    internal override string Trace(string step) => When("$env:HEARTH_TRACE", base.Trace(step));

    // One string is far quicker to parse than three arguments a shortcut.
    internal override string Completions(IReadOnlyList<Definition> definitions)
    {
        var wrapping = definitions.Where(definition => definition.Completion?.Kind == "command").ToList();
        return base.Completions([.. definitions.Where(definition => definition.Completion?.Kind != "command")])
            + (
                wrapping.Count == 0
                    ? ""
                    : Call(
                        "__hearth_wrap",
                        string.Join(' ', wrapping.Select(each => each.Name)),
                        string.Join('|', wrapping.Select(each => each.Completion!.Value.Text))
                    )
            );
    }

    /// <summary>Code for the start, and the lines of a file from which each plainly named function is read at its first call.</summary>
    internal (string Start, IEnumerable<string> File) WriteLazily(List<Definition> definitions, string file)
    {
        var functions = ByName(definitions)
            .ToLookup(group =>
                group.All(each =>
                    char.IsAsciiLetterLower(each.Name[0])
                    && each.Name.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c is '-' or '_')
                    && !each.Code.Contains('\n')
                )
            );
        return (
            Unalias(definitions)
                + string.Concat(functions[false].Select(Function))
                + Call("__hearth_defer", string.Join(' ', functions[true].Select(group => group.Key)), file),
            functions[true].Select(Function)
        );
    }

    private protected override string? OwnNameProblem(string name) =>
        IsKeyword(name) || name.Equals("prompt", StringComparison.OrdinalIgnoreCase) ? Reserved(name)
        : name is "." or "-" or "--"
        || name[0] is '+' or '@' or '[' or '!'
        || name.Any(",{}*?[]".Contains)
        || name.Any(c => c is (>= '\u2013' and <= '\u2015') or (>= '\u2018' and <= '\u201e'))
        || (name[0] is '.' or '-' or (>= '0' and <= '9') && Number().IsMatch(name))
            ? Unspellable()
        : null;

    private protected override Definition Compile(Shortcut shortcut, ShortcutSet set)
    {
        var definition = Translate(shortcut, set, traits => new PwshTranslator(set, traits));
        // To a cmdlet, and perhaps to the user's own code, -Name:value must stay a parameter.
        var keepsParameters = set.Expand(shortcut)
            .CommandWords.Any(token =>
                token.Word!.Text is { } name && (IsCmdlet(name) || set.Find(name) is { Language: Language.Own })
            );
        return definition.Route == Route.LeftOut || keepsParameters
            ? definition
            : definition with
            {
                Code = "if ($args -like '-*:') { $args = __hearth_rejoin $args }; " + definition.Code,
            };
    }

    private protected override Definition Adopt(Shortcut shortcut, ShortcutSet set)
    {
        var code =
            !shortcut.IsFunction
            && shortcut.Text.Split(' ')[0].Equals(shortcut.Name, StringComparison.OrdinalIgnoreCase)
                ? $"& (__hearth_program {Quote(shortcut.Name)}){shortcut.Text[shortcut.Name.Length..]}"
                : shortcut.Text;
        if (
            !shortcut.IsFunction
            && !code.Contains("$args", StringComparison.OrdinalIgnoreCase)
            && !code.Contains("@args", StringComparison.OrdinalIgnoreCase)
        )
            code += " @args";
        // Parsed when it runs, so that a mistake in it cannot stop the rest from loading.
        var piped =
            code is [var first, ..]
            && (char.IsAsciiLetter(first) || first == '&')
            && !IsKeyword(code.Split(' ', '(', '\n')[0])
                ? "$input | "
                : "";
        return new(
            shortcut,
            Route.OwnCode,
            $"$code = {Quote(code)}; if ($MyInvocation.ExpectingInput) {{ $input | & ([scriptblock]::Create({Quote(code.Contains("$input", StringComparison.OrdinalIgnoreCase) ? "" : piped)} + $code)) @args }} else {{ & ([scriptblock]::Create($code)) @args }}"
        );
    }

    private protected override void Write(List<Definition> definitions, StringBuilder code) =>
        code.Append(Unalias(definitions)).AppendJoin("", ByName(definitions).Select(Function));

    private static IEnumerable<IGrouping<string, Definition>> ByName(IEnumerable<Definition> definitions) =>
        definitions.GroupBy(definition => definition.Name, StringComparer.OrdinalIgnoreCase);

    private static string Function(IGrouping<string, Definition> group)
    {
        if (group.All(definition => !definition.Name.Any(char.IsUpper)))
            return $"function global:{group.Key} {{ {group.First().Code} }}\n";
        // Names ignore case here, but the function can see how it was typed: gbd is not gbD.
        var cases = group.Select(definition =>
            $"if ($typed -ceq {Spell(definition.Name)}{(group.Count() == 1 ? " -or $typed -eq '&'" : "")}) {{ {definition.Code} }} else"
        );
        return $"function global:{group.Key} {{ $typed = $MyInvocation.InvocationName; {string.Concat(cases)} {{ {PwshTranslator.Forwarding("& (__hearth_program $typed) @args")} }} }}\n";
    }

    private string Unalias(List<Definition> definitions) =>
        keepsBuiltInAliases || definitions.Count == 0
            ? ""
            : Call("__hearth_unalias", string.Join(' ', definitions.Select(definition => definition.Name)));

    [GeneratedRegex(
        @"^-?(0x[0-9a-f]+|0b[01]+|(\d+\.?\d*|\.\d+)(e[-+]?\d+)?)(u?[lsy]?|[dn])([kmgtp]b)?($|[-+%!]|\.\.)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Number();
}
