using Hearth.Host.Storage;

namespace Hearth.Tests.Shells;

public class HookTests : ShellSandbox
{
    private const string Basics = """
        [aliases]
        hi = "show hello"
        [env]
        WHO = "a b"
        [path]
        prepend = ["~/tools"]
        """;

    private const string EarlyReturn = "case $- in *i*) ;; *) return ;; esac\n";

    [Fact]
    public void A_repository_with_nothing_for_shells_gets_no_hook()
    {
        ApplyConfig("shells = ['bash']\n[aliases]\n[path]\nprepend = []\n");
        Assert.All(Snapshot.Of(Home).Keys, name => Assert.Contains("share/fish", name));
        Assert.False(FileSystem.Exists(Generated));
    }

    [Theory, MemberData(nameof(Five))]
    public void Aliases_variables_and_folders_reach_a_new_shell(string shell)
    {
        Env["OUTER"] = "o";
        ApplyConfig(
            """
            [aliases]
            hi = 'show "$LATE" "$TEXT" "$PRICE" "$EDITOR" "$GROWN" "$PATH"'
            [env]
            LATE = "$BASE/late"
            BASE = "~/base"
            TEXT = "a; $(show no) `show no` 'q' \"d\" \\ ~ ${OUTER}x $1 ${A:-b} *"
            PRICE = { literal = "$OUTER 5" }
            EDITOR = { first-of = ["no-such-editor", "show --wait"] }
            GROWN = "$GROWN+"
            [path]
            prepend = ["~/one", "$BASE/two", "$UNSET/bin", "", "~/one"]
            append = ["/last/"]
            """
        );
        var outcome = Interactive(shell, "hi").Ok();
        Assert.Contains(
            $"[{Home}/base/late][a; $(show no) `show no` 'q' \"d\" \\ ~ ox $1 ${{A:-b}} *][$OUTER 5][show --wait][+][{Home}/one:{Home}/base/two:",
            outcome.Output
        );
        Assert.EndsWith($"{Env["PATH"].Split(':')[^1]}:/last]\n", outcome.Output);
        Assert.DoesNotContain("hearth", outcome.Error);
    }

    [Theory, MemberData(nameof(Three))]
    public void A_nested_shell_adds_nothing_twice(string shell)
    {
        ApplyConfig("[env]\nGROWN = '$GROWN+'\nPATH = '/front:$PATH:/back'\n[path]\nprepend = ['~/tools']\n");
        Assert.Equal(
            ["+", $"{Home}/tools:/front:{Env["PATH"]}:/back"],
            Interactive(shell, $"{shell} -ic 'bash -ic \"printenv GROWN PATH\"'").Lines
        );
    }

    [Theory]
    [InlineData("bash", "-lc")]
    [InlineData("sh", "-lc")]
    [InlineData("zsh", "-c")]
    [InlineData("fish", "-c")]
    [InlineData("pwsh", "-NonInteractive", "-Command")]
    public void A_script_gets_variables_but_no_aliases_and_no_output(string shell, params string[] options)
    {
        Write(Home, (".bashrc", EarlyReturn), (".config/fish/config.fish", "status is-interactive; or exit\n"));
        ApplyConfig(Basics);
        var outcome = Run(shell, [.. options, "printenv WHO PATH"]).Ok();
        Assert.Equal(("a b", ""), (outcome.Lines[0], outcome.Error));
        Assert.StartsWith($"{Home}/tools:", outcome.Lines[1]);
        Assert.DoesNotContain("[hello]", Run(shell, [.. options, "hi"]).Output);
    }

    [Fact]
    public void A_command_sent_over_ssh_gets_variables_despite_an_early_return()
    {
        Write(Home / ".bashrc", EarlyReturn);
        ApplyConfig(Basics);
        // This is how Debian's bash knows that sshd started it.
        Env["SSH_CLIENT"] = "127.0.0.1 1 22";
        Assert.Equal("a b\n", Run("bash", "-c", "printenv WHO").Ok().Text());
    }

    [Theory, InlineData("zsh"), InlineData("fish")]
    public void A_script_keeps_what_its_parent_changed(string shell)
    {
        ApplyConfig(Basics);
        var lines = Interactive("bash", $"WHO=mine PATH=/venv:$PATH {shell} -c 'printenv WHO PATH'").Lines;
        Assert.Equal(["mine", $"/venv:{Home}/tools:{Env["PATH"]}"], lines);
    }

    [Theory, InlineData(".bash_profile"), InlineData(".bash_login"), InlineData(".profile")]
    public void A_login_bash_that_never_reads_bashrc_gets_everything(string file)
    {
        Write(Home / file, $"PATH='{Env["PATH"]}'\n");
        ApplyConfig(Basics);
        Assert.Equal("[hello][a b]\n", Run("bash", "-lic", "hi \"$WHO\"").Output);
        Assert.Equal(file == ".bash_profile", FileSystem.Exists(Home / ".bash_profile"));
    }

    [Fact]
    public void A_login_file_that_the_repository_brings_is_the_one_hooked_and_loads_once()
    {
        Write(
            Repo,
            ("files/bash/.bash_profile", $"PATH='{Env["PATH"]}'\n. ~/.bashrc\n"),
            ("shell/once.sh", "show loaded\n")
        );
        ApplyConfig(Basics);
        Assert.Equal("[loaded]\n[hello]\n", Run("bash", "-lic", "hi").Output);
        Assert.False(FileSystem.Exists(Home / ".profile"));
    }

    [Theory]
    [InlineData("variable")]
    [InlineData("zshenv")]
    [InlineData("repository")]
    [InlineData("config")]
    public void Zsh_is_hooked_where_ZDOTDIR_points(string setBy)
    {
        const string zshenv = ": ${XDG_CONFIG_HOME:=$HOME/.config}\nexport ZDOTDIR=\"$XDG_CONFIG_HOME/zsh\"\n";
        if (setBy == "variable")
            Env["ZDOTDIR"] = $"{Home}/.config/zsh";
        if (setBy is "zshenv" or "repository")
            Write(setBy == "zshenv" ? Home / ".zshenv" : Repo / "files/zsh/.zshenv", zshenv);
        ApplyConfig(setBy == "config" ? Basics.Replace("[env]", "[env]\nZDOTDIR = '~/.config/zsh'") : Basics);
        Assert.Equal("[hello][a b]\n", Interactive("zsh", "hi \"$WHO\"").Output);
        Assert.Equal("a b\n", Run("zsh", "-c", "printenv WHO").Output);
        Assert.False(FileSystem.Exists(Home / ".zshrc"));
    }

    [Theory, MemberData(nameof(Five))]
    public void The_hook_follows_XDG_folders_and_is_silent_when_hearths_own_are_gone(string shell)
    {
        (Env["XDG_DATA_HOME"], Env["XDG_CONFIG_HOME"]) = ($"{Root}/da'ta", $"{Root}/config");
        Directory.CreateDirectory($"{Root}/da'ta/fish/generated_completions");
        ApplyConfig(Basics);
        Directory.Delete($"{Home}/.local/state", recursive: true);
        Assert.Equal("[hello]\n", Interactive(shell, "hi").Output);

        Directory.Delete($"{Root}/da'ta/hearth", recursive: true);
        var outcome = Interactive(shell, "show alive").Ok();
        Assert.Equal("[alive]\n", outcome.Output);
        Assert.DoesNotContain("hearth", outcome.Error);
    }

    [Fact]
    public void The_blocks_are_the_same_on_every_machine_and_undo_takes_them_out()
    {
        Write(Home / ".bashrc", "mine");
        var before = Snapshot.Of(Home);
        ApplyConfig(Basics);
        Assert.All(Snapshot.Contents(Home).Values, text => Assert.DoesNotContain(Root.Name, text));
        Assert.Equal(0, Apply("-o", "json").Summary("changed"));
        Cli("undo", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Fact]
    public void Only_the_named_shells_are_hooked_and_an_empty_config_unhooks_them()
    {
        var before = Snapshot.Of(Home);
        ApplyConfig("shells = ['zsh']\n" + Basics);
        Assert.Equal([".zprofile", ".zshenv", ".zshrc"], Snapshot.Of(Home).Keys.Except(before.Keys));
        ApplyConfig("");
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Theory, MemberData(nameof(Five))]
    public void HEARTH_OFF_gives_the_untouched_shell(string shell)
    {
        Write(Repo, ("shell/a.sh", "export WHO=file"), ("shell/a.nu", "$env.WHO = 'file'"));
        ApplyConfig(Basics.Replace("[aliases]", "[aliases]\nls = 'show covered'"));
        Env["HEARTH_OFF"] = "1";
        Write(Home / "visible", "");
        using var session = Open(shell);
        Assert.Equal("", session.Do("hi"));
        Assert.Equal("[]", session.Do("sh -c 'show \"$WHO\"'"));
        Assert.Equal("", session.Do(shell == "nu" ? "ls | get name" : "ls"));
        Assert.Contains("visible", session.Terminal.Screen);
    }

    [Theory, MemberData(nameof(Five))]
    public void Hand_written_files_load_in_name_order_and_a_trace_names_them(string shell)
    {
        foreach (var extension in new[] { "sh", "bash", "zsh", "fish", "ps1", "nu", "txt" })
            Write(
                Repo,
                ($"shell/2.{extension}", $"show 2 {extension}\n"),
                ($"shell/10.{extension}", $"show 10 {extension}\n")
            );
        ApplyConfig(Basics);
        Env["HEARTH_TRACE"] = "1";
        var outcome = Interactive(shell, "hi");
        string[] kinds = shell switch
        {
            "bash" => ["bash", "sh"],
            "zsh" => ["sh", "zsh"],
            _ => [ShellNamed(shell).Extension],
        };
        Assert.Equal(
            [.. kinds.Select(kind => $"[10][{kind}]"), .. kinds.Select(kind => $"[2][{kind}]"), "[hello]"],
            outcome.Lines
        );
        Assert.Matches(@"(?s)[\d.]+ ms  1 shortcut.*[\d.]+ ms  \S+/shell/10\.", outcome.Error);

        Env["HEARTH_TRACE"] = $"{Home}/my trace";
        Assert.DoesNotContain(" ms ", Interactive(shell, "hi").Error);
        Assert.Contains("ms  env and path", Read("my trace"));
    }

    [Theory, InlineData("bash"), InlineData("zsh")]
    public void Hostile_settings_and_aliases_in_the_rc_file_break_nothing(string shell)
    {
        var options =
            shell == "zsh" ? "setopt ksh_arrays rc_quotes extended_glob sh_word_split no_unset\n" : "set -u\nIFS=:\n";
        Write(
            Home / $".{shell}rc",
            options + "alias .=pwd mkcd=false read=false printf=false alias=false\nhi() { show old; }\n"
        );
        ApplyConfig(
            Basics.Replace("[aliases]", "[aliases]\nmkcd = 'show \"$1\"'\nq = \"show 'it'\\\\''s' HEAD^\"")
                + "\n[environments.e]\nenv.WHO = 'e'"
        );
        using var session = Open(shell);
        Assert.Equal(
            "[hello]\n[x]\n[it's][HEAD^]\n[e]\n[a b]",
            session.Do("hi; mkcd x; q; use-e; show \"$WHO\"; unuse-e; show \"$WHO\"")
        );
        Assert.DoesNotContain("hearth", session.Terminal.Screen.Replace(Root.Name, ""));
    }

    [Theory, MemberData(nameof(Five))]
    public void An_open_shell_picks_up_an_apply_and_an_undo_at_its_next_prompt(string shell)
    {
        ApplyConfig(
            Basics.Replace(
                "[aliases]",
                "[aliases]\ngone = 'show gone \"$1\"'\nstate = 'show \"$WHO\" \"$NEW\" \"$(printenv PATH | grep -c home/tools)\"'"
            )
        );
        using var session = Open(shell);
        Assert.Equal("[a b][][1]", session.Do("state"));

        Write(
            Repo,
            ("shell/a.sh", "mine() { show mine; }"),
            ("shell/a.fish", "function mine; show mine; end"),
            ("shell/a.ps1", "function mine { show mine }"),
            ("shell/a.nu", "def mine [] { show mine }")
        );
        ApplyConfig(
            "[aliases]\nhi = 'show changed \"$1\"'\nstate = 'show \"$WHO\" \"$NEW\" \"$(printenv PATH | grep -c home/tools)\"'\n[env]\nNEW = 'n'"
        );
        session.Do("");
        Assert.Equal("[changed][x]\n[mine]\n[][n][0]", session.Do("hi x; mine; state"));
        Assert.Equal("", session.Do("gone"));

        session.Do("hearth undo -y");
        Assert.Equal("[hello]\n[a b][][1]", session.Do("hi; state"));
        session.Do("hearth undo -y");
        Assert.Equal("", session.Do("hi"));
    }

    [Theory, MemberData(nameof(Three))]
    public void A_large_set_loads_from_a_cache_that_is_never_stale_and_never_needed(string shell)
    {
        string Many(string word) =>
            $"shells = ['{shell}']\n"
            + AliasTable([
                ("gbd", "show d"),
                ("gbD", "show D"),
                ("two", "show 'a\n#\\> b'"),
                .. Enumerable.Range(0, 2100).Select(i => ($"a{i}", $"show {word} {i}")),
            ]);
        Write(Home / ".config/fish/config.fish", "function a7; show stale; end\n");
        ApplyConfig(Many("first"));
        const string calls = "a7; a299; gbd; gbD; two";
        const string expected = "[first][7]\n[first][299]\n[d]\n[D]\n[a\n#\\> b]\n";
        Assert.Equal(expected, Interactive(shell, calls).Output);
        Assert.Equal(shell != "bash", FileSystem.Exists(Home / ".cache/hearth/shell" / shell));

        using (var session = Open(shell))
        {
            Assert.Equal("[first][8]", session.Do("a8"));
            ApplyConfig(Many("second").Replace("a9 ", "b9 "));
            session.Do("");
            Assert.Equal("[second][7]\n[second][8]", session.Do("a7; a8; a9"));
        }
        Cli("undo", "-y").Ok();
        Assert.Equal(expected, Interactive(shell, calls).Output);
        Run("rm", "-rf", $"{Home}/.cache/hearth").Ok();
        Assert.Equal(expected, Interactive(shell, calls).Output);
    }
}
