using Hearth.Host.Storage;

namespace Hearth.Tests.Sync;

public class DailySyncTests : TwoMachines
{
    public DailySyncTests()
    {
        Directory.CreateDirectory((Home / ".local/share/fish/generated_completions").Value);
        Cli("sync", "on").Ok();
    }

    private AbsPath Records => Home / ".local/state/hearth/records/sync";

    [Theory]
    [InlineData("bash", "-ic")]
    [InlineData("zsh", "-ic")]
    [InlineData("fish", "-ic")]
    [InlineData("pwsh", "-Command")]
    [InlineData("nu", "-lc")]
    public void A_new_shell_pulls_once_a_day_and_the_next_shows_what_needs_the_user(string shell, string flag)
    {
        Write(Other / ".dotfiles/hearth.toml", "[scripts.s]\nrun = 'touch ~/ran'\n");
        PushFromThere("theirs\n");
        Assert.DoesNotContain("hearth", Run(shell, flag, "show").Ok().Error);
        AwaitFile(Records / "notice");
        Assert.Equal(("theirs\n", false), (Read(".vimrc"), FileSystem.Exists(Home / "ran")));

        // From here on, any start of hearth would leave a mark.
        File.Delete((Bin / "hearth").Value);
        Write(Bin / "hearth", "#!/bin/sh\ntouch ~/started\n");
        Run(shell, flag, "show").Ok().Says("hearth: 1 change needs you");
        Assert.DoesNotContain("hearth", Run(shell, flag, "show").Ok().Error);
        Assert.False(FileSystem.Exists(Home / "started"));

        File.SetLastWriteTimeUtc((Records / "due").Value, DateTime.UtcNow.AddMinutes(-1));
        Run(shell, flag, "show").Ok();
        AwaitFile(Home / "started");
    }

    [Fact]
    public void It_never_commits_or_displaces_and_runs_once_until_it_is_due()
    {
        Write(Home, (".vimrc", "uncommitted\n"), (".new", "mine"));
        PushFromThere("new", ".dotfiles/files/n/.new");
        Cli("sync", "background").Exits(3);
        Assert.Equal(("uncommitted\n", "mine"), (Read(".vimrc"), Read(".new")));
        Assert.Equal(Git(Origin, "rev-parse", "HEAD").Line, Git(Clone, "rev-parse", "HEAD").Line);

        PushFromThere("later", ".dotfiles/files/n/.later");
        Cli("sync", "background").Ok();
        Assert.False(FileSystem.Exists(Home / ".later"));
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    public void A_start_that_is_not_due_forks_nothing(string shell)
    {
        Cli("sync", "background").Ok();
        Run("strace", "-fqqo", "trace", "-e", "trace=execve,clone,clone3,fork,vfork", shell, "-ic", "true").Ok();
        Assert.Single(Read("trace").Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_profile_that_stops_fitting_costs_no_file_until_the_user_applies(bool isRecorded)
    {
        Write(
            Clone,
            ("hearth.toml", "[profiles.work]\nwhen = { exists = '~/at-work' }\n"),
            ("profiles/work/w/.work", "work"),
            ("profiles/work/v/.vimrc", "for work")
        );
        Write(Home / "at-work", "");
        Sync().Ok();
        File.Delete((Home / "at-work").Value);
        if (!isRecorded)
            File.Delete((Records / "machine").Value);
        PushFromThere("new", ".dotfiles/files/n/.new");
        Cli("sync", "background").Exits(3);
        Assert.Equal(("work", "for work", "new"), (Read(".work"), Read(".vimrc"), Read(".new")));
        Assert.Contains("2 changes need you", Read(Records / "notice"));
        Assert.Equal(isRecorded, Read(Records / "notice").Contains("with the profile work"));
        Cli("apply", "-y").Ok();
        Assert.Equal((false, Lines), (FileSystem.Exists(Home / ".work"), Read(".vimrc")));
    }

    [Fact]
    public void What_the_remote_deleted_goes()
    {
        File.Delete((Other / ".dotfiles/files/v/.vimrc").Value);
        There("sync", "-y").Ok();
        Cli("sync", "background").Ok();
        Assert.False(FileSystem.Exists(Home / ".vimrc"));
    }

    [Fact]
    public void A_forced_update_waits_for_the_user_and_is_not_forgotten()
    {
        PushFromThere("private", ".dotfiles/files/n/.clients");
        Sync().Ok();
        Git(Origin, "update-ref", "HEAD", "HEAD~");
        Cli("sync", "background").Exits(3);
        Assert.Contains("was rewritten", Read(Records / "notice"));
        Assert.Equal("private", Read(".clients"));
        Sync().Ok();
        Assert.Equal("1", Git(Origin, "rev-list", "--count", "--all").Line);
    }

    [Fact]
    public void A_renamed_branch_leaves_a_notice()
    {
        Git(Origin, "branch", "-m", "trunk");
        Cli("sync", "background").Exits(3);
        Assert.Contains("has no branch main", Read(Records / "notice"));
        Sync().Exits(3);
    }

    [Fact]
    public void Off_takes_the_hook_away()
    {
        Cli("sync", "status").Ok().Says("daily sync  on");
        Cli("sync", "off").Ok();
        Assert.False(FileSystem.Exists(Home / ".bashrc"));
    }

    private static void AwaitFile(AbsPath path) =>
        Assert.True(
            SpinWait.SpinUntil(() => FileSystem.Exists(path), TimeSpan.FromSeconds(60)),
            $"{path} never appeared"
        );
}
