using System.Text;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>
/// A merge made with an index and a work tree of its own, so that no conflict marker ever shows in a live file. git's
/// data is the repository's, where filters find their keys, and nothing but objects is written to it.
/// </summary>
public sealed class Merge : IDisposable
{
    private const long LargestRead = 64 << 20;

    private static readonly string[] Apart =
    [
        .. Options(
            "core.hooksPath=/dev/null",
            "core.fsmonitor=false",
            "core.sparseCheckout=false",
            "core.splitIndex=false",
            "core.safecrlf=false",
            // A new file stays where it was made, even if its neighbours moved: the path says who gets it.
            "merge.directoryRenames=false"
        ),
    ];

    private readonly Scratch scratch = new();
    private readonly GitRepository main;
    private readonly GitRepository aside;
    private readonly string head;
    private readonly string other;
    private readonly Dictionary<string, TreeEntry> mine;
    private readonly Dictionary<string, TreeEntry> merged = [];

    /// <param name="other">A ref or a commit. It need share no history with HEAD.</param>
    public Merge(GitRepository git, string other)
    {
        main = git;
        try
        {
            var found = git.Query("rev-parse", "--absolute-git-dir", "HEAD", other + "^{commit}")
                .OrFail("prepare the merge")
                .Lines;
            (head, this.other) = (found[^2], found[^1]);
            aside = new(git.Machine, scratch.Folder / "tree", AbsPath.From(found[0]))
            {
                Index = scratch.Folder / "index",
            };
            mine = FilesOf(head);
            var theirs = FilesOf(this.other);
            var bases = git.Query("merge-base", "--all", head, this.other).Lines;
            Prepare(theirs);
            // Unlike 'git merge', this neither reads nor writes HEAD and MERGE_HEAD.
            var outcome = Run(["merge-recursive", .. bases, "--", head, this.other]);
            Overlaps = FindOverlaps(bases is [var first, ..] ? FilesOf(first) : [], theirs);
            if (!outcome.Succeeded && (outcome.ExitCode != 1 || !Overlaps.Any(overlap => overlap.IsConflict)))
                throw HearthException.NeedsUser(
                    $"cannot merge: {Clones.Cause(outcome)}",
                    "nothing was lost; both sides are in git"
                );
        }
        catch (HearthException)
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The conflicts, and the files in which git joined the lines of both sides.</summary>
    public IReadOnlyList<Overlap> Overlaps { get; }

    /// <summary>The files of this side, whose names pass a test.</summary>
    public IEnumerable<(string Name, byte[] Bytes)> FilesBefore(Func<string, bool> wanted) => ReadAll(mine, wanted);

    /// <summary>The same, as merged so far.</summary>
    public IEnumerable<(string Name, byte[] Bytes)> FilesAfter(Func<string, bool> wanted) => ReadAll(merged, wanted);

    /// <summary>A version in the form to merge it in; null if it is absent, no file, or too large to hold.</summary>
    public byte[]? Read(Overlap overlap, TreeEntry? version) =>
        version is { IsFile: true } && long.Parse(main.Ask("cat-file", "-s", version.Id) ?? "0") <= LargestRead
            ? Read(overlap.Name, version, overlap.IsFiltered)
            : null;

    /// <summary>Takes one side's version whole, or its deletion.</summary>
    public void Take(Overlap overlap, bool mine) => Put(overlap.Name, mine ? overlap.Mine : overlap.Theirs);

    /// <summary>Takes this content, which passes through the repository's filters; null deletes the file.</summary>
    public void Resolve(Overlap overlap, byte[]? content)
    {
        if (content is null)
        {
            Put(overlap.Name, null);
            return;
        }
        // As for 'git add', a file that is stored with CRLF stays so under autocrlf.
        var isVerbatim = !overlap.IsFiltered && Read(overlap, overlap.Mine).AsSpan().IndexOf("\r\n"u8) >= 0;
        var id = Feed(content, "hash-object", "-w", "--stdin", isVerbatim ? "--no-filters" : $"--path={overlap.Name}")
            .OrFail($"resolve {overlap.Name}")
            .Line;
        Put(overlap.Name, new(overlap.Mode, id));
    }

    /// <summary>Makes the commit, and moves no branch.</summary>
    public string Commit(string message)
    {
        var tree = Run("write-tree").OrFail("commit the merge").Line;
        string[] signing = main.Ask("config", "--type=bool", "commit.gpgSign") == "true" ? ["-S"] : [];
        return main.Run([
                "commit-tree",
                .. signing,
                "-p",
                head,
                "-p",
                other,
                "-m",
                HostTrailer.Add(main, message),
                tree,
            ])
            .OrFail("commit the merge")
            .Line;
    }

    public void Dispose() => scratch.Dispose();

    private static IEnumerable<string> Options(params IEnumerable<string> settings) =>
        settings.SelectMany(setting => new[] { "-c", setting });

    private static byte[] Joined(IEnumerable<string> rows) =>
        Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => row + "\0")));

    private Outcome Run(params IEnumerable<string> arguments) => Feed([], arguments);

    private Outcome Feed(byte[] input, params IEnumerable<string> arguments) =>
        (aside.Command([.. Apart, .. arguments]) with { Input = input }).Capture();

    private Dictionary<string, TreeEntry> FilesOf(string commit) =>
        main.Query("ls-tree", "-r", "-z", "--full-tree", commit)
            .OrFail("read the commit")
            .Fields.Select(row => row.Split([' ', '\t'], 4))
            .DistinctBy(fields => fields[3])
            .ToDictionary(fields => fields[3], fields => new TreeEntry(fields[0], fields[2]));

    /// <summary>
    /// Writes out what filters and merge drivers may need: the attributes, and scripts. Files that the merge touches
    /// stay absent, or one that a filter does not give back exactly would count as edited, and stop it.
    /// </summary>
    private void Prepare(Dictionary<string, TreeEntry> theirs)
    {
        Disk.Local.MakeFolder(aside.WorkTree, FileModes.PrivateFolder);
        Run("read-tree", head).OrFail("prepare the merge");
        var filters = main.Query("config", "-z", "--name-only", "--get-regexp", @"^filter\..*\.(smudge|process)$")
            .Fields.Select(key => key[..key.LastIndexOf('.')])
            .SelectMany(filter => Options($"{filter}.smudge=", $"{filter}.process=", $"{filter}.required=false"));
        var names = mine.Keys.Where(name =>
            mine[name].IsFile
            && (mine[name] == theirs.GetValueOrDefault(name) || Path.GetFileName(name) == ".gitattributes")
        );
        // A name that this system cannot hold is no reason not to merge.
        Feed(Joined(names), [.. filters, "checkout-index", "--index", "-z", "--stdin"]);
    }

    private List<Overlap> FindOverlaps(Dictionary<string, TreeEntry> common, Dictionary<string, TreeEntry> theirs)
    {
        var stages = new Dictionary<string, TreeEntry?[]>();
        Dictionary<string, TreeEntry>[] sides = [common, mine, theirs];
        foreach (var row in Run("ls-files", "--stage", "-z").OrFail("read the merge").Fields)
        {
            var fields = row.Split([' ', '\t'], 4);
            var (entry, side) = (new TreeEntry(fields[0], fields[1]), int.Parse(fields[2]) - 1);
            var name = Spellings("")
                .Aggregate(fields[3], (path, suffix) =>
                    suffix.Length > 0 && path.EndsWith(suffix, StringComparison.Ordinal) ? path[..^suffix.Length] : path
                );
            if (side < 0)
                merged[name] = entry;
            else
            {
                stages.TryAdd(name, new TreeEntry?[3]);
                stages[name][side] = WithoutMarkers(name, entry, sides[side].GetValueOrDefault(name));
            }
        }
        var conflicts = stages.Select(pair => new Overlap(pair.Key, pair.Value[0], pair.Value[1], pair.Value[2])
        {
            IsConflict = true,
        });
        var joined = merged
            .Where(pair => mine.ContainsKey(pair.Key) && theirs.ContainsKey(pair.Key))
            .Where(pair => pair.Value.Id != mine[pair.Key].Id && pair.Value.Id != theirs[pair.Key].Id)
            .Select(pair => new Overlap(
                pair.Key,
                common.GetValueOrDefault(pair.Key),
                mine[pair.Key],
                theirs[pair.Key]
            ));
        return [.. conflicts.Concat(joined).Select(Described)];
    }

    // After a double rename or with several merge bases, git stages a merge of its own, markers and all.
    private TreeEntry WithoutMarkers(string name, TreeEntry staged, TreeEntry? committed) =>
        committed is not null
        && staged.IsFile
        && staged.Id != committed.Id
        && Read(name, staged, isFiltered: false).AsSpan().IndexOf("<<<<<<<"u8) >= 0
            ? committed
            : staged;

    private Overlap Described(Overlap overlap)
    {
        var values = Run("check-attr", "-z", "filter", "working-tree-encoding", "merge", "--", overlap.Name)
            .OrFail($"read the attributes of {overlap.Name}")
            .Output.Split('\0');
        var (filter, encoding, rule) = (values[2], values[5], values[8]);
        return overlap with
        {
            // What Git LFS stores only points to a file.
            HasOnlyFiles =
                overlap is { Mine: null or { IsFile: true }, Theirs: null or { IsFile: true } }
                && filter != "lfs"
                && !merged.Keys.Any(name => name.StartsWith(overlap.Name + "/", StringComparison.Ordinal)),
            IsFiltered = IsNamed(filter) || IsNamed(encoding),
            HasMergeRule = rule is not ("unspecified" or "set" or "text"),
        };

        static bool IsNamed(string value) => value is not ("unspecified" or "unset" or "set");
    }

    private IEnumerable<(string Name, byte[] Bytes)> ReadAll(
        Dictionary<string, TreeEntry> files,
        Func<string, bool> wanted
    ) =>
        files
            .Where(file => file.Value.IsFile && wanted(file.Key))
            .Select(file => (file.Key, Read(file.Key, file.Value, isFiltered: true)));

    private byte[] Read(string name, TreeEntry version, bool isFiltered) =>
        Run(isFiltered ? ["cat-file", "--filters", $"--path={name}", version.Id] : ["cat-file", "blob", version.Id])
            .OrFail($"read {name}")
            .Bytes;

    // Newer gits add a side's name to a file that lost its place to a folder or a link.
    private string[] Spellings(string name) => [name, $"{name}~{head}", $"{name}~{other}"];

    private void Put(string name, TreeEntry? entry)
    {
        var rows = Spellings(name).Select(path => $"0 {new string('0', head.Length)}\t{path}");
        if (entry is null)
            merged.Remove(name);
        else
        {
            merged[name] = entry;
            rows = rows.Append($"{entry.Mode} {entry.Id}\t{name}");
        }
        Feed(Joined(rows), "update-index", "-z", "--index-info").OrFail($"resolve {name}");
    }
}
