using Hearth.Config.Loading;
using Hearth.Config.Patterns;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Layouts.Programs;

/// <summary>What hearth knows of other programs' files. Paths are spelled from <c>~</c>.</summary>
public static class ProgramCatalogue
{
    private static TableNode Document =>
        field ??= Documents
            .Parse(new Assets(typeof(ProgramCatalogue).Assembly).Text("programs.toml"), "programs.toml")
            .AsTable;

    public static IReadOnlyList<KnownProgram> Programs =>
        field ??= [.. Document.Table("programs").Entries.Select(entry => new KnownProgram(entry.Key, entry.Value))];

    private static PathTable<KnownProgram> Settings =>
        field ??= new(Programs.SelectMany(program => program.Places.Select(place => (place, program))));

    private static PathTable<string> Others =>
        field ??= new(
            Document
                .Table("left")
                .Entries.SelectMany(kind => kind.Value.AsList.Select(place => (place.AsText!, kind.Key)))
        );

    /// <summary>The places that hold no settings.</summary>
    public static IEnumerable<string> OtherPlaces => Others.Places;

    /// <summary>The program in one of whose places a path lies, and that place.</summary>
    public static (KnownProgram Program, string Place)? OwnerOf(string path) => Settings.Find(path);

    /// <summary>"a login", "a browser profile" and so on, for a path in a place that holds no settings.</summary>
    public static string? WhatElse(string path, bool isWanted = false) =>
        Others.Find(path)?.Value
        ?? (
            OwnerOf(path) is var (program, place)
            && path != place
            && program.IsData(path[(place.Length + 1)..], isWanted)
                ? $"{program.Name}'s own data"
                : null
        );

    /// <summary>The folders of settings that a repository may know by this name, the likeliest first.</summary>
    public static IEnumerable<(KnownProgram Program, string Place)> FoldersNamed(string name, string os) =>
        from program in Programs
        from place in program.Places
        let names = place.Split('/')
        where
            names[^1].TrimStart('.').Equals(name, StringComparison.OrdinalIgnoreCase)
            || (names is [_, ".config", var first, "User" or "user"] && (first == name || program.Name == name))
        where
            place != program.FolderOn(os == "macos" ? "linux" : "macos") || names.Contains(name) || program.Name == name
        orderby names[1] != ".config" && name != "vim"
        select (
            program,
            place == program.FolderOn("linux") || place == program.FolderOn("macos")
                ? program.FolderOn(os) ?? place
                : place
        );

    /// <summary>Whether one of the lists under <c>[names]</c> has a name.</summary>
    internal static bool Lists(string list, string name) =>
        Document.Table("names").List(list).Any(each => each.AsText == name);

    /// <summary>Whether a dotfile in a repository is more often there to check that repository.</summary>
    internal static bool IsForProject(string name) =>
        name[0] == '.' && Lists("project-files", name[1..].Split('.', '-')[0]);

    public static bool HasOneNameEverywhere(string package) =>
        Document.Table("packages").Texts("everywhere").Contains(package);

    private sealed class PathTable<T>(IEnumerable<(string Place, T Value)> rows)
    {
        private readonly ILookup<string, (string Place, T Value)> byPlace = rows.ToLookup(row =>
            Glob.IsPattern(row.Place) ? "" : row.Place
        );

        public IEnumerable<string> Places => byPlace.SelectMany(group => group).Select(row => row.Place);

        public (T Value, string Place)? Find(string path)
        {
            for (; path.LastIndexOf('/') is > 0 and var slash; path = path[..slash])
            {
                foreach (var (place, value) in byPlace[path].Concat(byPlace[""]))
                {
                    if (place.LastIndexOf('/') == slash && Glob.Matches(place, path))
                        return (value, path);
                }
            }
            return null;
        }
    }
}
