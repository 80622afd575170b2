using Hearth.Tests.Support;

namespace Hearth.Tests.Shells;

public class FunctionTests : Differential
{
    [Theory, MemberData(nameof(Five))]
    public void Functions_mean_what_they_mean_in_bash(string shell) =>
        Compare(
            shell,
            [("greet", "show hello"), ("via", "plain x"), ("here", "sh -c 'pwd -P; printenv NEW ONE'")],
            [
                new("plain", ["ignored"]),
                new("via", ["ignored"]),
                "empty",
                new("countdown", ["3"]),
                new("arrays", ["a b", "c"]),
                new("lines", [], "show abc | {0} | cat"),
                "entered",
                "here",
                "back",
                "here",
                "trapped",
                "inside",
                "strict",
                new("taken", ["x"]),
                "shadowed",
                "here",
                "odd",
                "here",
            ],
            ("plain", "show plain"),
            ("empty", "# nothing"),
            ("countdown", "(($1 > 0)) || return 5\nshow $1; countdown $(($1 - 1))"),
            ("arrays", "local all=(\"$@\" # it's a comment\n $(greet)); show \"${all[0]}\" \"${all[@]:1}\""),
            ("lines", "while IFS= read -r line; do greet \"$line\"; done"),
            ("entered", "read -r NEW <a.txt; export NEW; if true; then cd sub; fi; unset ONE; return 3"),
            ("back", "for _ in 1; do cd - >/dev/null; done"),
            ("trapped", "(trap 'plain' EXIT; show first)"),
            ("inside", "cat <<END\n$(greet) $(plain)\nEND"),
            ("strict", "local IFS=,; set -- a b; show \"$*\" $FUNCNAME"),
            ("taken", "local path=$1; show \"$path\""),
            ("shadowed", "local -x NEW=local; for _ in 1; do printenv NEW; done"),
            ("odd", "for _ in 1; do export NEW=$'two\\nlines=\\'\"' ONE=; done")
        );

    [Theory, MemberData(nameof(Five))]
    public void A_function_keeps_the_terminal_and_calls_what_has_code_for_single_shells(string shell)
    {
        ApplyConfig(
            $$"""
            shells = ["{{shell}}"]
            environments.rust.env.RUST = "on"
            aliases.both = { run = "show posix", fish = "show own", pwsh = "show own", nu = "^show own", zsh = "show own" }
            dirs.place = "~/a place"
            [functions]
            ask = 'if [ -t 0 ] && [ -t 1 ]; then read -r -p "name> " NAME; export NAME; place; both; use-rust; fi'
            basename = 'basename -s .txt "$1" | xargs show'
            own = { run = "show posix", fish = "show own", pwsh = "show own", nu = "^show own", zsh = "show own", bash = "show own" }
            """
        );
        Write(Home / "a place/keep", "");
        Env["TMPDIR"] = Directory.CreateDirectory((Root / "tmp").Value).FullName;
        using var session = Open(shell);

        session.Do("ask");
        Assert.Equal("[posix]", session.Do("Ada"));
        Assert.Equal("[Ada][on][a place]", session.Do("sh -c 'show $NAME $RUST \"${PWD##*/}\"'"));
        Assert.Equal("[b]\n[own]", session.Do("basename a/b.txt; own ignored"));
        Assert.Empty(Directory.GetFiles(Env["TMPDIR"], "*tmp*"));
    }

    [Fact]
    public void The_commands_know_functions()
    {
        ApplyConfig("shells = ['bash']\npacks = ['nav']\naliases.twice = 'show a'\nfunctions.twice = 'show f'");

        Cli("alias", "add", "--function", "each", "for x; do\n  no-such-program $x\ndone").Ok();

        Assert.Equal("function", Cli("which", "each", "-o", "json").Ok().Events("which")[0].Field("kind"));
        Cli("alias", "list", "no-such").Ok().Says("each", "a function of 3 lines");
        Cli("alias", "check").Exits(3).Says("each needs 'no-such-program'", "twice is also an alias");
        Cli("__complete", "--", "which", ".ea").Ok().Says("each");
        Cli("export", "out", "--shell", "fish", "--only", "functions").Ok();
        Assert.Equal("[f]\n", Script("fish", Read("out/hearth.fish"), ["twice x"]).Output);
        Cli("alias", "remove", "each").Ok();
        Assert.DoesNotContain("each", Read(Repo / "hearth.toml"));
    }

    [Fact]
    public void A_body_over_the_limit_is_refused()
    {
        Configure($"functions.big = 'echo {new string('x', 1 << 20)}'");

        Apply().Exits(2).Says("hearth.toml:1", "the limit is 1 MiB");
    }
}
