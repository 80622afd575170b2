using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Shells.Parsing;
using Hearth.Shells.Scripts;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Import;

/// <summary>Follows the variables of a file, and says its exports and its changes to PATH as settings.</summary>
internal sealed class FileVariables(AbsPath? home)
{
    private const int LongestValue = 200;

    private readonly Dictionary<string, (Word? Value, Condition When, Statement At)> assigned = [];
    private readonly HashSet<string> exported = [];

    /// <summary>The file has run code that may have set any variable.</summary>
    public bool HasRunUnknownCode { get; set; }

    public bool IsExported(string name) => name == "PATH" || exported.Contains(name);

    public bool IsAssigned(string name) => assigned.ContainsKey(name);

    /// <summary>The word with the values that its variables are known to have here.</summary>
    /// <param name="keeps">Names to leave as they are.</param>
    public Word Resolve(Word word, Condition when, Func<string, bool>? keeps = null) =>
        new([
            .. word.Parts.SelectMany(part =>
                part is Variable { Default: null } variable
                && variable.Name != "PATH"
                && keeps?.Invoke(variable.Name) != true
                && assigned.GetValueOrDefault(variable.Name) is ({ } value, var since, _)
                && when.Implies(since)
                    ? value.Parts
                    : [part]
            ),
        ]);

    /// <param name="value">Null if only running the file would tell.</param>
    public void Assign(string name, Word? value, Condition when, Statement at) =>
        assigned[name] = (
            value is not null && Resolve(value, when) is { Parts.Count: < LongestValue } known ? known : null,
            when,
            at
        );

    /// <param name="value">Null for the value that it has.</param>
    public IEnumerable<Sighting> Export(string name, Word? value, Condition when, Statement at)
    {
        if (value is null && IsExported(name))
            return [];
        var earlier = assigned.GetValueOrDefault(name);
        var prelude = value is null ? earlier.At : null;
        var given = value
            ?? (earlier.Value is not null && when.Implies(earlier.When) ? earlier.Value : new([new Opaque("")]));
        var resolved = Resolve(given, when, used => used != name && exported.Contains(used));
        List<Sighting> found =
            name == "PATH"
                ? Folders(resolved, at)
                : [Setting(ImportSections.Env, name, resolved, at) with { Prelude = prelude }];
        Assign(name, given, when, at);
        exported.Add(name);
        return found;
    }

    /// <summary>zsh and fish give PATH as a list of words.</summary>
    public static Word Joined(IEnumerable<Word> folders) =>
        new([
            .. folders
                .SelectMany(word =>
                    word.Parts is [Variable { Name: "path" }] or [Variable { Name: "path" }, Literal { Text: "[@]" }]
                        ? [new Variable("PATH", Quoted: true), new Literal(":", Quoted: true)]
                        : (word.IsGlob ? [new Opaque("a glob")] : word.Parts).Append(new Literal(":", Quoted: true))
                )
                .SkipLast(1),
        ]);

    private List<Sighting> Folders(Word value, Statement at)
    {
        List<List<Part>> folders =
        [
            [],
        ];
        foreach (var part in value.Parts)
        {
            foreach (var (index, piece) in (part is Literal literal ? literal.Text.Split(':') : [""]).Index())
            {
                if (index > 0)
                    folders.Add([]);
                if (part is not Literal || piece.Length > 0)
                    folders[^1].Add(part is Literal ? new Literal(piece, Quoted: true) : part);
            }
        }
        folders.RemoveAll(folder => folder.Count == 0);
        static bool IsItself(List<Part> folder) => folder is [Variable { Name: "PATH" }];
        if (folders.Count(IsItself) != 1)
            return [new(ImportSections.Prepend, "PATH", at, null, "it does not just add folders to PATH")];
        var own = folders.FindIndex(IsItself);
        // Each folder goes in front of those before it.
        List<Sighting> found =
        [
            .. Enumerable.Reverse(folders[..own]).Select(folder => Folder(ImportSections.Prepend, new(folder), at)),
            .. folders[(own + 1)..].Select(folder => Folder(ImportSections.Append, new(folder), at)),
        ];
        return found;
    }

    private Sighting Folder(string section, Word folder, Statement at)
    {
        var found = Setting(section, "PATH", folder, at);
        return found.Value is null ? found
            : found.Value.AsText is ['/' or '~' or '$', ..] text ? found with { Name = text }
            : found with { Value = null, Obstacle = "its folder is relative, or cannot be written as a setting" };
    }

    private Sighting Setting(string section, string name, Word value, Statement at)
    {
        Sighting Refused(string why) => new(section, name, at, null, why);
        if (IsShellsOwn(name))
            return Refused("it means something else, or nothing, in another shell");
        if (value.Parts.Any(part => part is not (Literal or HomeFolder or Variable { Default: null or { Parts: [] } })))
            return Refused("only running the file would tell its value");
        var used = value
            .Parts.OfType<Variable>()
            .Select(variable => variable.Name)
            .Where(each => each != name)
            .ToList();
        if (used.Find(each => !exported.Contains(each) && !IsInherited(each)) is { } unknown)
            return Refused($"only running the file would tell ${unknown}");

        var parts = Merged(value.Parts);
        if (
            parts is [Literal first, ..]
            && home is { IsRoot: false } own
            && (first.Text + "/").StartsWith(own + "/", StringComparison.Ordinal)
        )
            parts = Merged([new HomeFolder(), first with { Text = first.Text[own.Value.Length..] }, .. parts[1..]]);
        var text = string.Concat(
            parts.Select((part, i) => Spell(part, i == 0, parts.ElementAtOrDefault(i + 1) as Literal))
        );
        // Text that only looks like a variable would expand.
        Node? setting =
            Merged(ValueText.Parse(text).Parts)
                .SequenceEqual(
                    parts,
                    EqualityComparer<Part>.Create(
                        (a, b) => Spell(a!, false, null) == Spell(b!, false, null) && a is Literal == b is Literal
                    )
                )
                ? new ScalarNode(text)
            : value.Text is { } literal ? TableNode.Of(("literal", new ScalarNode(literal)))
            : null;
        return setting is null
            ? Refused("it mixes variables with a $ that is text")
            : new(section, name, at, setting) { Uses = used.FindAll(exported.Contains) };
    }

    private static List<Part> Merged(IEnumerable<Part> parts)
    {
        List<Part> merged = [];
        foreach (var part in parts.Where(part => part is not Literal { Text: "" }))
        {
            if (part is Literal next && merged is [.., Literal last])
                merged[^1] = last with { Text = last.Text + next.Text };
            else
                merged.Add(part);
        }
        return merged;
    }

    private static string Spell(Part part, bool isFirst, Literal? next)
    {
        var name = (part as Variable)?.Name ?? "HOME";
        return part is Literal literal ? literal.Text
            : name == "HOME" && isFirst && next is { Text: ['/', ..] } ? "~"
            : next is not null && Word.IsIdentifier(name + next.Text[0]) ? $"${{{name}}}"
            : "$" + name;
    }

    private bool IsInherited(string name) =>
        !IsAssigned(name)
        && name is not ("PWD" or "OLDPWD" or "TTY" or "HOST")
        && Word.IsIdentifier(name)
        && !name.Any(char.IsLower)
        && (
            !HasRunUnknownCode
            || name is "HOME" or "USER" or "LOGNAME" or "TMPDIR"
            || name.StartsWith("XDG_", StringComparison.Ordinal)
        );

    private static bool IsShellsOwn(string name) =>
        name
            is "PS1"
                or "PS2"
                or "PS3"
                or "PS4"
                or "RPS1"
                or "RPROMPT"
                or "HISTFILE"
                or "FPATH"
                or "IFS"
                or "SHELL"
                or "TERM"
                or "HOME"
                or "ZDOTDIR"
                or "PROMPT"
                or "PROMPT_COMMAND"
        || (name != "PATH" && BashVariables.IsTakenElsewhere(name));
}
