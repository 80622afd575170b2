using Hearth.Host.Storage;

namespace Hearth.Tests.Applying;

public class UndoTests : Sandbox
{
    public UndoTests()
    {
        Write(Repo, ("hearth.toml", ""), ("files/a/.a", "new"));
        Write(Home / ".a", "mine");
        Chmod(Home / ".a", "640");
    }

    [Fact]
    public void Plain_undo_steps_back_and_an_undo_can_be_undone()
    {
        var homes = new List<SortedDictionary<string, string>> { Snapshot.Of(Home) };
        foreach (var name in new[] { "b", "c" })
        {
            Write(Repo / $"files/a/.{name}/rc", name);
            Apply().Ok();
            homes.Add(Snapshot.Of(Home));
        }
        Cli("undo", "-y").Ok();
        Assert.Equal(homes[1], Snapshot.Of(Home));
        Cli("undo", "-y").Ok();
        Assert.Equal(homes[0], Snapshot.Of(Home));
        Cli("undo", "-y").Ok().Says("nothing to undo");

        Cli("undo", "4", "-y").Ok();
        Assert.Equal(homes[1], Snapshot.Of(Home));
        Assert.Equal(
            ["False", "True", "False", "True", "False"],
            Cli("history", "-o", "json").Events("transaction").Select(e => e.Field("undone"))
        );
        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal(homes[0], Snapshot.Of(Home));
    }

    [Fact]
    public void Undo_backs_up_what_it_displaces()
    {
        Apply("--copy").Ok();
        Write(Home / ".a", "edited later");
        Assert.Equal(1, Cli("undo", "-y", "-o", "json").Ok().Summary("backed_up"));
        Assert.Equal(("mine", "640"), (Read(".a"), ModeOf(Home / ".a")));
        Cli("undo", "2", "-y").Ok();
        Assert.Equal("edited later", Read(".a"));
    }

    [Fact]
    public void Editing_a_restored_file_leaves_its_backup_alone()
    {
        Apply().Ok();
        Cli("undo", "-y").Ok();
        File.AppendAllText((Home / ".a").Value, " and more");
        Assert.Equal("mine", Read(".local/state/hearth/history/1/backups/home/.a"));
    }

    [Fact]
    public void Undo_keeps_a_folder_that_others_now_use()
    {
        Write(Repo / "files/a/.app/rc", "rc");
        Apply().Ok();
        Write(Home / ".app/data", "data");
        Cli("undo", "-y").Ok();
        Assert.Equal([".a", ".app", ".app/data"], Snapshot.Of(Home).Keys);
    }

    [Fact]
    public void Undo_needs_neither_the_repository_nor_a_sound_config()
    {
        Apply().Ok();
        Directory.Delete(Repo.Value, recursive: true);
        Write(Home / ".config/hearth/local.toml", "[[[");
        Cli("undo", "-y").Ok();
        Assert.Equal("mine", Read(".a"));
    }

    [Fact]
    public void A_missing_backup_is_reported_and_the_target_stays()
    {
        Apply().Ok();
        File.Delete((Home / ".local/state/hearth/history/1/backups/home/.a").Value);
        Cli("undo", "-y").Exits(3).Says("backup is missing");
        Assert.Equal("new", Read(".a"));

        Write(Home / ".local/state/hearth/history/1/backups/home/.a", "mine");
        Cli("undo", "1", "-y").Ok();
        Assert.Equal("mine", Read(".a"));
        Cli("undo", "1", "-y").Exits(2).Says("already undone");
    }

    [Fact]
    public void Reset_brings_back_an_original_whose_source_was_deleted_and_can_be_undone()
    {
        Apply().Ok();
        File.Delete((Repo / "files/a/.a").Value);
        Apply().Ok();
        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal("mine", Read(".a"));
        Cli("undo", "-y").Ok();
        Assert.False(FileSystem.Exists(Home / ".a"));
    }

    [Theory]
    [InlineData("7", "no transaction 7")]
    [InlineData("abc", "must be a number")]
    [InlineData("0", "must be a number")]
    public void A_bad_number_is_a_usage_error(string number, string message) =>
        Cli("undo", number, "-y").Exits(2).Says(message);
}
