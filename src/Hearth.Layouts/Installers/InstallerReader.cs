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
    private readonly HashSet<AbsPath> folders = [];
    private readonly HashSet<AbsPath> clones = [];

    public InstallerReader(RepositoryFolder repository)
        : base(repository.Machine, repository.Root)
    {
        (this.repository, root, places) = (repository, repository.Root, repository.Machine.Places);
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
        InRepository(path) ?? (places.IsPersonal(path) || root.IsWithin(path) ? null : path);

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
        var paths = program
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
                folders.UnionWith(paths.SelectMany(path => path.Ancestors().Prepend(path)));
                break;
            case "rm" or "rmdir" or "mv":
                folders.ExceptWith(paths.Take(program.Name == "mv" ? 1 : paths.Count));
                break;
            case "git" when program.Arguments is ["clone", .., var url, var folder] && IsOwnAddress(url):
                Clone(program, folder);
                break;
            case "git" when program.Arguments.Contains("--show-toplevel"):
                return root.Value;
            case "git"
                when program.Arguments is ["ls-files"] && InRepository(AbsPath.From(program.Folder)) is { } folder:
                return string.Join('\n', SourceFiles.Walk(folder, (_, _) => false));
        }
        return null;
    }

    private bool IsOwnAddress(string url)
    {
        var ownerAndName = string.Join('/', url.Replace(".git", "").Split('/', ':').TakeLast(2));
        return IsNamedLikeRepository(Utilities.NameOf(url))
            || (ScriptFiles.Read(root / ".git/config") ?? "")
                .Split('\n')
                .Any(line =>
                    ownerAndName.Contains('/')
                    && line.Replace(".git", "").TrimEnd().EndsWith(ownerAndName, StringComparison.OrdinalIgnoreCase)
                );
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
            clones.Add(place);
    }

    private bool IsNamedLikeRepository(string name)
    {
        var plain = name.ToLowerInvariant().Replace("-", "").Replace("_", "").Trim('.');
        if (plain.StartsWith("dotfiles", StringComparison.Ordinal))
            return name == root.Name || !(plain.Contains("old") || plain.Contains("ba"));
        return plain is "dots" or "dots.git" or "dot" || (name == root.Name && plain != "config");
    }

    /// <summary>Authors name their repository by where they keep it.</summary>
    private AbsPath? InRepository(AbsPath path) =>
        path.IsWithin(root) ? path
        : path.Ancestors()
            .Prepend(path)
            .LastOrDefault(above =>
                !places.Home.IsWithin(above) && (clones.Contains(above) || IsNamedLikeRepository(above.Name))
            )
            is { Value: not null } clone
            ? root / path.RelativeTo(clone)
        : null;

    private AbsPath? SourceOf(ProgramCall program, string text, AbsPath? linkFolder)
    {
        var named = program.PathOf(text);
        AbsPath?[] candidates =
        [
            linkFolder is { } folder && ScriptFiles.PathOf(text, folder.Value) is { } relative
                ? InRepository(relative)
                : null,
            named is { } path ? InRepository(path) : null,
            // A script in a folder may count on being started there.
            named?.IsBelow(root) == true
                ? AbsPath.From(program.At.File).Parent / named.Value.RelativeTo(root)
                : null,
            .. named is { } spelled
            && InRepository(spelled) is null
            && program.Name.EndsWith("ln", StringComparison.Ordinal)
                ? EndsOf(spelled)
                : [],
        ];
        return candidates.FirstOrDefault(candidate =>
            candidate is { } found && found.IsWithin(root) && FileSystem.Exists(found)
        );
    }

    // Whatever the clone is called, a link to it ends in a path that the repository has.
    private IEnumerable<AbsPath?> EndsOf(AbsPath path) =>
        NamedLinks.Portable(path.Value, repository.Machine)?.Split('/')
            is ["~", not (".config" or ".local" or ".cache" or "Library") and var first, .. var rest]
        && ProgramCatalogue.OwnerOf($"~/{first}") is null
        && !ProgramCatalogue.Programs.Any(program => program.Plugins.Contains($"~/{first}"))
            ? Enumerable
                .Range(0, Math.Min(rest.Length, 4))
                .Select(skip => (AbsPath?)(root / string.Join('/', rest[skip..])))
            : [];

    private AbsPath? TargetOf(ProgramCall program, string text)
    {
        // A glob that is left over stands for folders that a new home does not have.
        if (program.PathOf(text) is not { } path || Path.GetRelativePath(places.Home.Value, path.Value).Contains('*'))
            return null;
        // The clone's parent is home, wherever the clone is kept here.
        if (text.StartsWith("..", StringComparison.Ordinal) && !path.IsWithin(root) && path.IsWithin(root.Parent))
            path = places.Home / path.RelativeTo(root.Parent);
        return InRepository(path) is null && NamedLinks.Portable(path.Value, repository.Machine) is { } portable
            ? places.Target(portable)
            : null;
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
            && !sources.TrueForAll(text => IsInstalledProgram(program, text))
        )
            Unclear.Add(program.At);
        if (TargetOf(program, destination) is not { } to)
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
            if (SourceOf(program, text, linkFolder) is not { Name: not ".git" } source)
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

    /// <summary>Whether as much of a path as is known shows that it leads to a program, and not into the repository.</summary>
    private bool IsInstalledProgram(ProgramCall program, string text) =>
        program.PathOf(text.Split(ScriptState.Unknown)[0]) is { } start
        && InRepository(start) is null
        && !root.IsWithin(start)
        && places.Portable(start).Split('/')
            is ["", "usr" or "opt" or "Applications", ..]
                or ["~", ".local", "bin" or "opt", ..];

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
                || (IsKnownFolder(to.Path, places) && to.Path.Name != source.Path.Name);
        var isContents = !isLink && (Utilities.NameOf(source.Text) == "." || (isRsync && source.Text.EndsWith('/')));
        if (isContents)
            return false;
        // A folder that is linked onto one of its own name is meant to take its place.
        if (to.Path.Name.TrimStart('.') == source.Path.Name.TrimStart('.'))
            return false;
        return isFolderForSure || ((isToFolder || isRsync) && !(isLink && flags.Has("-n", "-h")));
    }

    public static bool IsKnownFolder(AbsPath path, Places places) =>
        path.Parent == places.ConfigHome
        && !path.Name.Contains('.')
        && !path.Name.EndsWith("rc", StringComparison.Ordinal)
        && ProgramCatalogue.OwnerOf(places.Portable(path)) is not null;

    private string[] LinesOf(ProgramCall program, string file) =>
        SourceOf(program, file, null) is { } list ? ScriptFiles.Read(list)?.Split('\n') ?? [] : [];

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
                : SourceOf(program, dir ?? ".", null) ?? (dir is null && program.PathOf(".") is not null ? root : null);
        var to = target is null
            ? places.Target(options.Target + (options.Target == "" ? "/" : ""))
            : TargetOf(program, target);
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
