using Hearth.Config.Schema;

namespace Hearth.Config.Sections;

/// <summary>The parts of a configuration that templates work out on each machine, as other tools' repositories need.</summary>
public static class GeneratedKeys
{
    private static readonly MapShape ByFolder = new(Shape.Text);

    public static IReadOnlyList<Field> Fields { get; } =
    [
        new(
            "generated",
            new RecordShape(
                new(
                    "settings",
                    new ListShape(Shape.Text, Accumulation.After),
                    "Templates, written here, that each render to more TOML."
                ),
                new("data", Shape.Text, "A template of a TOML, YAML or JSON file, whose 'data' table joins [vars]."),
                new("ignore", ByFolder, "By folder, a template that lists the targets and scripts to leave out."),
                new("remove", ByFolder, "By folder, a template that lists the paths to remove."),
                new(
                    "externals",
                    new MapShape(Shape.Text),
                    "By template, the folder for the clones and downloads that it lists."
                )
            ),
            "Settings that templates work out on each machine. 'hearth migrate' writes these."
        ),
    ];
}
