using Hearth.Engine.State;
using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Posix;

/// <summary>zsh, which looks like bash but does not split variables, fails on a glob with no match, and more.</summary>
internal sealed class ZshShell : PosixShell
{
    public const string GlobsLikeBash = "nonomatch nonullglob nocshnullglob";

    private const string LikeBash = $"setopt localoptions {GlobsLikeBash} nomultios";

    public override string Name => "zsh";

    internal override string Shielded(string helpers) =>
        "if [[ -o aliases ]]; then __hearth_aliases=aliases; else __hearth_aliases=noaliases; fi\n"
        + $"\\setopt noaliases\n{helpers}setopt $__hearth_aliases\n";

    internal override string Completions(IReadOnlyList<Definition> definitions) =>
        base.Completions(definitions)
        + (
            definitions.Where(each => each.Form == Form.Alias).Select(each => each.Name).ToList() is [_, ..] aliases
                ? Call("__hearth_hint_aliases", string.Join(' ', aliases))
                : ""
        );

    public static bool IsSyntax(string? name) =>
        IsKeyword(name) || name is "foreach" or "end" or "repeat" or "nocorrect";

    private protected override string? OwnNameProblem(string name) =>
        name is "foreach" or "end" or "repeat" or "nocorrect" or "typeset" or "setopt" or "emulate"
            ? Reserved(name)
            : base.OwnNameProblem(name);

    private protected override Definition Compile(Shortcut shortcut, ShortcutSet set) =>
        (set.IsAlias(shortcut) ? AsAlias(shortcut, set) : null) ?? AsFunction(shortcut, set);

    private static Definition? AsAlias(Shortcut shortcut, ShortcutSet set)
    {
        const string arguments = "\"$@\"";
        var body = set.Read(shortcut.Text);
        // Started by bash, it would not be one of this shell's jobs.
        if (
            body.Tokens is [.., { Word: not null }, { Operator: "&" } last]
            && body.Tokens.Count(token => token.Operator == "&") == 1
        )
            return AsAlias(shortcut with { Text = body.Text[..last.Start].TrimEnd() }, set) is { } job
                ? new(shortcut, Route.Native, job.Code + " &") { Form = Form.Alias }
                : null;
        if (
            set.Read(body.WithArguments).Parse(out _) is not { } script
            || RedirectsTwice(script)
            || ZshDifferences.Command(body, isStrict: false) is not null
        )
            return null;
        // An alias that it uses may have become a function, which joins a pipe as a whole.
        if (
            set.Expand(shortcut) is var expanded
            && expanded.Text != body.Text
            && expanded.Parse(out _) is { } whole
            && RedirectsTwice(whole)
        )
            return null;
        // zsh connects a pipe to a command only after expanding its words.
        if (
            script
                .Commands.SelectMany(command => command.AllParts)
                .Any(part => part is Substitution { Script.ReadsInput: true })
        )
            return null;
        var code = body.Text;
        if (code.AsSpan().ContainsAny("$`#") || !script.Commands.All(PosixWriter.IsSameInZsh))
        {
            code = new PosixWriter(null).Write(script);
            if (!code.EndsWith(arguments, StringComparison.Ordinal))
                return null;
            code = code[..^arguments.Length].TrimEnd(' ') + (body.ExpandsNextWord ? " " : "");
        }
        return new(shortcut, Route.Native, code) { Form = Form.Alias };
    }

    private Definition AsFunction(Shortcut shortcut, ShortcutSet set)
    {
        var body = set.Expand(shortcut);
        var script = set.Read(body.WithArguments).Parse(out var reason);
        var writer = new PosixWriter(set);
        if (script is not null && (reason = ZshDifferences.Command(body, shortcut.IsFunction)) is null)
        {
            var code =
                (HasGlob(script) || RedirectsTwice(script) ? LikeBash + "\n  " : "")
                + (script.Steps.Count > 0 ? writer.Write(script) : ":");
            return new(shortcut, Route.Native, code) { Completion = CompletionOf(shortcut, script) };
        }
        // What a sourced file defines cannot be handed back, and zsh reads plain loops and tests as bash does.
        var needsThisShell = shortcut.IsFunction
            ? body.CommandWords.Any(token => token.Word!.Text is "source" or ".")
            : body.ShellChange is not null;
        if (needsThisShell && body.Problem is null && !ZshDifferences.AreIn(body))
            return new(
                shortcut,
                Route.Native,
                $"{LikeBash} shwordsplit bsdecho\n  {Deferred(WithoutRecursion(shortcut.IsFunction ? null : shortcut.Name, body, set))}"
            );
        return ThroughBash(shortcut, set, reason!, writer.Write);
    }

    private static bool HasGlob(Script script) =>
        script.AllCommands.Any(command => command.Words.Any(word => word.IsGlob));

    private static bool RedirectsTwice(Script script) =>
        script.AllCommands.Any(command =>
            command.Redirects.DistinctBy(redirect => redirect.Stream).Count() < command.Redirects.Count
        )
        || script
            .AllCommands.SelectMany(command => command.AllParts)
            .OfType<Substitution>()
            .Select(inner => inner.Script)
            .Prepend(script)
            .SelectMany(each => each.Steps)
            .Any(step =>
                step.Pipeline.SkipLast(1).Any(command => command.Redirects.Any(redirect => redirect.Stream == 1))
                || step.Pipeline.Skip(1).Any(command => command.Redirects.Any(redirect => redirect.Stream == 0))
            );
}
