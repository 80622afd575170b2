using Hearth.Engine.Parts;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Tests.Engine;

internal sealed class CrashException : Exception;

/// <summary>A home whose next transaction has every kind of operation, and disks that stop it.</summary>
internal sealed class World : Sandbox
{
    private static readonly string[] Targets =
    [
        "linked",
        "copied",
        "new/deep/file",
        "was-folder",
        "was-folder/inner/keep",
        "was-file",
        "was-file/child",
        "foreign",
        "stale/gone",
        "shared",
        "folded/old",
        "folded/added",
        "unwanted",
    ];

    private static readonly Dictionary<bool, (SortedDictionary<string, string> Home, string?[] Targets)> Outcomes = [];
    private readonly bool isPlainFileSystem;
    private readonly bool isUndo;
    private readonly string?[] oldTargets;

    public World(bool isPlainFileSystem, bool isUndo)
    {
        (this.isPlainFileSystem, Store) = (isPlainFileSystem, new(Machine.Places, [Repo]));
        Write(Repo, ("source", "from the repository"), ("folder/old", "folded"));
        Write(
            Home,
            ("linked", "my link"),
            ("copied", "my copy"),
            ("was-folder/inner/keep", "deep inside"),
            ("was-file", "a file in the way"),
            ("shared", "my line\n"),
            ("unwanted", "bye")
        );
        Chmod(Home / "copied", "640");
        Link(Home / "foreign", "linked");
        Link(Home / "folded", (Repo / "folder").Value);
        var quick = DiskThatStops(0, false);
        new Transaction(Store, quick, new("apply")).Run(
            Planner.Plan(Store, [new LinkResource(Home / "stale/gone", (Repo / "source").Value)], new())
        );
        if (isUndo)
            Run(quick);
        this.isUndo = isUndo;
        (Old, oldTargets) = (Now(), ReadTargets());
    }

    public StateStore Store { get; }

    public SortedDictionary<string, string> Old { get; }

    public bool HasStopped { get; private set; }

    private (SortedDictionary<string, string> Home, string?[] Targets) New
    {
        get
        {
            if (Outcomes.TryGetValue(isUndo, out var known))
                return known;
            using var twin = new World(false, isUndo);
            twin.Run(Disk.Local);
            return Outcomes[isUndo] = (twin.Now(), twin.ReadTargets());
        }
    }

    public SortedDictionary<string, string> Now() =>
        new(
            Snapshot
                .Of(Root)
                .Where(pair => !pair.Key.Contains(".local"))
                .ToDictionary(pair => pair.Key, pair => pair.Value.Replace(Root.Value, "")),
            StringComparer.Ordinal
        );

    public Plan Plan()
    {
        if (isUndo)
            return UndoPlanner.Plan(Store, History.JournalsOf(Store, History.Find(Store, 2)));
        var source = (Repo / "source").Value;
        Resource[] resources =
        [
            .. new[] { "linked", "new/deep/file", "was-folder", "was-file/child", "foreign", "folded/added" }.Select(
                name => new LinkResource(Home / name, source)
            ),
            new FileResource(Home / "copied", Content.Of("rendered")),
            new PartResource(Home / "shared", new BlockFormat(), "test", "its line"),
            new AbsentResource(Home / "unwanted"),
        ];
        return Planner.Plan(Store, resources, new() { Overwrite = true });
    }

    public void Run(Disk disk) => new Transaction(Store, disk, new("test")).Run(Plan());

    /// <summary>A plain file system has no exchange or hard links, and keeps the state on another device.</summary>
    public Disk DiskThatStops(int nth, bool forGood)
    {
        var count = 0;
        HasStopped = false;
        return new(write =>
        {
            if (++count == nth || (forGood && count > nth))
            {
                if (!HasStopped && write is { Kind: WriteKind.MakeFile, Bytes: { } bytes })
                    Disk.Local.Perform(write with { Bytes = bytes[..(bytes.Length / 2)] });
                HasStopped = true;
                throw forGood ? new CrashException() : new DiskException(write.Path, DiskException.DiskFull);
            }
            var crosses =
                write.Kind is WriteKind.RenameToNew
                && write.Path.IsWithin(Store.Root) != AbsPath.From(write.From!).IsWithin(Store.Root);
            if (isPlainFileSystem && (write.Kind is WriteKind.Exchange or WriteKind.HardLink || crosses))
                throw new DiskException(write.Path, DiskException.InvalidArgument);
            if (write.Kind is not (WriteKind.Flush or WriteKind.FlushFileSystem))
                Disk.Local.Perform(write);
        });
    }

    public void AssertEachTargetIsOldOrNew()
    {
        foreach (var (i, text) in ReadTargets().Index())
        {
            // Without exchange, a file and a folder cannot trade places in one step.
            var mayBeBetween =
                isPlainFileSystem
                && text is null
                && (
                    Targets[i].StartsWith("was-", StringComparison.Ordinal)
                    || Targets[i].StartsWith("folded", StringComparison.Ordinal)
                );
            Assert.True(
                text == oldTargets[i] || text == New.Targets[i] || mayBeBetween || Targets[i] == "foreign",
                $"{Targets[i]} holds '{text}'"
            );
        }
    }

    /// <summary>Recovery ends at one side; from there the work can be done, and undone to the very start.</summary>
    public void AssertRecovers()
    {
        var disk = DiskThatStops(0, false);
        Recovery.Run(Store, disk);
        var number = isUndo ? 3 : 2;
        if (History.Read(Store).Count < number)
        {
            Assert.Equal(Old, Now());
            Run(disk);
        }
        Assert.Equal(New.Home, Now());
        new Transaction(Store, disk, new("undo", number)).Run(
            UndoPlanner.Plan(Store, History.JournalsOf(Store, History.Find(Store, number)))
        );
        Assert.Equal(Old, Now());
    }

    private string?[] ReadTargets() => [.. Targets.Select(name => FileSystem.TryReadText(Home / name))];
}
