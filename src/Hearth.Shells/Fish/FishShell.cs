using System.Text;
using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Fish;

/// <summary>fish 3.5 and later. Its own <c>alias</c> costs two milliseconds a call, so shortcuts are functions.</summary>
internal sealed class FishShell : Shell
{
    private const string Appended = " $argv";

    public override string Name => "fish";

    internal override IEnumerable<string> HelperFiles => base.HelperFiles.Append("runtime/prompt.fish");

    public static string Spell(string text) =>
        Quoting.IsPlain(text) ? text : $"'{text.Replace("\\", "\\\\").Replace("'", "\\'")}'";

    public override string Quote(string text) => Spell(text);

    internal override string Value(Word word) => new FishTranslator(null, default).Text(word);

    internal override string Export(string name, Word value) => $"set -gx {name} {Value(value)}\n";

    internal override string Source(string path) => $"if test -r {Quote(path)}; builtin source {Quote(path)}; end\n";

    internal override string When(string command, string lines, string otherwise = "") =>
        $"if {command}\n{lines}{(otherwise.Length > 0 ? "else\n" + otherwise : "")}end\n";

    internal override string WithHelp(string help, string command) =>
        $"if contains -- \"$argv\" -h --help; builtin echo {Quote(help)}; else; {command}; end";

    internal override string WhenSet(string name, string lines) => When($"set -q {name}", lines);

    // A function says itself what it wraps; only the other kinds need a line.
    internal override string Completions(IReadOnlyList<Definition> definitions) =>
        base.Completions([.. definitions.Where(definition => definition.Completion?.Kind != "command")]);

    private protected override string? OwnNameProblem(string name) =>
        name
            is "["
                or "_"
                or "and"
                or "argparse"
                or "begin"
                or "break"
                or "builtin"
                or "case"
                or "command"
                or "continue"
                or "else"
                or "end"
                or "eval"
                or "exec"
                or "for"
                or "function"
                or "if"
                or "not"
                or "or"
                or "read"
                or "return"
                or "set"
                or "status"
                or "string"
                or "switch"
                or "test"
                or "time"
                or "while"
                or "!"
                // fish's own functions, its prompt and its completions stop working without these.
                or "abbr"
                or "complete"
                or "contains"
                or "count"
                or "functions"
                or "source"
            ? Reserved(name)
        : name.Any("*?[]{}".Contains) || name[0] is '~' or '%' ? Unspellable()
        : null;

    private protected override Definition Compile(Shortcut shortcut, ShortcutSet set)
    {
        var definition = Translate(shortcut, set, traits => new FishTranslator(set, traits));
        return
            definition.Route == Route.Native
            && set.IsAlias(shortcut)
            && definition.Code.EndsWith(Appended, StringComparison.Ordinal)
            ? Abbreviated(definition, definition.Code[..^Appended.Length], set)
            : Function(definition);
    }

    private protected override Definition Adopt(Shortcut shortcut, ShortcutSet set)
    {
        if (shortcut.IsFunction)
            return Function(new(shortcut, Route.OwnCode, "eval " + Quote(shortcut.Text)));
        var code =
            shortcut.Text.Split(' ')[0] == shortcut.Name
                ? $"{FishTranslator.RealCommand(shortcut.Name)}{shortcut.Text[shortcut.Name.Length..]}"
                : shortcut.Text;
        var usesArguments = code.Contains("$argv", StringComparison.Ordinal);
        // One syntax error would stop fish from reading any of the file.
        var definition = new Definition(
            shortcut,
            Route.OwnCode,
            "eval " + Quote(usesArguments ? code : code + Appended)
        );
        return usesArguments ? Function(definition) : Abbreviated(definition, code, set);
    }

    /// <summary>The function stays as well, for scripts and for other functions, in which nothing expands.</summary>
    private static Definition Abbreviated(Definition definition, string text, ShortcutSet set) =>
        definition.Name[0] == '-' ? definition with { Form = Form.Abbreviation, Abbreviation = text, Completion = null }
        : set.Options.Abbreviations ? definition with { Abbreviation = text }
        : definition;

    private static Definition Function(Definition definition) =>
        definition.Name[0] == '-'
            ? Definition.LeftOut(definition.Shortcut, "a fish function's name cannot start with -")
            : definition;

    private protected override void Write(List<Definition> definitions, StringBuilder code)
    {
        foreach (var definition in definitions)
        {
            if (definition.Abbreviation is { } text)
                code.Append($"abbr -a -g -- {Quote(definition.Name)} {Quote(text)}\n");
            if (definition.Form == Form.Abbreviation)
                continue;
            code.Append("function ").Append(Quote(definition.Name));
            if (definition.Completion is { Kind: "command", Value.Text: { } wrapped })
                code.Append(" -w ").Append(Quote(wrapped));
            if (definition.Shortcut.About is { } about)
                code.Append(" -d ").Append(Quote(about));
            code.Append("; ").Append(definition.Code).Append("; end\n");
        }
    }
}
