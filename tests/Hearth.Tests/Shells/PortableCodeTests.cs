using Hearth.Host.Storage;

namespace Hearth.Tests.Shells;

public class PortableCodeTests : ShellSandbox
{
    [Fact]
    public void Shakas_files_are_read_in_its_order_with_no_repository()
    {
        Write(
            Home,
            (
                ".config/shaka.yaml",
                "\ufeff- [no, show off]\r\n- [a, show 1]\r\n- [b, show 1]\r\n- [b, {cmd: show mac, platform: macos}]\r\n"
            ),
            (".config/shaka.json", "[[\"a\", \"show 2\"], [\"c\", \"show 2\"]]"),
            (".shaka.yaml", "c: {cmd: show zsh, shell: [zsh, pwsh-conflict]}\nd: show 3\n"),
            (".shaka.json", "{\n// later wins\n\"d\": {\"cmd\": \"show 4\", \"platform\": [\"linux\", \"macos\"]},\n}"),
            ("p/.shaka.yaml", "d: show project\n")
        );
        const string calls = "\nno\na\nb\nc\nd\n";
        Write(
            Home,
            ("run.bash", "eval \"$(hearth shell bash)\"" + calls),
            ("run.zsh", "cd p; eval \"$(hearth shell zsh)\"" + calls)
        );
        Assert.Equal("[off]\n[2]\n[1]\n[2]\n[4]\n", Run("bash", "run.bash").Ok().Text());
        Assert.Equal("[off]\n[2]\n[1]\n[zsh]\n[4]\n", Run("zsh", "run.zsh").Says("not allowed yet").Output);
        Assert.False(FileSystem.Exists(Home / ".local/state"));
        Cli("allow", "p").Ok();
        Assert.EndsWith("[project]\n", Run("zsh", "run.zsh").Text());
        Assert.Equal(
            (false, true),
            (
                Cli("shell", "pwsh").Output.Contains("show zsh"),
                Cli("shell", "pwsh-conflict").Output.Contains("show zsh")
            )
        );
    }

    [Theory]
    [InlineData("a: {cmd: x, shell: csh}", "csh")]
    [InlineData("a: {shell: zsh}", "needs 'cmd'")]
    [InlineData("- [a, b, c]", "pair")]
    [InlineData("just text", "must be a map")]
    public void A_broken_shaka_file_gives_its_place_and_no_code(string text, string message)
    {
        Write(Home / ".shaka.yaml", text);
        Assert.Equal("", Cli("shell", "bash").Exits(2).Says(".shaka.yaml:1", message).Output);
    }

    [Fact]
    public void PowerShell_removes_a_built_in_alias_unless_told_to_keep_it()
    {
        Env["WHO"] = "me";
        Write(
            Home,
            (".shaka.yaml", "gc: show \"$WHO\" $env:WHO/x ${env:WHO}\nRM: show capitals\n"),
            ("file", "content\n")
        );
        string With(string mode, string line) =>
            Run("pwsh", "-NoProfile", "-Command", $"Invoke-Expression (& hearth shell {mode} | Out-String); {line}")
                .Text();
        Assert.Equal("[me][me/x][me][file]\n[capitals]\n", With("pwsh", "gc file; RM"));
        Assert.Equal("content\nFalse\n", With("pwsh-conflict", "gc file; rm file; Test-Path file"));
    }

    [Theory, MemberData(nameof(Five))]
    public void A_shells_own_code_wins_there_and_other_aliases_can_call_it(string shell)
    {
        Configure(
            """
            [aliases]
            user = 'own "$1" more'
            broken = { bash = "if $1 (", zsh = "if $1 (", fish = "if (", pwsh = "if (", nu = "if (" }
            only = { run = "show only", when = { shell = "zsh" }, else = "show else" }
            basename = { bash = "basename -s .x", zsh = "basename -s .x", fish = "basename -s .x", pwsh = "basename -s '.x'", nu = "^basename -s .x" }
            own = { run = "show posix", bash = "show bash", zsh = "show zsh", fish = "show (echo fish)", pwsh = "show ('pw' + 'sh')", nu = "^show ('n' + 'u')" }
            """
        );
        var outcome = Script(shell, Compile(shell), ["own x", "user y", "only", "basename a.x"]);
        Assert.Equal($"[{shell}][x]\n[{shell}][y][more]\n[{(shell == "zsh" ? "only" : "else")}]\na\n", outcome.Text());
    }

    [Theory, MemberData(nameof(Five))]
    public void A_name_that_a_shell_cannot_have_breaks_nothing_else(string shell)
    {
        var random = new Random(1);
        string[] names =
        [
            "-",
            "--",
            "1",
            "1.5",
            "1d",
            "1kb",
            "0x1",
            "..2",
            "-a",
            "+x",
            "@a",
            "?",
            "*",
            "~",
            "%",
            "^",
            ",",
            ".",
            ":",
            "!",
            "!a",
            "_",
            "a[",
            "{",
            "a{b}",
            "a#",
            "a b",
            "a/b",
            "",
            "inf",
            "if",
            "fi",
            "do",
            "end",
            "def",
            "time",
            "in",
            "test",
            "set",
            "where",
            "exit",
            "source",
            "alias",
            "function",
            "‘",
            "a–b",
            "true",
            "string",
            "lines",
            "Prompt",
            .. Enumerable
                .Range(0, 1500)
                .Select(_ => new string(
                    random.GetItems("0112abdeEfiklmnstx..--+_,:!@%^~?#*[]{}".AsSpan(), 1 + random.Next(4))
                )),
        ];
        foreach (var body in new[] { "show x", "show \"$1\" $2" })
        {
            Configure(AliasTable([.. names.Distinct().Select(name => (name, body)), ("final", "show fine")]));
            var compiled = Cli("shell", shell, "--repo", Repo.Value).Ok().Says("left out of " + shell);
            var outcome = Script(shell, compiled.Output, ["final"]);
            Assert.True(outcome.Text() == "[fine]\n", outcome.Error);
        }
    }

    [Theory, InlineData("bash"), InlineData("zsh")]
    public void Simple_aliases_stay_real_and_any_name_can_take_arguments(string shell)
    {
        Configure(
            AliasTable([
                ("gl", "git log --format=\"%h\""),
                ("-", "show dash"),
                ("1", "show one \"$1\""),
                ("?", "show what \"$1\""),
            ])
        );
        var lines = Script(shell, Compile(shell), ["alias gl", "- x", "1 x", "? x"]).Lines;
        Assert.EndsWith("gl='git log --format=\"%h\"'", lines[0]);
        Assert.Equal(["[dash][x]", "[one][x]", "[what][x]"], lines[1..]);
    }

    [Theory, InlineData("bash"), InlineData("zsh")]
    public void The_code_works_in_a_strict_script(string shell)
    {
        Write(Home / "w/keep", "");
        Configure(
            "prompt = 'full'\nenv.A = '$UNSET$A+'\npath.prepend = ['$UNSET/bin', '/bin']\ndirs.w = '~/w'\naliases.hi = 'show \"$A\"'\nenvironments.e.aliases.hi = 'show e'"
        );
        Write(
            Root / "strict",
            $"set -eu\neval \"$(hearth shell {shell} --repo '{Repo}')\"\nw\nuse-e\nhi\nunuse-e\nhi \"${{PWD##*/}}\"\n"
        );
        Assert.Equal("[e]\n[+][w]\n", Run(shell, $"{Root}/strict").Text());
    }

    [Theory, InlineData("bash"), InlineData("zsh")]
    public void The_status_and_the_jobs_are_those_of_the_shell_itself(string shell)
    {
        Configure(AliasTable([("was", "show $?"), ("later", "sh -c 'exit 5' &")]));
        Assert.Equal(["[1]", "[5]"], Script(shell, Compile(shell), ["false", "was", "later", "wait $!", "was"]).Lines);
    }

    [Fact]
    public void Doskey_macros_say_what_they_can_and_warn_of_the_rest()
    {
        Configure(
            AliasTable([
                ("gs", "git status"),
                ("gl", "gs && git log '--format=%h $x & y' | more 2>/dev/null"),
                ("up", "cd ~/code; dir"),
                ("swap", "echo \"$2\" \"$1\""),
                ("now", "echo $(date)"),
                ("gbd", "git branch -d"),
                ("gbD", "git branch -D"),
            ])
        );
        var cmder = Cli("shell", "cmder", "--repo", Repo.Value).Ok().Says("'now' and 'gbD' are left out of cmd");
        Assert.Equal(
            [
                "gs=git status $*",
                "gl=git status && git log \"--format=%h $$x & y\" $B more $* 2$GNUL",
                "up=cd /d \"%USERPROFILE%\\code\" $T dir $*",
                "swap=echo $2 $1",
                "gbd=git branch -d $*",
            ],
            cmder.Lines
        );
        Assert.Contains(
            "@doskey gl=git status ^&^& git log \"--format=%%h $$x & y\" $B more $* 2$GNUL\r\n",
            Compile("cmd")
        );
    }

    [Theory, MemberData(nameof(Five))]
    public void Exported_files_work_in_another_home_without_hearth_or_the_repository(string shell)
    {
        Write(
            Repo,
            ("shell/a.sh", "show file\n"),
            ("shell/a.fish", "show file\n"),
            ("shell/a.ps1", "show file\n"),
            ("shell/a.nu", "show file\n")
        );
        Configure(
            "env.W = '~/w'\npath.prepend = ['~/bin']\ndirs.work = '$W'\naliases.hi = 'show \"$W\" $(printenv E)'\nenvironments.e.env.E = 'on'"
        );
        Cli("export", $"{Root}/out", "--repo", Repo.Value).Ok();
        var code = Read(Root / $"out/hearth.{ShellNamed(shell).Extension}");
        Assert.DoesNotContain(Root.Name, code);
        File.Delete($"{Bin}/hearth");
        Env["HOME"] = $"{Root}/other";
        Write(Root, ("other/w/keep", ""), ("other/bin/here", "#!/bin/sh\npwd -P\n"));
        Assert.Equal(
            $"[file]\n[{Root}/other/w][on]\n{Root}/other/w\n",
            Script(shell, code, ["use-e", "hi", "work", "here"]).Text()
        );
    }

    [Fact]
    public void Export_can_be_limited_and_keeps_what_it_replaces()
    {
        Configure("env.WHO = 'w'\ndirs.work = '~/w'\naliases.hi = 'show'");
        Write(Home / "out/hearth.zsh", "mine");
        Cli("export", "out", "--repo", Repo.Value, "--shell", "zsh", "--only", "env", "--only", "dirs").Ok();
        Assert.Equal(["hearth.zsh"], FileSystem.List(Home / "out").Select(entry => entry.Name));
        var code = Read("out/hearth.zsh");
        Assert.Equal((true, true, false), (code.Contains("WHO"), code.Contains("work"), code.Contains("hi=")));
        Cli("undo", "-y").Ok();
        Assert.Equal("mine", Read("out/hearth.zsh"));
    }
}
