using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Generating;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Targets;

namespace Hearth.Layouts.Loading;

/// <summary>Turns the file sets and <c>[files]</c> into the final list of targets.</summary>
internal sealed class FileSelection(
    Configuration configuration,
    List<Tier> tiers,
    List<FileSet> allSets,
    IReadOnlyList<string> only,
    Generator? generator,
    List<Notice> notices
)
{
    private readonly Places places = configuration.Machine.Places;
    private readonly Claims claims = new(configuration.Machine.Places);
    private readonly FileScope scope = new(configuration, new(configuration.Root.Texts("ignore")), notices);

    // Blocks and keys do not claim their target: several may share it.
    private readonly List<FileEntry> parts = [];

    public List<FileEntry> Select()
    {
        // At one level an entry of [files] wins over a topic's file, so each tier has two ranks.
        for (var i = 0; i < tiers.Count; i++)
        {
            var entries = tiers[i]
                .Sets.Where(set => configuration.IsTopicOn(set.Topic))
                .SelectMany(set => set.List(scope))
                .Where(entry => !EditorFiles.Includes(Path.GetFileName(entry.Source.Value.AsSpan())))
                .Where(entry => entry.When is null || configuration.Settings.Conditions.Holds(entry.When));
            if (tiers[i].Content.FirstWins)
                entries = entries.DistinctBy(entry => entry.Target);
            foreach (
                var entry in tiers[i].Content.HasAlternatives
                    ? Alternatives.Choose([.. entries], configuration, only, notices)
                    : entries
            )
                claims.Add(entry, entry.Placement is Placement.Folder or Placement.Absent ? Claims.Weakest : 2 * i);
        }

        var options = FileKeys.Read(configuration.Root, configuration.Machine).ToList();
        foreach (
            var option in options.Where(option => option is { Source: not null, IsOff: false } && !IsSourceless(option))
        )
            AddOwnEntry(option);
        foreach (var option in options.Where(option => IsSourceless(option) && !option.IsOff))
            AddSourceless(option);
        // Options for a folder come first, so that those for one of its files win. Moves wait for both.
        var plain = options
            .Where(option => option.Source is null && (option.IsOff || !IsSourceless(option)))
            .OrderBy(option => option.Key.Length)
            .ToList();
        foreach (var option in plain)
            Amend(option);
        foreach (var option in plain.Where(option => option is { Target: not null, IsOff: false }).Reverse())
            Move(option);

        generator?.Amend(claims);
        claims.Untangle(folder => SourceFiles.Below(folder, scope.Ignore));
        var guard = new TargetGuard(configuration, notices);
        var files = new List<FileEntry>(claims.Count + parts.Count);
        files.AddRange(claims.Entries.Concat(parts).Select(guard.Check).OfType<FileEntry>());
        return files;
    }

    private static bool IsSourceless(TargetOptions option) => option.Placement is Placement.Folder or Placement.Absent;

    private void AddSourceless(TargetOptions option)
    {
        var (root, target) = (configuration.FolderOf(option.At), places.Target(option.Target ?? option.Key));
        var topic = option.Topic ?? TopicNames.For(target, places);
        if (configuration.IsTopicOn(topic))
            claims.Add(
                new(target, root / option.At.File, topic, root)
                {
                    Placement = option.Placement!.Value,
                    Perm = option.Perm,
                },
                2 * tiers.Count
            );
    }

    private void AddOwnEntry(TargetOptions option)
    {
        var written = option.Source!;
        var root = configuration.FolderOf(written.At);
        var (source, target) = (places.Expand(written.Text, root), places.Target(option.Target ?? option.Key));
        var entry = new FileEntry(
            target,
            source,
            option.Topic ?? TopicNames.For(places.Target(option.Key), places),
            root
        );
        if (!configuration.IsTopicOn(entry.Topic))
            return;
        if (!FileSystem.Exists(source))
            throw HearthException.Invalid(
                $"the source '{written.Text}' does not exist{Words.DidYouMean(source.Name, Siblings(source))}",
                written.At
            );

        var tier = tiers.FindLastIndex(tier =>
            tier.Layers.Any(layer => layer.Table("files")[option.Key] is { } value && Mentions(value, written))
        );
        var rank = (2 * tier) + 1;
        if (option.Target is not null)
            DropWhatItMoves(option, source);
        if (!FileSystem.IsFolder(source))
        {
            entry = With(SourceFiles.BySuffix(entry, rename: false), option);
            if (entry.Placement is Placement.Block or Placement.Keys)
                parts.Add(entry);
            else
                claims.Add(entry, rank);
        }
        else if (option.Placement is Placement.Block or Placement.Keys or Placement.Symlink)
            throw HearthException.Invalid($"'{written.Text}' is a folder, and this mode needs a file", written.At);
        else if (With(entry, option).Placement == Placement.Link && places.IsPersonal(target) && target != places.Home)
            claims.Add(entry, rank);
        else
        {
            foreach (var file in SourceFiles.Below(entry, scope.Ignore))
                claims.Add(With(SourceFiles.BySuffix(file, rename: true), option), rank);
        }
    }

    private static IEnumerable<string> Siblings(AbsPath path) =>
        FileSystem.List(path.Parent).Select(entry => entry.Name);

    private static bool Mentions(Node value, Node source) =>
        value == source
        || value.AsTable["source"] == source
        || (value.AsTable["else"] is { } other && Mentions(other, source));

    /// <summary>A source inside a topic would otherwise also stay at the usual target.</summary>
    private void DropWhatItMoves(TargetOptions option, AbsPath source)
    {
        foreach (
            var (entry, rank) in claims
                .Take(places.Target(option.Key))
                .Where(claim => !claim.Entry.Source.IsWithin(source))
        )
            claims.Add(entry, rank);
    }

    private void Amend(TargetOptions option)
    {
        var target = places.Target(option.Key);
        var taken = claims.Take(target);
        if (target == places.Home)
            taken.AddRange(claims.Take(places.ConfigHome));
        if (option.IsOff)
        {
            parts.RemoveAll(part => part.Target.IsWithin(target));
            return;
        }
        foreach (var (entry, rank) in taken)
        {
            var amended = With(entry, option);
            var isWholeFolder =
                amended.Placement != Placement.Link
                && entry.Placement == Placement.Link
                && entry.Target == target
                && FileSystem.IsFolder(entry.Source);
            foreach (var file in isWholeFolder ? SourceFiles.Below(amended, scope.Ignore) : [amended])
                claims.Add(file, rank);
        }
        var elsewhere = scope with { Notices = [] };
        if (
            taken.Count == 0
            // A repository that is kept in place has no sources, and gives modes for the files themselves.
            && !(option.Perm is not null && configuration.FolderOf(option.At) == places.Config)
            && !allSets.SelectMany(set => set.List(elsewhere)).Any(entry => entry.Target.IsWithin(target))
        )
            notices.Add(
                new(
                    Severity.Warning,
                    $"no file in the repository goes to {option.Key}",
                    option.At,
                    "check the path, or give it a 'source'"
                )
            );
    }

    private void Move(TargetOptions option)
    {
        var (from, to) = (places.Target(option.Key), places.Target(option.Target!));
        foreach (var (entry, rank) in claims.Take(from))
            claims.Add(entry with { Target = to / entry.Target.RelativeTo(from) }, rank | 1);
    }

    private static FileEntry With(FileEntry entry, TargetOptions option)
    {
        entry = entry with { Relink = option.Relink ?? entry.Relink };
        if (entry.Placement is Placement.Symlink or Placement.Folder or Placement.Absent)
            return entry;
        var placement = option.Placement ?? entry.Placement;
        var (perm, once) = (option.Perm ?? entry.Perm, option.OnlyIfAbsent ?? entry.OnlyIfAbsent);
        if (option is { Placement: Placement.Link, OnlyIfAbsent: true })
            throw HearthException.Invalid("a link cannot have 'once'", option.At, "use mode = \"copy\"");
        // A link would show the template or the cipher text, not the file that the target's name promises.
        if (
            placement == Placement.Link
            && (entry.IsEncrypted || (option.Placement is null && (option.Perm is not null || once)))
        )
            placement = Placement.Copy;
        if (entry.IsTemplate && placement is Placement.Link or Placement.Copy)
            placement = Placement.Template;
        return entry with
        {
            Placement = placement,
            IsTemplate = entry.IsTemplate || placement == Placement.Template,
            Perm = perm,
            OnlyIfAbsent = once,
            OmitIfEmpty = placement == Placement.Template ? option.OmitIfEmpty ?? entry.OmitIfEmpty : entry.OmitIfEmpty,
            Topic = option.Topic ?? entry.Topic,
        };
    }
}
