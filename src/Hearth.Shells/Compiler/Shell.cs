using System.Text;
using Hearth.Host;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Compiler;

/// <summary>A shell that hearth can hook: besides shortcuts, it has the few statements that start-up code is made of.</summary>
public abstract class Shell : Dialect
{
    /// <summary>How many items go into one command: one each is slow to run, and all at once is slow to parse.</summary>
    private protected const int Batch = 100;

    /// <summary>What its files' names end in, without the dot.</summary>
    public virtual string Extension => Name;

    /// <summary>The assets that hold its helper functions.</summary>
    internal virtual IEnumerable<string> HelperFiles => [$"runtime/words.{Extension}", $"runtime/session.{Extension}"];

    /// <summary>Whether a file is in this shell's language, by its name.</summary>
    public virtual bool Reads(AbsPath file) => Path.GetExtension(file.Name) == "." + Extension;

    /// <summary>Text as one argument.</summary>
    public abstract string Quote(string text);

    /// <summary>A value that may hold variables as one argument.</summary>
    internal abstract string Value(Word word);

    /// <summary>A line that sets a variable for this shell and the programs it starts.</summary>
    internal abstract string Export(string name, Word value);

    /// <summary>A line that reads a file, if it is there.</summary>
    internal abstract string Source(string path);

    /// <summary>Lines that run only when a command succeeds.</summary>
    internal abstract string When(string command, string lines, string otherwise = "");

    /// <summary>Lines that run only when a variable of the environment is set.</summary>
    internal abstract string WhenSet(string name, string lines);

    /// <summary>A function's body that runs this command, or prints the help if that is what it is asked for.</summary>
    internal abstract string WithHelp(string help, string command);

    /// <summary>A line that calls a helper with these texts.</summary>
    internal string Call(string helper, params IEnumerable<string> texts) =>
        string.Join(' ', texts.Select(Quote).Prepend(helper)) + "\n";

    /// <summary>A line that notes, under HEARTH_TRACE, that a step is done.</summary>
    internal virtual string Trace(string step) => Call("__hearth_trace", step);

    /// <summary>Definitions of helpers, kept safe from the user's aliases.</summary>
    internal virtual string Shielded(string helpers) => helpers;

    /// <summary>The lines that tell the shell's completer about these shortcuts.</summary>
    internal virtual string Completions(IReadOnlyList<Definition> definitions) =>
        string.Concat(
            definitions
                .Where(definition => definition.Completion is not null)
                .Select(definition =>
                    $" {Quote(definition.Name)} {definition.Completion!.Kind} {Value(definition.Completion.Value)}"
                )
                .Chunk(Batch)
                .Select(hints => $"__hearth_hint{string.Concat(hints)}\n")
        );

    /// <summary>The lines that remember the names, so that a reload can take away those that are gone.</summary>
    internal virtual string Register(IReadOnlyList<Definition> definitions) =>
        Call("__hearth_own", string.Join(' ', definitions.Select(definition => definition.Name)));

    internal virtual string CompleteAndRegister(IReadOnlyList<Definition> definitions) =>
        Completions(definitions) + Register(definitions);

    /// <summary>The lines that let an alias which ends in a space expand the one after it.</summary>
    internal virtual string AliasTable(ShortcutSet set)
    {
        var code = new StringBuilder();
        var aliases = set.All.Where(set.IsAlias).ToList();
        if (!aliases.Exists(alias => alias.Text.EndsWith(' ')))
            return "";
        foreach (var batch in aliases.Chunk(Batch))
        {
            code.Append("__hearth_learn");
            foreach (var alias in batch)
            {
                if (set.Expand(alias).Parse(out _)?.Single is not { Assignments: [], Redirects: [] } command)
                    continue;
                var words = Invoked.From(command).Words;
                if (!words.All(word => !word.IsGlob && word.Parts.All(part => part is Literal or HomeFolder)))
                    continue;
                // The first field says whether the word after this alias is looked up too.
                var separator = new Literal(Translator.FieldBreak.ToString(), Quoted: true);
                Part[] flag = [new Literal(set.Read(alias.Text).ExpandsNextWord ? "more" : "last", Quoted: true)];
                code.Append(
                    $" {Quote(alias.Name)} {Value(new([.. flag, .. words.SelectMany(word => word.Parts.Prepend(separator))]))}"
                );
            }
            code.Append('\n');
        }
        return code.ToString();
    }

    /// <summary>Says a body in this shell's own language, or failing that hands it to bash.</summary>
    private protected Definition Translate(
        Shortcut shortcut,
        ShortcutSet set,
        Func<BodyTraits, Translator> translatorFor
    )
    {
        var body = set.Expand(shortcut);
        var script = set.Read(body.WithArguments).Parse(out var reason);
        var completion = CompletionOf(shortcut, script);
        if (script is not null)
        {
            var staysHere = shortcut.IsFunction
                ? body.CommandWords.Any(token => set.Find(token.Word!.Text ?? "") is { Language: not Language.Posix })
                : body.ShellChange is not null
                    || set.FunctionsUsedBy(shortcut).Exists(used => set.Expand(used).ShellChange is not null);
            var translator = translatorFor(
                new(body.IsFunction, set.Read(shortcut).ExpandsNextWord, staysHere || set.Options.Fallback is null)
            );
            var code = translator.Write(script);
            if ((reason = translator.Obstacle) is null)
                return new(shortcut, Route.Native, code) { Completion = completion };
        }
        return ThroughBash(shortcut, set, reason!, translatorFor(default).Write) with { Completion = completion };
    }
}
