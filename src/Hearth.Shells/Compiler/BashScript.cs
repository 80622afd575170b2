using System.Text;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Compiler;

/// <summary>A shortcut as a script for bash, with the functions that it calls.</summary>
internal sealed class BashScript
{
    /// <summary>Linux refuses a longer argument.</summary>
    private const int Longest = 128 * 1024 - 1;

    private readonly List<Body> bodies;
    private readonly ShortcutSet callers;

    public BashScript(Shortcut shortcut, ShortcutSet set)
    {
        (callers, set) = (set, set.InBash);
        var body = set.Expand(shortcut);
        var used = set.FunctionsUsedBy(shortcut, orNamed: true).ConvertAll(each => (each.Name, Body: set.Expand(each)));
        bodies = [body, .. used.Select(each => each.Body)];
        // 'local' and 'return' need a function around them.
        var name = shortcut.IsFunction && Quoting.IsPlain(shortcut.Name) ? shortcut.Name : "__main";
        Text =
            string.Concat(used.Select(each => Function(each.Name, each.Body)))
            + (body.IsFunction ? $"{Function(name, body)}\\{name} \"$@\"" : body.WithArguments);
    }

    public string Text { get; }

    public bool IsTooLong => Encoding.UTF8.GetByteCount(Text) > Longest;

    public bool MayChangeShell => bodies.Exists(body => body.MayChangeShell);

    /// <inheritdoc cref="Definition.Loses"/>
    public string? Loses =>
        bodies
            .SelectMany(body => body.CommandWords)
            .Select(token =>
                token.Word!.Text is not { } name ? null
                : callers.Find(name) is { Language: not Language.Posix, InBash: null } ? $"call of '{name}'"
                : Builtins.StaysInBash(name) ? name
                : null
            )
            .FirstOrDefault(lost => lost is not null);

    private static string Function(string name, Body body) => $"{name}() {{ {body.AsBlock}\n}}\n";
}
