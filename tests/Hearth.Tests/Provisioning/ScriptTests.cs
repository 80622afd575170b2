using Hearth.Host.Storage;

namespace Hearth.Tests.Provisioning;

public class ScriptTests : Sandbox
{
    [Fact]
    public void Scripts_run_by_stage_in_the_repository_and_only_when_agreed_to()
    {
        Write(
            Repo,
            ("files/a/.a", "a"),
            ("s.py", "#!/usr/bin/env python3\nimport os\nopen(os.path.expanduser('~/log'), 'a').write('file\\n')")
        );
        Chmod(Repo / "s.py", "644");
        Config(
            """
            [scripts]
            late = 'echo "late $(cat ~/.a) $(basename "$PWD")" >> ~/log'
            file.file = 's.py'
            middle = { run = 'test ! -e ~/.a; echo middle >> ~/log', stage = 'after-packages' }
            early = { run = "#!/bin/sh\necho early | tee -a ~/log", stage = 'before' }
            """
        );

        Cli("status", "--check", "--repo", Repo.Value).Exits(3).Says("script early");
        Assert.Equal(
            4,
            Apply("-n", "-o", "json").Ok().Events("change").Count(change => change.Field("action") == "run")
        );
        Cli("apply", Repo.Value).Exits(2);
        Assert.Empty(FileSystem.List(Home));

        Assert.Equal(5, Apply("-o", "json").Ok().Summary("changed"));
        Assert.Equal("early\nmiddle\nlate a repo\nfile\n", Read("log"));
        Assert.Equal((0, 5), (Apply("-o", "json").Ok().Summary("changed"), Apply("-o", "json").Summary("unchanged")));
        Cli("undo", "-y").Ok().Says("does not reverse", "script early");
    }

    [Fact]
    public void Repeat_says_when_a_script_runs_again()
    {
        string Scripts(string mark) =>
            $$"""
                [scripts]
                once = { run = 'printf o >> ~/log # {{mark}}', repeat = 'once' }
                text = 'printf t >> ~/log # {{mark}}'
                watch = { run = 'printf w >> ~/log', watch = 'fonts/**' }
                always = { run = 'echo a >> ~/log', repeat = 'always' }
                """;
        Config(Scripts("1"));
        Apply().Ok();
        Config(Scripts("2"));
        Apply("--no-scripts").Ok();
        Apply().Ok();
        Write(Repo / "fonts/deep/a.ttf", "");
        Apply().Ok().Says("what it watches changed");

        Assert.Equal("otwa\nta\nwa\n", Read("log"));
    }

    [Fact]
    public void Values_arrive_as_variables_and_stay_text()
    {
        Config(
            """
            user.name = "O'Example; $(id)"
            vars = { my-font.size = 3.10, list = ['a b', 'c'] }
            scripts.s = { run = 'show "$HEARTH_USER_name" "$HEARTH_VAR_my_font_size" "$HEARTH_VAR_list" "$HEARTH_VAR_x" "$MORE" "$HEARTH_OS"', env.MORE = '$HOME' }
            """
        );
        Apply("--var", "x=`id` \"").Ok().Says("[O'Example; $(id)][3.10][a b\nc][`id` \"][$HOME][linux]");
    }

    [Fact]
    public void A_failed_script_runs_again_and_only_one_before_the_files_stops_them()
    {
        Write(Repo / "files/a/.a", "a");
        Config(
            "[scripts]\nguard = { run = 'test -e ~/ready', stage = 'before' }\nbad = \"false\\necho unreached >> ~/log\"\nnext = 'echo next >> ~/log'"
        );

        Apply().Exits(1).Says("hearth.toml:2", "'guard' failed");
        Assert.False(FileSystem.Exists(Home / ".a"));

        Write(Home / "ready", "");
        Apply().Exits(1).Says("'bad' failed: it exited with code 1");
        Assert.Equal(("a", "next\n"), (Read(".a"), Read("log")));
        Assert.Equal("bad", Assert.Single(Cli("status", "-o", "json").Events("change")).Field("target"));
    }

    [Fact]
    public void Only_and_skip_select_scripts_by_topic()
    {
        Config(
            "skip = ['c']\n[scripts]\na = { run = 'echo a >> ~/log', topic = 'a' }\nb = 'echo b >> ~/log'\nc = { run = 'echo c >> ~/log', topic = 'c' }"
        );
        Apply("--only", "a").Ok();
        Assert.Equal("a\n", Read("log"));
        Apply().Ok();
        Assert.Equal("a\nb\n", Read("log"));
    }

    [Theory]
    [InlineData("scripts.s.file = 'gone.sh'", "hearth.toml:1:18: the script file 'gone.sh' does not exist")]
    [InlineData("scripts.s.stage = 'before'", "needs either 'run' or 'file'")]
    [InlineData("packages.x.apt = '--force-yes'", "cannot be the name")]
    [InlineData("packages.x.github = 'https://github.com/o/r'", "OWNER/REPO")]
    [InlineData("hostname = 'a b'", "not a host name")]
    public void A_mistake_stops_the_apply_before_anything_runs(string toml, string message)
    {
        Config(toml + "\nscripts.first = { run = 'touch ~/ran', stage = 'before' }");
        Apply().Exits(2).Says(message);
        Assert.Empty(FileSystem.List(Home));
    }

    [Fact]
    public void A_script_has_the_terminal_and_can_be_declined()
    {
        Config(
            "[scripts]\nno = 'touch ~/no'\nask = 'printf \"Who is \"; printf \"there? \"; read -r who; echo \"$who\" > ~/who'"
        );
        using var terminal = new Terminal(this, "hearth", "apply", Repo.Value);

        terminal
            .Await("Apply 2 changes?")
            .Type("o")
            .Await("run script no?")
            .Type("n")
            .Await("run script ask?")
            .Type("y")
            .Await("Who is there?")
            .Type("Ada")
            .Await("[exit 0]");

        Assert.Equal(("Ada\n", false), (Read("who"), FileSystem.Exists(Home / "no")));
    }

    [Fact]
    public void An_ssh_key_is_made_once_and_never_replaced_or_taken_away()
    {
        Write(Home / "keys/old", "mine");
        Config("user.email = 'ada@example.com'\nssh-keys = { id_ed25519 = true, '~/keys/old'.type = 'rsa' }");

        Apply().Ok().Says("ssh-key ~/.ssh/id_ed25519");
        var key = Read(".ssh/id_ed25519");
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));
        Cli("reset", "--hard", "-y").Ok();

        Assert.Equal(
            (key, "mine", "700", "600"),
            (Read(".ssh/id_ed25519"), Read("keys/old"), ModeOf(Home / ".ssh"), ModeOf(Home / ".ssh/id_ed25519"))
        );
        Assert.EndsWith(" ada@example.com\n", Read(".ssh/id_ed25519.pub"), StringComparison.Ordinal);
    }

    [Fact]
    public void No_ssh_key_is_made_inside_the_repository()
    {
        Write(Repo / "files/ssh/.ssh/config", "");
        Link(Home / ".ssh", (Repo / "files/ssh/.ssh").Value);
        Config("ssh-keys.id_ed25519 = true");
        Apply().Exits(3).Says("a link into the repository");
        Assert.Single(FileSystem.List(Repo / "files/ssh/.ssh"));
    }

    private void Config(string toml) => Write(Repo / "hearth.toml", toml);
}
