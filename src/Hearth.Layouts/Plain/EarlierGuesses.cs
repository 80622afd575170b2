using Hearth.Config.Model;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Plain;

/// <summary>What hearth has put in this home from a repository before. It stays, though nothing says any more that it should.</summary>
internal static class EarlierGuesses
{
    public static IEnumerable<FileEntry> In(RepositoryFolder repository)
    {
        var (root, store) = (repository.Root, new StateStore(repository.Machine.Places, []));
        var real = FileSystem.Resolve(root);
        foreach (var (path, entry) in store.ReadManifest())
        {
            AbsPath? linked =
                entry.Written is { IsLink: true, Value: { } to } && Path.IsPathRooted(to) ? AbsPath.From(to) : null;
            var isPlainFile = entry is { Kind: Kind.File, Written.Exists: true, Parts: [], IsSecret: false };
            if (!isPlainFile || (entry.Source ?? linked) is not { } named)
                continue;
            var source = named.IsBelow(real) && !named.IsBelow(root) ? root / named.RelativeTo(real) : named;
            if (source.IsBelow(root) && FileSystem.Exists(source) && FileSystem.Exists(path))
                yield return new(store.Familiar(path), source, entry.Topic, root);
        }
    }
}
