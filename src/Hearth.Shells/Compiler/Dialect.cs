using System.Buffers;
using System.Text;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Compiler;

/// <summary>One shell's way of defining shortcuts.</summary>
public abstract class Dialect
{
    private static readonly SearchValues<char> NeverInNames = SearchValues.Create("/\\$`'\"=;&|<>() ");

    /// <summary>The shell's name in a configuration.</summary>
    public abstract string Name { get; }

    /// <summary>Why no shell at all can have a shortcut of this name.</summary>
    public static string? UniversalNameProblem(string name) =>
        name.Length == 0 ? "a name cannot be empty"
        : name.AsSpan().IndexOfAny(NeverInNames) is >= 0 and var at
            ? $"a name cannot hold {(name[at] == ' ' ? "a space" : name[at])}"
        : name.Any(c => char.IsControl(c) || char.IsWhiteSpace(c))
            ? "a name cannot hold white space or a control character"
        : name[0] == '#' ? "a name cannot start with #"
        : name.StartsWith("__hearth", StringComparison.Ordinal) ? "names that start with __hearth are hearth's own"
        : null;

    /// <summary>A body as a script, which is given the arguments that an alias would have appended.</summary>
    public static string WithArguments(string body) => new Body(body).WithArguments;

    /// <summary>Why bash would refuse a body.</summary>
    public static string? BodyProblem(string body) => new Body(body).Problem;

    /// <summary>Why this shell cannot have a shortcut of this name.</summary>
    public string? NameProblem(string name) => UniversalNameProblem(name) ?? OwnNameProblem(name);

    public virtual ShortcutSet Collect(IEnumerable<Shortcut> shortcuts, CompileOptions options) =>
        new(shortcuts, options);

    public Definition Define(Shortcut shortcut, ShortcutSet set)
    {
        if (NameProblem(shortcut.Name) is { } problem)
            return Definition.LeftOut(shortcut, problem);
        var definition = shortcut.Language switch
        {
            Language.Posix => Compile(shortcut, set),
            Language.Own => Adopt(shortcut, set),
            _ => new Definition(shortcut, Route.Native, shortcut.Text),
        };
        return shortcut.Completion is { } given ? definition with { Completion = given } : definition;
    }

    /// <summary>The code that defines them all, less the helper functions that it calls.</summary>
    public string Write(IEnumerable<Definition> definitions)
    {
        var code = new StringBuilder();
        Write([.. definitions.Where(definition => definition.Route != Route.LeftOut)], code);
        return code.ToString();
    }

    private protected abstract string? OwnNameProblem(string name);

    private protected abstract Definition Compile(Shortcut shortcut, ShortcutSet set);

    /// <summary>Defines a shortcut from code that the user wrote for this shell.</summary>
    private protected abstract Definition Adopt(Shortcut shortcut, ShortcutSet set);

    private protected abstract void Write(List<Definition> definitions, StringBuilder code);

    private protected string Reserved(string name) => $"'{name}' is a reserved word in {Name}";

    private protected string Unspellable() => $"{Name} does not read this name as a command";

    /// <summary>Whether this shell takes over the folder and the variables that the script leaves.</summary>
    private protected virtual bool HandsBack(BashScript script) => true;

    /// <summary>Hands a body to bash.</summary>
    /// <param name="write">Turns the command that does so into this shell's code.</param>
    private protected Definition ThroughBash(
        Shortcut shortcut,
        ShortcutSet set,
        string reason,
        Func<Script, string> write
    )
    {
        if (set.Options.Fallback is not { } program)
            return Definition.LeftOut(shortcut, reason + ", and there is no bash to run it");
        var script = new BashScript(shortcut, set);
        if (script.IsTooLong)
            return Definition.LeftOut(shortcut, reason + ", and at over 128 KiB it is too long to hand to bash");
        string[] start = HandsBack(script) ? ["__hearth_bash", program] : ["command", program, "-c"];
        Word[] words =
        [
            .. start.Select(Word.Of),
            Word.Of(script.Text),
            Word.Of(shortcut.Name),
            new([new AllArguments()]),
        ];
        return new(shortcut, Route.ThroughBash, write(new([new Step(Joint.Always, [new Command([], words, [])])])))
        {
            Reason = reason,
            Loses = script.Loses,
        };
    }

    /// <summary>The start of the command line that receives the arguments, for Tab to carry on from.</summary>
    private protected static Completion? CompletionOf(Shortcut shortcut, Script? script)
    {
        foreach (var command in script?.Commands.Reverse() ?? [])
        {
            var words = Invoked.From(command).Words;
            if (
                words is [{ Text: "cd" }, { Parts: [.., Literal { Text: [.., '/'] }, Variable { Position: 1 }] } folder]
                && Below(folder) is { } below
            )
                return below;
            var before = words
                .TakeWhile(word => word.Arguments is null && word.Parts is not [Variable { Position: 1 }])
                .ToList();
            if (before.Count == words.Count)
                continue;
            var plain = before
                .Select(word => word.Text)
                .TakeWhile(text => text is not null && Quoting.IsPlain(text))
                .ToList();
            // A shortcut named after its command already completes as that command, and a hidden subcommand offers nothing.
            return plain is [] or [_, ['_', '_', ..], ..] || plain[0] == shortcut.Name ? null : Completion.Like(plain!);
        }
        return null;
    }

    /// <summary>For <c>cd "FOLDER/$1"</c>, the folders below that one.</summary>
    private static Completion? Below(Word word)
    {
        var last = (Literal)word.Parts[^2];
        var folder = new Word([.. word.Parts.SkipLast(2), last with { Text = last.Text[..^1] }]);
        return folder.AllParts.All(part =>
            part is Literal or HomeFolder or Variable { Position: 0, Name: not ("*" or "#" or "?" or "$" or "PWD") }
        )
            ? Completion.Below(folder)
            : null;
    }
}
