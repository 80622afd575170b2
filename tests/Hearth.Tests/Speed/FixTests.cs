using Hearth.Host.Storage;

namespace Hearth.Tests.Speed;

public class FixTests : SpeedSandbox
{
    [Theory, MemberData(nameof(Three))]
    public void Real_tools_are_not_run_again_and_the_file_works_without_hearth(string shell)
    {
        Counted("zoxide");
        Counted("direnv");
        var rc = Loading(shell, $"zoxide init {shell}") + Loading(shell, $"direnv hook {shell}");
        Rc(shell, rc);

        Fix(shell).Ok().Says("+" + Loading(shell, $"__hearth_fast zoxide init {shell}"), "now starts in", "2 changed");

        Assert.Equal("", CallsOfStart(shell));
        Interactive(shell, "type z").Ok();
        Fix(shell).Ok().Says("nothing that hearth can rewrite");

        Directory.Delete((Home / ".local/share/hearth").Value, recursive: true);
        Assert.Equal($"zoxide init {shell}\ndirenv hook {shell}\n", CallsOfStart(shell));
        Interactive(shell, "type z").Ok();
        Fix(shell).Ok().Says("1 changed");
        Assert.Equal("", CallsOfStart(shell));

        Cli("undo", "-y").Ok();
        Cli("undo", "-y").Ok();
        Assert.Equal(rc, Read(RcOf(shell)));
    }

    [Theory, MemberData(nameof(Three))]
    public void A_cache_follows_its_program_and_its_variables(string shell)
    {
        void Version(string number, int year)
        {
            Tool("zoxide", $"echo \"alias z='show {number} $_ZO_ECHO'\"");
            File.SetLastWriteTimeUtc((Bin / "zoxide").Value, new(year, 1, 1));
        }

        Version("one", 2020);
        Rc(shell, Loading(shell, $"zoxide init {shell}"));
        Fix(shell).Ok();

        // As a package manager leaves it: older than the cache.
        Version("two", 2019);
        Assert.Equal("[two]\n", Interactive(shell, "z").Output);
        Env["_ZO_ECHO"] = "1";
        Assert.Equal("[two][1]\n", Interactive(shell, "z").Output);
        Assert.Equal("", CallsOfStart(shell));
        Assert.Equal("700", ModeOf(Home / ".cache/hearth/speed")[^3..]);

        Tool("zoxide", "echo broken >&2; exit 1");
        Assert.Single(Interactive(shell, "true").Error.Split('\n'), "broken");
        Assert.Equal($"zoxide init {shell}\n", CallsOfStart(shell));
    }

    [Theory, MemberData(nameof(Three))]
    public void Rbenv_makes_shims_only_when_there_is_a_new_program(string shell)
    {
        Write(Home / ".rbenv/versions/3.1.0/bin/ruby", "#!/bin/sh\n");
        Counted("rbenv");
        Rc(shell, Loading(shell, $"rbenv init - {shell}"));
        Fix(shell).Ok();
        // Its completion for fish asks for the list of commands.
        Assert.Equal("", CallsOfStart(shell).Replace("rbenv commands\n", ""));

        // fish knows a file's time to the second.
        Write(Home / ".rbenv/versions/3.1.0/bin/rake", "#!/bin/sh\n");
        Directory.SetLastWriteTimeUtc(
            (Home / ".rbenv/versions/3.1.0/bin").Value,
            DateTime.UtcNow.AddSeconds(shell == "fish" ? 2 : 0)
        );

        Assert.Contains(".rbenv/shims/rake", Interactive(shell, "command -v rake").Output);
    }

    [Fact]
    public void A_rewrite_that_changes_the_shell_is_taken_back_and_the_others_stay()
    {
        // Its output depends on something that no cache knows of.
        Tool("direnv", "echo \"export WHO=${WHO}x\"");
        var direnv = Loading("bash", "direnv hook bash");
        Rc("bash", $"NOW=$(date +%s%N)\n{direnv}{direnv}{Loading("bash", "zoxide init bash")}");

        var outcome = Fix("bash").Exits(3).Says("taken back", "$WHO", ".bashrc:3");

        Assert.DoesNotContain("$NOW", outcome.Error);
        Assert.EndsWith(direnv + Loading("bash", "__hearth_fast zoxide init bash"), Read(".bashrc"));
        Assert.Equal("xx\n", Interactive("bash", "echo $WHO").Output);
    }

    [Fact]
    public void If_no_rewrite_holds_nothing_is_left()
    {
        var rc = $"alias zoxide='zoxide() {{ echo A=1; }}; zoxide'\n{Loading("bash", "zoxide init bash")}";
        Rc("bash", rc);

        Fix("bash").Exits(3).Says("no rewrite leaves bash as it was");

        Assert.Equal(rc, Read(".bashrc"));
        Assert.False(FileSystem.Exists(Home / ".local/share/hearth/speed/fast.sh"));
    }

    [Fact]
    public void Nothing_is_written_unasked_or_in_a_dry_run_and_a_command_that_warns_is_named()
    {
        Tool("zoxide", "echo careful >&2");
        var rc = Loading("zsh", "zoxide init zsh") + "false && " + Loading("zsh", "direnv hook zsh");
        Rc("zsh", rc);

        Cli("speed", "zsh", "--fix", "-n").Ok().Says("+eval", "Dry run");
        Assert.False(FileSystem.Exists(Home / ".local/state/hearth"));
        Cli("speed", "zsh", "--fix").Exits(2).Says("no terminal");
        Assert.Equal(rc, Read(".zshrc"));

        Fix("zsh").Ok().Says("'zoxide init' still runs at each start");
        Assert.DoesNotContain("__hearth_fast direnv", Read(".zshrc"));
    }

    [
        Theory,
        InlineData(".bashrc", ""),
        InlineData(".bashrc", "files.'~/.bashrc'.mode = 'copy'"),
        InlineData(".bashrc.tmpl", "")
    ]
    public void A_managed_file_is_rewritten_in_its_source_unless_that_is_a_template(string name, string setting)
    {
        var source = Repo / "files/bash" / name;
        Write(source, Loading("bash", "zoxide init bash"));
        ApplyConfig($"shells = ['bash']\naliases.hi = 'show hi'\n{setting}");

        var isTemplate = name.EndsWith(".tmpl", StringComparison.Ordinal);
        Fix("bash").Exits(isTemplate ? 3 : 0);

        Assert.Equal(!isTemplate, Read(source).Contains("__hearth_fast zoxide"));
        Assert.Equal(!isTemplate, Read(".bashrc").Contains("__hearth_fast zoxide"));
        Assert.Equal("[hi]\n", Interactive("bash", "hi").Output);
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void A_copy_with_edits_of_its_own_is_left_alone()
    {
        var rc = Loading("bash", "zoxide init bash");
        Write(Repo / "files/bash/.bashrc", rc);
        ApplyConfig("files.'~/.bashrc'.mode = 'copy'");
        Rc("bash", rc + "MINE=1\n");

        Fix("bash").Exits(3).Says("differs from its source");

        Assert.Equal((rc, rc + "MINE=1\n"), (Read(Repo / "files/bash/.bashrc"), Read(".bashrc")));
    }

    [Fact]
    public void An_interruption_takes_back_what_has_not_been_checked()
    {
        var rc =
            Loading("bash", "zoxide init bash")
            + "if type __hearth_fast >/dev/null 2>&1; then kill $(cat ~/../pid); sleep 30; fi\n";
        Rc("bash", rc);

        Run("sh", "-c", "echo $$ >../pid; exec hearth speed bash --fix -y").Exits(130);

        Assert.Equal(rc, Read(".bashrc"));
        Assert.False(FileSystem.Exists(Home / ".local/share/hearth/speed/fast.sh"));
    }

    [Fact]
    public void Sh_can_still_read_a_rewritten_profile()
    {
        Tool("brew", "echo 'export BREWED=yes'");
        Write(Home / ".profile", Loading("bash", $"'{Bin}/brew' shellenv"));

        Fix("bash", "--login").Ok();

        Assert.Contains("__hearth_fast '", Read(".profile"));
        Assert.Equal("yes\n", Run("sh", "-c", ". ~/.profile; echo $BREWED").Text());
    }
}
