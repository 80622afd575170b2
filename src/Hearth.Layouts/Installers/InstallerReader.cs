using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;
using Hearth.Layouts.Stow;

namespace Hearth.Layouts.Installers;

/// <summary>
/// Follows an installer, and notes what it would put in home. Home is taken to be new, so that the answer is the same
/// before and after an apply.
/// </summary>
internal sealed class InstallerReader : ScriptReader
{
    private readonly RepositoryFolder repository;
    private readonly AbsPath root;
    private readonly Places places;
    private readonly InstallerPaths paths;
    private readonly HashSet<AbsPath> folders = [];

    public InstallerReader(RepositoryFolder repository)
        : base(repository.Machine, repository.Root)
    {
        (this.repository, root, places) = (repository, repository.Root, repository.Machine.Places);
        paths = new(repository);
        // The owner's start-up files export one of these, so the installer need not.
        foreach (var ending in new[] { "", "_DIR", "_PATH", "_ROOT", "_HOME" })
            this["DOTFILES" + ending] = root.Value;
    }

    public List<Placing> Placings { get; } = [];

    /// <summary>The scripts that were followed.</summary>
    public HashSet<AbsPath> Entered { get; } = [];

    /// <summary>Where it links something that only running it would tell.</summary>
    public List<Location> Unclear { get; } = [];

    /// <summary>The sources that it puts outside home.</summary>
    public List<Placing> Outside { get; } = [];

    /// <summary>What it puts in a place that only another system has.</summary>
    public List<Placing> ForOtherSystem { get; } = [];

    protected override AbsPath? Visible(AbsPath path) =>
        paths.InRepository(path) ?? (places.IsPersonal(path) || root.IsWithin(path) ? null : path);

    // An installer may do its work only in the branch in which it has just made the clone.
    protected override bool MayBeAbsent(AbsPath path) => path == root;

    protected override bool Enters(AbsPath file, Location from)
    {
        // Installers end by reading the start-up files that they have just linked.
        if (
            !FileSystem.Resolve(file).IsBelow(FileSystem.Resolve(root))
            || repository.Checkouts.Hold(file)
            || InstallerSearch.IsForAnotherHost(file, repository)
            || Placings.Exists(placing => file == placing.Source)
        )
            return false;
        Entered.Add(file);
        return true;
    }

    protected override string? Observe(ProgramCall program)
    {
        var operands = program
            .Arguments.Where(word => word is not ['-', ..])
            .Select(program.PathOf)
            .OfType<AbsPath>()
            .ToList();
        switch (program.Name)
        {
            case "ln" or "gln" or "cp" or "gcp" or "rsync" or "install":
                Transfer(program);
                break;
            case "cat" when program is { Arguments: [var file], Output: { } to, Appends: false }:
                Transfer(program with { Name = "cp", Arguments = [file, to] });
                break;
            case "stow" or "xstow":
                Stow(program);
                break;
            case "mkdir":
                folders.UnionWith(operands.SelectMany(path => path.Ancestors().Prepend(path)));
                break;
            case "rm" or "rmdir" or "mv":
                folders.ExceptWith(operands.Take(program.Name == "mv" ? 1 : operands.Count));
                break;
            case "git" when program.Arguments is ["clone", .., var url, var folder] && paths.IsOwnAddress(url):
                Clone(program, folder);
                break;
            case "git" when program.Arguments.Contains("--show-toplevel"):
                return root.Value;
            case "git"
                when program.Arguments is ["ls-files"]
                    && paths.InRepository(AbsPath.From(program.Folder)) is { } folder:
                return string.Join('\n', SourceFiles.Walk(folder, (_, _) => false));
        }
        return null;
    }

    // A repository that is cloned to where programs read their settings needs no links.
    private void Clone(ProgramCall program, string folder)
    {
        if (program.PathOf(folder) is not { } place)
            return;
        if (place == places.ConfigHome || Plain.NameClues.ProgramAt(places.Portable(place)) is not null)
        {
            var clutter = repository.Entries.Where(entry => Clutter.ReasonFor(entry) is not null);
            Add(new(root, place, program.At) { Excluded = [.. clutter.Select(entry => "/" + entry.Name)] });
        }
        else if (places.IsAppFolder(place))
            paths.AddClone(place);
    }

    private void Transfer(ProgramCall program)
    {
        var isLink = program.Name.EndsWith("ln", StringComparison.Ordinal);
        var flags = new CommandFlags(
            program.Arguments,
            program.Name == "rsync"
                ? "--exclude --exclude-from --include --filter -f -e --backup-dir --suffix"
                : "-t --target-directory -S -m --mode -o -g"
        );
        var (sources, into) = (flags.Operands, flags.Values("-t", "--target-directory").FirstOrDefault());
        var destination = into
            ?? (
                sources.Count > 1 ? sources[^1]
                : isLink ? "."
                : null
            );
        sources = into is null && sources.Count > 1 ? sources[..^1] : sources;
        if (destination is null || (program.Name == "rsync" && flags.Has("-n", "--dry-run")))
            return;
        if (
            isLink
            && sources.Append(destination).Any(text => text.Length > 0 && program.PathOf(text) is null)
            && !sources.TrueForAll(text => paths.IsInstalledProgram(program, text))
        )
            Unclear.Add(program.At);
        if (paths.TargetOf(program, destination) is not { } to)
            return;
        var isFolderForSure =
            into is not null || sources.Count > 1 || (places.IsPersonal(to) && !places.IsAppFolder(to));
        // A link's text is read from the folder that the link is in.
        AbsPath? linkFolder =
            !isLink || flags.Has("-r", "--relative") ? null
            : isFolderForSure ? to
            : to.Parent;
        foreach (var text in sources)
        {
            if (paths.SourceOf(program, text, linkFolder) is not { Name: not ".git" } source)
                continue;
            var goesInside = GoesInside(program, flags, (text, source), (destination, to), isFolderForSure);
            Add(
                new(source, goesInside ? places.Target($"{places.Portable(to)}/{source.Name}") : to, program.At)
                {
                    IsLink = isLink,
                    Excluded =
                    [
                        .. flags.Values("--exclude"),
                        .. flags.Values("--exclude-from").SelectMany(file => LinesOf(program, file)),
                    ],
                    Doubts = program.Doubts,
                }
            );
        }
    }

    /// <summary>Whether a source keeps its name in the destination, rather than becoming it.</summary>
    private bool GoesInside(
        ProgramCall program,
        CommandFlags flags,
        (string Text, AbsPath Path) source,
        (string Text, AbsPath Path) to,
        bool isFolderForSure
    )
    {
        var (isLink, isRsync) = (program.Name.EndsWith("ln", StringComparison.Ordinal), program.Name == "rsync");
        var isToFolder = to.Text.EndsWith('/') || folders.Contains(to.Path);
        if (flags.Has("-T", "--no-target-directory"))
            return false;
        if (!FileSystem.IsFolder(source.Path))
            return isFolderForSure
                || isToFolder
                || (InstallerPaths.IsKnownFolder(to.Path, places) && to.Path.Name != source.Path.Name);
        var isContents = !isLink && (Utilities.NameOf(source.Text) == "." || (isRsync && source.Text.EndsWith('/')));
        if (isContents)
            return false;
        // A folder that is linked onto one of its own name is meant to take its place.
        if (to.Path.Name.TrimStart('.') == source.Path.Name.TrimStart('.'))
            return false;
        return isFolderForSure || ((isToFolder || isRsync) && !(isLink && flags.Has("-n", "-h")));
    }

    private string[] LinesOf(ProgramCall program, string file) =>
        paths.SourceOf(program, file, null) is { } list ? ScriptFiles.Read(list)?.Split('\n') ?? [] : [];

    private void Stow(ProgramCall program)
    {
        var flags = new CommandFlags(program.Arguments, "-d --dir -t --target --ignore --defer --override");
        if (
            flags.Has("-n", "--no", "--simulate", "--version", "-V")
            || (flags.Has("-D", "--delete") && !flags.Has("-S", "--stow"))
        )
            return;
        var (options, dir, target) = (
            StowOptions.Read(repository),
            flags.Values("-d", "--dir").LastOrDefault(),
            flags.Values("-t", "--target").LastOrDefault()
        );
        var folder =
            dir is null && options.Folder != root
                ? options.Folder
                : paths.SourceOf(program, dir ?? ".", null)
                    ?? (dir is null && program.PathOf(".") is not null ? root : null);
        var to = target is null
            ? places.Target(options.Target + (options.Target == "" ? "/" : ""))
            : paths.TargetOf(program, target);
        if (folder is null || to is null || flags.Operands.Exists(name => program.PathOf(name) is null))
            Unclear.Add(program.At);
        if (folder is not { } packages || to is not { } place)
            return;
        options = options with
        {
            Folder = packages,
            Target = places.Portable(place).TrimEnd('/'),
            Dotfiles = options.Dotfiles || flags.Has("--dotfiles"),
            Ignore =
            [
                .. options.Ignore,
                .. flags.Values("--ignore").Where(ScriptState.IsKnown).Select(pattern => (pattern, program.At)),
            ],
        };
        foreach (
            var package in flags.Operands.Select(name => ScriptFiles.PathOf(name, packages.Value)).OfType<AbsPath>()
        )
        {
            if (
                // A hidden folder is no glob's catch: "stow -t ~/.config .config".
                package == packages
                || (package.IsBelow(root) && package.Name == place.Name && package.Name[0] == '.')
                    ? FileSystem.IsFolder(package)
                    : package.IsBelow(root)
                        && StowLayout.IsPackage(
                            new(package.Name, FileSystem.IsFolder(package)),
                            options with
                            {
                                Folder = package.Parent,
                            }
                        )
            )
                Add(new(package, place, program.At) { Stow = options, Doubts = program.Doubts });
        }
    }

    private void Add(Placing placing)
    {
        var (target, os) = (places.Portable(placing.Target), repository.Machine.Facts.Os);
        var isForMac = target.StartsWith("~/Library/", StringComparison.Ordinal);
        // A link such as ~/.dotfiles or ~/code/mine only gives the clone a second name.
        var isOwnName =
            placing.Source == root
            && placing.IsLink
            && (
                placing.Target.Parent == places.Home
                || !(placing.Target.IsWithin(places.ConfigHome) || ProgramCatalogue.OwnerOf(target) is not null)
            );
        if (!places.IsPersonal(placing.Target))
            Outside.Add(placing);
        else if (isForMac && os != "macos")
            ForOtherSystem.Add(placing);
        else if (!IsBackup(target) && !isOwnName)
            Placings.Add(placing);
        folders.UnionWith(placing.Target.Ancestors());
    }

    private static bool IsBackup(string target) =>
        target.Split('/', '.', '_', '-').Any(word => word is "backup" or "backups" or "bak" or "cache" or "Trash");
}
