using Hearth.Shells.Compiler;

namespace Hearth.Shells.Posix;

/// <summary>bash 3.2 and later. A body already means here what it should, so it is written as typed.</summary>
internal sealed class BashShell : PosixShell
{
    private const int NamesPerCall = 500;

    public override string Name => "bash";

    // Switching expansion on afterwards is also what makes the aliases work in a script.
    internal override string Shielded(string helpers) =>
        $"\\builtin shopt -u expand_aliases\n{helpers}shopt -s expand_aliases\n";

    internal override string Trace(string step) => "[[ -z ${HEARTH_TRACE-} ]] || " + base.Trace(step);

    internal override string Completions(IReadOnlyList<Definition> definitions) =>
        base.Completions(definitions) + Offers("__hearth_offer", definitions);

    // Reading a name twice would slow the loading of a large set.
    internal override string CompleteAndRegister(IReadOnlyList<Definition> definitions) =>
        base.Completions(definitions)
        + Register([.. definitions.Where(definition => !IsOffered(definition))])
        + Offers("__hearth_own_and_offer", definitions);

    private protected override Definition Compile(Shortcut shortcut, ShortcutSet set)
    {
        if (set.IsAlias(shortcut))
            return new(shortcut, Route.Native, shortcut.Text) { Form = Form.Alias };
        var body = set.Expand(shortcut);
        var script = body.Parse(out _);
        return new(shortcut, Route.Native, script is null ? Deferred(body.Text) : body.AsBlock)
        {
            Completion = CompletionOf(shortcut, script),
        };
    }

    private string Offers(string helper, IReadOnlyList<Definition> definitions) =>
        string.Concat(
            definitions
                .Where(IsOffered)
                .Select(definition => definition.Name)
                .Chunk(NamesPerCall)
                .Select(names => Call(helper, string.Join(' ', names)))
        );

    /// <summary>Those named after their own command keep that command's completion.</summary>
    private static bool IsOffered(Definition definition) =>
        (definition.Form == Form.Alias ? !RunsItself(definition) : definition.Completion is not null)
        && Quoting.IsPlain(definition.Name);

    private static bool RunsItself(Definition alias) =>
        alias.Code.StartsWith(alias.Name, StringComparison.Ordinal)
        && alias.Code.AsSpan(alias.Name.Length) is [] or [' ', ..];
}
