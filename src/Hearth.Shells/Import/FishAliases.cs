using Hearth.Config.Tree;
using Hearth.Shells.Parsing;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Import;

/// <summary>Reads one <c>alias</c> or <c>abbr</c> command of fish.</summary>
internal static class FishAliases
{
    public static IEnumerable<Sighting> In(Simple command)
    {
        var words = command.Arguments.ConvertAll(word => string.Concat(word.Parts.Select(Spell)));
        var obstacle = command.Arguments.Exists(word => word.Parts.Any(part => Spell(part) is null))
            ? "only running the file would tell its text"
            : null;
        var erases = false;
        while (words is [['-', _, ..] option, ..] && !option.StartsWith("-=", StringComparison.Ordinal))
        {
            words = words[1..];
            if (option == "--")
                break;
            erases |= option is "-e" or "--erase";
            if (
                option is "-p" or "--position" or "-r" or "--regex" or "-f" or "--function" or "-c" or "--command"
                && words.Count > 1
            )
                words = words[1..];
            if (
                option
                is not ("-a" or "--add" or "-g" or "--global" or "-U" or "--universal" or "-ag" or "-s" or "--save")
            )
                obstacle ??= $"it uses {option}";
        }
        if (words is [var first, ..] && first.IndexOf('=') is > 0 and var equals)
            words = [first[..equals], first[(equals + 1)..], .. words[1..]];
        if (erases)
            return words.Select(each => new Sighting(ImportSections.Aliases, each, command, null) { Removes = true });
        if (words is not [var name, _, ..])
            return [];
        if (
            words[1..]
                .Find(word => word.Split('=')[0] is "--position" or "--regex" or "--function" or "--set-cursor") is
            { } late
        )
            obstacle ??= $"it uses {late}";
        var body = string.Join(' ', words[1..]);
        Node value = IsPosix(body) ? new ScalarNode(body) : TableNode.Of(("fish", new ScalarNode(body)));
        return [new(ImportSections.Aliases, name, command, obstacle is null ? value : null, obstacle)];
    }

    // A variable of the environment reads the same later.
    private static string? Spell(Part part) =>
        part switch
        {
            Literal literal => literal.Text,
            HomeFolder => "~",
            Variable { Name: [>= 'A' and <= 'Z', ..] } variable => "$" + variable.Name,
            _ => null,
        };

    /// <summary>Whether the body means the same in POSIX shell. fish splits no variable, and a substitution only at line ends.</summary>
    private static bool IsPosix(string text) =>
        !text.Any("\\`".Contains)
        && !text.Contains("**")
        && new Body(text).Parse(out _) is { } script
        && script.Commands.All(command =>
            command.Name
                is not (
                    "and"
                    or "or"
                    or "not"
                    or "set"
                    or "string"
                    or "math"
                    or "begin"
                    or "functions"
                    or "commandline"
                    or "source"
                    or "history"
                    or "prevd"
                    or "nextd"
                    or ['f', 'i', 's', 'h', '_', ..]
                )
            && command.AllParts.All(part =>
                part
                    is Literal
                        or HomeFolder
                        or Variable { Name: "EDITOR" or "VISUAL" or "PAGER" }
                        or Variable { Quoted: true, Name: [>= 'A' and <= 'Z', ..] }
            )
        );
}
