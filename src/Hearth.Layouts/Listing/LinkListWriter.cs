using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Listing;

/// <summary>Writes for a tool whose config lists each link. The config's text changes only where a link comes or goes.</summary>
internal abstract class LinkListWriter(RepositoryFolder repository) : ILayoutWriter
{
    public bool NamesSayHowStored => false;

    protected AbsPath Root { get; } = repository.Root;

    protected Places Places { get; } = repository.Machine.Places;

    public AbsPath? SourceFor(Configuration configuration, SourceWish wish)
    {
        if (!Places.IsPersonal(wish.Target))
            return null;
        if (wish.Old is { } old && old.Repository == Root && (old.Target == wish.Target || KeepsSource(old)))
            return old.Source;
        return Implied(wish.Target) ?? NewSource(configuration, wish);
    }

    public IEnumerable<SideEdit> Follow(Configuration configuration, SourceChanges changes)
    {
        var texts = new Dictionary<AbsPath, string>();
        void Change(AbsPath file, Func<string, string> change) =>
            texts[file] = change(texts.GetValueOrDefault(file) ?? FileSystem.TryReadText(file)!);

        foreach (var (target, source) in changes.Added.Concat(changes.Moved.Select(move => (move.Target, move.Source))))
        {
            var isListed = configuration.Files.Any(entry => entry.Target == target && entry.Source == source);
            var former = changes.Moved.FirstOrDefault(move => move.Target == target).Old?.Target;
            if (!isListed && Implied(target) != source)
                Change(FileFor(configuration, former), text => With(text, target, source, former));
        }
        foreach (var entry in changes.Removed.Concat(changes.Moved.Select(move => move.Old)))
        foreach (var file in FilesNaming(entry))
            Change(file, text => Without(text, file, entry));
        return texts.Select(pair => new SideEdit(pair.Key) { Text = pair.Value });
    }

    /// <summary>The source from which the config, as it is, would link a target.</summary>
    protected virtual AbsPath? Implied(AbsPath target) => null;

    /// <summary>Whether the config can give this source any target, so that it need not move.</summary>
    protected virtual bool KeepsSource(FileEntry entry) => true;

    protected abstract AbsPath? NewSource(Configuration configuration, SourceWish wish);

    /// <summary>The config that gets a new link.</summary>
    /// <param name="former">The target that it had, if it was moved.</param>
    protected abstract AbsPath FileFor(Configuration configuration, AbsPath? former);

    protected abstract IEnumerable<AbsPath> FilesNaming(FileEntry entry);

    protected abstract string With(string text, AbsPath target, AbsPath source, AbsPath? former);

    protected abstract string Without(string text, AbsPath file, FileEntry entry);

    /// <summary>Where a place that a reader gave is in the text.</summary>
    protected static int OffsetOf(string text, Location at) =>
        text.Split('\n').Take(at.Line - 1).Sum(line => line.Length + 1) + Math.Max(0, at.Column - 1);

    /// <summary>A string as JSON, YAML and TOML all read it.</summary>
    protected static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:x4}" : $"{c}"))}\"";

    protected static HearthException Unchangeable(AbsPath file, string what) =>
        HearthException.Invalid(
            $"cannot {what} without changing other entries",
            new(file.Value),
            "nothing was changed; make that change by hand, and apply"
        );
}
