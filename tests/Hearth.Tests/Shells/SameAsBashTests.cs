namespace Hearth.Tests.Shells;

public class SameAsBashTests : Differential
{
    private static readonly string[] Bodies =
    [
        "show status -sb",
        """show 'a b' "c d" e\ f "it's" 'say "hi"' '$HOME' 'a\b' '' é ‘x’ 'a\' "\\" $'t\tab' 007 1.50 1kb true null""",
        "show --format '{{.Names}}' HEAD@{1} HEAD^ HEAD~2 @{u} --pretty=format:%h,%s -Dx.y=1 -a:b -- x a#b =ls ! % ... '~' '--k=\"v\"'",
        """show "$HOME" ~ ~/x PREFIX=~/x --at=~/x "${UNSET:-fall back}" "<$UNSET>" "$WORDS" "$ODD" "${ONE}st" "$ONE[1]" "$ONE:h" """.TrimEnd(),
        """show $WORDS a$WORDS $UNSET x$UNSET "q r"$WORDS ~/$WORDS ""$EMPTY ${UNSET:-a b} ${UNSET:-"a b"} ${UNSET:-~} ${EMPTY:-$ONE}""",
        """show "$(show in)" $(printf 'one two') `printf back` "$(printf 'a\nb\n\n')" "$(true)" $(false) "$(false || printf other)" x$(printf y)z""",
        "show *.txt '*.txt' *.none ./*.txt .*.txt sub/d?.md sub/d[12].md sub/d[!1].md **.txt \"$PWD\"/sub/*",
        "show */*.md",
        "show a && false || show b; show c",
        "false && show never",
        "exits 3 || exits 4 && show never",
        "true || show never",
        "exits 3 | cat",
        "exits 3 | cat && show after",
        "show x | tr x y | awk '{print $1}' | xargs show",
        "GREETING='hi there' printenv GREETING; printenv GREETING || show unset",
        "A=1 B=\"$ONE 2\" sh -c 'echo $A $B' | A=2 sh -c 'cat; echo $A'",
        "ONE=2 show $ONE",
        "proxy=a PROXY=b A=1 A=2 printenv proxy PROXY A; printenv proxy PROXY || show unset",
        "show a${UNSET:-$WORDS}b ${3:-} ${UNSET:-$EMPTY}",
        "exits 0 2>/dev/null; exits 0 >/dev/null 2>&1; exits 0 &>/dev/null; show",
        "exits 0 2>&1 | sort",
        "exits 0 2>&1 >/dev/null | cat",
        "show one >out; show two >>out; exits 0 2>>out; cat out",
        "sort <a.txt",
        "seq 100000 >big; exits 3 <big",
        "seq 100000 | exits 3",
        "yes | head -n 1 | xargs show",
        "cd . && seq 20000 | grep -m 1 7 | xargs show",
        "show hidden >&2",
        "exits 7",
        "exits 7; show $? \"<$?>\"",
        "test $$ -gt 0 && show",
        "echo 'a\\nb' c",
        "show \"$2\" \"$1\" \"$#\" \"$*\" \"${3:-third}\" \"<$9>\"",
        "show first \"$@\" last",
        "show $@ $1",
        "show \"${@:2}\"",
        "show before; show \"$1\"",
        "for x in \"$@\"; do show \"$x\"; done",
        "for x in 1 2; do show $x; done",
        "if [ -n \"$1\" ]; then show yes; else return 4; fi",
        "case $1 in a*) show a;; *) show other;; esac",
        "[ -f a.txt ] && test 1 = 1 && [ a == a ] && show there",
        "(cd sub && ls)",
        "show \"$(cd sub && ls)\"",
        "show {a,b} $((1 + 2)) ${WORDS// /_} ${#ONE}",
        "cat <<END\n$ONE $1\nEND",
        "$UNSET show dynamic",
        "\"${UNSET:-show}\" dynamic",
        "command ${UNSET:-show} dynamic; command -- show; command -p echo",
        "show one # a comment takes the arguments",
        "show one; show",
        "show a |\n  cat &&\n  show b",
        "local x=$1; shift; show \"$x\" \"$@\"",
        "",
    ];

    [Theory, MemberData(nameof(Five))]
    public void Every_construct_gives_the_output_and_status_that_bash_gives(string shell)
    {
        var aliases = Bodies.Select((body, i) => ($"t{i}", body)).ToList();
        bool TakesAny(string body) =>
            body.Length > 0 && !body.EndsWith("done", StringComparison.Ordinal) && !body.EndsWith(')')
            || body.Contains("$@");
        Compare(
            shell,
            aliases,
            [
                .. aliases.Select(alias => new Call(alias.Item1, [])),
                .. aliases
                    .Where(alias => TakesAny(alias.body))
                    .Select(alias => new Call(alias.Item1, ["a b", "it's", "$x", ""])),
            ]
        );
    }

    [Theory, MemberData(nameof(Five))]
    public void Names_may_use_themselves_and_each_other(string shell) =>
        Compare(
            shell,
            [
                ("basename", "basename -s .txt"),
                ("inner", "show in"),
                ("outer", "inner --more"),
                ("deep", "outer | cat; outer"),
                ("show2", "printf '<%s>\\n'"),
                ("dirname", "tac one/"),
                ("tac", "dirname two/x"),
                ("escaped", "\\basename /a/b.txt"),
                ("direct", "command basename /a/b.txt"),
                ("inside", "show \"$(inner x)\""),
                ("function1", "inner \"$2\" \"$1\""),
                ("caller", "function1 a"),
                ("looping", "for x in \"$@\"; do function1 \"$x\" y; outer; done"),
                ("echo", "echo said"),
                ("env", "env "),
                ("nice", "nice "),
                ("to", "show >"),
                ("setting", "ONE=2"),
                ("cd", "cd sub && show moved && cd"),
            ],
            [
                new("basename", ["/a/b.txt"]),
                new("outer", ["x"]),
                "deep",
                "dirname",
                "escaped",
                "direct",
                "inside",
                new("caller", ["b"]),
                new("looping", ["p q"]),
                new("echo", ["it"]),
                new("env", [], "{0} outer inner"),
                new("env", [], "{0} nice inner"),
                new("env", [], "{0} show plain"),
                new("to", ["made", "x"]),
                new("cat", ["made"]),
                new("setting", ["printenv", "ONE"]),
                new("cd", [".."]),
            ]
        );

    [Theory, MemberData(nameof(Five))]
    public void Exec_runs_a_program_that_is_only_known_at_the_call(string shell)
    {
        Env["PROGRAM"] = "show";
        (string Name, string Body)[] aliases =
        [
            ("split", "exec $PROGRAM"),
            ("fallback", "exec \"${UNSET:-show}\""),
            ("flagged", "exec -a name show"),
        ];
        Configure(AliasTable(aliases));
        var code = Compile(shell);
        Assert.All(aliases, alias => Assert.Equal("[x]", Script(shell, code, [alias.Name + " x"]).Output.Trim()));
    }

    [Theory, MemberData(nameof(Five))]
    public void Input_and_output_pass_through(string shell) =>
        Compare(
            shell,
            [
                ("upper", "tr a-z A-Z"),
                ("twice", "tr a b | tr b c"),
                ("headed", "echo \"$1\"; cat"),
                ("then1", "cat && show"),
                ("entered", "cd \"$1\" && cat && cd .."),
                ("read1", "show \"$(cat)\""),
                ("looped", "while read -r x; do show \"$x\"; done"),
                ("with", "A=1 cat"),
                ("early", "exits 3"),
            ],
            [
                new("upper", [], "show abc | {0}"),
                new("twice", [], "show abc | {0} | upper"),
                new("headed", ["h"], "show abc | {0} | upper"),
                new("then1", [], "show abc | {0}"),
                new("read1", [], "show abc | {0}"),
                new("looped", [], "show abc | {0}"),
                new("entered", ["sub"], "show abc | {0}"),
                new("with", [], "show abc | {0}"),
                new("early", [], "seq 20000 | {0}"),
            ]
        );

    [Theory, MemberData(nameof(Five))]
    public void Changes_to_the_shell_last(string shell) =>
        Compare(
            shell,
            [
                ("here", "sh -c 'pwd -P'"),
                ("..", "cd .."),
                ("mkcd", "mkdir -p \"$1\" && cd \"$1\""),
                ("back", "cd - >/dev/null"),
                ("setting", "export NEW=$WORDS OTHER=\"$1\""),
                ("clearing", "unset NEW"),
                ("fresh", "d=$(printf sub) && cd \"$d\""),
                ("failed", "d=$(exits 3) && cd \"$d\""),
                ("home", "cd"),
                ("nowhere", "cd /no/such/place || show stayed"),
                ("extend", "export PATH=\"/opt/x:$PATH\""),
                ("first", "printenv PATH | cut -d: -f1"),
                ("top", "cd \"$(false || echo ..)\""),
            ],
            [
                new("mkcd", ["n e/w"]),
                "here",
                "..",
                "here",
                "back",
                "here",
                "top",
                "top",
                "here",
                new("setting", ["a b"]),
                new("printenv", ["NEW", "OTHER"]),
                "clearing",
                new("printenv", ["NEW"]),
                "failed",
                "fresh",
                "here",
                "nowhere",
                "extend",
                "first",
                "home",
                "here",
            ]
        );

    [Theory, MemberData(nameof(Five))]
    public void Odd_names_work_and_case_matters(string shell)
    {
        string[] names =
        [
            "gc",
            "gc!",
            "gbd",
            "gbD",
            "...",
            "y.d",
            "a-b",
            "k8s",
            "1f",
            "é",
            "g:x",
            "ls",
            "open",
            "each",
            "r",
            "UP",
        ];
        Compare(
            shell,
            [.. names.Select(name => (name, $"show {name}")), .. names.Select(name => (name + "2x", $"{name} \"$1\""))],
            [.. names.Select(name => new Call(name, ["x"])), .. names.Select(name => new Call(name + "2x", ["x"]))]
        );
    }
}
