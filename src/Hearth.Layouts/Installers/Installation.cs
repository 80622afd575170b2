using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Installers;

/// <summary>What a repository's installers, Makefile, justfile and README say of where its files go. None of them is run.</summary>
internal sealed partial class Installation
{
    private const int MostScripts = 60;

    private readonly RepositoryFolder repository;
    private readonly OrderedDictionary<(AbsPath Target, AbsPath? Package), Placing> placings = [];
    private readonly List<string> texts = [];
    private readonly HashSet<string> readInPlace = [];

    public Installation(RepositoryFolder repository)
    {
        this.repository = repository;
        var files = repository
            .Entries.FindAll(entry => !entry.LeadsToFolder)
            .ConvertAll(entry => repository.Root / entry.Name);
        foreach (var file in files.Where(IsTaskFile).Concat(MakefilesOfFolders()))
            Read(file, reader => Recipes(reader, file));
        foreach (
            var script in ScriptsAmong(files)
                .Concat(ScriptsIn(repository.Root, repository.Entries, depth: 0))
                .Where(file => IsWanted(file.Name))
                .Take(MostScripts)
        )
            ReadScript(script);
        Lists.AddRange(files.Where(IsInstructions));
        foreach (var page in files.Where(IsInstructions))
            Read(page, reader => reader.Follow(Readme.Commands(TextOf(page)), new(page.Value, 1), repository.Root));
    }

    public IReadOnlyList<Placing> Placings => placings.Values;

    public List<Placing> Outside { get; } = [];

    /// <summary>The lines that link something which only running them would tell.</summary>
    public List<Location> Unclear { get; } = [];

    /// <summary>The scripts that were followed.</summary>
    public HashSet<AbsPath> Scripts { get; } = [];

    /// <summary>Every file that is named like an installer or a README, in whatever language.</summary>
    public List<AbsPath> Lists { get; } = [];

    /// <summary>A list's text, in which a page's sections for other systems are blank.</summary>
    public string TextOf(AbsPath list) =>
        IsInstructions(list) ? Readme.Wanted(ScriptFiles.Read(list) ?? "", IsWanted) : ScriptFiles.Read(list) ?? "";

    /// <summary>Whether any script or page has the word.</summary>
    public bool NamesStow { get; private set; }

    public bool PutsOutside(AbsPath source) => Outside.Exists(placing => source.IsWithin(placing.Source));

    /// <summary>As <see cref="Mentions"/>, but a folder at the top counts only in a path: "nvim" alone may be a package to install.</summary>
    public bool SpeaksOf(AbsPath source)
    {
        var path = source.RelativeTo(repository.Root);
        var isBareFolder = !path.Contains('/') && FileSystem.IsFolder(source);
        return Mentions(path)
            && (!isBareFolder || texts.Exists(text => text.Contains($"/{path}") || text.Contains($"{path}/")));
    }

    /// <summary>What the scripts place, but for those that only look after their own folder.</summary>
    public List<Placing> OfWholeRepository =>
        field ??= [.. Placings.Where(placing => !placing.IsProse && OwnFolderOf(placing) is null)];

    /// <summary>A script links some files, and has home read others in the clone. The rest is then meant to be read there too.</summary>
    public bool UsesCloneInPlace => readInPlace.Count > 0 && OfWholeRepository.Count > 0 && Unclear.Count == 0;

    /// <summary>For a file that no script places: whether its folder has an installer, or home is made to read it in the clone.</summary>
    public bool PassesOver(AbsPath source) =>
        UsesCloneInPlace
        || (source.Parent == repository.Root && readInPlace.Contains(source.Name))
        || (Unclear.Count == 0 && source.Ancestors().Any(FoldersWithInstaller.Contains));

    private HashSet<AbsPath> FoldersWithInstaller => field ??= [.. Placings.Select(OwnFolderOf).OfType<AbsPath>()];

    private AbsPath? OwnFolderOf(Placing placing) =>
        AbsPath.From(placing.At.File).Parent is var folder
        && folder != repository.Root
        && placing.Source.IsWithin(folder)
            ? folder
            : null;

    /// <summary>Whether a script that places files has a name as a word.</summary>
    private bool Mentions(string name) =>
        texts.Exists(text =>
            text.Contains(name, StringComparison.Ordinal)
            && Regex.IsMatch(text, $@"(?<![\w.-]){Regex.Escape(name)}(?![\w.-])")
        );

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
            && !words.Exists(word => Undoing().IsMatch(word));
    }

    private static bool IsTaskFile(AbsPath file) =>
        file.Name is "Makefile" or "makefile" or "GNUmakefile" or "justfile" or "Justfile" or ".justfile";

    private IEnumerable<AbsPath> MakefilesOfFolders() =>
        from entry in repository.Entries
        where entry.IsFolder && entry.Name[0] != '.' && IsWanted(entry.Name)
        let file = repository.Root / entry.Name / "Makefile"
        where FileSystem.IsFile(file) && !repository.Checkouts.Hold(file)
        select file;

    private static bool IsInstructions(AbsPath file) =>
        file.Name.ToLowerInvariant().Split('.')
            is ["readme"]
                or ["readme" or "install", .., "md" or "markdown" or "org" or "txt" or "rst"];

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
        var isAmongInstallers = depth == 0 || parent.Name is "script" or "scripts" or "os" or "install" or "setup";
        bool IsInstaller(string name) =>
            InstallerName().IsMatch(name) && (isAmongInstallers || name.Contains("link", StringComparison.Ordinal));
        foreach (
            var name in entries
                .Where(entry => entry.IsFolder && MayHoldInstallers(entry.Name, depth))
                .Select(entry => entry.Name)
        )
        {
            var inside = FileSystem.CanList(parent / name) ? FileSystem.List(parent / name) : [];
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

    private bool MayHoldInstallers(string folder, int depth) =>
        (depth == 0 ? folder is not (".git" or ".github" or ".config") : folder[0] != '.') && IsWanted(folder);

    private void ReadScript(AbsPath script)
    {
        if (Scripts.Contains(script) || repository.Checkouts.Hold(script))
            return;
        Lists.Add(script);
        if (!ScriptReader.IsShellScript(script))
            return;
        var folder = FolderToStartIn(script);
        // One that does nothing without a command is given the usual ones.
        foreach (var argument in new[] { null, "install", "link", "all", $"{ScriptState.Unknown}" })
        {
            if (
                Read(script, reader => reader.Start(script, argument is null ? [] : [argument], folder))
                || !ScriptFiles.Read(script)!.Contains('1')
            )
                return;
        }
    }

    /// <summary>The top, unless more of the paths that it spells from <c>./</c> are found beside it.</summary>
    private AbsPath FolderToStartIn(AbsPath script)
    {
        var names = RelativeName().Matches(ScriptFiles.Read(script)!).Select(match => match.Value).ToList();
        int FoundIn(AbsPath folder) => names.Count(name => FileSystem.Exists(folder / name));
        return FoundIn(script.Parent) > FoundIn(repository.Root) ? script.Parent : repository.Root;
    }

    private void Recipes(InstallerReader reader, AbsPath file)
    {
        string Printed(string code) => reader.KeepingBlanks(reader.Printed(code, new(file.Value), file.Parent));
        var recipes = file.Name.EndsWith("ustfile", StringComparison.Ordinal)
            ? new Justfile(file, repository.Machine, Printed)
                .Recipes(IsWanted)
                .Select(recipe => (recipe.Code, new Location(file.Value, recipe.Line)))
            : new Makefile(file, repository.Root, Printed).Recipes(IsWanted);
        foreach (var (code, at) in recipes)
            reader.Follow(reader.KeepingBlanks(code), at, file.Parent);
    }

    /// <returns>Whether it places anything.</returns>
    private bool Read(AbsPath file, Action<InstallerReader> read)
    {
        var (text, isProse) = (ScriptFiles.Read(file) ?? "", IsInstructions(file));
        NamesStow |= text.Contains("stow", StringComparison.OrdinalIgnoreCase);
        readInPlace.UnionWith(isProse ? [] : ReadFromClone().Matches(text).Select(match => match.Groups[1].Value));
        if (isProse && !Verb().IsMatch(text))
            return false;
        var reader = new InstallerReader(repository);
        read(reader);
        var known = Placings.ToList();
        // Within one installer the last word counts; between them, the first. A README adds only what no script has placed.
        bool IsNew(Placing placing) =>
            !known.Exists(other => placing.Source.IsWithin(other.Source) || other.Source.IsWithin(placing.Source));
        foreach (var rivals in reader.Placings.Where(placing => !isProse || IsNew(placing)).GroupBy(KeyOf))
            placings.TryAdd(rivals.Key, (isProse ? rivals : rivals.Reverse()).MinBy(placing => placing.Doubts)!);
        Outside.AddRange(reader.Outside);
        Unclear.AddRange(
            isProse ? []
            : reader.HasGivenUp ? [new(file.Value)]
            : reader.Unclear
        );
        if (reader.Placings.Count == 0)
            return false;
        foreach (var script in reader.Entered.Concat(isProse ? [] : [file]).Where(Scripts.Add))
            texts.Add(ScriptFiles.Read(script) ?? "");
        return true;
    }

    // Many folders may be poured into one.
    private static (AbsPath, AbsPath?) KeyOf(Placing placing) =>
        (placing.Target, !placing.IsLink && FileSystem.IsFolder(placing.Source) ? placing.Source : null);

    [GeneratedRegex(
        @"(?i)(?:^|[._-])(?:make|sym|re)?(?:install|setup|bootstrap|link|sym|init|deploy|apply|stow|provision|manifest|rakefile|dotfiles|dots?)(?:s|er|ation|links?)?(?:$|[._-])(?!.*\.?(?:lua|vim|el|md|ps1|bat|nix)$)"
    )]
    private static partial Regex InstallerName();

    [GeneratedRegex(@"\b(?:ln|cp|rsync|stow|clone) ")]
    private static partial Regex Verb();

    [GeneratedRegex(@"(?<=[\s""'=]\./)\.?\w[\w.-]*")]
    private static partial Regex RelativeName();

    [GeneratedRegex(@"(?i)(?:(?:echo|printf) +[""'](?:source|\.)|include\.path) +\S*dotfiles\w*\}?/([\w.-]+)")]
    private static partial Regex ReadFromClone();

    [GeneratedRegex("[a-z]+")]
    private static partial Regex Word();

    [GeneratedRegex(
        "^(?:un(?:install|link|stow|do)|remov|delet|clean|backup|restor|revert|collect|export|tests?$|old$|legacy|archive|deprecated|examples?$|troubleshoot|adding)"
    )]
    private static partial Regex Undoing();
}
