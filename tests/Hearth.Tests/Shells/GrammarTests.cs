using Hearth.Host.Storage;
using Hearth.Shells.Grammar;

namespace Hearth.Tests.Shells;

public class GrammarTests : GrammarWorld
{
    [Theory]
    [InlineData("y.d", "yank this directory to the clipboard")]
    [InlineData("z1f.", "edit one file here")]
    [InlineData("r.b", "remove this branch")]
    [InlineData("go1v", "open one version on the forge")]
    [InlineData("njp", "make a new branch named after the Jira key in the clipboard")]
    [InlineData("d1f", "go to the directory of one file under home")]
    [InlineData("sz1ef", "edit one file anywhere (matching exactly), as root")]
    [InlineData("sf", "print some files under home")]
    [InlineData("sef", "print some files under home (matching exactly)")]
    [InlineData("ef", "echo the file named under home")]
    [InlineData("cp", "commit with the clipboard as the message")]
    [InlineData("bd", "go to the develop branch")]
    [InlineData("rd", "remove the directory named under home")]
    [InlineData("m", "merge the argument")]
    [InlineData("og1f", "open one file of this repository on the forge")]
    [InlineData("eg.v", "echo the forge's address for the last version")]
    [InlineData(".t", "print the text row named here")]
    [InlineData("jo.v", "open the Jira page of the last version")]
    public void A_spelling_has_one_reading(string spelling, string reading) =>
        Assert.Equal(reading, Phrases().Single(phrase => phrase.Spelling == spelling).Reading);

    [Fact]
    public void A_verb_takes_only_its_kinds_of_noun()
    {
        var names = Phrases().ConvertAll(phrase => phrase.Spelling);
        Assert.All(["z1b", "m1f", "r1c", "bsb", "y.f", "o1v", "r1t"], name => Assert.DoesNotContain(name, names));
    }

    [Theory, MemberData(nameof(Five))]
    public void The_examples_do_what_they_say(string shell)
    {
        Write(Bin, ("pasted", "#!/bin/sh\nshow \"$(pbpaste)\"\n"), ("here", "#!/bin/sh\nshow \"$(pwd -P)\"\n"));
        var shown = Shown(
            Say(
                shell,
                "y.d",
                "pasted",
                "z1f.",
                "z1t. row",
                "go1v",
                "go1t row",
                "yc",
                "pasted",
                "y 'see XY-12 today'",
                "njp fix it",
                "jo.b",
                "d1f",
                "here",
                "d 'zqx dir'",
                "here"
            ).Output
        );
        Assert.Equal(
            [
                $"[{Work}]",
                $"[editor][{Work}/zqx.txt]",
                $"[editor][+2][{Work}/zqx.txt]",
                "[xdg-open][https://github.com/ada/work/releases/tag/v1-zqx]",
                "[xdg-open][https://github.com/ada/work/blob/feature/abc-1/zqx.txt#L2]",
                "[ABC-1 last",
                "[xdg-open][https://jira.example/browse/XY-12]",
                $"[{Work}]",
                $"[{Work}/zqx dir]",
            ],
            shown
        );
        Assert.Equal("XY-12-fix-it", Ask("branch", "--show-current"));
    }

    [Fact]
    public void Git_verbs_change_the_repository()
    {
        Clipboard = "From the clipboard\n";
        Say("bash", "set -e", ",cp", "v v3 Third one", "nd topic one", "mb zqx", "vm v0", "bm").Ok();
        Assert.Equal("From the clipboard", Ask("log", "-1", "--format=%s", "v3"));
        Assert.Equal("side", Ask("log", "-1", "--format=%s", "topic-one"));
        Assert.Equal((Ask("rev-parse", "main"), "main"), (Ask("rev-parse", "v0^{}"), Ask("branch", "--show-current")));
    }

    [Fact]
    public void Removing_always_asks_and_never_takes_home_or_main()
    {
        Write(Work / "-rf", "");
        var before = Snapshot.Of(Home);
        var refused = Say(
            "bash",
            "r.b; show $?",
            "echo n | r.d; show $?",
            "echo | raf zqx; show $?",
            "echo y | r ~; show $?",
            "echo y | r ..//../..; show $?",
            "echo y | rb main; show $?"
        );
        Assert.Equal(["[2]", "[1]", "[1]", "[2]", "[2]", "[2]"], refused.Lines);
        Assert.Equal(before, Snapshot.Of(Home));

        Git(Work, "tag", "-d", "v2");
        Say("bash", "set -e", "echo y | r.b", "echo yes | r -rf", "echo y | rab")
            .Ok()
            .Says("feature/abc-1  (1 commit on no other branch)");
        Assert.Equal("* main", Ask("branch"));
        Assert.Equal((false, true), (FileSystem.Exists(Work / "-rf"), FileSystem.Exists(Work / "zqx.txt")));
    }

    [Fact]
    public void A_sentence_never_hides_a_command_and_the_prefix_frees_it()
    {
        Write(Bin / "yc", "#!/bin/sh\nshow program\n");
        Assert.Equal(
            "[program]\nABC-1 last\n\nIts body.",
            Say("bash", "yc", "cp zqx.txt copy", ",yc", "pbpaste").Text()
        );
        Cli("alias", "check", "--repo", Repo.Value).Ok().Says("cp is left out: it would hide");
        Cli("which", "y.d", "--repo", Repo.Value).Ok().Says("yank this directory");
        Cli("grammar", "--repo", Repo.Value).Ok().Says("pick one", "text row", "Say them as ,");
    }

    [Theory, MemberData(nameof(Three))]
    public void Words_of_your_own_get_all_their_sentences(string shell)
    {
        Configure(
            Settings
                + """
                [grammar.verbs]
                w = { run = "show words", takes = ["file", "h"], about = "count" }
                k = { run = 'show ping "$1" once', takes = "host" }
                x = false
                [grammar.nouns]
                h = { list = "printf '%s\\n' \"it's\" zqx-host", this = "echo local", kind = "host", run = "show ssh", about = "host" }
                n = { list = "echo ~/code/work/zqx.txt", kind = "file" }
                """
        );
        Assert.Equal(
            [
                $"[words][{Work}/zqx.txt]",
                "[words][it's][zqx-host]",
                "[ping][it's][once]",
                "[ping][zqx-host][once]",
                "[ssh][zqx-host]",
                "local",
                $"[editor][{Work}/zqx.txt]",
                "[words][a b]",
            ],
            Say(shell, "w1f.", "wah", "kah", "1h", "e.h", "z1n", ",w 'a b'").Lines
        );
        var names = Phrases().ConvertAll(phrase => phrase.Spelling);
        Assert.All(["k1f", "z1h", "x1f"], name => Assert.DoesNotContain(name, names));
    }

    [Theory]
    [InlineData("verbs.w = { run = 'x', takes = 'flie' }", "did you mean 'file'")]
    [InlineData("verbs.w = { about = 'x' }", "needs 'run'")]
    [InlineData("nouns.h = { about = 'x' }", "needs 'list' or 'this'")]
    [InlineData("nouns.'h!' = 'x'", "letters")]
    public void A_bad_word_is_an_error_with_its_place(string line, string message)
    {
        Configure(Settings + line);
        Apply().Exits(2).Says("hearth.toml:6", message);
    }

    [Fact]
    public void Without_fzf_a_numbered_list_picks_one_or_some()
    {
        Env["HEARTH_PICKER"] = "list";
        Assert.Equal(
            [
                $"{Work}/zqx.txt",
                $"{Work}/dirty",
                $"{Work}/zqx dir/it's.md",
                $"{Work}/dirty",
                "[2]",
                "[130]",
                "[1]",
                $"{Work}/zqx.txt",
            ],
            Say(
                "bash",
                "echo 3 | e1f.",
                "echo 1-2 | esf.",
                "printf '9\\ndirty\\n' | e1f.",
                "e1f.; show $?",
                "echo | e1f.; show $?",
                "e1ef. ztx; show $?",
                "e1f. ztx"
            ).Lines
        );
    }

    [Theory, MemberData(nameof(Three))]
    public void The_picker_runs_on_a_terminal_and_leaving_it_goes_nowhere(string shell)
    {
        Env.Remove("FZF_DEFAULT_OPTS");
        Env.Remove("USER");
        ApplyConfig($"shells = ['{shell}']\n" + Settings);
        using var session = Open(shell);
        session.Do("cd code");
        session.Terminal.Type("1d.").Await("work/zqx dir").Await("3/3").Press("Escape");
        session.AwaitPrompt();
        session.Terminal.Type("1d. zqx").Await("2/3").Press("-").Await("1/3").Press("Enter");
        session.AwaitPrompt();
        Assert.Equal($"[{Home}/code/zqx-repo]", session.Do("show \"$PWD\""));
    }

    [Theory]
    [InlineData("WAYLAND_DISPLAY", "wl-copy", "wl-paste", "")]
    [InlineData("DISPLAY", "xclip", "xclip", "-selection clipboard")]
    [InlineData("WSL_DISTRO_NAME", "clip.exe", "powershell.exe", "")]
    public void Each_desktop_has_its_clipboard(string variable, string copy, string paste, string options)
    {
        File.Delete($"{Bin}/pbcopy");
        Env[variable] = "x";
        foreach (var name in new[] { copy, paste })
            Write(
                Bin / name,
                $"#!/bin/sh\nif [ \"${{0##*/}} $*\" = '{copy} {options}' ]; then cat >~/held; else cat ~/held; fi\n"
            );
        Assert.Equal("a b\npiped\n", Say("bash", "y a b", "p", "echo piped | y", "p").Text());
    }

    [Fact]
    public void Over_SSH_the_terminal_is_given_the_text()
    {
        Env["SSH_CONNECTION"] = "127.0.0.1 1 127.0.0.1 22";
        ApplyConfig("shells = ['bash']\n" + Settings);
        using var session = Open("bash");
        // tmux plays the terminal here: it takes OSC 52 into its buffer, and answers from it.
        session.Do("tmux set -s set-clipboard on");
        session.Do("TMUX= y 'é over ssh'");
        Assert.Equal("[é over ssh]", session.Do("show \"$(tmux save-buffer -)\""));
        session.Do("y in tmux");
        Assert.Equal("[in tmux]", session.Do("show \"$(p)\""));
        Assert.False(FileSystem.Exists(Root / "clipboard"));
    }

    [Fact]
    public void Sudo_sentences_search_and_act_as_root()
    {
        Say("bash", "sz1f").Ok().Says($"[editor][{Work}/zqx.txt]");
        Assert.Equal("true\nfind\neditor\n", Read(Root / "sudo.log"));
    }

    [Theory]
    [InlineData("git@github.com:a/b.git", "https://github.com/a/b.git", "https://github.com/a/b/tree/x%23y")]
    [InlineData(
        "git@gitlab.example:a/sub/b.git",
        "https://gitlab.example/a/sub/b.git",
        "https://gitlab.example/a/sub/b/-/tree/x%23y"
    )]
    [InlineData("git@codeberg.org:a/b", "https://codeberg.org/a/b", "https://codeberg.org/a/b/src/branch/x%23y")]
    [InlineData("git@git.sr.ht:~a/b", "https://git.sr.ht/~a/b", "https://git.sr.ht/~a/b/tree/x%23y")]
    [InlineData("git@bitbucket.org:a/b.git", "https://bitbucket.org/a/b.git", "https://bitbucket.org/a/b/src/x%23y")]
    [InlineData(
        "git@ssh.dev.azure.com:v3/o/p/r",
        "https://dev.azure.com/o/p/_git/r",
        "https://dev.azure.com/o/p/_git/r?version=GBx%23y"
    )]
    public void Forges_have_their_own_addresses(string ssh, string https, string page)
    {
        Assert.Equal((https, page), (RemoteUrl.Parse(ssh)!.Https, RemoteUrl.Parse(ssh)!.PageOf("branch", "x#y")));
        Assert.Equal(ssh, RemoteUrl.Parse(https.Replace("//", "//user:secret@"))!.Ssh);
    }
}
