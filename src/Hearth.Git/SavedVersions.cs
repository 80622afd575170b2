using System.Text;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>
/// Decides by content whether git holds a file's bytes. Its status is no proof: that passes over files that are ignored
/// or marked skip-worktree or assume-unchanged, and over whatever a filter drops.
/// </summary>
public sealed class SavedVersions
{
    private const int PathsPerCall = 200;

    private readonly GitRepository git;
    private readonly ILookup<string, string> byName;

    // Null where only a version of the same name counts.
    private readonly HashSet<string>? anywhere;

    private SavedVersions(GitRepository git, string? commit, HashSet<string>? anywhere)
    {
        (this.git, this.anywhere) = (git, anywhere);
        string[] rows = commit is null
            ? []
            : git.Query("ls-tree", "-r", "-z", "--full-tree", commit).OrFail("read the commit").Fields;
        byName = rows.Select(row => row.Split('\t', 2)).ToLookup(row => row[1], row => row[0].Split(' ')[2]);
    }

    /// <summary>Each file as one commit has it; none before the first commit.</summary>
    public static SavedVersions In(GitRepository git, string? commit) => new(git, commit, null);

    /// <summary>Every version that these revisions lead to, such as <c>--remotes</c>, under whichever name.</summary>
    public static SavedVersions Behind(GitRepository git, params IEnumerable<string> revisions) =>
        new(
            git,
            git.Head,
            [
                .. git.Query(["rev-list", "--objects", "--no-object-names", .. revisions, "--"])
                    .OrFail("list what git holds")
                    .Lines,
            ]
        );

    /// <summary>Whether an object, such as a staged file, is among the versions.</summary>
    public bool Has(string name, string id) => anywhere?.Contains(id) ?? byName[name].Contains(id);

    /// <summary>The files and links whose bytes could not be had back from these versions.</summary>
    /// <param name="files">Each with its name in the work tree, though it may lie elsewhere, as a backup does.</param>
    public List<AbsPath> Lacking(IEnumerable<(AbsPath Path, string Name)> files)
    {
        using var scratch = new Scratch();
        var (lacking, readable) = (new List<AbsPath>(), new List<(AbsPath Path, string Name, AbsPath Bytes)>());
        foreach (var (path, name) in files)
        {
            var status = FileSystem.Status(path);
            if (status.IsLink)
            {
                readable.Add((path, name, scratch.Folder / $"{readable.Count}"));
                Disk.Local.MakeFile(
                    readable[^1].Bytes,
                    Encoding.UTF8.GetBytes(FileSystem.ReadLink(path)!),
                    FileModes.PrivateFile
                );
            }
            else if (status.IsFile && FileSystem.CanRead(path))
                readable.Add((path, name, path));
            else if (status.Type is FileType.File or FileType.Folder or FileType.Unknown)
                lacking.Add(path);
        }
        foreach (var batch in readable.Chunk(PathsPerCall))
        {
            var ids = git.Query(["hash-object", "--no-filters", "--", .. batch.Select(file => file.Bytes.Value)])
                .OrFail("read the files")
                .Lines;
            lacking.AddRange(
                batch
                    .Where(
                        (file, i) =>
                            !Has(file.Name, ids[i])
                            && !(file.Bytes == file.Path && IsCheckedOutVersion(file.Path, file.Name, scratch))
                    )
                    .Select(file => file.Path)
            );
        }
        return lacking;
    }

    // Filters and line endings make a checkout differ from what git stores, so the version is checked out to compare.
    private bool IsCheckedOutVersion(AbsPath path, string name, Scratch scratch)
    {
        if (!byName.Contains(name))
            return false;
        var stored = git.Ask("hash-object", $"--path={name}", "--", path.Value);
        var isStoredAlike = stored is not null && Has(name, stored);
        var id = isStoredAlike ? stored! : byName[name].First();
        var copy = scratch.Folder / "version";
        using (var file = File.Create(copy.Value))
        {
            if (!Has(name, id) || git.Command("cat-file", "--filters", $"--path={name}", id).Attach(file) != 0)
                return false;
        }
        return Digest.OfFile(copy) == Digest.OfFile(path) || (isStoredAlike && DiffersOnlyInLineEnds(copy, path));
    }

    private static bool DiffersOnlyInLineEnds(AbsPath one, AbsPath other)
    {
        using BufferedStream left = new(FileSystem.OpenRead(one)),
            right = new(FileSystem.OpenRead(other));
        int next;
        while ((next = Next(left)) == Next(right))
        {
            if (next < 0)
                return true;
        }
        return false;

        static int Next(Stream stream) => stream.ReadByte() is var read && read == '\r' ? stream.ReadByte() : read;
    }
}
