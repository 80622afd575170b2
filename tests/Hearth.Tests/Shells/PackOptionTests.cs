using System.Text.RegularExpressions;

namespace Hearth.Tests.Shells;

public class PackOptionTests : ShellSandbox
{
    [Theory, MemberData(nameof(Five))]
    public void The_commands_answer_for_help_and_do_nothing_else(string shell)
    {
        string[] names =
        [
            "cd-to",
            "find-dir",
            "lsd",
            "lsda",
            "lsl",
            "showpath",
            "pstree-for",
            "use-info",
            "use-diff",
            "info-shell",
            "info-desktop",
            "info-prompt",
            "info-rosetta2",
            "git-remote-ssh",
            "git-convert",
            "b",
        ];
        Configure("packs = ['nav', 'ls', 'env', 'system', 'info', 'diff', 'git', 'cbr']");

        var outcome = Script(
                shell,
                Compile(shell),
                [
                    .. names.SelectMany(name => new[] { $"{name} -h", $"{name} --help" }),
                    "sh -c 'show \"$INFOPATH\" \"$(pwd -P)\"'",
                ]
            )
            .Ok();

        Assert.All(names, name =>
            Assert.True(Regex.Count(outcome.Text(), $@"usage: {name}\s") == 2, $"{name}\n{outcome.Text()}")
        );
        Assert.EndsWith($"[][{Home}]\n", outcome.Output);
    }

    [Fact]
    public void A_search_can_take_folders_only_and_enter_all()
    {
        Write(Home, ("a/target", ""), ("b/c/target/keep", ""), (".git/hooks/keep", ""), (".config/app/keep", ""));
        Configure("packs = ['nav']");

        Assert.Equal(
            [$"{Home}/a", $"{Home}/b/c/target", "1", ".git/hooks", ".config/app", "2"],
            Say(
                "cd-to target; pwd; cd; cd-to -d target; pwd; cd",
                "find-dir hooks; echo $?; find-dir -H hooks; find-dir app; find-dir; echo $?"
            )
        );
    }

    [Fact]
    public void Showpath_knows_short_names_and_reports_empty_entries()
    {
        Write(Bin / "manpath", "#!/bin/sh\necho /one:/two\n");
        Env["LIBPATH"] = "/a::/b";
        Configure("packs = ['env']");

        var outcome = Script("bash", Compile("bash"), ["showpath MAN", "showpath LIB"]);

        Assert.Equal("/one\n/two\n/a\n\n/b\n", outcome.Output);
        Assert.Contains("entry 2 is empty", outcome.Error);
    }

    [Fact]
    public void The_tree_of_processes_is_by_default_that_of_this_shell()
    {
        Configure("packs = ['system']");

        var lines = Say("echo $$", "pstree-for", "true");

        Assert.StartsWith(lines[0] + " ", lines[^1].TrimStart());
    }

    [Fact]
    public void Emacs_opens_a_page_in_the_way_that_is_asked_for()
    {
        foreach (var name in new[] { "emacs", "emacsclient", "man" })
            Write(Bin / name, $"#!/bin/sh\nshow {name} \"$1\"\n");
        Configure("packs = ['emacs-man']");

        Assert.Equal(
            ["[emacs][--no-window-system]", "[emacs][--eval]", "[emacsclient][--tty]", "[emacs][--eval]", "[man][-k]"],
            Say("use-emacs-man", "man -t ls; man -g ls; man -s ls; HEARTH_EMACS_MAN=window man ls; man -k ls")
        );
    }

    [Fact]
    public void On_a_terminal_a_remote_changes_only_once_agreed_and_no_token_is_shown()
    {
        const string address = "https://ada:hunter2@forge.example/a/b.git";
        Git(Home, "init", "-q");
        Git(Home, "remote", "add", "origin", address);
        ApplyConfig("shells = ['bash']\npacks = ['git']");
        using var session = Open("bash");
        void Answer(string key)
        {
            session.Terminal.Type("git-convert origin ssh; echo ended-$?");
            session.Terminal.Await("Change the address?").Type(key);
            session.Terminal.Await(key == "y" ? "ended-0" : "ended-1");
        }

        Answer("n");
        Assert.Equal(address, Git(Home, "remote", "get-url", "origin").Line);
        Answer("y");

        Assert.Equal("git@forge.example:a/b.git", Git(Home, "remote", "get-url", "origin").Line);
        Assert.DoesNotContain("hunter2", session.Terminal.Screen);
    }

    [Fact]
    public void A_hidden_cbr_program_may_get_letters_and_one_Cpp_file_is_a_project()
    {
        Write(
            Home,
            ("old/.cbr", "#!/bin/sh\nshow \"$@\"\n"),
            ("new/hi.cpp", "#include <cstdio>\nint main() { std::puts(\"built\"); }\n")
        );
        Configure("packs = ['cbr']\ncbr.arguments = 'letters'");
        Env["HEARTH_REPO"] = Repo.Value;

        Assert.Equal(["[c]", "[r][x]", "built"], Say("cd old; c; r x", "cd ../new; r"));
    }

    [Theory]
    [InlineData("bash", "sleep 60 &")]
    [InlineData("zsh", "sleep 60 &")]
    [InlineData("fish", "sleep 60 &")]
    [InlineData("pwsh", "$null = Start-ThreadJob { Start-Sleep 60 }; Start-Sleep 1")]
    [InlineData("nu", "job spawn { sleep 60sec }")]
    public void Reload_declines_while_there_are_jobs(string shell, string job)
    {
        ApplyConfig($"shells = ['{shell}']\npacks = ['env']");
        using var session = Open(shell);

        session.Do(job);
        session.Do("reload");

        Assert.Contains("this shell has jobs", session.Latest);
    }

    [Fact]
    public void Parts_that_are_exported_one_by_one_add_up()
    {
        Write(Home / "there/keep", "");
        Configure("aliases.hi = 'show hi'\ndirs.go = '~/there'\nenv.UNASKED = '1'");
        Env["HEARTH_REPO"] = Repo.Value;

        Cli("export", "out", "--shell", "bash", "--only", "aliases").Ok();
        Cli("export", "out", "--shell", "bash", "--only", "dirs").Ok().Says("keeps its aliases");

        Assert.Equal(
            $"[hi]\n[{Home}/there][]\n",
            Script("bash", Read("out/hearth.bash"), ["hi; go; show \"$PWD\" \"$UNASKED\""]).Output
        );
    }

    private string[] Say(params string[] lines) => Script("bash", Compile("bash"), lines).Lines;
}
