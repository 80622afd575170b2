using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Plain;

/// <summary>A file or folder of a repository, and the place that the catalogue of programs has for it.</summary>
/// <param name="Place">Spelled from <c>~</c>.</param>
internal sealed record Recognition(AbsPath Source, string Place, string Reason, KnownProgram? Program = null);

/// <summary>Recognises settings by their names: <c>config/nvim</c>, <c>zshrc</c>, <c>_vimrc</c>, <c>init.lua</c>.</summary>
/// <param name="isWanted">False for a folder that is for another system, or is not in use.</param>
internal sealed class KnownNames(RepositoryFolder repository, Func<string, bool> isWanted)
{
    private const int DeepestFolder = 2;

    private static readonly string[] Prefixes = ["dot.", "dot-", "dot_", "_", "."];

    private readonly string os = repository.Machine.Facts.Os;

    /// <summary>Where several could be one target, the one nearest the top is taken; of equals, none.</summary>
    public IEnumerable<Recognition> All() =>
        from found in In(repository.Root, 0).ToList()
        group found by found.Place into rivals
        let nearest = rivals
            .GroupBy(each => each.Source.Value.Count(Path.DirectorySeparatorChar))
            .MinBy(level => level.Key)!
            .ToList()
        where nearest.Count == 1
        select nearest[0];

    private static string Bare(string name) =>
        Array.Find(Prefixes, start => name.StartsWith(start, StringComparison.Ordinal)) is { } prefix
            ? name[prefix.Length..]
            : name;

    private static KnownProgram? ProgramAt(string place) =>
        ProgramCatalogue.OwnerOf(place) is var (program, own) && own == place ? program : null;

    private static List<FolderEntry> Entries(AbsPath folder) =>
        FileSystem.CanList(folder) ? FileSystem.List(folder) : [];

    private IEnumerable<Recognition> In(AbsPath folder, int depth)
    {
        var entries = Entries(folder)
            .FindAll(entry => Clutter.ReasonFor(entry) is null && !EditorFiles.Includes(entry.Name));
        var folders = entries.FindAll(entry => entry.IsFolder && isWanted(entry.Name));
        var known = folders.Count(entry => AsFolder(folder / entry.Name, isAmongOthers: false) is not null);
        var isConfig =
            Bare(folder.Name.ToLowerInvariant())
                is "config"
                    or "xdg"
                    or "xdg_config"
                    or "xdg-config"
                    or "xdg_config_home"
                    or "dotconfig"
            && depth > 0
            && known > 0
            && known * 3 >= folders.Count;
        var signed = entries
            .Where(entry => !entry.LeadsToFolder && depth < DeepestFolder)
            .Select(entry => SignedBy(entry.Name, folder, depth))
            .FirstOrDefault(program => program?.Beside.Count > 0);
        foreach (var entry in entries)
        {
            var path = folder / entry.Name;
            if (signed is not null && signed.Beside.Contains(entry.Name))
                yield return Of(path, $"{FolderOf(signed)}/{entry.Name}", signed);
            else if (!entry.LeadsToFolder && AsFile(path, depth, isConfig) is { } file)
                yield return file;
            else if (!folders.Contains(entry))
                continue;
            else if (AsFolder(path, isAmongOthers: known >= 2 || isConfig) is { } whole)
                yield return whole;
            else if (isConfig && !Entries(path).Exists(inner => HomeFileFor(inner) is not null))
                yield return new(path, $"~/.config/{entry.Name}", $"beside well-known programs in {folder.Name}/");
            else if (depth < DeepestFolder && MayHoldSettings(path))
                foreach (var inner in In(path, depth + 1).Concat(RestOf(path)))
                    yield return inner;
        }
    }

    private bool MayHoldSettings(AbsPath folder) =>
        !repository.Checkouts.Hold(folder)
        && folder.Name.ToLowerInvariant()
            is not (
                ['.', ..]
                or "bin"
                or "script"
                or "scripts"
                or "doc"
                or "docs"
                or "assets"
                or "templates"
                or "themes"
                or "hosts"
                or "profiles"
                or "machines"
                or "modules"
                or "roles"
                or "plugins"
                or "vendor"
                or "etc"
                or "system"
                or "root"
                or "docker"
                or "lua"
                or "lib"
                or "src"
                or "contrib"
            );

    private static Recognition Of(AbsPath source, string place, KnownProgram program) =>
        new(source, place, $"a known name for {program.Name}", program);

    private string FolderOf(KnownProgram program) =>
        program.FolderOn(os)
        ?? program.Places.FirstOrDefault(
            place => place.StartsWith("~/.config/", StringComparison.Ordinal),
            program.Places[0]
        );

    // init.lua is many programs' name, so further down it counts only in a folder that is named for this one.
    private static KnownProgram? SignedBy(string name, AbsPath folder, int depth) =>
        ProgramCatalogue.Programs.FirstOrDefault(program =>
            program.Signs.Contains(name)
            && (
                depth == 0
                || !name.StartsWith("init.", StringComparison.Ordinal)
                || folder.Name.ToLowerInvariant() is "neovim" or "vim" or "emacs" or "config" or "configs" or "editor"
            )
        );

    /// <summary>The dotfile at the top of home that a name stands for.</summary>
    private static string? HomeFileFor(FolderEntry entry) =>
        !entry.LeadsToFolder
        && Bare(entry.Name)
            is not (
                    "ignore"
                    or "login"
                    or "logout"
                    or "Brewfile"
                    or "emacs"
                    or "bash"
                    or "zsh"
                    or "vim"
                    or "tmux"
                    or "bin"
                    or "scripts"
                    or "ssh"
                )
                and var bare
        && ProgramAt($"~/.{bare}")
            is { Name: not ("prettier" or "eslint" or "markdownlint" or "clang" or "rustfmt" or "mise") }
        && Clutter.ReasonFor(entry) is null
            ? $"~/.{bare}"
            : null;

    private Recognition? AsFile(AbsPath file, int depth, bool isInConfig)
    {
        if (SignedBy(file.Name, file.Parent, depth) is { } signed)
            return Of(file, $"{FolderOf(signed)}/{file.Name}", signed);
        var inConfig = $"~/.config/{file.Name}";
        var place =
            (isInConfig || file.Name.Contains('.')) && ProgramAt(inConfig) is not null
                ? inConfig
                : HomeFileFor(new(file.Name, false));
        return place is null ? null : Of(file, place, ProgramAt(place)!);
    }

    /// <param name="isAmongOthers">Other programs' folders stand beside it, so its name is enough.</param>
    private Recognition? AsFolder(AbsPath folder, bool isAmongOthers)
    {
        var name = Bare(folder.Name);
        var (program, place) = ProgramCatalogue.FoldersNamed(name, os).FirstOrDefault();
        if (
            program is null
            || program.Name
                is "scripts"
                    or "sh"
                    or "oh-my-zsh"
                    or "homebrew"
                    or "nix"
                    or "pacman"
                    or "python"
                    or "x11"
                    or "bash"
                    or "zsh"
                    or "starship"
                && !(
                    isAmongOthers
                    && IsConfigFolder(folder.Parent)
                    && place.StartsWith("~/.config/", StringComparison.Ordinal)
                    && program.Name != "starship"
                )
        )
            return program?.Name == "zsh" && IsZshFolder(folder) ? Of(folder, "~/.config/zsh", program) : null;
        // Code/User and systemd/user
        if (
            !place.EndsWith(name, StringComparison.OrdinalIgnoreCase)
            && folder / Path.GetFileName(place) is var inner
            && FileSystem.IsFolder(inner)
        )
            return Of(inner, place, program);
        var entries = Entries(folder);
        var hasHomeFile = entries.Exists(entry =>
            entry.Name is ".config" or ".local" or "Library"
            || (
                HomeFileFor(entry) is not null && !program.Signs.Contains(entry.Name) && Bare(entry.Name) != "gitignore"
            )
        );
        var hasOwnFile = entries.Exists(entry => !entry.LeadsToFolder && IsMainFile(entry.Name, name, program));
        // Both tmux/tmux.conf and wezterm/wezterm.lua work in either place.
        var fits = hasHomeFile
            ? hasOwnFile
                && name is not "vim"
                && (isAmongOthers || entries.Count > 1 || name == "wezterm")
                && place.StartsWith("~/.config/", StringComparison.Ordinal)
                && !entries.Exists(entry => entry.Name is ".config" or "gitconfig" or ".gitconfig")
                && name is "tmux" or "wezterm" or "aerospace" or "yabai" or "skhd" or "direnv" or "tig" or "git"
            : hasOwnFile
                || (
                    isAmongOthers
                    && entries.Count > 0
                    && place.StartsWith("~/.config/", StringComparison.Ordinal)
                    && !entries.Exists(entry => Clutter.IsDotfile(entry) && entry.LeadsToFolder)
                    && !entries.TrueForAll(entry => Clutter.ReasonFor(entry) is not null)
                )
                || (name == "vim" && entries.Exists(entry => program.Beside.Contains(entry.Name)));
        return fits ? Of(folder, place, program) : null;
    }

    private static bool IsConfigFolder(AbsPath folder) =>
        Bare(folder.Name).Contains("config", StringComparison.OrdinalIgnoreCase);

    // Nothing but ZDOTDIR makes zsh read a folder.
    private bool IsZshFolder(AbsPath folder) =>
        FileSystem.IsFile(folder / ".zshrc")
        && new[]
        {
            folder / ".zshenv",
            repository.Root / ".zshenv",
            repository.Root / "zshenv",
            folder.Parent / ".zshenv",
            folder.Parent / "zshenv",
        }.Any(file =>
            ScriptFiles
                .Read(file)
                ?.Split('\n')
                .Any(line => line.Contains("ZDOTDIR=") && line.Contains("config", StringComparison.OrdinalIgnoreCase))
            == true
        );

    private static bool IsMainFile(string file, string folder, KnownProgram program) =>
        program.Signs.Contains(file)
        || (
            !program.OwnsNoData
            && !program.IsData(file, isWanted: false)
            && !file.EndsWith(".sh", StringComparison.Ordinal)
        )
        || (
            Path.GetExtension(file) is not (".sh" or ".zsh" or ".nix" or ".md")
            && file.Split('.')[0] is var stem
            && (
                stem is "config" or "init" or "settings" or "rc"
                || stem == folder
                || stem == folder + "rc"
                || stem == program.Name
            )
        );

    /// <summary>What lies beside a <c>vimrc</c> or a <c>zshrc</c> goes to the folder that this file reads it from.</summary>
    private static IEnumerable<Recognition> RestOf(AbsPath folder)
    {
        var entries = Entries(folder);
        var text = string.Concat(
            entries
                .Where(entry => HomeFileFor(entry) is not null)
                .Select(entry => ScriptFiles.Read(folder / entry.Name))
        );
        return from place in new[] { $"/.{Bare(folder.Name)}", $"/.config/{Bare(folder.Name)}" }
            let program = ProgramAt("~" + place)
            from entry in program is null ? [] : entries
            where
                HomeFileFor(entry) is null
                && (
                    (place == "/.vim" && program!.Beside.Contains(entry.Name))
                    || new[] { entry.Name, "*" }.Any(name =>
                        text.Contains($"~{place}/{name}") || text.Contains($"HOME{place}/{name}")
                    )
                )
            select Of(folder / entry.Name, $"~{place}/{entry.Name}", program!);
    }
}
