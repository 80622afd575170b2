using Hearth.Host.Machines;
using Hearth.Host.Processes;

namespace Hearth.Tests.Shells;

/// <summary>gh expands the aliases and jj is real. The commands of gh that need GitHub are stand-ins.</summary>
public class GhPackTests : ShellSandbox
{
    public GhPackTests()
    {
        Write(
            Bin / "gh",
            $$"""
            #!/bin/sh
            case $1 in
              repo) show "$@"; from=$3 to=$4; while [ $# -gt 0 ] && [ "$1" != -- ]; do shift; done; [ $# = 0 ] || shift
                exec git clone -q "$@" "$HOME/forge/$from" "$to" ;;
              pr) show "$@" ;;
              *) exec '{{Machine.FindCommand("gh")}}' "$@" ;;
            esac
            """
        );
        (Env["JJ_USER"], Env["JJ_EMAIL"]) = ("Ada", "ada@example.com");
        ApplyConfig("packs = ['gh', 'gh-jj']");
        Write(Home / "forge/ada/site.git/readme", "");
        Commit(Home / "forge/ada/site.git");
        Git(Home / "forge/ada/site.git", "branch", "theirs");
    }

    [Fact]
    public void The_packs_become_aliases_of_gh_and_hook_no_shell()
    {
        Run("gh", "alias", "list").Ok().Says("pr checkout", "api licenses/$1 --jq .body");
        Run("gh", "jj", "--help").Ok().Says("usage: gh jj clone");
        Run("gh", "jj", "clone").Exits(2).Says("usage: gh jj clone");
        Run("gh", "jj", "clone", "a/b", "--", "--depth=1").Exits(2).Says("which program is '--depth=1' for");
        Cli("packs", "gh").Ok().Says("gh get-license");
        Assert.False(File.Exists($"{Home}/.bashrc"));
    }

    [JujutsuFact]
    public void A_clone_is_colocated_and_tracks_the_bookmarks_of_its_remote()
    {
        Run(
                "gh",
                "jj",
                "clone",
                "ada/site.git",
                "--",
                "--git-args",
                "-o",
                "home",
                "--gh-args",
                "-u",
                "up",
                "--jj-args",
                "--quiet"
            )
            .Ok()
            .Says("[repo][clone][ada/site.git][site][-u][up][--][-o][home]");

        Assert.Equal(
            ["main", "theirs"],
            In("jj", "bookmark", "list", "--tracked", "--remote", "home", "-T", "name ++ \"\\n\"").Ok().Lines.Distinct()
        );
        Assert.Contains("theirs", In("git", "branch").Output);
        Assert.NotEqual(0, Run("gh", "jj", "clone", "ada/missing").ExitCode);
    }

    [JujutsuFact]
    public void A_pull_request_is_that_of_the_nearest_bookmark_unless_one_is_named()
    {
        Run("gh", "jj", "clone", "ada/site.git", "site").Ok();
        In("gh", "jj", "pr", "view").Exits(1).Says("main and theirs are equally near");
        In(
                "sh",
                "-ec",
                "jj commit -m one; jj bookmark create 'fix/a+b' -r @- 2>/dev/null || jj bookmark create '\"fix/a+b\"' -r @-; jj commit -m two"
            )
            .Ok();

        string Pr(params string[] words) => In("gh", ["jj", "pr", .. words]).Ok().Line;
        Assert.Equal("[pr][view][fix/a+b][--web]", Pr("view", "--", "--gh-args", "--web"));
        Assert.Equal("[pr][create][--head][fix/a+b][--fill]", Pr("create", "--fill"));
        Assert.Equal("[pr][create][--head=other]", Pr("create", "--head=other"));
        Assert.Equal("[pr][merge][12]", Pr("merge", "12"));
        Assert.Equal("[pr][list]", Pr("list"));

        In("jj", "bookmark", "create", "12", "-r", "@").Ok();
        In("gh", "jj", "pr", "merge").Exits(1).Says("for a number");
    }

    private Outcome In(string program, params string[] arguments) =>
        (Command(program, arguments) with { Folder = Home / "site" }).Capture();

    private sealed class JujutsuFactAttribute : FactAttribute
    {
        public JujutsuFactAttribute() =>
            Skip = Machine.Current().HasCommand("jj") ? null : "needs jj: 'brew install jj', or conda-forge's jujutsu";
    }
}
