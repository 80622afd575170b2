using Hearth.Config.Schema;
using Hearth.Config.Tree;

namespace Hearth.Config.Sections.Shells;

/// <summary>Aliases that belong to a tool rather than to a shell.</summary>
public static class ToolKeys
{
    public static RecordShape Alias { get; } =
        new(new Field("run", Shape.Text, "The tool's own arguments, or ! and a shell command."))
        {
            Shorthand = "run",
            IsConditional = true,
        };

    public static Field Field { get; } =
        new(
            "tools",
            new RecordShape(
                Tool("git", name =>
                    IsGitName(name) ? null : "a git alias is letters, digits and -, and starts with a letter"
                ),
                Tool("gh", GhNameProblem)
            ),
            "Aliases for git and gh."
        );

    public static string? GhNameProblem(string name) =>
        name is [not '-', ..] && !name.Any(char.IsControl) ? null : "a gh alias cannot be empty or start with -";

    public static bool IsGitName(string name) =>
        name.Length > 0 && char.IsAsciiLetter(name[0]) && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '-');

    /// <param name="root">The merged configuration.</param>
    public static IEnumerable<(string Name, string Text)> AliasesOf(TableNode root, string tool) =>
        root.Table("tools")
            .Table(tool)
            .Table("aliases")
            .Entries.Select(entry => (entry.Key, Alias.Expand(entry.Value).Text("run") ?? ""));

    private static Field Tool(string name, Func<string, string?> nameProblem) =>
        new(
            name,
            new RecordShape(
                new Field("aliases", new MapShape(Alias) { KeyProblem = nameProblem }, $"Run as '{name} NAME'.")
            ),
            $"Settings for {name}."
        );
}
