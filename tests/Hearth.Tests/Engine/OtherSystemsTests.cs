using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Tests.Engine;

/// <summary>The code that macOS and Windows use, as far as it can run here.</summary>
public class OtherSystemsTests : Sandbox
{
    [Fact]
    public void The_portable_look_at_a_path_agrees_with_the_systems_own()
    {
        Write(Home / "folder/file", "#!/bin/sh\n");
        foreach (var to in new[] { "folder", "folder/file", "gone" })
            Link(Home / $"to-{Path.GetFileName(to)}", to);
        foreach (
            var path in new[]
            {
                "folder",
                "folder/file",
                "folder/file/below",
                "gone",
                "to-folder",
                "to-file",
                "to-gone",
            }.Select(name => Home / name)
        )
        foreach (var follow in new[] { false, true })
        {
            var (own, portable) = (FileStatus.Of(path, follow), FileStatus.Elsewhere(path, follow));
            Assert.Equal((path, own.Type, own.Mode), (path, portable.Type, portable.Mode));
        }
    }

    [Fact]
    public void The_portable_writes_apply_and_undo()
    {
        Write(Home, ("file", "mine"), ("folder/inner", "mine"));
        var (before, store) = (Snapshot.Of(Home), new StateStore(Machine.Places, []));
        var disk = new Disk(write =>
            (
                write.Kind is WriteKind.MakeFile or WriteKind.Append or WriteKind.SetMode
                    ? Disk.Local.Perform
                    : (Action<Write>)PortableDisk.Perform
            )(write)
        );
        Resource[] resources =
        [
            .. new[] { "file", "folder", "new/file" }.Select(name => new FileResource(Home / name, Content.Of("new"))),
        ];

        new Transaction(store, disk, new("apply")).Run(Planner.Plan(store, resources, new()));
        Assert.Equal(["new", "new", "new"], Snapshot.Contents(Home).Values);
        new Transaction(store, disk, new("undo", 1)).Run(
            UndoPlanner.Plan(store, History.JournalsOf(store, History.Find(store, 1)))
        );
        Assert.Equal(before, Snapshot.Of(Home));
    }
}
