using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Layouts.Targets;

/// <summary>The rules that hold for every target, whichever layout or option gave it.</summary>
internal sealed class TargetGuard(Configuration configuration, List<Notice> notices)
{
    private readonly Places places = configuration.Machine.Places;
    private readonly AbsPath homeGit = configuration.Machine.Home / ".git";
    private readonly AbsPath state = configuration.Machine.Places.State;
    private readonly AbsPath stateAside = configuration.Machine.Places.StateAside;
    private readonly HashSet<string> said = [];

    /// <summary>The entry as it may be applied, or null if it may not.</summary>
    public FileEntry? Check(FileEntry entry)
    {
        var target = entry.Target;
        // A link from ~/.dotfiles to the repository, which is already there.
        if (target == entry.Source && entry.Placement == Placement.Link)
            return null;
        if (Objection(entry) is { } objection)
        {
            if (said.Add(objection))
                notices.Add(
                    new(Severity.Warning, $"left out {entry.Source.RelativeTo(entry.Repository)}: {objection}")
                );
            return null;
        }
        if (entry.Source.Value.Contains('\ufffd') && !FileSystem.Exists(entry.Source))
            return entry with { Held = "its name is not valid UTF-8" };
        // Whoever can write the repository must not thereby be able to change the system.
        return entry.Placement == Placement.Link && !places.IsPersonal(target)
            ? entry with
            {
                Placement = Placement.Copy,
            }
            : entry;
    }

    private string? Objection(FileEntry entry) =>
        entry.Target.IsWithin(homeGit) ? "~/.git would turn your whole home into a git repository"
        : entry.Target.IsWithin(state) || entry.Target.IsWithin(stateAside)
            ? "hearth keeps its history and backups there"
        : entry.Placement != Placement.Folder && places.Home.IsWithin(entry.Target)
            ? "it would replace your home folder"
        : entry.Target.IsWithin(entry.Repository) && !places.Home.IsWithin(entry.Repository)
            ? "its target is inside the repository"
        : entry.Placement != Placement.Folder && entry.Repository.IsBelow(entry.Target)
            ? "the repository itself is in its target"
        : null;
}
