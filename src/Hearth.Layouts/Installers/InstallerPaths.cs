using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Installers;

/// <summary>Finds what an installer's paths mean here, though it spells them as they are on its author's machine.</summary>
internal sealed class InstallerPaths(RepositoryFolder repository)
{
    private readonly AbsPath root = repository.Root;
    private readonly Places places = repository.Machine.Places;
    private readonly HashSet<AbsPath> clones = [];

    /// <summary>From now on, this folder stands for the repository.</summary>
    public void AddClone(AbsPath folder) => clones.Add(folder);

    public bool IsOwnAddress(string url)
    {
        var ownerAndName = string.Join('/', url.Replace(".git", "").Split('/', ':').TakeLast(2));
        return IsNamedLikeRepository(Utilities.NameOf(url))
            || (ScriptFiles.Read(root / ".git/config") ?? "")
                .Split('\n')
                .Any(line =>
                    ownerAndName.Contains('/')
                    && line.Replace(".git", "").TrimEnd().EndsWith(ownerAndName, StringComparison.OrdinalIgnoreCase)
                );
    }

    private bool IsNamedLikeRepository(string name)
    {
        var plain = name.ToLowerInvariant().Replace("-", "").Replace("_", "").Trim('.');
        if (plain.StartsWith("dotfiles", StringComparison.Ordinal))
            return name == root.Name || !(plain.Contains("old") || plain.Contains("ba"));
        return plain is "dots" or "dots.git" or "dot" || (name == root.Name && plain != "config");
    }

    /// <summary>Authors name their repository by where they keep it.</summary>
    public AbsPath? InRepository(AbsPath path) =>
        path.IsWithin(root) ? path
        : path.Ancestors()
            .Prepend(path)
            .LastOrDefault(above =>
                !places.Home.IsWithin(above) && (clones.Contains(above) || IsNamedLikeRepository(above.Name))
            )
            is { Value: not null } clone
            ? root / path.RelativeTo(clone)
        : null;

    public AbsPath? SourceOf(ProgramCall program, string text, AbsPath? linkFolder)
    {
        var named = program.PathOf(text);
        AbsPath?[] candidates =
        [
            linkFolder is { } folder && ScriptFiles.PathOf(text, folder.Value) is { } relative
                ? InRepository(relative)
                : null,
            named is { } path ? InRepository(path) : null,
            // A script in a folder may count on being started there.
            named?.IsBelow(root) == true
                ? AbsPath.From(program.At.File).Parent / named.Value.RelativeTo(root)
                : null,
            .. named is { } spelled
            && InRepository(spelled) is null
            && program.Name.EndsWith("ln", StringComparison.Ordinal)
                ? EndsOf(spelled)
                : [],
        ];
        return candidates.FirstOrDefault(candidate =>
            candidate is { } found && found.IsWithin(root) && FileSystem.Exists(found)
        );
    }

    // Whatever the clone is called, a link to it ends in a path that the repository has.
    private IEnumerable<AbsPath?> EndsOf(AbsPath path) =>
        NamedLinks.Portable(path.Value, repository.Machine)?.Split('/')
            is ["~", not (".config" or ".local" or ".cache" or "Library") and var first, .. var rest]
        && ProgramCatalogue.OwnerOf($"~/{first}") is null
        && !ProgramCatalogue.Programs.Any(program => program.Plugins.Contains($"~/{first}"))
            ? Enumerable
                .Range(0, Math.Min(rest.Length, 4))
                .Select(skip => (AbsPath?)(root / string.Join('/', rest[skip..])))
            : [];

    public AbsPath? TargetOf(ProgramCall program, string text)
    {
        // A glob that is left over stands for folders that a new home does not have.
        if (program.PathOf(text) is not { } path || Path.GetRelativePath(places.Home.Value, path.Value).Contains('*'))
            return null;
        // The clone's parent is home, wherever the clone is kept here.
        if (text.StartsWith("..", StringComparison.Ordinal) && !path.IsWithin(root) && path.IsWithin(root.Parent))
            path = places.Home / path.RelativeTo(root.Parent);
        return InRepository(path) is null && NamedLinks.Portable(path.Value, repository.Machine) is { } portable
            ? places.Target(portable)
            : null;
    }

    /// <summary>Whether as much of a path as is known shows that it leads to a program, and not into the repository.</summary>
    public bool IsInstalledProgram(ProgramCall program, string text) =>
        program.PathOf(text.Split(ScriptState.Unknown)[0]) is { } start
        && InRepository(start) is null
        && !root.IsWithin(start)
        && places.Portable(start).Split('/')
            is ["", "usr" or "opt" or "Applications", ..]
                or ["~", ".local", "bin" or "opt", ..];

    public static bool IsKnownFolder(AbsPath path, Places places) =>
        path.Parent == places.ConfigHome
        && !path.Name.Contains('.')
        && !path.Name.EndsWith("rc", StringComparison.Ordinal)
        && ProgramCatalogue.OwnerOf(places.Portable(path)) is not null;
}
