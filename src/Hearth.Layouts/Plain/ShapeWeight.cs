using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Installers;
using Hearth.Layouts.Mirror;
using Hearth.Layouts.Programs;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Stow;

namespace Hearth.Layouts.Plain;

/// <summary>Says how far a repository's shape is evidence for each of its files.</summary>
/// <param name="shape">The name of the layout that it looks like.</param>
internal sealed class ShapeWeight(RepositoryFolder repository, string? shape, Installation installation)
{
    private readonly AbsPath root = repository.Root;
    private readonly Places places = repository.Machine.Places;
    private readonly Dictionary<AbsPath, bool> packages = [];
    private int? knownAtTop;

    public bool HasStowsOwnFiles => repository.HasFile(".stowrc") || repository.HasFile(StowIgnore.LocalFile);

    private bool ScriptsStow => installation.Placings.Any(placing => placing is { IsProse: false, Stow: not null });

    private int KnownAtTop =>
        knownAtTop ??= repository.Entries.Count(entry =>
            Clutter.IsDotfile(entry) && IsKnownInHome(entry) && !IsProjectsConfig(entry)
        );

    /// <summary>Whether the shape says all, so that the catalogue need not be read: nothing else speaks, and nothing is left over.</summary>
    public bool IsBeyondDoubt(LayoutContent shaped) =>
        installation is { Placings.Count: 0, Manager.Exists: false }
        && shaped.LeftOut.TrueForAll(left =>
            Clutter.ReasonFor(new(Path.GetFileName(left.Path.TrimEnd('/')), left.Path.EndsWith('/'))) is not null
        )
        && shape switch
        {
            "stow" => !shaped.Sets.Exists(package => InstallerSearch.IsRetired(package.Topic))
                && repository.Entries.TrueForAll(entry =>
                    !entry.IsFolder
                    || entry.Name[0] == '.'
                    || FileSystem
                        .List(root / entry.Name)
                        .TrueForAll(inner => BelongsInHome(inner.Name) && inner.Link is null)
                ),
            "mirror" => !repository.Entries.Exists(entry =>
                IsSetUp(entry.Name)
                || IsClonesName(entry.Name)
                || IsAgents(entry.Name)
                || IsSample(entry.Name)
                || entry.Link is not null
            ),
            _ => false,
        };

    /// <summary>A README's <c>stow</c> lines are examples, and a Stow directory needs none.</summary>
    public bool Follows(Placing placing, List<FileEntry> byShape) =>
        !(
            placing.IsProse
            && (HasStowsOwnFiles || shape == "topics")
            && byShape.Exists(entry => entry.Source.IsWithin(placing.Source))
        );

    /// <summary>Whether the scripts are how this repository is installed, so that what they pass over is not meant for home.</summary>
    public bool IsThorough(List<FileEntry> byShape)
    {
        if (installation.Manager.Exists)
            return true;
        if (installation.Unclear.Count > 0 || (HasStowsOwnFiles && !ScriptsStow))
            return false;
        var (scripted, selfInstalling) = (installation.OfWholeRepository, installation.FoldersWithInstaller.Count);
        if (
            selfInstalling >= InstallerSearch.FewestForHabit
            && selfInstalling * 2 >= byShape.DistinctBy(entry => entry.Topic).Count()
        )
            return true;
        if (scripted.Count == 0)
            return false;
        // Whoever stows folders of a repository does not mirror all of it as well.
        if (shape == "mirror" && ScriptsStow)
            return true;
        var tops = byShape.Select(entry => TopOf(entry.Source)).Distinct().ToList();
        var touched = tops.Count(top =>
            scripted.Exists(placing => placing.Source.IsWithin(top) || placing.Source == root)
        );
        return touched * 3 >= tops.Count || scripted.Count >= tops.Count;
    }

    /// <summary>Why a file does not go where the shape would put it; null if it does.</summary>
    public string? Doubt(FileEntry entry, List<Recognition> known, bool isThorough) =>
        shape is "topics" or RootLayout.Title ? null
        : isThorough || installation.PassesOver(entry.Source) ? LeftOut.PassedOver
        : shape == "mirror" ? DoubtInMirror(TopOf(entry.Source), known)
        : InstallerSearch.IsRetired(entry.Topic) ? "named as no longer in use"
        : HasStowsOwnFiles || FitsPackage(entry, known) ? null
        : LeftOut.Unplaced;

    /// <summary>The folders that the shape takes with all that is in them.</summary>
    public IEnumerable<AbsPath> PartsTakenWhole(FileEntry entry) =>
        shape is "topics" or RootLayout.Title ? [] : [TopOf(entry.Source)];

    private string? DoubtInMirror(AbsPath top, List<Recognition> known)
    {
        if (IsSetUp(top.Name))
            return "installer";
        if (HasStowsOwnFiles)
            return null;
        if (installation.Scripts.Contains(top))
            return "installer";
        if (IsSample(top.Name))
            return "a sample";
        var hasOtherContent = repository.Entries.Exists(other =>
            other.Name[0] != '.' && Clutter.ReasonFor(other) is null
        );
        var settingsAreElsewhere = KnownAtTop < 2 && hasOtherContent && (known.Count > 0 || IsAgents(top.Name));
        if (settingsAreElsewhere && MayServeRepository(top.Name))
            return Clutter.ForRepository;
        // With nothing else to show a home, it is the folder that an installer works from.
        if (KnownAtTop == 0 && IsClonesName(top.Name))
            return LeftOut.Unplaced;
        // A tool that checks a repository keeps its settings in such a file.
        if (KnownAtTop == 0 && hasOtherContent && Documents.SyntaxOf(top.Name) is not null)
            return LeftOut.Unplaced;
        // With other things in it, and no settings at the top, it is no picture of home.
        return
            KnownAtTop == 0
            && (
                repository.Entries.Exists(other =>
                    other.IsFolder && other.Name[0] != '.' && !Clutter.IsHomeFolder(other.Name)
                ) || known.Exists(each => each.Source.Parent != root || each.Source.Name[0] != '.')
            )
            && !LooksHandMade(top.Name)
            ? LeftOut.Unplaced
            : null;
    }

    // Where nobody speaks of Stow, bash/core.sh is something that bash/.bashrc reads from the repository.
    private bool FitsPackage(FileEntry entry, List<Recognition> known) =>
        (
            installation.NamesStow
            || places.Portable(entry.Target).Split('/') is not ["~", var first, ..]
            || BelongsInHome(first)
        ) && IsPackage(TopOf(entry.Source), known);

    // A program's own folder has dotfiles too: nvim/.luarc.json does not make init.lua a file of home.
    private bool IsPackage(AbsPath folder, List<Recognition> known)
    {
        if (packages.TryGetValue(folder, out var answer))
            return answer;
        var inside = FileSystem.List(folder).FindAll(entry => Clutter.ReasonFor(entry) is null);
        var isProgram = NameClues.HoldsSources(folder);
        var hasSign = inside.Exists(entry =>
            StowLayout.IsDotName(entry)
            || (entry.Name[0] == '.' && IsKnownInHome(entry) && (entry.LeadsToFolder || !isProgram))
        );
        var isMostlyDotted =
            inside.Count(entry => entry.Name[0] != '.' && !entry.LeadsToFolder)
            <= inside.Count(entry => entry.Name[0] == '.');
        var installsItself =
            !installation.NamesStow
            && installation.Lists.Exists(list =>
                list.Parent == folder && Clutter.ReasonFor(new(list.Name, false)) == "installer"
            );
        return packages[folder] =
            !known.Exists(each => each.Source == folder) && (hasSign || (isMostlyDotted && !installsItself));
    }

    private AbsPath TopOf(AbsPath source) => root / source.RelativeTo(root).Split('/')[0];

    private bool IsKnownInHome(FolderEntry entry) =>
        !MayServeRepository(entry.Name)
        && entry.Name is not (".bin" or ".scripts")
        && IsKnown(places.Home / entry.Name);

    // Tools that check a project also look in its .config/, for a single file each.
    private bool IsProjectsConfig(FolderEntry entry) =>
        entry.Name == ".config"
        && FileSystem.ListIfAllowed(root / entry.Name) is [_, ..] inside
        && inside.TrueForAll(inner => !inner.LeadsToFolder && NameClues.ProgramAt($"~/.config/{inner.Name}") is null);

    private static bool LooksHandMade(string name) => name[0] == '.' && name.EndsWith("rc", StringComparison.Ordinal);

    private static bool IsClonesName(string name) => name is ".dotfiles" or ".dots";

    private static bool IsSample(string name) => name.Split('.', '_', '-') is [_, _, .., "example" or "sample"];

    private static bool MayServeRepository(string name) => IsAgents(name) || ProgramCatalogue.IsForProject(name);

    private bool IsKnown(AbsPath target) =>
        places.Portable(target) is var path
        && (path.Split('/') is ["~", ".config" or ".local", ..] || ProgramCatalogue.OwnerOf(path) is not null);

    private static bool BelongsInHome(string name) =>
        name[0] == '.' || name.StartsWith("dot-", StringComparison.Ordinal) || Clutter.IsHomeFolder(name);

    private static bool IsSetUp(string name) =>
        name.StartsWith('.')
        && name[1..].Split('.', '-', '_')[0]
            is "install"
                or "setup"
                or "bootstrap"
                or "provision"
                or "macos"
                or "osx"
                or "brew";

    // Coding agents keep a project's settings under the same names as a user's.
    private static bool IsAgents(string name) =>
        name is ".claude" or ".codex" or ".cursor" or ".gemini" or ".agents" or ".serena" or ".opencode" or ".mcp.json";
}
