using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;
using static Hearth.Layouts.Plain.NameClues;

namespace Hearth.Layouts.Plain;

/// <summary>Tells a program's own folder from one that is merely named for it, as <c>vim/</c> with a <c>vimrc</c> is.</summary>
internal static class KnownFolder
{
    /// <param name="isAmongOthers">Other programs' folders stand beside it, so its name is enough.</param>
    public static Recognition? At(AbsPath folder, RepositoryFolder repository, bool isAmongOthers)
    {
        var name = Bare(folder.Name);
        // A folder that has its dot keeps its name: .opencode/ is a project's, and no ~/.config/opencode.
        var (program, place) = ProgramCatalogue
            .FoldersNamed(name, repository.Machine.Facts.Os)
            .FirstOrDefault(found => folder.Name[0] != '.' || Path.GetFileName(found.Place) == folder.Name);
        if (program is null)
            return null;
        var isInConfig = place.StartsWith("~/.config/", StringComparison.Ordinal);
        var standsInConfig =
            isAmongOthers && isInConfig && folder.Parent.Name.Contains("config", StringComparison.OrdinalIgnoreCase);
        if (program.Name == "zsh" && IsZshFolder(folder, repository.Root))
            return Recognition.Of(folder, "~/.config/zsh", program);
        // starship reads a file beside such a folder, unless a variable says otherwise.
        if (program.Name == "starship" || (ProgramCatalogue.Lists("vague-folders", program.Name) && !standsInConfig))
            return null;
        // Code/User and systemd/user
        if (
            !place.EndsWith(name, StringComparison.OrdinalIgnoreCase)
            && folder / Path.GetFileName(place) is var inner
            && FileSystem.IsFolder(inner)
        )
            return Recognition.Of(inner, place, program);

        var entries = FileSystem.ListIfAllowed(folder);
        var hasOwnFile = entries.Exists(entry => !entry.LeadsToFolder && IsMainFile(entry.Name, name, program));
        // htop/htoprc is no ~/.htoprc where the folder is already in a picture of ~/.config, nor is i3/i3blocks.conf beside i3's own file.
        bool MayStay(FolderEntry entry) =>
            entry.Name[0] != '.'
            && entry.Name != "gitconfig"
            && (standsInConfig || (hasOwnFile && HomeFileFor(entry) is { } other && ProgramAt(other) != program));
        var fits = entries.Exists(entry => IsForHome(entry, program) && !(isInConfig && MayStay(entry)))
            ? hasOwnFile && isInConfig && WorksInEitherPlace(name, entries, isAmongOthers)
            : hasOwnFile
                || (isAmongOthers && isInConfig && LooksLikeSettings(entries))
                || (name == "vim" && entries.Exists(entry => program.Beside.Contains(entry.Name)));
        return fits ? Recognition.Of(folder, place, program) : null;
    }

    private static bool IsForHome(FolderEntry entry, KnownProgram program) =>
        entry.Name is ".config" or ".local" or "Library"
        || (HomeFileFor(entry) is not null && !program.Signs.Contains(entry.Name) && Bare(entry.Name) != "gitignore");

    // tmux/tmux.conf may be ~/.tmux.conf or ~/.config/tmux/tmux.conf. Company makes the folder more likely.
    private static bool WorksInEitherPlace(string name, List<FolderEntry> entries, bool isAmongOthers) =>
        ProgramCatalogue.Lists("either-place", name)
        && (isAmongOthers || entries.Count > 1 || name == "wezterm")
        && !entries.Exists(entry => entry.Name is ".config" or "gitconfig" or ".gitconfig");

    private static bool LooksLikeSettings(List<FolderEntry> entries) =>
        entries.Exists(entry => Clutter.ReasonFor(entry) is null)
        && !entries.Exists(entry => Clutter.IsDotfile(entry) && entry.LeadsToFolder);

    // Nothing but ZDOTDIR makes zsh read a folder.
    public static bool IsZshFolder(AbsPath folder, AbsPath root) =>
        FileSystem.IsFile(folder / ".zshrc")
        && (
            from place in new[] { folder, folder.Parent, root }
            from line in (ScriptFiles.Read(place / ".zshenv") ?? ScriptFiles.Read(place / "zshenv") ?? "").Split('\n')
            select line
        ).Any(line => line.Contains("ZDOTDIR=") && line.Contains("config", StringComparison.OrdinalIgnoreCase));
}
