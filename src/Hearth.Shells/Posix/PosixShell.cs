using System.Text;
using Hearth.Host;
using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Posix;

/// <summary>What bash and zsh write alike.</summary>
internal abstract class PosixShell : Shell
{
    private const int MostForReading = 1000;

    internal override IEnumerable<string> HelperFiles =>
        ["runtime/common.sh", "runtime/scopes.sh", "runtime/prompt.sh", $"runtime/session.{Extension}"];

    public override bool Reads(AbsPath file) => base.Reads(file) || Path.GetExtension(file.Name) == ".sh";

    public override string Quote(string text) => Quoting.Posix(text);

    /// <summary>A value as shell text. It is also how a folder or a file gets into a body that hearth writes.</summary>
    public static string Spell(Word word) => new PosixWriter(null).Scalar(word);

    // With an empty default, an unset variable is no error under "set -u".
    internal override string Value(Word word) =>
        Spell(
            new([
                .. word.Parts.Select(part =>
                    part is Variable { Default: null } variable ? variable with { Default = new([]) } : part
                ),
            ])
        );

    internal override string Export(string name, Word value) => $"\\export {name}={Value(value)}\n";

    internal override string Source(string path) => $"if [ -r {Quote(path)} ]; then \\. {Quote(path)}; fi\n";

    internal override string When(string command, string lines, string otherwise = "") =>
        $"if {command}; then\n{(lines.Length > 0 ? lines : ":\n")}{(otherwise.Length > 0 ? "else\n" + otherwise : "")}fi\n";

    internal override string WithHelp(string help, string command) =>
        $"case ${{1-}} in -h | --help) \\builtin printf '%s\\n' {Quote(help)} ;; *) {command} ;; esac";

    internal override string WhenSet(string name, string lines) => When($"[ -n \"${{{name}-}}\" ]", lines);

    internal override string AliasTable(ShortcutSet set) => "";

    /// <summary>Whether bash and zsh both read the word as syntax where a command would be.</summary>
    private protected static bool IsKeyword(string? name) =>
        name
            is "if"
                or "then"
                or "else"
                or "elif"
                or "fi"
                or "for"
                or "while"
                or "until"
                or "do"
                or "done"
                or "case"
                or "esac"
                or "select"
                or "function"
                or "coproc"
                or "time"
                or "!";

    private protected override string? OwnNameProblem(string name) =>
        // An alias of one of these would change the meaning of every script that the shell reads afterwards.
        (IsKeyword(name) && name != "time")
        || name
            is "{"
                or "}"
                or "["
                or "[["
                or "]]"
                or "builtin"
                or "command"
                or "eval"
                or "export"
                or "local"
                or "return"
                or "unset"
            ? Reserved(name)
            : null;

    private protected override Definition Adopt(Shortcut shortcut, ShortcutSet set)
    {
        if (shortcut.IsFunction)
            return new(shortcut, Route.OwnCode, Deferred(shortcut.Text));
        // A function cannot see an alias that is defined after it.
        if (!set.Read(shortcut.Text).IsFunction && !set.IsCalledByAnother(shortcut.Name))
            return new(shortcut, Route.OwnCode, shortcut.Text) { Form = Form.Alias };
        return new(shortcut, Route.OwnCode, Deferred(WithoutRecursion(shortcut.Name, set.Read(shortcut.Text), set)));
    }

    /// <summary>A body for a function of this name, in which that name means the real command.</summary>
    private protected static string WithoutRecursion(string? name, Body body, ShortcutSet set)
    {
        var text = body.WithArguments;
        // zsh's 'command' never runs a builtin.
        foreach (var token in set.Read(text).CommandWords.OrderByDescending(token => token.Start))
        {
            if (token.Word!.Text == name && name is not null)
                text = text.Insert(token.Start, Builtins.IsBuiltin(name) ? "builtin " : "command ");
            else if (token.Word.Text == "command" && token.Next?.Word?.Text is { } next && Builtins.IsBuiltin(next))
                text = text[..token.Start] + "builtin" + text[token.End..];
        }
        return text;
    }

    /// <summary>Code that is parsed only when it runs, so that a mistake in it cannot stop the rest from loading.</summary>
    private protected static string Deferred(string code) => "eval " + Quoting.SingleQuoted(code);

    private protected override void Write(List<Definition> definitions, StringBuilder code)
    {
        var functions = definitions.FindAll(definition => definition.Form == Form.Function);
        foreach (var batch in functions.Chunk(Batch))
            code.Append(
                $"\\builtin unalias -- {string.Join(' ', batch.Select(function => Quote(function.Name)))} 2>/dev/null || \\builtin :\n"
            );
        foreach (var function in functions)
            code.Append($"function {FunctionName(function.Name)} {{\n  {function.Code}\n}}\n");

        var aliases = definitions
            .Where(definition => definition.Form == Form.Alias || FunctionName(definition.Name) != definition.Name)
            .Select(alias =>
                Quoting.SingleQuoted(
                    $"{alias.Name}={(alias.Form == Form.Alias ? alias.Code : FunctionName(alias.Name))}"
                )
            );
        // A line each is easier to read, but slower to parse.
        var gap = definitions.Count > MostForReading ? " " : " \\\n  ";
        foreach (var batch in aliases.Chunk(Batch))
            code.Append("\\builtin alias -- ").AppendJoin(gap, batch).Append('\n');
    }

    /// <summary>A name such as <c>1</c> or <c>?</c> can be an alias but not a function, so it becomes an alias of one.</summary>
    private static string FunctionName(string name) =>
        name is not ("time" or "in" or ".")
        && name[0] is not ('-' or '+' or '!')
        && !name.All(char.IsAsciiDigit)
        && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '.' or ':' or '+' or '@' or ',' or '!')
            ? name
            : "__hearth_x" + Convert.ToHexStringLower(Encoding.UTF8.GetBytes(name));
}
