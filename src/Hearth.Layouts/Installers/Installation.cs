using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Installers;

/// <summary>What a repository's installers, Makefile, justfile and README say of where its files go. None of them is run.</summary>
internal sealed partial class Installation
{
    private readonly RepositoryFolder repository;
    private readonly InstallerSearch search;
    private readonly OrderedDictionary<(AbsPath Target, AbsPath? Package), Placing> placings = [];
    private readonly List<Placing> forOtherSystem = [];
    private readonly List<string> texts = [];
    private readonly HashSet<string> readInPlace = [];

    public Installation(RepositoryFolder repository)
    {
        (this.repository, search) = (repository, new(repository));
        (Manager, Nix) = (new(repository), new(repository, IsWanted));
        Manager.Placings.ForEach(placing => placings.TryAdd(KeyOf(placing), placing));
        var playbook = new Playbook(repository, IsWanted);
        if (playbook.Find() is { } play)
            Read(play, reader =>
                playbook.Commands(play).ToList().ForEach(task => reader.Follow(task.Code, task.At, repository.Root))
            );
        foreach (var file in search.TaskFiles)
            Read(file, reader => Recipes(reader, file));
        foreach (var script in search.Scripts)
            ReadScript(script);
        // A script that reads a table itself knows better what its lines mean.
        foreach (var list in placings.Count == 0 ? Lists : [])
            ReadTable(list);
        foreach (var placing in Nix.Placings)
            placings.TryAdd(KeyOf(placing), placing);
        Lists.AddRange(search.Pages);
        foreach (var page in search.Pages)
            Read(page, reader => reader.Follow(Readme.Commands(TextOf(page)), new(page.Value, 1), repository.Root));
    }

    public IReadOnlyList<Placing> Placings => placings.Values;

    public ManagerTable Manager { get; }

    public NixModules Nix { get; }

    public List<Placing> Outside { get; } = [];

    /// <summary>The lines that link something which only running them would tell.</summary>
    public List<Location> Unclear { get; } = [];

    /// <summary>The scripts that were followed.</summary>
    public HashSet<AbsPath> Scripts { get; } = [];

    /// <summary>Every file that is named like an installer or a README, in whatever language.</summary>
    public List<AbsPath> Lists { get; } = [];

    /// <summary>A list's text, in which a page's sections for other systems are blank.</summary>
    public string TextOf(AbsPath list) =>
        InstallerSearch.IsInstructions(list)
            ? Readme.Wanted(ScriptFiles.Read(list) ?? "", IsWanted)
            : ScriptFiles.Read(list) ?? "";

    /// <summary>Whether any script or page has the word.</summary>
    public bool NamesStow { get; private set; }

    /// <inheritdoc cref="NamesStow"/>
    public bool NamesRcm { get; private set; }

    /// <summary>Whether a line places this alone, so that no loop has merely come across it.</summary>
    public bool SinglesOut(Placing placing) =>
        !Placings.Any(other => other.At == placing.At && other.Source != placing.Source);

    /// <summary>Whether it, or a part of it, goes outside home.</summary>
    public bool PutsOutside(AbsPath source) =>
        Outside.Exists(placing => source.IsWithin(placing.Source) || placing.Source.IsWithin(source));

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
        || HasOwnInstaller(source);

    /// <summary>Whether it lies in a folder whose script was understood. An unclear line in another such folder does not matter.</summary>
    public bool HasOwnInstaller(AbsPath source) =>
        source
            .Ancestors()
            .Prepend(source)
            .Where(FoldersWithInstaller.Contains)
            .Any(folder =>
                Unclear.TrueForAll(at =>
                    AbsPath.From(at.File).Parent is var other
                    && other != folder
                    && other != repository.Root
                    && other.Parent == folder.Parent
                )
            );

    /// <summary>The folders with a script of their own that places their files, here or on another system.</summary>
    public HashSet<AbsPath> FoldersWithInstaller =>
        field ??= [.. Placings.Concat(forOtherSystem).Select(OwnFolderOf).OfType<AbsPath>()];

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

    /// <inheritdoc cref="InstallerSearch.IsWanted"/>
    public bool IsWanted(string name) => search.IsWanted(name);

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

    private void ReadTable(AbsPath list)
    {
        foreach (var placing in LinkTable.In(list, repository))
        {
            placings.TryAdd(KeyOf(placing), placing);
            Scripts.Add(list);
        }
    }

    /// <summary>The top, unless more of the paths that it spells from <c>./</c> or <c>../</c> are found beside it.</summary>
    private AbsPath FolderToStartIn(AbsPath script)
    {
        var names = RelativeName().Matches(ScriptFiles.Read(script)!).Select(match => match.Value).ToList();
        int FoundIn(AbsPath folder) =>
            names.Select(name => folder / name).Count(path => path.IsBelow(repository.Root) && FileSystem.Exists(path));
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
        var (text, isProse) = (ScriptFiles.Read(file) ?? "", InstallerSearch.IsInstructions(file));
        NamesStow |= text.Contains("stow", StringComparison.OrdinalIgnoreCase);
        NamesRcm |= text.Contains("rcup") || text.Contains("rcm", StringComparison.OrdinalIgnoreCase);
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
        forOtherSystem.AddRange(reader.ForOtherSystem);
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

    [GeneratedRegex(@"\b(?:ln|cp|rsync|stow|clone) ")]
    private static partial Regex Verb();

    [GeneratedRegex(@"(?<=[\s""'=])\.\.?/\.?\w[\w.-]*")]
    private static partial Regex RelativeName();

    [GeneratedRegex(@"(?i)(?:(?:echo|printf) +[""'](?:source|\.)|include\.path) +\S*dotfiles\w*\}?/([\w.-]+)")]
    private static partial Regex ReadFromClone();
}
