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

    public Installation(RepositoryFolder repository)
    {
        this.repository = repository;
        var files = repository
            .Entries.FindAll(entry => !entry.LeadsToFolder)
            .ConvertAll(entry => repository.Root / entry.Name);
        var inner =
            from folder in repository.Entries
            where
                folder.IsFolder
                && folder.Name is not (".git" or ".github" or ".config")
                && IsWanted(folder.Name)
                && FileSystem.CanList(repository.Root / folder.Name)
            from entry in FileSystem.List(repository.Root / folder.Name)
            where !entry.LeadsToFolder && (InstallerName().IsMatch(entry.Name) || InstallerName().IsMatch(folder.Name))
            select repository.Root / folder.Name / entry.Name;
        var scripts = files.FindAll(file =>
            InstallerName().IsMatch(file.Name)
            || (file.Name[0] != '.' && file.Name.EndsWith(".sh", StringComparison.Ordinal))
        );
        foreach (
            var file in files.Where(file =>
                file.Name is "Makefile" or "makefile" or "GNUmakefile" or "justfile" or "Justfile" or ".justfile"
            )
        )
            Read(file, reader => Recipes(reader, file));
        foreach (
            var script in scripts
                .OrderBy(file => !InstallerName().IsMatch(file.Name))
                .ThenBy(file => file.Name.Length)
                .Concat(inner)
                .Where(file => IsWanted(file.Name))
                .Take(MostScripts)
        )
            ReadScript(script);
        foreach (
            var page in files.Where(file =>
                file.Name.Split('.')[0].ToLowerInvariant() is "readme" or "install"
                    && Path.GetExtension(file.Name) is ".md" or ".markdown" or ".org" or ".txt" or ".rst" or ".MD"
                || file.Name == "README"
            )
        )
        {
            if (ScriptFiles.Read(page) is { } text && Verb().IsMatch(text))
                Read(page, reader =>
                    reader.Follow(Readme.Commands(text, IsWanted), new(page.Value, 1), repository.Root)
                );
        }
    }

    public IReadOnlyList<Placing> Placings => placings.Values;

    public List<Placing> Outside { get; } = [];

    /// <summary>The lines that link something which only running them would tell.</summary>
    public List<Location> Unclear { get; } = [];

    /// <summary>The scripts that were followed.</summary>
    public HashSet<AbsPath> Scripts { get; } = [];

    /// <summary>Whether a script speaks of a name: it may leave that out on purpose, or place it on another system.</summary>
    public bool Mentions(string name) =>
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
                    "wsl" or "termux" or "android" or "freebsd" or "openbsd" or "cygwin" or "codespaces" => word,
                    _ => null,
                }
            )
            .OfType<string>()
            .ToList();
        return (systems.Count == 0 || systems.Contains(repository.Machine.Facts.Os))
            && !words.Exists(word => Undoing().IsMatch(word));
    }

    private void ReadScript(AbsPath script)
    {
        if (Scripts.Contains(script) || !ScriptReader.IsShellScript(script) || repository.Checkouts.Hold(script))
            return;
        // One that does nothing without a command is given the usual ones.
        foreach (var argument in new[] { null, "install", "link", "all", $"{ScriptState.Unknown}" })
        {
            if (
                Read(script, reader => reader.Start(script, argument is null ? [] : [argument]))
                || !ScriptFiles.Read(script)!.Contains('1')
            )
                return;
        }
    }

    private void Recipes(InstallerReader reader, AbsPath file)
    {
        string Printed(string code) => reader.Printed(code, new(file.Value), repository.Root);
        var recipes = file.Name.EndsWith("ustfile", StringComparison.Ordinal)
            ? new Justfile(file, repository.Machine, Printed).Recipes(IsWanted)
            : new Makefile(file, Printed).Recipes(IsWanted);
        foreach (var (code, line) in recipes)
            reader.Follow(code, new(file.Value, line), repository.Root);
    }

    /// <returns>Whether it places anything.</returns>
    private bool Read(AbsPath file, Action<InstallerReader> read)
    {
        var reader = new InstallerReader(repository);
        read(reader);
        var isProse = Clutter.ReasonFor(new(file.Name, false)) == "documentation";
        var known = Placings.ToList();
        // Within one installer the last word counts; between them, the first. A README adds only what no script has placed.
        foreach (
            var rivals in reader
                .Placings.Where(placing =>
                    !(
                        isProse
                        && known.Exists(other =>
                            placing.Source.IsWithin(other.Source) || other.Source.IsWithin(placing.Source)
                        )
                    )
                )
                .GroupBy(KeyOf)
        )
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
        @"(?i)(?:^|[._-])(?:make|sym|re)?(?:install|setup|bootstrap|link|sym|init|deploy|apply|stow|provision|dotfiles|dots?)(?:s|er|ation|links?)?(?:$|[._-])(?!.*\.?(?:lua|vim|el|md|ps1|py|rb|ya?ml|toml|json|bat|fish)$)"
    )]
    private static partial Regex InstallerName();

    [GeneratedRegex(@"\b(?:ln|cp|rsync|stow) ")]
    private static partial Regex Verb();

    [GeneratedRegex("[a-z]+")]
    private static partial Regex Word();

    [GeneratedRegex(
        "^(?:un(?:install|link|stow|do)|remov|delet|clean|backup|restor|revert|collect|export|tests?$|old$|legacy|archive|deprecated|examples?$|troubleshoot|adding)"
    )]
    private static partial Regex Undoing();
}
