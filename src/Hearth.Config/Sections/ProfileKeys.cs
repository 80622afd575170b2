using Hearth.Config.Schema;

namespace Hearth.Config.Sections;

public static class ProfileKeys
{
    /// <summary>The keys that describe an overlay, as opposed to those it lays over the rest.</summary>
    internal static IReadOnlyList<string> Own { get; } = ["about", "extends", "when"];

    public static IEnumerable<Field> Fields(IReadOnlyList<Field> common)
    {
        var overlay = new RecordShape([
            new("about", Shape.Text, "What it is for."),
            new("extends", Shape.Texts, "Profiles that apply first, in this order."),
            ConditionKeys.When with
            {
                About = "Chooses a profile where none is named; limits a host.",
            },
            .. common,
        ]);
        yield return new("profiles", new MapShape(overlay), "Overlays for kinds of machine. One is in use at a time.");
        yield return new(
            "hosts",
            new MapShape(overlay),
            "Overlays by host name, which may be a glob. They win over profiles."
        );
    }
}
