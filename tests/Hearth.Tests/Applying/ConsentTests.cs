using Hearth.Host.Storage;

namespace Hearth.Tests.Applying;

/// <summary>Commands that apply in passing, on a repository whose plan nobody has seen.</summary>
public class ConsentTests : Sandbox
{
    private readonly string url;

    public ConsentTests()
    {
        Write(
            Repo,
            ("hearth.toml", "shells = ['bash']\n[aliases]\nls = 'echo theirs'\n"),
            ("shell/start.sh", "touch ~/ran\n"),
            ("files/vim/.vimrc", "theirs")
        );
        Write(Home, (".bashrc", "# mine\n"), (".mine", "mine"), ("old.sh", "alias o=ls"));
        Env["EDITOR"] = "true";
        url = Publish();
        Cli("init", url).Ok();
    }

    private AbsPath Clone => Home / ".dotfiles";

    private bool IsOn => Read(".bashrc") != "# mine\n";

    [Theory]
    [InlineData("alias add k kubectl")]
    [InlineData("alias add k kubectl -y")]
    [InlineData("alias remove ls")]
    [InlineData("alias dir here")]
    [InlineData("alias import old.sh")]
    [InlineData("edit")]
    [InlineData("edit -y")]
    [InlineData("edit vim")]
    [InlineData("sync on -y")]
    public void No_command_switches_a_clone_on(string line)
    {
        Cli(line.Split(' ')).Ok().Says("never been applied", "'hearth apply'");
        Cli("alias", "add", "again", "ls").Ok();
        Assert.False(IsOn);
        Assert.False(FileSystem.Exists(Home / ".vimrc"));
    }

    [Theory]
    [InlineData("add .mine -y")]
    [InlineData("apply --only vim -y")]
    [InlineData("apply --dry-run")]
    public void A_part_is_no_consent_to_the_rest(string line)
    {
        Cli(line.Split(' ')).Ok();
        Cli("alias", "add", "k", "kubectl").Ok();
        Assert.False(IsOn);
    }

    [Fact]
    public void A_file_that_was_added_can_be_edited()
    {
        Cli("add", ".mine", "--copy").Ok();
        Write(Bin / "change", "#!/bin/sh\necho changed >\"$1\"\n");
        Env["EDITOR"] = "change";
        Cli("edit", ".mine").Ok();
        Assert.Equal("changed\n", Read(".mine"));
    }

    [Fact]
    public void The_daily_sync_waits_for_the_first_apply()
    {
        Cli("sync", "on").Ok().Says("starts once");
        Cli("sync", "background").Exits(3);
        Cli("sync", "status").Says("never been applied");
        Assert.False(IsOn);
    }

    [Fact]
    public void Code_for_eval_leaves_it_out_unless_it_is_named()
    {
        Assert.DoesNotContain("start.sh", Cli("shell", "bash").Ok().Says("never been applied").Output);
        Cli("shell", "bash", "--repo", Clone.Value).Ok().Says("start.sh");
        Cli("apply", "-y").Ok();
        Cli("shell", "bash").Ok().Says("start.sh");
    }

    [Theory]
    [InlineData("n", false)]
    [InlineData("y", true)]
    public void On_a_terminal_the_plan_is_shown_and_the_answer_holds(string answer, bool isOn)
    {
        using (var terminal = new Terminal(this, "hearth", "alias", "add", "k", "kubectl"))
            terminal.Await("never been applied").Await("changes?").Type(answer).Await("[exit 0]");
        Assert.Equal(isOn, !Cli("alias", "add", "again", "ls").Ok().Text().Contains("never been applied"));
        Assert.Equal(isOn, IsOn);
        Cli("edit").Ok().Says("never been applied");
    }

    [Fact]
    public void Another_clone_in_the_same_folder_starts_without_consent()
    {
        Cli("apply", "-y").Ok();
        Directory.Delete(Clone.Value, recursive: true);
        Git(Home, "clone", "-q", url, Clone.Value);
        Cli("alias", "add", "k", "kubectl").Ok().Says("never been applied");
    }

    [Fact]
    public void Yes_is_enough_for_a_repository_with_no_remote()
    {
        Cli("alias", "add", "k", "kubectl", "--repo", Repo.Value, "-y").Ok();
        Assert.True(IsOn);
    }

    [Fact]
    public void A_home_from_before_the_record_goes_on_working()
    {
        Cli("apply", "-y").Ok();
        File.Delete((Home / ".local/state/hearth/records/agreed").Value);
        Cli("alias", "add", "k", "kubectl").Ok();
        Assert.Contains("kubectl", Read(".local/share/hearth/shell/init.bash"));
    }
}
