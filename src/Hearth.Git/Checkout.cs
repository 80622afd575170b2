using System.Text;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>One path of the work tree that differs between two commits.</summary>
/// <param name="Replacement">Its new self, waiting in a scratch folder; null if it goes.</param>
/// <param name="KeepsMode">Both commits agree on whether it is a program, so a difference here is the user's doing.</param>
public sealed record TreeChange(string Name, AbsPath Path, AbsPath? Replacement, bool IsNew, bool KeepsMode);

/// <summary>
/// Prepares the move of a work tree from one commit to another, away from the live files. Linked files are the work
/// tree, so the move itself is left to a transaction rather than to git.
/// </summary>
public sealed class Checkout : IDisposable
{
    private const string Submodule = "160000";
    private const string NoFile = "000000";
    private readonly GitRepository git;
    private readonly Scratch scratch = new();
    private readonly List<TreeChange> changes = [];

    /// <param name="from">Null before the first commit.</param>
    public Checkout(GitRepository git, string? from, string to)
    {
        (this.git, From, To) = (git, from, to);
        var fields = git.Query("diff-tree", "-r", "-z", "--no-renames", from ?? EmptyTree(git), to)
            .OrFail("compare the commits")
            .Output.Split('\0');
        for (var i = 0; i + 1 < fields.Length; i += 2)
        {
            var (modes, name) = (fields[i].TrimStart(':').Split(' '), fields[i + 1]);
            if (
                name.Split('/')
                    .Any(part => part is "" or "." or ".." || part.Equals(".git", StringComparison.OrdinalIgnoreCase))
            )
                throw HearthException.Failed($"refusing the path '{name}' in commit {to[..7]}");
            TouchesSubmodules |= modes[0] == Submodule || modes[1] == Submodule;
            var (was, stays) = (modes[0] is not (NoFile or Submodule), modes[1] is not (NoFile or Submodule));
            if (was || stays)
                changes.Add(
                    new(
                        name,
                        git.WorkTree / name,
                        stays ? scratch.Folder / "new" / name : null,
                        IsNew: !was,
                        KeepsMode: modes[0] == modes[1]
                    )
                );
        }
        Extract(to, "new", changes.Where(change => change.Replacement is not null));
    }

    public string? From { get; }

    public string To { get; }

    public IReadOnlyList<TreeChange> Changes => changes;

    public bool TouchesSubmodules { get; }

    /// <summary>The paths whose replacements have taken in local edits.</summary>
    public HashSet<AbsPath> Merged { get; } = [];

    public static string EmptyTree(GitRepository git) =>
        git.Query("hash-object", "-t", "tree", "--stdin").OrFail("ask git").Line;

    /// <summary>Points the branch and the index at another commit, leaving the work tree alone.</summary>
    public static void MoveHead(GitRepository git, string? from, string? to)
    {
        MoveIndex(git, from, to);
        git.Run(to is null ? ["update-ref", "-d", "HEAD"] : ["update-ref", "-m", "hearth", "HEAD", to, from ?? ""])
            .OrFail("move the branch");
        git.Run("update-index", "-q", "--refresh");
    }

    public static void MoveIndex(GitRepository git, string? from, string? to)
    {
        // git drops this mark from an entry that it replaces, and the next commit would take what the mark held back.
        var assumed = git.Query("ls-files", "-v", "-z")
            .Fields.Where(row => char.IsLower(row[0]))
            .Select(row => row[2..])
            .ToList();
        git.Run("read-tree", "-i", "-m", from ?? EmptyTree(git), to ?? EmptyTree(git)).OrFail("update git's index");
        foreach (var name in assumed)
            git.Run("update-index", "--assume-unchanged", "--", name);
    }

    /// <summary>Merges uncommitted edits into the replacements, and returns the names where that cannot be done.</summary>
    public List<string> KeepLocalEdits(bool replaceUntracked = false)
    {
        var touched = Endangered(replaceUntracked);
        if (From is not null)
            Extract(From, "old", touched.Where(change => !change.IsNew));
        Merged.UnionWith(touched.Select(change => change.Path));
        return [.. touched.Where(change => !TryKeep(change)).Select(change => change.Name)];
    }

    /// <summary>The changes that would overwrite or delete something that the first commit does not hold, or undo a deletion.</summary>
    public List<TreeChange> Endangered(bool replaceUntracked = false)
    {
        var known = changes.FindAll(change => !change.IsNew);
        var edited = SavedVersions
            .In(git, From)
            .Lacking(known.Select(change => (change.Path, change.Name)))
            .ToHashSet();
        // Only git can tell a file that was deleted from one that a sparse checkout leaves out.
        if (known.Exists(change => !FileSystem.Exists(change.Path)))
            edited.UnionWith(
                git.Query("diff", "--name-only", "--no-renames", "--diff-filter=D", "-z", From!)
                    .OrFail("compare the files")
                    .Fields.Select(name => git.WorkTree / name)
            );
        var going = changes.Where(change => change.Replacement is null).Select(change => change.Path).ToHashSet();
        return changes.FindAll(change =>
            change.IsNew ? !replaceUntracked && IsOccupied(change.Path, going) : edited.Contains(change.Path)
        );
    }

    public void Dispose() => scratch.Dispose();

    private static bool IsOccupied(AbsPath path, HashSet<AbsPath> going) =>
        FileSystem.Status(path) is { Exists: true } status
        && !path.Ancestors().Any(going.Contains)
        && !going.Any(other => SameFile.Is(other, path))
        && !(status.IsFolder && FileSystem.FilesBelow(path).All(going.Contains));

    private bool TryKeep(TreeChange change)
    {
        if (change.Replacement is not { } theirs)
            return !FileSystem.Exists(change.Path);
        if (FileSystem.ReadLink(change.Path) is { } link)
            return link == FileSystem.ReadLink(theirs);
        if (!FileSystem.IsFile(change.Path) || !FileSystem.Status(theirs).IsFile)
            return false;
        return Digest.OfFile(change.Path) == Digest.OfFile(theirs)
            || (
                !change.IsNew
                && git.Query(
                    "merge-file",
                    "-q",
                    theirs.Value,
                    (scratch.Folder / "old" / change.Name).Value,
                    change.Path.Value
                ).Succeeded
            );
    }

    // An index of its own lets git apply the repository's filters and line endings, as a checkout would.
    private void Extract(string commit, string folder, IEnumerable<TreeChange> wanted)
    {
        var names = Encoding.UTF8.GetBytes(string.Concat(wanted.Select(change => change.Name + "\0")));
        if (names.Length == 0)
            return;
        var aside = git with { Index = scratch.Folder / $"{folder}.index" };
        aside.Run("read-tree", commit).OrFail("read the commit");
        (
            aside.Command("checkout-index", $"--prefix={scratch.Folder / folder}/", "-z", "--stdin") with
            {
                Input = names,
            }
        )
            .Capture()
            .OrFail("unpack the commit");
    }
}
