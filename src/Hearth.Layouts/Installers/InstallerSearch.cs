using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Installers;

/// <summary>Finds, by their names, the files that may say how a repository is installed on this system.</summary>
internal sealed partial class InstallerSearch(RepositoryFolder repository)
{
    private const int MostScripts = 60;

    /// <summary>So many folders that do a thing alike show the owner's habit.</summary>
    public const int FewestForHabit = 3;

    private readonly List<AbsPath> files = repository
        .Entries.FindAll(entry => !entry.LeadsToFolder)
        .ConvertAll(entry => repository.Root / entry.Name);

    public IEnumerable<AbsPath> TaskFiles => files.Where(IsTaskFile).Concat(MakefilesOfFolders());

    public IEnumerable<AbsPath> Scripts =>
        ScriptsAmong(files)
            .Concat(ScriptsIn(repository.Root, repository.Entries, depth: 0))
            .Union(ScriptsOfEachFolder())
            .Where(file => IsWanted(file.Name) && !IsForAnotherHost(file, repository))
            .Take(MostScripts);

    public IEnumerable<AbsPath> Pages => files.Where(IsInstructions);

    /// <summary>False for the name of a script, target, heading or folder that is for another system, or for taking things away.</summary>
    public bool IsWanted(string name)
    {
        var words = Word().Matches(name.ToLowerInvariant()).Select(word => word.Value).ToList();
        var systems = words
            .Select(word =>
                word switch
                {
                    "mac" or "macos" or "osx" or "darwin" or "macbook" => "macos",
                    "linux" or "arch" or "archlinux" or "ubuntu" or "debian" or "fedora" or "nixos" => "linux",
                    "windows" or "win" => "windows",
                    "wsl" or "termux" or "android" or "freebsd" or "openbsd" or "cygwin" => word,
                    "codespaces" or "chromeos" => word,
                    _ => null,
                }
            )
            .OfType<string>()
            .ToList();
        return (systems.Count == 0 || systems.Contains(repository.Machine.Facts.Os))
            && !words.Exists(word => Undoing().IsMatch(word) || IsRetired(word));
    }

    /// <summary>Whether a name says that what bears it is no longer in use.</summary>
    public static bool IsRetired(string name) =>
        name.ToLowerInvariant().Trim('_')
            is "old"
                or "legacy"
                or "archive"
                or "archived"
                or "archives"
                or "deprecated"
                or "attic"
                or "unused"
                or "obsolete";

    public static bool IsForAnotherHost(AbsPath file, RepositoryFolder repository) =>
        file.IsBelow(repository.Root)
        && file.RelativeTo(repository.Root).ToLowerInvariant().Split('/')
            is ["hosts" or "machines", not "default" and var host, _, ..]
        && !host.Split('.')[0].Equals(repository.Machine.Facts.Host, StringComparison.OrdinalIgnoreCase)
        && !ProgramCatalogue.Lists("shared-folders", host);

    private static bool IsTaskFile(AbsPath file) =>
        file.Name is "Makefile" or "makefile" or "GNUmakefile" or "justfile" or "Justfile" or ".justfile";

    private IEnumerable<AbsPath> MakefilesOfFolders() =>
        from entry in repository.Entries
        where entry.IsFolder && entry.Name[0] != '.' && IsWanted(entry.Name)
        let file = repository.Root / entry.Name / "Makefile"
        where FileSystem.IsFile(file) && !repository.Checkouts.Hold(file)
        select file;

    public static bool IsInstructions(AbsPath file) =>
        file.Name.ToLowerInvariant().Split('.')
            is ["readme"]
                or ["readme" or "install" or "setup", .., "md" or "markdown" or "org" or "txt" or "rst"];

    /// <summary>The likeliest installer comes first.</summary>
    private static IEnumerable<AbsPath> ScriptsAmong(List<AbsPath> files) =>
        from file in files
        let isNamed = InstallerName().IsMatch(file.Name)
        where isNamed || (file.Name[0] != '.' && file.Name.EndsWith(".sh", StringComparison.Ordinal))
        orderby !isNamed, file.Name.Length
        select file;

    /// <summary>The installers in the folders among these entries, and one folder further down.</summary>
    private IEnumerable<AbsPath> ScriptsIn(AbsPath parent, List<FolderEntry> entries, int depth)
    {
        var deeper = new List<AbsPath>();
        // Further down, a set-up script is more often for one server or one program.
        var isAmongInstallers =
            depth == 0
            || parent.Name is "script" or "scripts" or "os" or "install" or "setup"
            || entries.Count(entry => entry.IsFolder && FileSystem.IsFile(parent / entry.Name / "install.sh"))
                >= FewestForHabit;
        bool IsInstaller(string name) =>
            InstallerName().IsMatch(name) && (isAmongInstallers || name.Contains("link", StringComparison.Ordinal));
        foreach (
            var name in entries
                .Where(entry => entry.IsFolder && MayHoldInstallers(entry.Name, depth))
                .Select(entry => entry.Name)
        )
        {
            var inside = FileSystem.ListIfAllowed(parent / name);
            var isForInstalling = depth == 0 && InstallerName().IsMatch(name);
            foreach (
                var entry in inside.Where(entry => !entry.LeadsToFolder && (isForInstalling || IsInstaller(entry.Name)))
            )
                yield return parent / name / entry.Name;
            if (depth == 0 && name[0] != '.' && !repository.Checkouts.Hold(parent / name))
                deeper.AddRange(ScriptsIn(parent / name, inside, depth + 1));
        }
        foreach (var script in deeper)
            yield return script;
    }

    /// <summary>A script that links, and has one name in several folders, is each folder's installer whatever that name is.</summary>
    private IEnumerable<AbsPath> ScriptsOfEachFolder() =>
        FoldersIn(repository.Root)
            .SelectMany(folder => folder.Name is ".config" or "config" ? FoldersIn(folder) : [folder])
            .SelectMany(folder =>
                from entry in FileSystem.List(folder)
                where !entry.LeadsToFolder && entry.Name.EndsWith(".sh", StringComparison.Ordinal)
                select folder / entry.Name
            )
            .GroupBy(script => script.Name)
            .Where(namesakes =>
                namesakes.Count(script => ScriptFiles.Read(script)?.Contains("ln -") == true) >= FewestForHabit
            )
            .SelectMany(namesakes => namesakes);

    private IEnumerable<AbsPath> FoldersIn(AbsPath parent) =>
        from entry in FileSystem.List(parent)
        where entry.IsFolder && entry.Name != ".git" && IsWanted(entry.Name) && FileSystem.CanList(parent / entry.Name)
        select parent / entry.Name;

    private bool MayHoldInstallers(string folder, int depth) =>
        (depth == 0 ? folder is not (".git" or ".github" or ".config") : folder[0] != '.') && IsWanted(folder);

    [GeneratedRegex(
        @"(?i)(?:^|[._-])(?:make|sym|re)?(?:install|setup|bootstrap|link|sym|init|deploy|apply|stow|provision|manifest|rakefile|dotfiles|dots?)(?:s|er|ation|links?)?(?:$|[._-])(?!.*\.?(?:lua|vim|el|md|ps1|bat|nix)$)"
    )]
    private static partial Regex InstallerName();

    [GeneratedRegex("[a-z]+")]
    private static partial Regex Word();

    [GeneratedRegex(
        "^(?:un(?:install|link|stow|do)|remov|delet|clean|backup|restor|revert|collect|export|tests?$|examples?$|troubleshoot|adding)"
    )]
    private static partial Regex Undoing();
}
