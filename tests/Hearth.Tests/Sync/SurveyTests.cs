using Hearth.Host.Storage;

namespace Hearth.Tests.Sync;

/// <summary>What status, diff, doctor and the five-minute pause say about home, the repository and the remote.</summary>
public class SurveyTests : TwoMachines
{
    private const string Paused = "nothing is new";

    public static TheoryData<string, string> Work =>
        new()
        {
            { "echo more >> .vimrc", "send uncommitted" },
            { "echo more >> .vimrc && git -C .dotfiles commit -qam more", "send unpushed" },
            { "rm .vimrc && echo mine > .vimrc", "take-in edited" },
            { "chmod 600 .vimrc", "take-in edited" },
            { "rm .vimrc", "take-in missing" },
            { "mv .vimrc .exrc", "take-in renamed" },
            { "echo new > .config/app/new", "take-in new" },
            { "echo x > .dotfiles/files/v/.x && echo .x > .dotfiles/.git/info/exclude", "send ignored" },
        };

    [Theory]
    [MemberData(nameof(Work))]
    public void Nothing_is_called_up_to_date_while_work_waits(string work, string waiting)
    {
        TrackApp();
        Cli("status").Ok().Says("Up to date");
        Cli("sync", "-y").Ok().Says(Paused);
        Run("sh", "-ec", work).Ok();

        Assert.Equal([waiting], Waiting());
        Assert.DoesNotContain("Up to date", Cli("status").Ok().Says("Next: hearth ").Text());
        Assert.DoesNotContain(Paused, Cli("sync", "-y").Text());
    }

    [Fact]
    public void Status_groups_by_direction_and_its_last_line_does_it_all()
    {
        TrackApp();
        PushFromThere("theirs\n" + Lines);
        Git(Clone, "fetch", "-q");
        Write(Home, (".config/app/new", "new"), (".dotfiles/files/v/.inputrc", "i"));

        var status = Cli("status").Ok();
        Assert.Equal(
            ["To take in", "To apply", "To send", "To fetch"],
            status.Lines.Where(line => line.StartsWith("To ", StringComparison.Ordinal))
        );
        Assert.Equal("Next: hearth sync", status.Lines.Last());
        Cli("doctor").Says("hearth sync");
        Cli("sync", "-y").Ok();
        Assert.Empty(Waiting());
        Cli("status", "--check").Ok().Says("Up to date");
    }

    [Fact]
    public void Work_that_is_only_uncommitted_or_unpushed_passes_the_check()
    {
        Write(Home / ".vimrc", Lines + "mine\n");
        Cli("status", "--check").Ok().Says("To send", "uncommitted");
        Cli("diff").Ok().Says("Not committed", "+mine");
        Git(Clone, "commit", "-qam", "mine");
        Cli("status", "--check").Ok().Says("unpushed", "1 commit");
        Assert.DoesNotContain("+mine", Cli("diff").Ok().Output);
    }

    [Fact]
    public void A_file_beside_managed_ones_is_named_once_and_changes_no_exit_code()
    {
        Write(Clone / "files/app/.config/app/rc", "rc");
        Sync().Ok();
        Write(Home, (".config/app/extra", "mine"), (".config/elsewhere/rc", "x"), ("notes", "x"));

        var status = Cli("status", "--check").Ok().Says("~/.config/app/extra", "hearth add", "hearth ignore").Text();
        Assert.DoesNotContain("elsewhere", status);
        Assert.DoesNotContain("notes", status);
        Cli("sync", "-y").Ok().Says("~/.config/app/extra");
        Assert.DoesNotContain("extra", Sync().Ok().Text());
        Cli("ignore", ".config/app/extra").Ok();
        Sync().Ok();
        Assert.DoesNotContain("extra", Cli("status").Ok().Says("Up to date").Text());
    }

    [Fact]
    public void A_source_that_git_ignores_is_named()
    {
        Write(Clone, (".gitignore", "*.local\n"), ("files/v/.vimrc.local", "mine"));
        Sync().Ok().Says("git ignores", ".vimrc.local");
        Cli("status").Ok().Says("git ignores", ".vimrc.local");
        Cli("repo", "add", "--force", "files/v/.vimrc.local").Ok();
        Assert.DoesNotContain("git ignores", Sync().Ok().Text());
    }

    [Theory]
    [InlineData(".vimrc.swp")]
    [InlineData(".vimrc~")]
    [InlineData("#.vimrc#")]
    [InlineData(".#vimrc")]
    public void An_editors_files_are_never_committed_linked_or_proposed(string name)
    {
        TrackApp();
        Write(Home, ($".dotfiles/files/v/{name}", "swap"), ($".config/app/{name}", "swap"));
        Cli("status").Ok().Says("Up to date");
        PushFromThere("theirs\n");
        Write(Clone / "files/v/.inputrc", "i");
        Sync().Ok();

        Assert.False(FileSystem.Exists(Home / name));
        Assert.DoesNotContain(name, Git(Origin, "ls-tree", "-r", "--name-only", "main").Says(".inputrc").Output);
        Assert.Equal("swap", Read(Clone / "files/v" / name));
    }

    [Fact]
    public void What_the_apply_of_a_sync_writes_to_the_repository_is_sent_by_that_sync()
    {
        Write(
            Clone,
            ("files/v/.bashrc", "# mine\n"),
            ("hearth.toml", "shells = ['bash']\naliases.gs = 'git status'\n")
        );
        Sync().Ok();
        Assert.Equal(Read(".bashrc"), Git(Origin, "show", "main:files/v/.bashrc").Output);
        Assert.Empty(Waiting());
    }

    private void TrackApp()
    {
        Write(Home / ".config/app/rc", "rc");
        Cli("add", ".config/app", "-y").Ok();
        Sync().Ok();
    }

    private IEnumerable<string> Waiting() =>
        Cli("status", "-o", "json")
            .Ok()
            .Events("waiting")
            .Select(each => $"{each.Field("direction")} {each.Field("state")}");
}
