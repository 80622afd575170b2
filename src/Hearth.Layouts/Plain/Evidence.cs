using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Installers;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Plain;

/// <summary>Weighs, file by file, what an installer, the repository's shape and the catalogue say.</summary>
internal sealed class Evidence
{
    private readonly RepositoryFolder repository;
    private readonly AbsPath root;
    private readonly Installation installation;
    private readonly List<FileEntry> entries = [];
    private readonly Dictionary<AbsPath, AbsPath> sourceByTarget = [];
    private readonly HashSet<AbsPath> sources = [];
    private readonly HashSet<AbsPath> usedFolders = [];
    private readonly Dictionary<AbsPath, string> refused = [];

    /// <param name="shaped">What the layout of that shape would make of it.</param>
    public Evidence(RepositoryFolder repository, string? shape, LayoutContent? shaped)
    {
        (this.repository, root, installation) = (repository, repository.Root, new(repository));
        var weight = new ShapeWeight(repository, shape, installation);
        if (shaped is not null && weight.IsBeyondDoubt(shaped))
        {
            (Content, HasShape) = (shaped, true);
            return;
        }
        Content = new()
        {
            HasAlternatives = true,
            PlaceFor = (target, topic) =>
                Beside(target) ?? (HasShape ? shaped!.PlaceFor(target, topic) : null) ?? NewPlace(target, topic),
        };
        var (files, known) = (
            new PlacedFiles(repository),
            new KnownNames(repository, installation.IsWanted).All().ToList()
        );
        var scope = new FileScope(new(repository.Machine, new(repository.Machine, null, [])), new([]), Content.Notices);
        var byShape = shaped?.Sets.SelectMany(set => set.List(scope)).ToList() ?? [];
        foreach (var placing in installation.Placings.Where(placing => weight.Follows(placing, byShape)))
            Add(files.Of(placing), placing.At.In(root), isRival: placing.Stow is not null);
        var placed = new HashSet<AbsPath>(sources);
        var isThorough = weight.IsThorough(byShape, placed);
        foreach (var entry in byShape)
        {
            if (IsPlaced(entry.Source, placed))
                HasShape |= sourceByTarget.GetValueOrDefault(entry.Target) == entry.Source;
            else if (weight.Doubt(entry, known, isThorough) is { } doubt)
                refused[entry.Source] = doubt;
            else if (
                !IsClaimed(entry.Target)
                || !placed.Contains(sourceByTarget.GetValueOrDefault(entry.Target)) && shape == "stow"
            )
                HasShape |= Add([entry], reason: null, isRival: true);
        }
        var used = new HashSet<AbsPath>(usedFolders);
        foreach (
            var each in known.Where(each =>
                !IsPlaced(each.Source, sources) && !used.Contains(each.Source) && !IsSpokenOf(each.Source)
            )
        )
            Add(files.Of(each).Where(entry => !sources.Contains(entry.Source)), each.Reason, isRival: false);
        Finish(shaped);
    }

    public LayoutContent Content { get; }

    /// <summary>Whether some file went where the repository's shape says.</summary>
    public bool HasShape { get; }

    /// <summary>What placed the files; null if nothing did.</summary>
    public string? Summary =>
        entries.Count == 0 && Content.Guesses.Count == 0 ? null
        : installation.Placings.Count > 0
            ? $"read from {Words.List(installation.Placings.Select(placing => AbsPath.From(placing.At.File).RelativeTo(root)).Distinct(), most: 3)}, not run"
        : "it has well-known names";

    private static bool IsPlaced(AbsPath source, HashSet<AbsPath> placed) =>
        placed.Count > 0 && source.Ancestors().Prepend(source).Any(placed.Contains);

    private bool IsClaimed(AbsPath target) => target.Ancestors().Prepend(target).Any(sourceByTarget.ContainsKey);

    private bool IsSpokenOf(AbsPath source) =>
        installation.Outside.Exists(placing => source.IsWithin(placing.Source))
        || (
            installation.Unclear.Count == 0
            && installation.Mentions(source.RelativeTo(root))
            && (
                source.Parent != root
                || !FileSystem.IsFolder(source)
                || installation.Mentions("/" + source.Name)
                || installation.Mentions(source.Name + "/")
                || IsInPath(source.Name)
            )
        );

    private bool IsInPath(string name) =>
        installation.Scripts.Any(script =>
            ScriptFiles.Read(script)?.Contains("/" + name, StringComparison.Ordinal) == true
        );

    /// <param name="isRival">It may claim a target that another topic has, and the user then chooses.</param>
    private bool Add(IEnumerable<FileEntry> found, string? reason, bool isRival)
    {
        var before = entries.Count;
        foreach (var entry in found)
        {
            if (
                sourceByTarget.TryGetValue(entry.Target, out var other)
                    ? !isRival || other == entry.Source
                    : reason?.Contains(':') != true && !isRival && IsClaimed(entry.Target)
            )
                continue;
            entries.Add(entry);
            sourceByTarget.TryAdd(entry.Target, entry.Source);
            sources.Add(entry.Source);
            for (var folder = entry.Source.Parent; folder.IsBelow(root) && usedFolders.Add(folder); )
                folder = folder.Parent;
            if (reason is not null)
                Content.Reasons[entry.Target] = reason;
        }
        return entries.Count > before;
    }

    private void Finish(LayoutContent? shaped)
    {
        Content.Documents.AddRange(shaped?.Documents ?? []);
        Content.Installers.AddRange(
            installation.Placings.Where(placing => !placing.IsProse).Select(placing => (placing.Source, placing.At))
        );
        foreach (
            var guess in EarlierGuesses
                .In(repository)
                .Where(guess =>
                    !IsClaimed(guess.Target) && !sourceByTarget.Keys.Any(target => target.IsBelow(guess.Target))
                )
                .ToList()
        )
        {
            entries.Add(guess);
            Content.Guesses.Add(guess);
        }
        Content.Add(entries);
        foreach (var at in installation.Unclear.Distinct().Take(3))
            Content.Notices.Add(
                new(
                    Severity.Note,
                    "only running this line would tell what it links",
                    at,
                    "name that under [files] in hearth.toml, if it is missing"
                )
            );
        NameTheRest(root, shaped, depth: 0);
    }

    private void NameTheRest(AbsPath folder, LayoutContent? shaped, int depth)
    {
        var prefix = folder == root ? "" : folder.RelativeTo(root) + "/";
        foreach (
            var entry in FileSystem
                .List(folder)
                .Where(entry => !sources.Contains(folder / entry.Name) && !EditorFiles.Includes(entry.Name))
        )
        {
            var path = folder / entry.Name;
            if (usedFolders.Contains(path))
            {
                if (depth < 2)
                    NameTheRest(path, shaped, depth + 1);
                continue;
            }
            var reason = (depth == 0 || !entry.LeadsToFolder ? Clutter.ReasonFor(entry) : null)
                ?? (installation.Scripts.Contains(path) ? "installer" : null)
                ?? (
                    installation.Outside.Exists(placing => placing.Source.IsWithin(path))
                        ? "its installer puts it outside home"
                        : null
                )
                ?? refused.FirstOrDefault(pair => pair.Key.IsWithin(path)).Value
                ?? (
                    HasShape
                        ? shaped!.LeftOut.Find(left => left.Path.TrimEnd('/') == prefix + entry.Name)?.Reason
                        : null
                )
                ?? LeftOut.Unplaced;
            Content.LeaveOut(entry, reason, prefix);
        }
    }

    /// <summary>A new file goes where the files of its folder are.</summary>
    private AbsPath? Beside(AbsPath target) =>
        (
            from folder in target.Ancestors().TakeWhile(repository.Machine.Places.IsAppFolder)
            from entry in entries
            where
                entry.Target.IsBelow(folder)
                && entry.Target.RelativeTo(folder) is var rest
                && entry.Source.Value.Replace('\\', '/').EndsWith("/" + rest, StringComparison.Ordinal)
            let source = AbsPath.From(entry.Source.Value[..^entry.Target.RelativeTo(folder).Length])
            where source.IsBelow(root)
            select (AbsPath?)(source / target.RelativeTo(folder))
        ).FirstOrDefault();

    private AbsPath? NewPlace(AbsPath target, string topic) =>
        repository.Machine.Places.Portable(target).Split('/') switch
        {
            ["~", ".config", .. var rest] when rest.Length > 0 => Beside(
                target.Ancestors().Prepend(target).ElementAt(rest.Length - 1),
                string.Join('/', rest)
            ),
            ["~", .. var rest] => root / topic / string.Join('/', rest),
            _ => null,
        };

    // A program's new folder stands beside those of the others.
    private AbsPath Beside(AbsPath folder, string path) =>
        (
            from entry in entries
            where
                entry.Target.IsBelow(folder.Parent)
                && entry.Target.RelativeTo(folder.Parent) is var rest
                && entry.Source.Value.Replace('\\', '/').EndsWith("/" + rest, StringComparison.Ordinal)
            select AbsPath.From(entry.Source.Value[..^entry.Target.RelativeTo(folder.Parent).Length])
        ).FirstOrDefault(found => found.IsWithin(root), root) / path;
}
