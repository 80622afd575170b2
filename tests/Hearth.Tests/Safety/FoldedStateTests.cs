using Hearth.Host.Storage;

namespace Hearth.Tests.Safety;

/// <summary>A <c>~/.local</c> that Stow folded, so that hearth's own state would land in the repository.</summary>
public class FoldedStateTests : Sandbox
{
    private const string Fold = "../repo/files/bin/.local";

    public FoldedStateTests()
    {
        Write(Repo, ("hearth.toml", ""), ("files/bin/.local/bin/tool", "tool"), ("files/app/.config/app/rc", "rc"));
        Link(Home / ".local", Fold);
    }

    [Fact]
    public void Unfolding_is_in_the_history_and_is_undone_and_done_again()
    {
        var repository = Snapshot.Of(Repo, everything: true);
        Apply().Ok();
        Assert.False(FileSystem.Exists(Home / ".hearth-state"));
        Cli("history", "1").Ok().Says("~/.local ", $"was a link to {Fold}");

        Cli("undo", "-y").Ok();
        Assert.Equal(Fold, FileSystem.ReadLink(Home / ".local"));
        Cli("history").Ok().Says("undone");

        Cli("undo", "2", "-y").Ok();
        Assert.True(FileSystem.Status(Home / ".local/state/hearth").IsFolder);
        Cli("status", "--check").Ok();
        Assert.Equal(repository, Snapshot.Of(Repo, everything: true));
    }

    [Fact]
    public void A_failed_first_apply_leaves_the_link_and_nothing_else()
    {
        Directory.CreateDirectory((Home / ".config/app").Value);
        Chmod(Home / ".config/app", "555");
        var before = Snapshot.Of(Root, everything: true);
        this.Unprivileged("apply", Repo.Value, "-y").Exits(1).Says("nothing was changed");
        Assert.Equal(before, Snapshot.Of(Root, everything: true));
    }

    [Fact]
    public void A_kill_at_any_rename_is_recovered()
    {
        var repository = Snapshot.Of(Repo, everything: true);
        for (var nth = 1; this.Signalled("KILL", "renameat2", nth, "apply", Repo.Value, "-y").ExitCode != 0; nth++)
        {
            Assert.Equal("tool", Read(".local/bin/tool"));
            Apply().Ok();
            Assert.Equal([".config", ".local"], FileSystem.List(Home).Select(entry => entry.Name));
            Cli("reset", "--nuclear", "-y").Ok();
            Assert.Equal(Fold, FileSystem.ReadLink(Home / Assert.Single(FileSystem.List(Home)).Name));
        }
        Assert.Equal(repository, Snapshot.Of(Repo, everything: true));
    }

    [Fact]
    public void It_stays_a_folder_once_other_programs_keep_data_there()
    {
        Apply().Ok();
        Write(Home / ".local/share/game/save", "level 9");
        Cli("undo", "-y").Ok().Says("stays a folder");
        Assert.Equal(("level 9", "tool"), (Read(".local/share/game/save"), Read(".local/bin/tool")));
    }
}
