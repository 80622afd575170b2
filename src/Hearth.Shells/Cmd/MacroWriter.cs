using System.Text;
using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Cmd;

/// <summary>Writes the little of the tree that a doskey macro can say.</summary>
internal sealed class MacroWriter(ShortcutSet set)
{
    public string? Obstacle { get; private set; }

    public string Write(Script script)
    {
        if (script.Steps.Zip(script.Steps.Skip(1)).Any(pair => pair is ({ Joint: Joint.Or }, { Joint: Joint.And })))
            Refuse("&& after ||, which cmd groups the other way");
        return script.Spell(step => string.Join(" $B ", step.Pipeline.Select(Write)), " $T ");
    }

    private string Refuse(string what)
    {
        Obstacle ??= $"it uses {what}, which a doskey macro cannot say";
        return "";
    }

    private string Write(Command command)
    {
        var invoked = Invoked.From(command);
        if (command.Assignments.Count > 0)
            return Refuse("a variable for one command");
        if (invoked.Name is { } name && !invoked.Bypasses(set) && set.Find(name) is not null)
            return Refuse($"the shortcut {name}");
        List<string> words = invoked.Name switch
        {
            "cd" when invoked.Words is [_, { Text: "-" }, ..] => [Refuse("cd -")],
            "cd" => ["cd /d", .. invoked.Arguments.Select(word => Write(word).Replace('/', '\\'))],
            "export" when invoked.Words is [_, var only, { Arguments: not null }] && only.AsAssignment() is not null =>
            [
                $"set \"{Text(only)}\"",
            ],
            "pushd" or "popd" or "exit" => [.. invoked.Words.Select(Write)],
            { } other when Builtins.IsBashOnly(other) => [Refuse($"bash's {other}")],
            _ => [.. invoked.Words.Select(Write)],
        };
        return string.Join(' ', words.Concat(command.Redirects.Select(Write)));
    }

    private string Write(Redirect redirect) =>
        redirect.Operator.Replace(">", "$G").Replace("<", "$L")
        + (redirect.Target.Text == "/dev/null" ? "NUL" : Write(redirect.Target));

    private string Write(Word word)
    {
        var text = Text(word);
        // An argument arrives with whatever quotes its caller typed.
        var needsQuotes =
            text.Length == 0
            || word.Parts.Any(part =>
                part is HomeFolder or Variable { Quoted: true, Position: 0, Name: not "*" }
                || (part is Literal literal && literal.Text.Any(" \t&|<>^()".Contains))
            );
        return !needsQuotes ? text : $"\"{text}{new string('\\', text.Length - text.TrimEnd('\\').Length)}\"";
    }

    private string Text(Word word) =>
        string.Concat(
            word.Parts.Select(part =>
                part switch
                {
                    Literal { Text: var text } when text.AsSpan().ContainsAny("\"\r\n") => Refuse(
                        "a double quote or a line end in a word"
                    ),
                    Literal literal => literal.Text.Replace("$", "$$"),
                    HomeFolder or Variable { Name: "HOME", Default: null } => "%USERPROFILE%",
                    AllArguments { Skipped: 0 } or Variable { Name: "*" } => "$*",
                    Variable { Default.Parts.Count: > 0 } => Refuse("a default value"),
                    Variable { Name: "#" } or Variable { Position: > 9 } or AllArguments => Refuse(
                        "a count or a range of arguments"
                    ),
                    Variable { Position: > 0 } variable => "$" + variable.Name,
                    Variable { Name: "$" } => Refuse("the shell's id"),
                    Variable { Name: "?" } => "%ERRORLEVEL%",
                    Variable { Name: "PWD" } => "%CD%",
                    Variable variable => $"%{variable.Name}%",
                    _ => Refuse("a command substitution"),
                }
            )
        );
}
