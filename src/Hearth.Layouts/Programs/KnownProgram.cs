using Hearth.Config.Patterns;
using Hearth.Config.Tree;

namespace Hearth.Layouts.Programs;

/// <summary>A program, and where it keeps its settings. <c>Assets/programs.toml</c> explains each part.</summary>
public sealed class KnownProgram(string name, Node entry)
{
    private readonly TableNode table = entry as TableNode ?? TableNode.Of(("at", entry));

    public string Name => name;

    /// <summary>On any system, spelled from <c>~</c>.</summary>
    public IReadOnlyList<string> Places =>
        field ??= [.. table.Texts("at"), .. table.Texts("linux"), .. table.Texts("macos")];

    public IReadOnlyList<string> Plugins => table.Texts("plugins");

    public IReadOnlyList<string> Signs => table.Texts("signs");

    public IReadOnlyList<string> Beside => table.Texts("beside");

    /// <summary>Whether its folders hold little else than settings.</summary>
    public bool OwnsNoData => table["only"] is null;

    /// <summary>Its folder on one system, if that is elsewhere on the other.</summary>
    public string? FolderOn(string os) => table.Text(os);

    /// <param name="path">From one of its folders.</param>
    /// <param name="isWanted">Only what is known to be data counts, and not all that is not known to be a setting.</param>
    public bool IsData(string path, bool isWanted) =>
        path.Split('/') is var names
        && (!(isWanted || OwnsNoData || Lists("only", names[0])) || Array.Exists(names, each => Lists("skip", each)));

    public bool Rewrites(string fileName) => Lists("rewrites", fileName);

    private bool Lists(string key, string fileName) =>
        table.List(key).Any(pattern => Glob.Matches(pattern.AsText, fileName));
}
