using System.Text;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Compiler;

/// <summary>The shortcuts of one shell, which may use each other.</summary>
public sealed class ShortcutSet
{
    // Past these, a name is called instead of spelled out, so that no set can grow exponentially.
    private const int DeepestExpansion = 32;
    private const int MostExpansions = 200;
    private const int MostBodiesKept = 256;

    private readonly OrderedDictionary<string, Shortcut> byName = [];
    private readonly Dictionary<(string Text, bool IsFunction), Body> bodies = [];
    private HashSet<string>? caseless;
    private HashSet<string?>? called;

    /// <param name="shortcuts">Of two with one name, the later counts.</param>
    public ShortcutSet(IEnumerable<Shortcut> shortcuts, CompileOptions options)
    {
        Options = options;
        foreach (var shortcut in shortcuts)
            byName[shortcut.Name] = shortcut;
    }

    public CompileOptions Options { get; }

    public IReadOnlyList<Shortcut> All => byName.Values;

    /// <summary>The same names as a body that runs through bash has them.</summary>
    internal ShortcutSet InBash =>
        field ??= All.All(each => each.Language == Language.Posix)
            ? this
            : new(
                All.Select(each =>
                        each.Language == Language.Posix ? each
                        : each.InBash is { } text ? each with { Text = text, Language = Language.Posix }
                        : null
                    )
                    .OfType<Shortcut>(),
                Options
            );

    public Shortcut? Find(string name) => byName.TryGetValue(name, out var shortcut) ? shortcut : null;

    internal bool HasIgnoringCase(string name) =>
        (caseless ??= new(byName.Keys, StringComparer.OrdinalIgnoreCase)).Contains(name);

    /// <summary>Whether another shortcut's body in POSIX shell runs a command of this name.</summary>
    internal bool IsCalledByAnother(string name) =>
        (
            called ??= [
                .. All.Where(each => each.Language == Language.Posix)
                    .SelectMany(each =>
                        Read(each.Text).CommandWords.Select(token => token.Word!.Text).Where(used => used != each.Name)
                    ),
            ]
        ).Contains(name);

    internal Body Read(Shortcut shortcut) => Read(shortcut.Text, shortcut.IsFunction);

    internal Body Read(string text, bool isFunction = false)
    {
        if (bodies.TryGetValue((text, isFunction), out var body))
            return body;
        // Keeping the tokens of a whole large set costs the collector more than reading some twice.
        if (bodies.Count == MostBodiesKept)
            bodies.Clear();
        return bodies[(text, isFunction)] = new(text, Options.EnvPrefix, isFunction: isFunction);
    }

    /// <summary>Whether bash would replace the name with its text, rather than call it.</summary>
    internal bool IsAlias(Shortcut shortcut) =>
        shortcut is { Language: Language.Posix, IsFunction: false }
        && !(shortcut.Text.Contains('$') && Read(shortcut.Text).IsFunction);

    /// <summary>
    /// The body with the aliases that it uses spelled out, as bash would. An alias that leads back to itself is left
    /// behind a backslash, and a function that does is left behind <c>command</c>.
    /// </summary>
    internal Body Expand(Shortcut shortcut)
    {
        var budget = MostExpansions;
        return Read(Expand(shortcut, [shortcut], isCommand: true, ref budget), shortcut.IsFunction);
    }

    /// <summary>The functions that a body calls, directly or not.</summary>
    /// <param name="orNamed">Also those that it only names, as for <c>trap</c> or <c>eval</c> to call.</param>
    internal List<Shortcut> FunctionsUsedBy(Shortcut shortcut, bool orNamed = false) =>
        [
            .. Reachable(shortcut, orNamed)
                .Where(used => used != shortcut && used.Language == Language.Posix && !IsAlias(used)),
        ];

    private string Expand(Shortcut shortcut, List<Shortcut> active, bool isCommand, ref int budget)
    {
        var body = Read(shortcut);
        if (!body.CommandWords.Any(token => Named(token) is not null))
            return body.Text;
        var result = new StringBuilder();
        var copied = 0;
        Token? afterSpace = null;
        foreach (var token in body.Words)
        {
            if ((token.Role != Role.Command && token != afterSpace) || Named(token) is not { } used)
                continue;
            var runs = token.Role == Role.Command && (isCommand || token != body.Tokens[0]);
            result.Append(body.Text, copied, token.Start - copied);
            copied = token.Start;
            if (!IsAlias(used))
                result.Append(runs && MeansCommand(used, active, token == body.Tokens[0]) ? "command " : "");
            else if (token.Word!.Bare is null)
                continue;
            else if (active.Contains(used))
                result.Append('\\');
            else if (active.Count < DeepestExpansion && budget-- > 0)
            {
                result.Append(Expand(used, [.. active, used], runs, ref budget));
                copied = token.End;
                afterSpace = Read(used.Text).ExpandsNextWord ? token.Next : null;
            }
        }
        return result.Append(body.Text, copied, body.Text.Length - copied).ToString();
    }

    private Shortcut? Named(Token token) => token.Word!.Text is { } name ? Find(name) : null;

    // A function from [functions] may recurse, except in its first command, where that could never end.
    private bool MeansCommand(Shortcut function, List<Shortcut> active, bool isFirst) =>
        function.IsFunction || active[0].IsFunction
            ? isFirst && active is [var only] && only == function
            : !IsAlias(active[0]) && Reachable(function, orNamed: false).Contains(active[0]);

    private IEnumerable<Shortcut?> FunctionsNamedIn(string text) =>
        Body.NamesIn(text).Select(Find).Where(named => named is { IsFunction: true });

    private List<Shortcut> Reachable(Shortcut start, bool orNamed)
    {
        List<Shortcut> found = [start];
        for (var i = 0; i < found.Count && found.Count < MostExpansions; i++)
        {
            if (found[i].Language != Language.Posix)
                continue;
            var called = Read(found[i]).CommandWords.Select(Named);
            foreach (var used in orNamed ? called.Concat(FunctionsNamedIn(found[i].Text)) : called)
            {
                if (used is not null && !found.Contains(used))
                    found.Add(used);
            }
        }
        return found;
    }
}

public sealed record CompileOptions
{
    /// <summary>What runs a body that the shell cannot say itself: bash, sh, or nothing.</summary>
    public string? Fallback { get; init; } = "bash";

    /// <summary>In fish, make abbreviations instead of functions where that is possible.</summary>
    public bool Abbreviations { get; init; }

    internal bool EnvPrefix { get; init; }
}
