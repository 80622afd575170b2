using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Installers;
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

    private bool HasStowsOwnFiles => repository.HasFile(".stowrc") || repository.HasFile(StowIgnore.LocalFile);

    private bool ScriptsStow => installation.Placings.Any(placing => placing is { Stow: not null, IsProse: false });

    private int KnownAtTop =>
        repository.Entries.Count(entry =>
            Clutter.IsDotfile(entry) && !IsAgents(entry.Name) && IsKnown(places.Home / entry.Name)
        );

    /// <summary>Whether the shape says all, so that the catalogue need not be read: nothing else speaks, and nothing is left over.</summary>
    public bool IsBeyondDoubt(LayoutContent shaped) =>
        installation.Placings.Count == 0
        && shaped.LeftOut.TrueForAll(left =>
            Clutter.ReasonFor(new(Path.GetFileName(left.Path.TrimEnd('/')), left.Path.EndsWith('/'))) is not null
        )
        && shape switch
        {
            "stow" => repository.Entries.TrueForAll(entry =>
                !entry.IsFolder
                || entry.Name[0] == '.'
                || FileSystem.List(root / entry.Name).TrueForAll(inner => inner.Name[0] == '.' || inner.IsFolder)
            ),
            "mirror" => !repository.Entries.Exists(entry => IsSetUp(entry.Name) || IsAgents(entry.Name)),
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
    public bool IsThorough(List<FileEntry> byShape, HashSet<AbsPath> placed)
    {
        var tops = byShape.GroupBy(entry => TopOf(entry.Source)).ToList();
        var scripted = installation.Placings.Where(placing => !placing.IsProse).ToList();
        return installation.Unclear.Count == 0
            && placed.Count > 0
            && scripted.Count > 0
            && (
                tops.Count(top =>
                    scripted.Exists(placing => placing.Source.IsWithin(top.Key) || placing.Source == root)
                ) * 3
                    >= tops.Count
                || scripted.Count >= tops.Count
            );
    }

    /// <summary>Why a file does not go where the shape would put it; null if it does.</summary>
    public string? Doubt(FileEntry entry, List<Recognition> known, bool isThorough)
    {
        var top = TopOf(entry.Source);
        if (shape == "topics")
            return null;
        if (
            isThorough
            && (ScriptsStow || !HasStowsOwnFiles)
            && (
                (shape == "stow" && ScriptsStow)
                || !IsKnown(entry.Target)
                || IsAgents(top.Name)
                || installation.Mentions(entry.Source.RelativeTo(root))
                || (
                    top != entry.Source
                    && installation.Placings.Any(placing => placing.Source.IsWithin(top) && shape == "stow")
                )
            )
        )
            return "its installer does not place it";
        if (HasStowsOwnFiles && shape == "mirror" && !IsSetUp(top.Name))
            return null;
        if (shape == "mirror")
            return IsSetUp(top.Name) || installation.Scripts.Contains(top) ? "installer"
                : IsAgents(top.Name)
                && KnownAtTop < 2
                && repository.Entries.Exists(other => other.Name[0] != '.' && Clutter.ReasonFor(other) is null)
                    ? "belongs to the repository"
                : top.Name[0] != '.' && KnownAtTop == 0 && known.Count > 0 ? LeftOut.Unplaced
                : null;
        return HasStowsOwnFiles || IsPackage(top, known) ? null : LeftOut.Unplaced;
    }

    // A program's own folder has dotfiles too: nvim/.luarc.json does not make init.lua a file of home.
    private bool IsPackage(AbsPath folder, List<Recognition> known)
    {
        if (packages.TryGetValue(folder, out var answer))
            return answer;
        var inside = FileSystem.List(folder).FindAll(entry => Clutter.ReasonFor(entry) is null);
        return packages[folder] =
            !known.Exists(each => each.Source == folder)
            && (
                inside.Exists(entry =>
                    StowLayout.IsDotName(entry)
                    || (entry.Name[0] == '.' && !IsAgents(entry.Name) && IsKnown(places.Home / entry.Name))
                )
                || inside.Count(entry => entry.Name[0] != '.' && !entry.LeadsToFolder)
                    <= inside.Count(entry => entry.Name[0] == '.')
            );
    }

    private AbsPath TopOf(AbsPath source) => root / source.RelativeTo(root).Split('/')[0];

    private bool IsKnown(AbsPath target) =>
        places.Portable(target) is var path
        && (path.Split('/') is ["~", ".config" or ".local", ..] || ProgramCatalogue.OwnerOf(path) is not null);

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
