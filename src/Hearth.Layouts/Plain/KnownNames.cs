using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;
using static Hearth.Layouts.Plain.NameClues;

namespace Hearth.Layouts.Plain;

/// <summary>Recognises settings by their names: <c>config/nvim</c>, <c>zshrc</c>, <c>_vimrc</c>, <c>init.lua</c>.</summary>
/// <param name="isWanted">False for a folder that is for another system, or is not in use.</param>
internal sealed class KnownNames(RepositoryFolder repository, Func<string, bool> isWanted)
{
    private const int DeepestFolder = 2;

    /// <summary>Where several could be one target, the one nearest the top is taken; of equals, none.</summary>
    public IEnumerable<Recognition> All()
    {
        var nearest = In(repository.Root, 0)
            .GroupBy(each => each.Place)
            .Select(rivals => rivals.GroupBy(DepthOf).MinBy(level => level.Key)!.ToList())
            .ToList();
        // Folders that each have a bashrc are for one machine each, and a mix of them is nobody's home.
        var machines = nearest
            .Where(equals => equals.Count > 1)
            .SelectMany(equals => equals)
            .Select(each => each.Source.Parent)
            .Where(MayBeMachine)
            .ToList();
        return nearest
            .Where(equals => equals is [var only] && !machines.Exists(only.Source.IsWithin))
            .Select(equals => equals[0]);
    }

    private static int DepthOf(Recognition found) => found.Source.Value.Count(Path.DirectorySeparatorChar);

    private bool MayBeMachine(AbsPath folder) =>
        folder != repository.Root
        && Bare(folder.Name.ToLowerInvariant()) is var name
        && !ProgramCatalogue.Lists("shared-folders", name)
        && !ProgramCatalogue.Programs.Any(program => program.Name == name);

    private IEnumerable<Recognition> In(AbsPath folder, int depth)
    {
        var entries = FileSystem
            .ListIfAllowed(folder)
            .FindAll(entry => Clutter.ReasonFor(entry) is null && !EditorFiles.Includes(entry.Name));
        var folders = entries.FindAll(entry => entry.IsFolder && isWanted(entry.Name));
        var known = folders.Count(entry =>
            KnownFolder.At(folder / entry.Name, repository, isAmongOthers: false) is not null
        );
        var isConfig =
            depth > 0
            && known > 0
            && known * 3 >= folders.Count
            && ProgramCatalogue.Lists("config-folders", Bare(folder.Name.ToLowerInvariant()));
        // Whoever moves even zsh's files out of home keeps config/psql/.psqlrc in ~/.config too.
        var keepsHomeClear = isConfig && KnownFolder.IsZshFolder(folder / "zsh", repository.Root);
        var owner = depth < DeepestFolder ? OwnerOf(folder, entries, depth) : null;
        var isHome = depth > 0 && entries.Exists(entry => ShowsHome(folder, entry));
        var startUpText = new Lazy<string>(() => TextOfHomeFiles(folder, entries));
        // zsh reads this one from home, and only then learns of its folder.
        if (
            keepsHomeClear
            && folder / "zsh/.zshenv" is var first
            && ScriptFiles.Read(first)?.Contains("ZDOTDIR=") == true
        )
            yield return new(first, "~/.zshenv", "it tells zsh where its folder is");
        foreach (var entry in entries)
        {
            var path = folder / entry.Name;
            if (isHome && entry.Name[0] == '.' && !ProgramCatalogue.IsForProject(entry.Name))
                foreach (var inner in AsInHome(path))
                    yield return inner;
            else if (owner is not null && (owner.Beside.Contains(entry.Name) || IsReadBy(owner, folder, entry)))
                yield return InFolderOf(owner, path);
            else if (!entry.LeadsToFolder && AsFile(path, depth, isConfig) is { } file)
                yield return file;
            else if (!entry.LeadsToFolder && ReadFromHome(entry, startUpText.Value) is { } place)
                yield return new(path, place, "a file beside it reads it there");
            else if (!folders.Contains(entry))
                continue;
            else if (KnownFolder.At(path, repository, isAmongOthers: known >= 2 || isConfig) is { } whole)
                foreach (var part in isConfig ? [whole] : WithGuestsApart(whole))
                    yield return part;
            else if (
                keepsHomeClear
                || (isConfig && !FileSystem.ListIfAllowed(path).Exists(inner => HomeFileFor(inner) is not null))
            )
                yield return new(path, $"~/.config/{entry.Name}", $"beside well-known programs in {folder.Name}/");
            else if (depth < DeepestFolder && MayHoldSettings(path))
                foreach (var inner in In(path, depth + 1).Concat(RestOf(path)))
                    yield return inner;
        }
    }

    /// <summary>A folder of nothing but another program's dotfiles, as <c>i3/x11/</c> with <c>.xinitrc</c>, is only kept there.</summary>
    private IEnumerable<Recognition> WithGuestsApart(Recognition whole)
    {
        bool IsOthersDotfile(FolderEntry entry) =>
            entry.Name[0] == '.' && HomeFileFor(entry) is { } place && ProgramAt(place) != whole.Program;
        var guests = FileSystem
            .ListIfAllowed(whole.Source)
            .Where(entry =>
                entry.IsFolder
                && FileSystem.ListIfAllowed(whole.Source / entry.Name) is [_, ..] inside
                && inside.TrueForAll(IsOthersDotfile)
            )
            .Select(entry => entry.Name)
            .ToList();
        return guests
            .Where(isWanted)
            .SelectMany(name => In(whole.Source / name, DeepestFolder))
            .Append(whole with { Without = guests });
    }

    /// <summary>A folder with <c>.config</c> or <c>.local/bin</c> in it is a picture of home, however deep it lies.</summary>
    private static bool ShowsHome(AbsPath folder, FolderEntry entry) =>
        entry is { Name: ".config" or ".local", IsFolder: true }
        && FileSystem
            .ListIfAllowed(folder / entry.Name)
            .Exists(inner => entry.Name == ".config" || inner.Name is "bin" or "share");

    private static IEnumerable<Recognition> AsInHome(AbsPath path) =>
        from source in path.Name is ".config" or ".local"
            ? FileSystem.ListIfAllowed(path).Select(entry => path / entry.Name)
            : [path]
        select new Recognition(source, $"~/{source.RelativeTo(path.Parent)}", $"{path.Parent.Name}/ mirrors home");

    private bool MayHoldSettings(AbsPath folder) =>
        folder.Name[0] != '.'
        && !repository.Checkouts.Hold(folder)
        && (
            !ProgramCatalogue.Lists("other-folders", folder.Name.ToLowerInvariant())
            || FileSystem.ListIfAllowed(folder) is [{ Name: ".local" }]
        )
        && !IsTheme(folder.Name)
        && !HoldsSources(folder);

    // A theme comes with a folder for each program, whether or not the owner uses that.
    private static bool IsTheme(string name) =>
        name.ToLowerInvariant().Split('-', '_') is [_, .., "theme" or "themes" or "colorscheme" or "colorschemes"];

    /// <summary>The program whose main file lies here, if more of its files may lie beside that.</summary>
    private static KnownProgram? OwnerOf(AbsPath folder, List<FolderEntry> entries, int depth) =>
        entries
            .Where(entry => !entry.LeadsToFolder)
            .Select(entry => SignedBy(folder / entry.Name, depth))
            .FirstOrDefault(program => program?.Beside.Count > 0);

    private static bool IsReadBy(KnownProgram owner, AbsPath folder, FolderEntry entry) =>
        entry.IsFolder
        && owner.Name == "emacs"
        && owner.Signs.Any(sign =>
            ScriptFiles.Read(folder / sign)?.Contains($"\"{entry.Name}\" user-emacs-directory") == true
        );

    // init.lua is many programs' name, so further down it counts only in a folder that is named for an editor.
    private static KnownProgram? SignedBy(AbsPath file, int depth) =>
        depth > 0
        && file.Name.StartsWith("init.", StringComparison.Ordinal)
        && !ProgramCatalogue.Lists("editor-folders", file.Parent.Name.ToLowerInvariant())
            ? null
            : ProgramCatalogue.Programs.FirstOrDefault(program => program.Signs.Contains(file.Name));

    private Recognition InFolderOf(KnownProgram program, AbsPath source)
    {
        var folder = program.FolderOn(repository.Machine.Facts.Os)
            ?? program.Places.FirstOrDefault(
                place => place.StartsWith("~/.config/", StringComparison.Ordinal),
                program.Places[0]
            );
        return Recognition.Of(source, $"{folder}/{source.Name}", program);
    }

    private Recognition? AsFile(AbsPath file, int depth, bool isInConfig)
    {
        if (SignedBy(file, depth) is { } signed)
            return InFolderOf(signed, file);
        var inConfig = $"~/.config/{file.Name}";
        var place =
            (isInConfig || file.Name.Contains('.')) && ProgramAt(inConfig) is not null
                ? inConfig
                : HomeFileFor(new(file.Name, false));
        return place is null ? null : Recognition.Of(file, place, ProgramAt(place)!);
    }

    private static string TextOfHomeFiles(AbsPath folder, IEnumerable<FolderEntry> entries) =>
        string.Join(
            '\n',
            entries
                .Where(entry => HomeFileFor(entry) is not null)
                .Select(entry => ScriptFiles.Read(folder / entry.Name))
        );

    /// <summary>The place of <c>zshrc.user</c>, if the <c>zshrc</c> beside it has <c>source ~/.zshrc.user</c>.</summary>
    private static string? ReadFromHome(FolderEntry entry, string text) =>
        $"/.{Bare(entry.Name)}" is var path
        && text.Contains(path)
        && Regex.IsMatch(
            text,
            $@"(?m)^[^#""\n]*(?:\bsource|(?<!\S)\.|path *=) +""?(?:~|\$HOME|\$\{{HOME\}}){Regex.Escape(path)}(?![\w./-])"
        )
            ? "~" + path
            : null;

    /// <summary>What lies beside a <c>vimrc</c> or a <c>zshrc</c> goes to the folder that this file reads it from.</summary>
    private static IEnumerable<Recognition> RestOf(AbsPath folder)
    {
        var entries = FileSystem.ListIfAllowed(folder).ToLookup(entry => HomeFileFor(entry) is not null);
        var text = TextOfHomeFiles(folder, entries[true]);
        bool IsRead(string path) => text.Contains("~" + path) || text.Contains("HOME" + path);
        return from place in new[] { $"/.{Bare(folder.Name)}", $"/.config/{Bare(folder.Name)}" }
            let program = ProgramAt("~" + place)
            from entry in program is null ? [] : entries[false]
            where
                (place == "/.vim" && program!.Beside.Contains(entry.Name))
                || IsRead($"{place}/{entry.Name}")
                || IsRead($"{place}/*")
            select Recognition.Of(folder / entry.Name, $"~{place}/{entry.Name}", program!);
    }
}
