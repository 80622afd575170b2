using Hearth.Config.Schema;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Config.Sections;

/// <summary>One entry of <c>[files]</c>.</summary>
/// <param name="Key">The target as the repository names it.</param>
/// <param name="Target">Where it goes on this system instead, if anywhere.</param>
/// <param name="IsOff">The target is left alone.</param>
public sealed record TargetOptions(string Key, Location At, bool IsOff)
{
    public ScalarNode? Source { get; init; }

    public string? Target { get; init; }

    public string? Topic { get; init; }

    public Placement? Placement { get; init; }

    public int? Perm { get; init; }

    public bool? OnlyIfAbsent { get; init; }

    public bool? OmitIfEmpty { get; init; }

    public bool? Relink { get; init; }
}

public static class FileKeys
{
    private static readonly TextShape TargetPath = new() { Problem = TargetProblem };

    private static readonly RecordShape Targets = new(
        new("linux", TargetPath, "The target on Linux."),
        new("macos", TargetPath, "The target on macOS."),
        new("windows", TargetPath, "The target on Windows."),
        new("default", TargetPath, "The target on any system that is not named.")
    )
    {
        Shorthand = "default",
    };

    private static readonly RecordShape File = new(
        new("source", Shape.Text, "A file or folder in the repository. With it, this is an entry of its own."),
        new(
            "mode",
            Shape.OneOf("link", "copy", "template", "block", "keys", "symlink", "folder", "absent"),
            "How the source becomes the target."
        ),
        new(
            "perm",
            new TextShape { Problem = PermProblem },
            "Exact permissions in octal, such as 600. The file is copied, unless mode is link: then its source gets them."
        ),
        new("target", Targets, "Another place for the file, for all systems or for each."),
        new("topic", Shape.Text, "The topic of an entry with a source. Default: the name of the app."),
        new("once", Shape.Flag, "Copy a first version only, and leave the file alone after that."),
        new("omit-empty", Shape.Flag, "Make no file from a template that renders to nothing."),
        new("relink", Shape.Flag, "Replace a link to somewhere else, without --overwrite.")
    )
    {
        Shorthand = "source",
        AcceptsTrue = true,
        IsConditional = true,
    };

    private static readonly RecordShape Topic = new(new Field("about", Shape.Text, "What the topic is for."))
    {
        AcceptsTrue = true,
        IsConditional = true,
    };

    public static IReadOnlyList<Field> Fields { get; } =
    [
        new(
            "ignore",
            new ListShape(Shape.Text, Accumulation.After),
            "Files that are never applied or taken in, in gitignore syntax."
        ),
        new(
            "track",
            new ListShape(TargetPath, Accumulation.After),
            "Folders whose new files belong in the repository too."
        ),
        new(
            "topics",
            new MapShape(Topic) { IsOffWhenUnmet = _ => true },
            "Switches topics on or off, or makes them conditional."
        ),
        new("skip", new ListShape(Shape.Text, Accumulation.After), "Topics to leave out; names take globs."),
        new(
            "files",
            new MapShape(File) { KeyProblem = TargetProblem, IsOffWhenUnmet = file => file["source"] is null },
            "Options for a target, or for all the files in a folder. false leaves it alone."
        ),
    ];

    public static IEnumerable<TargetOptions> Read(TableNode root, Machine machine) =>
        root.Table("files")
            .All.Select(entry => entry.IsRemoved ? new(entry.Key, entry.At, true) : Read(entry, machine.Facts.Os));

    private static TargetOptions Read(Entry entry, string os)
    {
        var table = File.Expand(entry.Value);
        var targets = Targets.Expand(table["target"] ?? TableNode.Empty);
        return new(entry.Key, entry.At, IsOff: targets.Find(os) is { IsRemoved: true })
        {
            Source = table["source"] as ScalarNode,
            Target = targets.Text(os) ?? targets.Text("default"),
            Topic = table.Text("topic"),
            Placement = table.Text("mode") switch
            {
                "link" => Placement.Link,
                "copy" => Placement.Copy,
                "template" => Placement.Template,
                "block" => Placement.Block,
                "keys" => Placement.Keys,
                "symlink" => Placement.Symlink,
                "folder" => Placement.Folder,
                "absent" => Placement.Absent,
                _ => null,
            },
            Perm = table.Text("perm") is { } perm ? FileModes.Parse(perm) : null,
            OnlyIfAbsent = table.Flag("once"),
            OmitIfEmpty = table.Flag("omit-empty"),
            Relink = table.Flag("relink"),
        };
    }

    private static string? PermProblem(string text) =>
        FileModes.Parse(text) is null ? $"'{text}' is not a permission; write three octal digits, such as 600" : null;

    private static string? TargetProblem(string path) =>
        path.Contains('\0') ? "a path cannot hold a zero character"
        : path == "~"
        || path.StartsWith("~/", StringComparison.Ordinal)
        || path is ['/', ..] or [_, ':', '/' or '\\', ..]
            ? null
        : $"the target '{path}' must start with ~/ or /";
}
