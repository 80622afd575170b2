using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Import;

/// <summary>A file that maps names to commands or folders.</summary>
public static class NameMap
{
    /// <summary>The map, which in gh's own config stands under a key.</summary>
    public static Node In(Node document) => IsGhConfig(document) ? document.AsTable.Table("aliases") : document;

    public static bool IsGhConfig(Node document) =>
        document.AsTable["aliases"] is TableNode
        && document.AsTable.Keys.Any(key => key is "git_protocol" or "version" or "prompt" or "pager");

    /// <summary>Whether the commands are gh's: its own subcommands, or <c>!</c> and a shell's.</summary>
    public static bool IsForGh(Node document)
    {
        var bodies = ShakaFiles
            .Entries(document)
            .Select(entry => entry.Value.AsText?.TrimStart())
            .OfType<string>()
            .ToList();
        return IsGhConfig(document)
            || bodies.Exists(body => body is ['!', not ('!' or ' ' or '$' or '-'), ..])
            || (
                bodies.Count > 0
                && bodies.TrueForAll(body =>
                    body.Split(' ') is [var first, var second, ..] && IsGhCommand(first, second)
                )
            );
    }

    public static (List<Imported> Items, List<PassedOver> Passed) Read(Node document, string section)
    {
        var (items, passed) = (new OrderedDictionary<string, Imported>(), new List<PassedOver>());
        foreach (var (name, value, at) in ShakaFiles.Entries(In(document)))
        {
            var text = value.IsBlank ? null : value.AsText?.TrimEnd('\n');
            if (
                (
                    text is null
                        ? "its value is not plain text"
                        : RcFile.Problem(section, name, text)
                            ?? (section == ImportSections.Gh ? ToolKeys.GhNameProblem(name) : null)
                ) is
                { } problem
            )
            {
                passed.Add(new(name, problem, at.Line));
                continue;
            }
            if (items.TryGetValue(name, out var earlier) && earlier.Value.AsText != text)
                passed.Add(new(name, $"line {at.Line} defines it again", earlier.Line));
            items[name] = new(section, name, new ScalarNode(text!), at.Line);
        }
        return ([.. items.Values], passed);
    }

    // pr is also a program, which takes options and files.
    private static bool IsGhCommand(string first, string second) =>
        first == "api"
        || (
            second.All(c => char.IsAsciiLetterLower(c) || c == '-')
            && second is not ['-', ..]
            && first
                is "pr"
                    or "issue"
                    or "repo"
                    or "gist"
                    or "release"
                    or "run"
                    or "workflow"
                    or "auth"
                    or "search"
                    or "label"
                    or "codespace"
                    or "extension"
                    or "secret"
                    or "project"
                    or "config"
                    or "alias"
        );
}
