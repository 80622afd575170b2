using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Tests.Engine;

/// <summary>Stops a transaction that has every kind of operation at each of its writes in turn.</summary>
public class FaultTests
{
    public static TheoryData<bool, bool> Cases =>
        new()
        {
            { false, false },
            { true, false },
            { false, true },
            { true, true },
        };

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_failure_at_any_write_leaves_the_old_home_or_the_new(bool isPlainFileSystem, bool isUndo)
    {
        var rolledBack = 0;
        for (var nth = 1; ; nth++)
        {
            using var world = new World(isPlainFileSystem, isUndo);
            var disk = world.DiskThatStops(nth, forGood: false);
            var error = Record.Exception(() => world.Run(disk));
            if (!world.HasStopped)
                break;
            Assert.True(error is null or HearthException or DiskException, $"write {nth}: {error}");
            if (error?.Message.Contains("nothing was changed") == true)
            {
                Assert.Equal(world.Old, world.Now());
                rolledBack++;
            }
            world.AssertRecovers();
        }
        Assert.InRange(rolledBack, 30, 1000);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_crash_at_any_write_and_again_during_recovery_loses_nothing(bool isPlainFileSystem, bool isUndo)
    {
        var (random, crashes) = (new Random(7), 0);
        for (var nth = 1; ; nth++, crashes++)
        {
            using var world = new World(isPlainFileSystem, isUndo);
            Record.Exception(() => world.Run(world.DiskThatStops(nth, forGood: true)));
            if (!world.HasStopped)
                break;
            world.AssertEachTargetIsOldOrNew();
            for (var attempt = 0; attempt < 3; attempt++)
            {
                Record.Exception(() =>
                    Recovery.Run(world.Store, world.DiskThatStops(random.Next(1, 14), forGood: true))
                );
                world.AssertEachTargetIsOldOrNew();
            }
            world.AssertRecovers();
        }
        Assert.InRange(crashes, 40, 1000);
    }

    [Fact]
    public void Work_done_after_a_crash_survives_the_rollback()
    {
        using var world = new World(isPlainFileSystem: false, isUndo: false);
        Assert.Throws<CrashException>(() =>
            world.Run(
                new(write =>
                    Disk.Local.Perform(write.Path == world.Store.Committed ? throw new CrashException() : write)
                )
            )
        );
        Sandbox.Write(world.Home / "copied", "typed after the crash");
        Sandbox.Write(world.Home / "was-file/notes", "saved after the crash");

        var notice = Recovery.Run(world.Store, Disk.Local);

        Assert.Equal("typed after the crash", world.Read("copied"));
        Assert.Equal("a file in the way", world.Read("was-file"));
        var rescued = FileSystem.FilesBelow(world.Store.Root / "rescued").Select(Sandbox.Read).ToList();
        Assert.Contains("my copy", rescued);
        Assert.Contains("saved after the crash", rescued);
        Assert.Contains("rescued", notice!.Hint);
    }

    [Fact]
    public void A_folder_removed_after_a_crash_does_not_block_recovery()
    {
        using var home = new Sandbox();
        var store = new StateStore(home.Machine.Places, []);
        Sandbox.Write(home.Home / "app/rc", "mine");
        var crashing = new Disk(write =>
            Disk.Local.Perform(write.Path == store.Committed ? throw new CrashException() : write)
        );
        Assert.Throws<CrashException>(() =>
            new Transaction(store, crashing, new("apply")).Run(
                Planner.Plan(store, [new FileResource(home.Home / "app/rc", Content.Of("new"))], new())
            )
        );
        Disk.Local.DeleteTree(home.Home / "app");

        Recovery.Run(store, Disk.Local);
        Assert.Equal(["mine"], FileSystem.FilesBelow(store.Rescued).Select(Sandbox.Read));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(700)]
    public void A_failure_among_links_made_side_by_side_rolls_back_all_of_them(int failing)
    {
        using var home = new Sandbox();
        var store = new StateStore(home.Machine.Places, []);
        var links = Enumerable
            .Range(0, 1000)
            .Select(i => new LinkResource(home.Home / $"app/{i % 7}/{i}", "/dev/null"))
            .ToList();
        var disk = new Disk(write =>
            Disk.Local.Perform(
                write.Path == links[failing].Target ? throw new DiskException(write.Path, 0, "full") : write
            )
        );

        var error = Assert.Throws<HearthException>(() =>
            new Transaction(store, disk, new("apply")).Run(Planner.Plan(store, links, new()))
        );

        Assert.Contains("nothing was changed", error.Message);
        Assert.False(FileSystem.Exists(home.Home / "app"));
        new Transaction(store, Disk.Local, new("apply")).Run(Planner.Plan(store, links, new()));
        Assert.All(links, link => Assert.Equal("/dev/null", FileSystem.ReadLink(link.Target)));
        File.Delete(links[failing].Target.Value);
        Assert.Equal([links[failing].Target], Planner.Plan(store, links, new()).Operations.Select(each => each.Path));
    }

    [Fact]
    public void A_file_saved_between_plan_and_swap_stops_the_transaction()
    {
        using var world = new World(isPlainFileSystem: false, isUndo: false);
        var plan = world.Plan();
        Sandbox.Write(world.Home / "linked", "saved just now");
        var before = world.Now();

        var error = Assert.Throws<HearthException>(() =>
            new Transaction(world.Store, Disk.Local, new("apply")).Run(plan)
        );

        Assert.Contains("changed after the plan was made", error.Message);
        Assert.Equal(before, world.Now());
    }

    [Fact]
    public void The_journal_and_backups_are_flushed_before_the_first_target_changes()
    {
        using var world = new World(isPlainFileSystem: false, isUndo: false);
        var writes = new List<Write>();
        world.Run(
            new(write =>
            {
                writes.Add(write);
                Disk.Local.Perform(write);
            })
        );

        var flushed = writes.FindIndex(write => write is { Kind: WriteKind.Flush, Path.Name: Journal.FileName });
        var firstOutside = writes.FindIndex(write => !write.Path.IsWithin(world.Store.Root));
        Assert.InRange(flushed, writes.FindLastIndex(write => write.Kind == WriteKind.HardLink), firstOutside);
    }
}
