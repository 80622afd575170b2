using System.Text.RegularExpressions;
using Hearth.Host.Storage;
using Hearth.Shells.Inspection;
using Hearth.Shells.Packs;
using Hearth.Shells.Parsing;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Suggestions;

/// <param name="Kind"><c>alias</c> or <c>dir</c> for a new shortcut; <c>spelled-out</c> or <c>unused</c> for one that exists.</param>
/// <param name="Saves">Keystrokes, over all the uses.</param>
public sealed record Suggestion(string Kind, string Name, string Text, int Uses, int Saves);

/// <summary>What a history says about the shortcuts that its owner has, and could have.</summary>
/// <param name="looksSecret">Lines that it picks are never shown.</param>
public sealed partial class Advice(ShellSetup setup, ShellHistory history, Func<string, bool> looksSecret)
{
    private const int FewestKeysSaved = 3;
    private const int LongestBody = 200;

    private readonly List<Habit> habits = Habits.In(history);
    private readonly List<Listed> existing = [.. ShortcutList.Of(setup)];

    /// <summary>The new shortcuts that would have saved the most, with free names.</summary>
    public List<Suggestion> New(int most)
    {
        var names = existing.Select(each => each.Name).ToHashSet();
        var bodies = existing
            .Select(each => each.Kind == "dir" ? Abbreviated(each.Text) : each.Text.Trim())
            .ToHashSet();
        // A word that starts lines is something in that shell: a function, or a program that is not here.
        var taken = names
            .Concat(habits.Where(habit => !habit.Text.Contains(' ')).Select(habit => habit.Text))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool IsFree(string name) =>
            !taken.Contains(name)
            && setup.Commands.Find(name) is null
            && KnownShells.All.All(shell => shell.NameProblem(name) is null);

        var commands = habits
            .Where(habit =>
                !habit.MostlyLonger && habit.Text.Split(' ')[0] is not "cd" and var first && !names.Contains(first)
            )
            .Select(habit => new Suggestion("alias", "", habit.Text, habit.Uses, habit.Uses * (habit.Text.Length - 3)));
        List<Suggestion> chosen = [];
        foreach (
            var candidate in commands
                .Concat(Folders())
                .OrderByDescending(each => each.Saves)
                .ThenBy(each => each.Text, StringComparer.Ordinal)
        )
        {
            if (chosen.Count == most)
                break;
            if (
                bodies.Contains(candidate.Text)
                || IsSecret(candidate.Text)
                || (candidate.Kind == "alias" && !IsWorthAnAlias(candidate.Text))
            )
                continue;
            var name = FreeNames.For(candidate).First(IsFree);
            var saved = candidate.Text.Length + (candidate.Kind == "dir" ? "cd ".Length : 0) - name.Length;
            if (saved < FewestKeysSaved)
                continue;
            taken.Add(name);
            chosen.Add(candidate with { Name = name, Saves = saved * candidate.Uses });
        }
        return [.. chosen.OrderByDescending(each => each.Saves)];
    }

    /// <summary>The aliases whose bodies were typed out in full.</summary>
    public List<Suggestion> SpelledOut()
    {
        var uses = habits.DistinctBy(habit => habit.Text).ToDictionary(habit => habit.Text, habit => habit.Uses);
        return
        [
            .. existing
                .Select(each => (each.Name, Text: each.Kind == "dir" ? "cd " + each.Text : each.Text.Trim()))
                .Where(each =>
                    uses.ContainsKey(each.Text) && each.Text.Length > each.Name.Length && !IsSecret(each.Text)
                )
                .Select(each => new Suggestion(
                    "spelled-out",
                    each.Name,
                    each.Text,
                    uses[each.Text],
                    uses[each.Text] * (each.Text.Length - each.Name.Length)
                ))
                .OrderByDescending(each => each.Saves),
        ];
    }

    /// <summary>The user's own shortcuts that neither the history nor another shortcut uses.</summary>
    public List<Suggestion> Unused()
    {
        var set = setup.For(KnownShells.Bash).Set;
        var own = existing.Where(each =>
            each.Kind is "alias" or "dir" && !Pack.IsBuiltIn(each.At) && !set.IsCalledByAnother(each.Name)
        );
        return
        [
            .. Habits
                .NeverTyped(history, own.Select(each => each.Name))
                .Order(StringComparer.Ordinal)
                .Select(name => new Suggestion("unused", name, "", 0, 0)),
        ];
    }

    private IEnumerable<Suggestion> Folders() =>
        habits
            .Where(habit => habit.Text.StartsWith("cd ", StringComparison.Ordinal))
            .Select(habit => (habit.Uses, Folder: FolderOf(habit.Text)))
            .Where(each => each.Folder is not (null or "~" or "/"))
            .GroupBy(each => each.Folder!, each => each.Uses)
            .Select(group => new Suggestion("dir", "", group.Key, group.Sum(), group.Sum() * (group.Key.Length - 1)));

    /// <summary>The folder that a plain <c>cd</c> went to. A relative one is known only if home has it.</summary>
    private string? FolderOf(string line)
    {
        if (
            new Body(line).Parse(out _)?.Single is not { Words: [_, { IsGlob: false } word] }
            || !word.Parts.All(part => part is Literal or HomeFolder or Variable { Name: "HOME" })
        )
            return null;
        var text = ValueText.Expand(word, _ => setup.Machine.Home.Value);
        var isKnown =
            Path.IsPathRooted(text)
            || (text is not ("" or ['.' or '-', ..]) && FileSystem.IsFolder(setup.Machine.Home / text));
        return isKnown && !text.Contains('$') ? Abbreviated(text) : null;
    }

    private string Abbreviated(string folder) =>
        setup.Machine.Places.Abbreviate(setup.Machine.Places.Expand(folder, setup.Machine.Home));

    private bool IsWorthAnAlias(string text) =>
        text.Length <= LongestBody
        && new Body(text) is { IsFunction: false } body
        && body.Parse(out _) is { } script
        // A lone word that is no command may be a password typed at the wrong prompt.
        && (
            text.Contains(' ')
                ? CommandName().IsMatch(script.Commands.First().Name ?? "")
                : setup.Commands.Find(text) is not null
        )
        && Destructive.In(text, strict: true) is null;

    private bool IsSecret(string text) => looksSecret(text) || SecretArgument().IsMatch(text);

    [GeneratedRegex(@"^[a-z.~/][\w./+~-]*$")]
    private static partial Regex CommandName();

    // Secrets as they appear on a command line, and any long run of mixed letters and digits.
    [GeneratedRegex(
        @"(?i:pass(wd|word|phrase)|secret[^s]|token|api[_-]?key|credential|bearer|authorization|_(pass|pwd|key)=|sshpass|--pass\b|--key\b)|\b(mysql\w*|mariadb\w*|mongo\w*|login)\b.* -p ?\S|redis-cli.* -a |(-u|--user)[ =]?\S+:\S|(?=[A-Za-z+_]*\d)(?=\d*[A-Za-z])[A-Za-z0-9+_]{20}"
    )]
    private static partial Regex SecretArgument();
}
