using Hearth.Config.Reading;
using Hearth.Config.Schema;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Config.Sections;

/// <summary>The values that templates and scripts see.</summary>
public static class VariableKeys
{
    public const string Answers = "answers";

    public static IReadOnlyList<Field> Fields { get; } =
    [
        new(
            "user",
            new RecordShape(new("name", Shape.Text, "Your full name."), new("email", Shape.Text, "Your email address."))
            {
                Others = Shape.Any,
            },
            "Who you are. Templates see every key as user.KEY."
        ),
        new(
            "vars",
            new RecordShape { Others = Shape.Any },
            "Your own values, nested as you like, for templates and scripts."
        ),
        new(
            "requires",
            new ListShape(Shape.Text, Accumulation.After),
            "Variables that must be given. Missing ones are asked for once, and kept in local.toml."
        ),
        new(
            Answers,
            new RecordShape { Others = Shape.Any },
            "What you told the questions of chezmoi's config template. An apply keeps them in local.toml."
        ),
    ];

    /// <summary>The layer that <c>--var</c> makes. A dot in a key nests.</summary>
    public static TableNode Override(string key, string value)
    {
        var at = new Location("--var");
        var path = key.Split('.');
        if (path.Contains(""))
            throw HearthException.Invalid($"'{key}' is not a name for a variable", hint: "write --var KEY=VALUE");
        Limits.CheckDepth(path.Length, at);
        return TableNode.Nest(["vars", .. path], Typed(value, at)).AsTable;
    }

    /// <summary>A value from the command line or a prompt, in which <c>false</c> must not count as true.</summary>
    public static ScalarNode Typed(string value, Location at = default) =>
        new(value, BareWords.KindInToml(value) ?? ScalarKind.Text, at);

    /// <summary>The names in <c>requires</c> that have no value.</summary>
    public static IReadOnlyList<string> Missing(TableNode root) =>
        [
            .. root.Texts("requires")
                .Distinct()
                .Where(name => root.Table("vars").Dig(name.Split('.')) is null or { IsBlank: true }),
        ];
}
