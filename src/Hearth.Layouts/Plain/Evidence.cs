using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Installers;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Plain;

/// <summary>Weighs, file by file, what an installer, the repository's shape and the catalogue say, in that order.</summary>
internal sealed class Evidence
{
    /// <summary>A script that places fewer things than this may be for one corner of the repository only.</summary>
    private const int FewPlacings = 5;

    private const int DeepestLeftOver = 2;

    private readonly RepositoryFolder repository;
    private readonly AbsPath root;
    private readonly Installation installation;
    private readonly LayoutContent? shaped;
    private readonly ShapeWeight weight;
    private readonly PlacedFiles files;
    private readonly Placements placed;
    private readonly Dictionary<AbsPath, string> refused = [];

    /// <summary>The folders that an installer placed, so that what they did not bring was meant to stay.</summary>
    private readonly HashSet<AbsPath> installed = [];

    /// <summary>The folders that their shape or their name placed, whose other files need no word.</summary>
    private readonly HashSet<AbsPath> settled = [];

    /// <param name="shaped">What the layout of that shape would make of it.</param>
    public Evidence(RepositoryFolder repository, string? shape, LayoutContent? shaped)
    {
        (this.repository, this.shaped, root) = (repository, shaped, repository.Root);
        (installation, files, placed) = (new(repository), new(repository), new(root));
        weight = new(repository, shape, installation);
        if (shaped is not null && weight.IsBeyondDoubt(shaped))
        {
            (Content, HasShape) = (shaped, true);
            return;
        }
        Content = new() { HasAlternatives = true, PlaceFor = PlaceFor };
        var scope = new FileScope(new(repository.Machine, new(repository.Machine, null, [])), new([]), Content.Notices);
        var byShape = shaped?.Sets.SelectMany(set => set.List(scope)).ToList() ?? [];
        var known = new KnownNames(repository, installation.IsWanted).All().ToList();

        installation.Manager.Templates.ForEach(source => refused[source] = "a template that only its manager renders");
        FollowInstallers(installation.Placings.Where(placing => weight.Follows(placing, byShape)));
        FollowShape(byShape, known, hasAlternatives: shape == "stow");
        var pairs = new ListedPairs(root, installation);
        FollowNames(pairs.All.Where(pair => !refused.Keys.Any(source => source.IsWithin(pair.Source))));
        // Stow's own files say what is meant for home, so the rest is not.
        FollowNames(weight.HasStowsOwnFiles && HasShape ? [] : known, isContradicted: each =>
            installation.HasOwnInstaller(each.Source)
            || installation.Nix.PassesOver(each.Source)
            || pairs.SendElsewhere(each)
        );
        Finish();
    }

    public LayoutContent Content { get; }

    /// <summary>Whether some file went where the repository's shape says.</summary>
    public bool HasShape { get; private set; }

    /// <summary>What placed the files; null if nothing did.</summary>
    public string? Summary =>
        placed.Entries.Count == 0 ? null
        : installation.Placings.Count > 0
            ? $"read from {Words.List(installation.Placings.Select(placing => AbsPath.From(placing.At.File).RelativeTo(root)).Distinct(), most: 3)}, not run"
        : placed.Entries.Count > Content.Guesses.Count ? "it has well-known names"
        : "it has been applied here before";

    private void FollowInstallers(IEnumerable<Placing> placings)
    {
        foreach (var placing in placings)
        {
            // Such a link is a fallback for a folder that an earlier line has made.
            if (placing.IsLink && placed.HasPartOf(placing.Source) && placed.GoInto(placing.Target))
                continue;
            installed.Add(placing.Source);
            // Stow's packages may claim one target, and the user then chooses.
            foreach (var entry in files.Of(placing, installation.SinglesOut))
            {
                if (
                    placed.SourceOf(entry.Target) is not { } other
                    || (placing.Stow is not null && other != entry.Source)
                )
                    Accept(entry, placing.At.In(root));
            }
        }
    }

    private void FollowShape(List<FileEntry> byShape, List<Recognition> known, bool hasAlternatives)
    {
        HasShape = byShape.Exists(entry => placed.SourceOf(entry.Target) == entry.Source);
        var isThorough = weight.IsThorough(byShape);
        var open = WithoutShortcuts(
            byShape.Where(entry => !placed.Has(entry.Source) && !refused.ContainsKey(entry.Source))
        );
        var taken = open.Select(entry => entry.Target).Where(placed.Claims).ToHashSet();
        foreach (var entry in open)
        {
            if (weight.Doubt(entry, known, isThorough || entry.Source.Ancestors().Any(installed.Contains)) is { } doubt)
                refused[entry.Source] = doubt;
            else if (!taken.Contains(entry.Target) && (hasAlternatives || !placed.Claims(entry.Target)))
            {
                placed.Add(entry);
                settled.UnionWith(weight.PartsTakenWhole(entry));
                HasShape = true;
            }
        }
    }

    private void FollowNames(IEnumerable<Recognition> found, Predicate<Recognition>? isContradicted = null)
    {
        var known = found
            .Where(each =>
                !placed.Has(each.Source)
                && !placed.HasPartOf(each.Source)
                && !each.Source.Ancestors().Any(installed.Contains)
                && !refused.Any(pair => pair.Value == Clutter.ForRepository && pair.Key.IsWithin(each.Source))
            )
            .ToList();
        var passedOver = refused
            .Where(pair => pair.Value == LeftOut.PassedOver)
            .SelectMany(pair => new[] { pair.Key, pair.Key.Parent })
            .Where(path => path != root)
            .ToHashSet();
        var withPassedOver = passedOver.SelectMany(path => path.Ancestors()).ToHashSet();
        var scripted = installation.OfWholeRepository.Count;
        var isThorough =
            installation.Manager.Exists
            || installation.UsesCloneInPlace
            || scripted >= Math.Max(FewPlacings, known.Count);
        foreach (var each in known.Where(each => !installation.PutsOutside(each.Source)))
        {
            // A script that speaks of it may leave it out on purpose, or place it on another system.
            var wasPassedOver =
                passedOver.Contains(each.Source)
                || passedOver.Contains(each.Source.Parent)
                || withPassedOver.Contains(each.Source);
            if (
                isThorough
                || wasPassedOver
                || isContradicted?.Invoke(each) == true
                || (installation.Unclear.Count == 0 && installation.SpeaksOf(each.Source))
                || WasNotPicked(each, known)
            )
            {
                refused.TryAdd(each.Source, LeftOut.PassedOver);
                continue;
            }
            settled.Add(each.Source);
            foreach (
                var entry in WithoutShortcuts(files.Of(each))
                    .Where(entry => !placed.Has(entry.Source) && !placed.Claims(entry.Target))
            )
                Accept(entry, each.Reason);
        }
    }

    /// <summary>Whether a script picks most of a folder's settings one by one, and this is not among them.</summary>
    private bool WasNotPicked(Recognition found, List<Recognition> unplaced)
    {
        var folder = found.Source.Parent;
        var picked = installation.OfWholeRepository.Count(placing => placing.Source.Parent == folder);
        return picked >= InstallerSearch.FewestForHabit
            && picked > unplaced.Count(each => each.Source.Parent == folder);
    }

    private List<FileEntry> WithoutShortcuts(IEnumerable<FileEntry> entries)
    {
        var byKind = entries.ToLookup(entry => HomeShortcut.Is(entry, repository.Machine));
        foreach (var shortcut in byKind[true])
            refused[shortcut.Source] = HomeShortcut.Reason;
        return [.. byKind[false]];
    }

    private void Accept(FileEntry entry, string reason)
    {
        placed.Add(entry);
        Content.Reasons[entry.Target] = reason;
    }

    private void Finish()
    {
        Content.Guesses.AddRange(
            EarlierGuesses.In(repository).Where(guess => !placed.Claims(guess.Target) && !placed.GoInto(guess.Target))
        );
        Content.Guesses.ForEach(placed.Add);
        Content.Add(placed.Entries);
        Content.Documents.AddRange(shaped?.Documents ?? []);
        Content.Installers.AddRange(
            installation.Placings.Where(placing => !placing.IsProse).Select(placing => (placing.Source, placing.At))
        );
        foreach (var at in installation.Unclear.Distinct().Take(3))
            Content.Notices.Add(
                new(
                    Severity.Note,
                    "only running this line would tell what it links",
                    at,
                    "name that under [files] in hearth.toml, if it is missing"
                )
            );
        NameTheRest(root, depth: 0);
    }

    private void NameTheRest(AbsPath folder, int depth)
    {
        var prefix = folder == root ? "" : folder.RelativeTo(root) + "/";
        foreach (var entry in FileSystem.List(folder).Where(entry => !EditorFiles.Includes(entry.Name)))
        {
            var path = folder / entry.Name;
            if (placed.Has(path))
                continue;
            if (!placed.HasPartOf(path))
                Content.LeaveOut(entry, WhyNot(entry, path, depth), prefix);
            else if (
                depth < DeepestLeftOver
                && (
                    !(settled.Contains(path) || installed.Contains(path))
                    || refused.Keys.Any(other => other.IsBelow(path))
                )
            )
                NameTheRest(path, depth + 1);
        }
    }

    private string WhyNot(FolderEntry entry, AbsPath path, int depth)
    {
        if ((depth == 0 || !entry.LeadsToFolder) && Clutter.ReasonFor(entry) is { } clutter)
            return clutter;
        if (installation.Scripts.Contains(path))
            return "installer";
        if (installation.Outside.Exists(placing => placing.Source.IsWithin(path)))
            return "its installer puts it outside home";
        var byShape = HasShape ? shaped!.LeftOut.Find(left => left.Path.TrimEnd('/') == path.RelativeTo(root)) : null;
        return refused.FirstOrDefault(pair => pair.Key.IsWithin(path)).Value ?? byShape?.Reason ?? LeftOut.Unplaced;
    }

    private AbsPath? PlaceFor(AbsPath target, string topic)
    {
        var sources = new NewSources(root, repository.Machine.Places, placed.Entries);
        return sources.BesideItsNeighbours(target)
            ?? (HasShape ? shaped!.PlaceFor(target, topic) : null)
            ?? sources.InNewFolder(target, topic);
    }
}
