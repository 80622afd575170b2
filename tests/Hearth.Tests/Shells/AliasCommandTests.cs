using Hearth.Host.Storage;

namespace Hearth.Tests.Shells;

public class AliasCommandTests : ShellSandbox
{
    private const string Start = "# mine\nshells = ['bash', 'fish']\n\n[aliases]\nhi = 'show hello' # why\n";

    private string Config => Read(Repo / "hearth.toml");

    [Fact]
    public void Adding_keeps_comments_takes_effect_and_is_one_undo()
    {
        ApplyConfig(Start);
        Cli("alias", "add", "yo", "show \"it's\"").Ok();
        Cli("alias", "add", "words", "show", "-l", "a b").Ok();
        Assert.StartsWith(Start, Config);
        Assert.Equal("[it's]\n[-l][a b]\n", Interactive("fish", "yo; words").Output);
        Cli("undo", "-y").Ok();
        Cli("undo", "-y").Ok();
        Assert.Equal((Start, ""), (Config, Interactive("fish", "yo").Output));
    }

    [Theory]
    [InlineData("a b", "show", "cannot hold a space")]
    [InlineData("a=b", "show", "cannot hold =")]
    [InlineData("", "show", "empty")]
    [InlineData("done", "show", "reserved word")]
    [InlineData("x", "show 'open", "not valid shell")]
    [InlineData("x", " ", "empty")]
    [InlineData("cat", "show", "--force")]
    [InlineData("cd", "show", "builtin")]
    public void A_bad_name_or_body_is_refused(string name, string body, string message)
    {
        ApplyConfig(Start);
        Cli("alias", "add", name, body).Exits(2).Says(message);
        Assert.Equal(Start, Config);
    }

    [Fact]
    public void Force_hides_a_command_and_adding_flags_to_one_needs_none()
    {
        ApplyConfig(Start);
        Cli("alias", "add", "cat", "show", "--force").Ok();
        Cli("alias", "add", "basename", "basename -s .txt").Ok();
        Assert.Equal("[x]\nb\n", Interactive("fish", "cat x; basename b.txt").Output);
    }

    [Fact]
    public void Paths_under_home_are_stored_with_a_tilde()
    {
        ApplyConfig(Start);
        Write(Home / "my blog/keep", "");
        (Command(Binary.Value, "alias", "dir", "blog") with { Folder = Home / "my blog" }).Capture().Ok();
        Cli("alias", "add", "notes", $"show '{Home}/my notes'").Ok();
        Assert.DoesNotContain(Root.Name, Config);
        Assert.Equal($"{Home}/my blog\n[{Home}/my notes]\n", Interactive("bash", "blog; pwd; notes").Output);
        Cli("alias", "dir", "hi", "my blog").Exits(2).Says("already in [aliases]");
        Cli("alias", "dir", "nowhere", "missing").Exits(2).Says("not a folder");
    }

    [Fact]
    public void A_dry_run_writes_nothing()
    {
        ApplyConfig(Start);
        var before = Snapshot.Of(Root, everything: true);
        Cli("alias", "add", "yo", "show", "-n").Ok();
        Cli("alias", "remove", "hi", "-n").Ok();
        Cli("export", "out", "-n").Ok();
        Assert.Equal(before, Snapshot.Of(Root, everything: true));
    }

    [Fact]
    public void Edits_go_where_the_entry_in_force_is_written()
    {
        Write(
            Repo / "hearth.d/more.yaml",
            "profiles:\n  work:\n    aliases:\n      hi: show work # kept\n      other: show\n"
        );
        Write(Home / ".config/hearth/local.toml", "profile = 'work'\n");
        Write(Home / ".shaka.yaml", "theirs: show shaka\n");
        ApplyConfig(Start);
        Cli("alias", "add", "hi", "show changed").Ok().Says("was: show work");
        Assert.Equal((Start, "[changed]\n"), (Config, Interactive("bash", "hi").Output));
        Cli("alias", "remove", "hi", "theirs").Ok().Says("goes back to");
        Assert.Equal("[hello]\n", Interactive("bash", "hi; theirs").Output);
        Assert.Equal("theirs: show shaka\n", Read(".shaka.yaml"));
        Cli("alias", "remove", "othre").Exits(2).Says("did you mean 'other'");
    }

    [Fact]
    public void Listing_searches_names_bodies_and_descriptions()
    {
        ApplyConfig(
            "dirs.blog = '~/blog'\n[aliases]\ngs = 'git status'\nll = { run = 'ls -l', about = 'Long listing' }"
        );
        Cli("alias", "list").Ok().Says("blog  cd ~/blog", "gs    git status");
        Assert.Equal("3\n", Cli("alias", "list", "--count").Output);
        Assert.Equal(
            ["ll"],
            Cli("alias", "list", "LONG", "-o", "json").Events("shortcut").Select(each => each.Field("name"))
        );
    }

    [Fact]
    public void Which_tells_the_place_what_was_overridden_what_is_hidden_and_the_code()
    {
        Write(Home / ".config/hearth/local.toml", "[aliases]\ncat = { run = 'show local', pwsh = 'Get-Content' }\n");
        ApplyConfig("[aliases]\n\ncat = 'show repo'\nloop = 'for x in 1; do :; done'");
        Cli("which", "cat")
            .Ok()
            .Says(
                "local.toml:2",
                "hearth.toml:3: show repo",
                "bin/cat",
                "'cat=show local'",
                "show local $argv",
                "pwsh (own code)"
            );
        Cli("which", "loop", "--shell", "fish").Ok().Says("through bash: it uses 'for'");
        Cli("which", "show").Ok().Says($"{Bin}/show");
        Cli("which", "lop").Exits(1).Says("did you mean 'loop'");
    }

    [Fact]
    public void Check_reports_each_kind_of_problem_and_runs_nothing()
    {
        Write(Repo / "shell/mine.sh", "handmade() { :; }\n");
        ApplyConfig(
            $"""
            [aliases]
            cat = "show"
            ls = "ls -F"
            gone = "no-such-program x"
            nuke = "sudo rm -rf build"
            careful = "rm -i"
            mine = "show /home/ada/notes"
            into = "for d in *; do cd $d; umask 077; done"
            end = "show"
            open = "show 'x"
            fine = "handmade && ls | careful $(touch {Root}/ran)"
            """
        );
        var findings = Cli("alias", "check", "-o", "json")
            .Exits(3)
            .Events("finding")
            .Where(each => each.Field("problem") == "True")
            .Select(each => $"{each.Field("name")} {each.Field("kind")}");
        Assert.Equal(
            [
                "cat hides-command",
                "end left-out",
                "end left-out",
                "end left-out",
                "gone missing-program",
                "into loses-state",
                "mine home-path",
                "nuke destructive",
                "open syntax",
            ],
            findings
                .Where(each => each is not ("open hides-command" or "nuke missing-program"))
                .Order(StringComparer.Ordinal)
        );
        Assert.False(FileSystem.Exists(Root / "ran"));

        ApplyConfig(Start);
        Cli("alias", "check").Ok().Says("no problems");
    }
}
