using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Workflows.Workspaces;

/// <summary>
/// <c>hearth.released</c>: the targets that <c>remove</c> let go of, each with its mode. A source that is gone would
/// otherwise take its target off the other machines.
/// </summary>
public static class ReleasedFiles
{
    public const string FileName = "hearth.released";

    public static Dictionary<AbsPath, int> Read(Workspace workspace) =>
        Parse(
            string.Join(
                '\n',
                workspace
                    .Roots.Append(workspace.Root)
                    .Distinct()
                    .Select(root => FileSystem.TryReadText(root / FileName))
            ),
            workspace.Session.Places
        );

    public static Dictionary<AbsPath, int> Parse(string text, Places places)
    {
        var targets = new Dictionary<AbsPath, int>();
        foreach (var line in text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (
                line.Trim(' ', '\t').Split(' ', 2) is [var mode, ['~' or '/', ..] path]
                && FileModes.Parse(mode) is { } bits
            )
                targets[places.Target(Uri.UnescapeDataString(path))] = bits & FileModes.Everyone;
        }
        return targets;
    }

    /// <summary>Plans the list with some targets added and others taken off; false if it stays as it is.</summary>
    public static bool Change(
        Edits edits,
        Workspace workspace,
        IEnumerable<(AbsPath Target, int Mode)> released,
        IEnumerable<AbsPath> managed
    )
    {
        var (file, places) = (workspace.Root / FileName, workspace.Session.Places);
        var targets = Parse(FileSystem.TryReadText(file) ?? "", places);
        var changes = managed.Count(targets.Remove);
        foreach (var (target, mode) in released)
            (targets[target], changes) = (mode & FileModes.Everyone, changes + 1);
        if (changes > 0 && targets.Count == 0)
            edits.Delete(file);
        else if (changes > 0)
            edits.Write(
                file,
                Content.Of(
                    string.Concat(
                        targets
                            .OrderBy(pair => pair.Key)
                            .Select(pair => $"{FileModes.Octal(pair.Value)} {Escape(places.Portable(pair.Key))}\n")
                    )
                )
            );
        return changes > 0;
    }

    /// <summary>Lets go of the released targets that this machine still manages, and that nothing provides any more.</summary>
    public static List<Resource> Resources(Workspace workspace, Configuration configuration)
    {
        if (workspace.InPlace is not null || Read(workspace) is not { Count: > 0 } released)
            return [];
        var (manifest, provided) = (
            workspace.Store.ReadManifest(),
            configuration.Files.Select(entry => entry.Target).ToHashSet()
        );
        return
        [
            .. from pair in released
            where !provided.Contains(pair.Key)
            let entry = manifest.GetValueOrDefault(FileSystem.Resolve(pair.Key.Parent) / pair.Key.Name)
            where
                entry is { Written: { Exists: true, IsFolder: false } }
                || entry?.Parts.Any(part => !part.IsGenerated) == true
            from resource in entry.Written.IsLink
                ? InPlaceOfLink(workspace, pair.Key, pair.Key.Parent / entry.Written.Value!, pair.Value)
                : [new(pair.Key)]
            select resource with
            {
                Kind = entry.Kind,
                Topic = entry.Topic,
            },
        ];
    }

    private static string Escape(string path) =>
        string.Concat(
            path.Select(
                (c, i) =>
                    c is '%' or '\n' or '\r' or '\t' || (c == ' ' && i == path.Length - 1) ? $"%{(int)c:X2}" : $"{c}"
            )
        );

    private static IEnumerable<ReleasedResource> InPlaceOfLink(
        Workspace workspace,
        AbsPath target,
        AbsPath source,
        int mode
    )
    {
        if (FileSystem.IsFile(source))
            return [new(target, Content.OfFile(source), mode)];
        var git = new GitRepository(
            workspace.Session.Machine,
            workspace.Roots.LastOrDefault(source.IsBelow, workspace.Root)
        );
        return from file in git.IsRepository && source.IsBelow(git.WorkTree) ? DeletedFiles.At(git, source) : []
            select file.Path == source
                ? new ReleasedResource(target, Content.Of(file.Bytes), mode)
                : new(
                    target / file.Path.RelativeTo(source),
                    Content.Of(file.Bytes),
                    FileModes.WithExecutable(mode, file.IsExecutable)
                );
    }
}
