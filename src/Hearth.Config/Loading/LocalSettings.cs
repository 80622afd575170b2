using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Config.Loading;

/// <summary>This machine's <c>local.toml</c>.</summary>
public sealed record LocalSettings(TableNode Document, IReadOnlyList<AbsPath> Repos, string? Profile)
{
    public static LocalSettings Read(Machine machine)
    {
        var file = machine.Places.LocalConfig;
        if (!FileSystem.Follow(file).Exists)
            return new(TableNode.Empty, [], null);
        var document = Documents.Load(file, RootSchema.Local);
        var repos = document
            .List("repos")
            .Where(repo => !repo.IsFalse)
            .Select(repo => machine.Places.Expand(repo.AsText!, machine.Home));
        return new(document, [.. repos], document["profile"] is { IsFalse: false } profile ? profile.AsText : null);
    }
}
