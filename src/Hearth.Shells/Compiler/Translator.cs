using Hearth.Host.Text;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Compiler;

/// <summary>
/// Turns the tree into a language that has neither word splitting nor bash's globs. A subclass gives the spelling of a
/// few expressions and of a script; the meaning of a word is worked out here, once.
/// </summary>
internal abstract class Translator(ShortcutSet? set, BodyTraits traits)
{
    /// <summary>Stands where a word splits.</summary>
    public const char FieldBreak = '\u001f';

    /// <summary>Keeps a field alive that is quoted but empty.</summary>
    private const char FieldAnchor = '\u001e';

    /// <summary>Why the code written so far would not mean what bash means. The caller then drops it.</summary>
    public string? Obstacle { get; private set; }

    protected BodyTraits Traits => traits;

    protected ShortcutSet Set => set ?? throw new InvalidOperationException("a value holds no commands");

    protected virtual bool GlobsWhatItSpreads => false;

    public abstract string Write(Script script);

    /// <summary>An expression for the word as one string, with no splitting and no globs.</summary>
    public string Text(Word word) => word.Text is { } text ? Quote(text) : Join(word.Parts.Select(Piece));

    protected abstract string Quote(string text);

    protected abstract string Concat(IReadOnlyList<string> strings);

    protected abstract string Read(Variable variable);

    protected abstract string IfNotEmpty(string tested, string then, string otherwise);

    /// <summary>What a script prints, less its last line ends.</summary>
    protected abstract string Capture(Script script);

    /// <summary>A helper's result as one string.</summary>
    protected abstract string Call(string helper, string argument);

    /// <summary>A helper's results as arguments.</summary>
    protected abstract string Spread(string helper, params IReadOnlyList<string> arguments);

    protected abstract string Rest(int skipped);

    /// <summary>The word as exactly one argument.</summary>
    protected virtual string Scalar(Word word) => Text(word);

    protected string Refuse(string what)
    {
        Obstacle ??= "it uses " + what;
        return "";
    }

    /// <summary>The word as however many arguments bash would make of it.</summary>
    protected string Argument(Word word) =>
        word.Arguments is { } all
            ? (traits.ExpandsArguments ? Spread("__hearth_expand", Rest(all.Skipped)) : Rest(all.Skipped))
        : word.IsGlob ? Glob(word)
        : word.Splits ? Split(word)
        : Scalar(word);

    /// <summary>The arguments of a command; bash neither splits nor globs the values that <c>export</c> is given.</summary>
    protected IEnumerable<string> Arguments(Invoked invoked) =>
        invoked.Arguments.Select(word =>
            invoked.Name == "export" && word.AsAssignment() is not null ? Scalar(word) : Argument(word)
        );

    /// <summary>Refuses what no translator can say about one command.</summary>
    /// <param name="inSubshell">Bash runs the command in a copy of itself, as in a pipeline or a substitution.</param>
    protected void Check(Command command, bool inSubshell)
    {
        var invoked = Invoked.From(command);
        if (
            inSubshell
            && (
                invoked.Words.Count == 0
                || Builtins.ChangesShell(invoked.Name)
                || invoked.Name is "exit" or "exec" or "return"
            )
        )
            Refuse($"{invoked.Name ?? "an assignment"} in a subshell");
        if (invoked.Name is "export" or "unset" && invoked.Arguments.Any(word => word.Text is "-n" or "-f" or "-p"))
            Refuse($"an option of bash's {invoked.Name}");
        if (invoked is { Name: "exec", Words: [_] or [_, { Text: ['-', ..] }, ..] })
            Refuse("exec with an option, or with no program");
        if (command.Assignments.Count == 0 || command.Words is [] or [{ Arguments: not null }])
            return;
        var assigned = command.Assignments.Select(assignment => assignment.Name).ToList();
        var later = command with { Assignments = [.. command.Assignments.Skip(1)] };
        if (
            later.AllParts.Any(part =>
                part is Substitution || (part is Variable variable && assigned.Contains(variable.Name))
            ) && !traits.MustStay
        )
            Refuse("an expansion that must not see the command's own variables");
    }

    /// <summary>The step that is handed the shortcut's input, in a shell where only one can be.</summary>
    protected int ReaderOf(Script script)
    {
        var names = script
            .Steps.Select(step => step.Pipeline[0] is { Words.Count: > 0 } first ? Invoked.From(first).Name : ":")
            .ToList();
        return !traits.IsFunction ? 0
            : names.FindIndex(Builtins.IsFilter) is >= 0 and var filter ? filter
            : Math.Max(0, names.FindIndex(name => !Builtins.IgnoresInput(name)));
    }

    private string Join(IEnumerable<string> strings) =>
        strings.ToList() switch
        {
            [] => Quote(""),
            [var only] => only,
            var several => Concat(several),
        };

    private string Piece(Part part) =>
        part switch
        {
            Literal literal => Quote(literal.Text),
            HomeFolder => Read(new("HOME", Quoted: true)),
            Variable { Default: { Parts.Count: > 0 } fallback } variable => IfNotEmpty(
                Read(variable),
                Read(variable),
                Text(fallback)
            ),
            Variable variable => Read(variable),
            Substitution { Script.ReadsInput: true } when !traits.MustStay => Refuse("its input in a substitution"),
            Substitution substitution => Capture(substitution.Script),
            _ => Refuse("a list where one word belongs"),
        };

    private string Split(Word word) =>
        GlobsWhatItSpreads
        && !traits.MustStay
        && word.AllParts.Any(part => part is Literal { Text: var text } && text.Any("*?[~".Contains))
            ? Refuse("a quoted wildcard in a word that splits")
        : word.AllParts.All(part =>
            Word.IsUnquotedExpansion(part) || (part is Literal { Text: [_, ..] kept } && !kept.Any(IsBlank))
        )
            ? Spread("__hearth_split", Text(word))
        : Spread("__hearth_fields", Marked(word));

    private static bool IsBlank(char c) => c is ' ' or '\t' or '\n';

    private string Marked(Word word) =>
        Join(
            word.Parts.SelectMany<Part, string>(part =>
                part switch
                {
                    Literal { Quoted: false, Text: var text } =>
                    [
                        Quote(string.Concat(text.Select(c => IsBlank(c) ? FieldBreak : c))),
                    ],
                    Literal { Text: [_, ..] } or HomeFolder => [Piece(part)],
                    Variable { Quoted: false, Default: { } fallback } variable =>
                    [
                        IfNotEmpty(Read(variable), Call("__hearth_mark", Read(variable)), Marked(fallback)),
                    ],
                    _ when Word.IsUnquotedExpansion(part) => [Call("__hearth_mark", Piece(part))],
                    _ => [Quote(FieldAnchor.ToString()), Piece(part)],
                }
            )
        );

    private string Glob(Word word) =>
        NamePattern.From(word) is { } pattern && (traits.MustStay || !word.Splits)
            ? Spread("__hearth_glob", Text(pattern.Folder), Quote(pattern.Regex), Quote(pattern.Text))
            : Refuse("a glob that spans folders or holds a variable");
}

/// <param name="IsFunction">The body uses its arguments, so all of its commands share its input and output.</param>
/// <param name="ExpandsArguments">The body ends in a space, so its first argument may be an alias too.</param>
/// <param name="MustStay">The body needs this shell, so something close is better than running it in bash.</param>
internal readonly record struct BodyTraits(bool IsFunction, bool ExpandsArguments, bool MustStay);
