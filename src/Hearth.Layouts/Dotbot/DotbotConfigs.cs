using System.Text.RegularExpressions;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Dotbot;

/// <summary>dotbot is told its config on the command line, so they are found by their usual names and by what they hold.</summary>
/// <param name="Main">The one for every machine, if there is one.</param>
internal sealed partial record DotbotConfigs(AbsPath? Main, List<(string Name, AbsPath[] Files)> Profiles)
{
    private static readonly string[] MainStems =
    [
        "install.conf",
        "install",
        "dotbot.conf",
        "dotbot",
        "default.conf",
        "base.conf",
        "common.conf",
        "base",
    ];

    public AbsPath? First => Main ?? Profiles.SelectMany(profile => profile.Files).Cast<AbsPath?>().FirstOrDefault();

    public static DotbotConfigs Find(RepositoryFolder repository)
    {
        var root = repository.Root;
        var usesIt =
            repository.Entries.Any(entry => entry.Name.TrimStart('.').StartsWith("dotbot", StringComparison.Ordinal))
            || (
                repository.HasFile(".gitmodules")
                && FileSystem.TryReadText(root / ".gitmodules")?.Contains("dotbot", StringComparison.Ordinal) == true
            );
        var found = In(root, repository.Entries)
            .Where(file =>
                usesIt
                || Rank(file) < MainStems.Length
                || file.Name.Contains("install", StringComparison.Ordinal)
                || file.Name.Contains(".conf.", StringComparison.Ordinal)
            )
            .Where(IsConfig)
            .ToList();
        if (repository.HasFolder("meta"))
            found.AddRange(In(root / "meta").Where(IsConfig));
        var listed = repository.HasFolder("meta") ? Listed(root / "meta") : [];
        var named = Named(repository);
        if (usesIt && found.Count + listed.Count == 0 && named is null)
            found =
            [
                .. repository
                    .Entries.Where(entry => entry.LeadsToFolder && entry.Name is not (".git" or ".github"))
                    .Select(entry => root / entry.Name)
                    .Where(folder => !repository.Checkouts.Hold(folder))
                    .SelectMany(folder => In(folder).Concat(folder.Name == "meta" ? In(folder / "configs") : []))
                    .Where(IsConfig),
            ];

        var main = named
            ?? (
                found is [var only]
                    ? only
                    : found
                        .Where(file =>
                            Rank(file) < MainStems.Length && (file.Parent == root || file.Parent.Name == "meta")
                        )
                        .OrderBy(Rank)
                        .Cast<AbsPath?>()
                        .FirstOrDefault()
            );
        List<(string Name, AbsPath[] Files)> profiles =
        [
            .. found.Where(file => file != main).Select(file => (ProfileName(file, root), new[] { file })),
            .. listed,
        ];
        if (main is null && listed.Count == 0 && found.Count > 1)
            profiles.Add(("all", [.. found]));
        return new(main, [.. profiles.DistinctBy(profile => profile.Name)]);
    }

    private static IEnumerable<AbsPath> In(AbsPath folder, IEnumerable<FolderEntry>? entries = null) =>
        (entries ?? FileSystem.List(folder))
            .Where(entry => !entry.LeadsToFolder && Documents.SyntaxOf(entry.Name) is Syntax.Yaml or Syntax.Json)
            .Select(entry => folder / entry.Name);

    private static bool IsConfig(AbsPath file) =>
        Stem(file) == "install.conf"
            ? FileSystem.IsFile(file)
            : FileSystem.Follow(file).Size < 1 << 20
                && FileSystem.TryReadText(file) is { } text
                && Directive().IsMatch(text);

    /// <summary>The config that dotbot's own install script names.</summary>
    private static AbsPath? Named(RepositoryFolder repository) =>
        repository.HasFile("install")
        && FileSystem.TryReadText(repository.Root / "install") is { } script
        && script.Contains("dotbot", StringComparison.Ordinal)
        && Setting().Match(script) is { Success: true } setting
        && repository.Root / setting.Groups[1].Value is var file
        && file.IsBelow(repository.Root)
        && IsConfig(file)
            ? file
            : null;

    /// <summary>A common arrangement: each file in meta/profiles lists configs in meta/configs.</summary>
    private static List<(string Name, AbsPath[] Files)> Listed(AbsPath meta) =>
        [
            .. from profile in FileSystem.List(meta / "profiles")
            let names = (FileSystem.TryReadText(meta / "profiles" / profile.Name) ?? "").Split(
                '\n',
                StringSplitOptions.TrimEntries
            )
            let files = names
                .SelectMany(name =>
                    In(meta / "configs").Where(file => Stem(file) == name || Stem(file) + "-sudo" == name)
                )
                .ToArray()
            where files.Length > 0
            select (profile.Name, files),
        ];

    private static string Stem(AbsPath file) => Path.GetFileNameWithoutExtension(file.Name).TrimStart('.');

    private static int Rank(AbsPath file) =>
        Array.IndexOf(MainStems, Stem(file)) is >= 0 and var rank ? rank : MainStems.Length;

    private static string ProfileName(AbsPath file, AbsPath root) =>
        string.Join('-', Stem(file).Split('.', '-', '_').Where(word => word is not ("install" or "conf" or "dotbot")))
            is { Length: > 0 } name
            ? name
        : file.Parent == root ? file.Name
        : file.Parent.Name;

    [GeneratedRegex(
        """(?m)^-\s+(?:link|clean|create|defaults)\s*:|^-\s+shell:\s+-|\A\s*\[\s*\{[\s\S]*"(?:link|clean|create)"\s*:"""
    )]
    private static partial Regex Directive();

    [GeneratedRegex("""(?m)^CONFIG=["']?([\w./-]+)["']?\s*$""")]
    private static partial Regex Setting();
}
