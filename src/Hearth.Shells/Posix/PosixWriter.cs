using System.Text;
using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Posix;

/// <summary>Writes the tree so that zsh reads in it what bash would. A lone value comes out as plain POSIX.</summary>
/// <param name="set">Given for a function's body, where a name that bypasses an alias must bypass functions too.</param>
internal sealed class PosixWriter(ShortcutSet? set)
{
    private enum Context
    {
        Argument,
        Scalar,
        DoubleQuotes,
    }

    /// <summary>Whether a command that has no expansions can be left as typed.</summary>
    public static bool IsSameInZsh(Command command) =>
        !Invoked.From(command).SkipsFunctions
        && !ZshShell.IsSyntax(command.Name)
        && !NeedsRawEcho(Invoked.From(command))
        && command.Words.All(word => !word.IsGlob && word.Parts.Skip(1).All(part => part is not HomeFolder))
        && command.AllParts.All(part => part is not Literal { Quoted: false } literal || IsSafeBare(literal.Text));

    public string Write(Script script) => script.Spell(step => string.Join(" | ", step.Pipeline.Select(Write)));

    public string Scalar(Word word) => word.Text is { } text ? Quoting.Posix(text) : Write(word, Context.Scalar);

    private static bool IsSafeBare(string text) =>
        text is "[" or "]" or "=" or "!=" || Quoting.IsPlain(text.Replace('%', '_').Replace('!', '_'));

    // zsh's echo reads backslashes unless told not to.
    private static bool NeedsRawEcho(Invoked invoked) =>
        invoked.Name == "echo"
        && !invoked.Arguments.TakeWhile(word => word.Text is ['-', ..]).Any(word => word.Text!.Contains('e'))
        && invoked.Arguments.Any(word => word.Arguments is null && word.Text?.Contains('\\') != false);

    private string Write(Command command)
    {
        var invoked = Invoked.From(command);
        var words = invoked.Words.Select(word => Argument(word, invoked)).ToList();
        if (NeedsRawEcho(invoked))
            words.Insert(1, "-E");
        // Quotes would keep zsh from seeing an alias, and without them it would see its own keywords.
        if (invoked.Words is [{ Bare: { } name, IsGlob: false }, ..])
            words[0] =
                ZshShell.IsSyntax(name) ? $"'{name}'"
                : set is null ? name
                : words[0];
        // zsh's 'command' never runs a builtin.
        if (invoked.SkipsFunctions || (set is not null && invoked.Bypasses(set)))
            words.Insert(0, Builtins.IsBuiltin(invoked.Name!) ? "builtin" : "command");
        // Redirections go before arguments that may be appended.
        var appended = invoked.Words is [.., { Arguments: not null }] ? 1 : 0;
        words.InsertRange(
            words.Count - appended,
            command.Redirects.Select(redirect => redirect.Operator + Scalar(redirect.Target))
        );
        return string.Join(
            ' ',
            command.Assignments.Select(assignment => $"{assignment.Name}={Scalar(assignment.Value)}").Concat(words)
        );
    }

    private string Argument(Word word, Invoked invoked) =>
        invoked.Name is "export" or "local" or "declare" or "typeset" or "readonly"
        && word.AsAssignment() is { } assignment
            ? $"{assignment.Name}={Scalar(assignment.Value)}"
        : word.IsGlob && set is null ? GlobInPlace(word)
        : Write(word, Context.Argument);

    // An alias cannot set options for itself, and a glob with no match must stay as typed.
    private string GlobInPlace(Word word) =>
        $"\"${{(@0)$(setopt {ZshShell.GlobsLikeBash}; __hearth_list {Write(word, Context.Argument)})}}\"";

    private string Write(Word word, Context context)
    {
        var code = new StringBuilder();
        foreach (var part in word.Parts)
        {
            var piece = Write(part, context, context == Context.Argument && word.IsGlob);
            // Two quoted runs are one, and RC_QUOTES would misread the seam.
            if (context != Context.DoubleQuotes && piece is ['\'', _, ..] && code is [.., not '\\', '\''])
                code.Remove(code.Length - 1, 1).Append(piece.AsSpan(1));
            else
                code.Append(piece);
        }
        return code.Length == 0 && context != Context.DoubleQuotes ? "''" : code.ToString();
    }

    private string Write(Part part, Context context, bool inGlob)
    {
        var splits = context == Context.Argument && Word.IsUnquotedExpansion(part);
        var expansion = part switch
        {
            HomeFolder => "${HOME}",
            AllArguments { Skipped: var skipped } => skipped == 0 ? "$@" : $"${{@:{skipped + 1}}}",
            Variable { Name: "#" or "?" or "$" } number => $"${{{number.Name}}}",
            // zsh would trim a default before splitting it, and keep an empty one, so it is split as part of the whole.
            Variable { Default: { } fallback } variable
                when splits
                    && fallback.Parts.All(each =>
                        each is Literal { Quoted: false } || Word.IsUnquotedExpansion(each)
                    ) => $"${{=${{{variable.Name}:-{Write(fallback, Context.DoubleQuotes)}}}}}",
            Variable { Default: { } fallback } variable =>
                $"${{{(splits ? "=" : "")}{variable.Name}:-{Write(fallback, splits ? Context.Argument : Context.DoubleQuotes)}}}",
            Variable variable => $"${{{(splits ? "=" : "")}{variable.Name}}}",
            Substitution substitution => $"$({Write(substitution.Script)})",
            _ => null,
        };
        if (expansion is not null)
            return splits || context == Context.DoubleQuotes ? expansion : $"\"{expansion}\"";
        var (text, quoted) = (Literal)part;
        return context == Context.DoubleQuotes
                ? string.Concat(text.Select(c => c is '\\' or '"' or '$' or '`' or '}' ? "\\" + c : c.ToString()))
            : quoted ? Quoting.SingleQuoted(text)
            : inGlob ? Pattern(text)
            : IsSafeBare(text) && text != "=" ? text
            : string.Join(' ', text.Split(' ').Select(field => field.Length == 0 ? "" : Quoting.SingleQuoted(field)));
    }

    private static string Pattern(string text)
    {
        var code = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            var before = i > 0 ? text[i - 1] : ' ';
            // In bash, ** is only *.
            if (c == '*' && before == '*')
                continue;
            var isSpecial = c is '#' or '~' or '{' or '}' or '=' || (c == '^' && before != '[');
            code.Append(isSpecial ? "\\" : "").Append(c);
        }
        return code.ToString();
    }
}
