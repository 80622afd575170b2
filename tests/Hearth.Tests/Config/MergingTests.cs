using Hearth.Config.Loading;
using Hearth.Layouts.Loading;

namespace Hearth.Tests.Config;

[Trait(nameof(Runs), Runs.Anywhere)]
public class MergingTests : Loading
{
    [Fact]
    public void Each_layer_wins_over_the_one_before_and_remembers_it()
    {
        Write(Root / "team/hearth.toml", "vars.v = 'team'\nhosts.laptop.vars.v = 'team host'");
        Write(
            Repo,
            ("hearth.d/b.json", """{"vars": {"v": "b"}}"""),
            ("hearth.d/a.yaml", "vars: {v: a}"),
            ("hearth.d/notes.txt", "x")
        );
        Write(
            Repo / "hearth.toml",
            "hosts.laptop.vars.v = 'host'\nprofiles.p = { extends = 'q', vars.v = 'p' }\nprofiles.q.vars.v = 'q'\nvars.v = 'base'"
        );
        Local("vars.v = 'local'\nprofile = 'p'");

        var entry = Load(new LoadOptions([Root / "team", Repo]) { Vars = [new("v", "flag")] }).Vars.Find("v");

        var history = new List<string?>();
        for (; entry is not null; entry = entry.Overrode)
            history.Add(entry.Value.AsText);
        Assert.Equal(["flag", "local", "host", "p", "q", "b", "a", "base", "team host", "team"], history);
    }

    [Fact]
    public void False_removes_an_entry_even_from_a_layer_put_below_later()
    {
        var settings = Load("aliases = { a = 'x', b = 'y', c = false }\nprofiles.p.aliases.a = false", "p").Settings;
        var pack = Documents.Check(Documents.Parse("aliases = { a = '1', c = '2', d = '3' }", "pack.toml"));

        Assert.Equal(["b"], settings.Root.Table("aliases").Keys);
        Assert.Equal(["d", "b"], settings.WithBelow(pack).Root.Table("aliases").Keys);
    }

    [Fact]
    public void False_is_a_value_among_variables() => Assert.True(Load("vars.work = false").Vars["work"]!.IsFalse);

    [Fact]
    public void Packs_ignore_and_path_accumulate_and_other_lists_are_replaced()
    {
        Local("packs = ['git']\nshells = ['fish']\nignore = 'b'\npath = { prepend = ['/late'], append = ['/z'] }");
        var root = Load(
            "packs = ['nav']\nshells = ['zsh']\nignore = ['a']\npath = { prepend = ['/early'], append = ['/y'] }"
        ).Root;

        Assert.Equal(["nav", "git"], root.Texts("packs"));
        Assert.Equal(["a", "b"], root.Texts("ignore"));
        Assert.Equal(["fish"], root.Texts("shells"));
        Assert.Equal(["/late", "/early"], root.Table("path").Texts("prepend"));
        Assert.Equal(["/y", "/z"], root.Table("path").Texts("append"));
    }

    [Fact]
    public void Tables_merge_by_key_and_a_new_definition_drops_what_belonged_to_the_old()
    {
        Local("aliases = { a.about = 'mine', b = 'new' }");
        var aliases = Load("aliases = { a = 'x', b = { run = 'old', pwsh = 'old', about = 'kept' } }")
            .Root.Table("aliases");

        Assert.Equal(("x", "mine"), (aliases.Table("a").Text("run"), aliases.Table("a").Text("about")));
        Assert.Equal(["run", "about"], aliases.Table("b").Keys);
    }

    [Fact]
    public void An_unmet_entry_gives_way_to_its_else_or_to_the_layer_below()
    {
        Local("aliases.a = { run = 'mac', when.os = 'macos' }");
        var aliases = Load(
            "aliases = { a = 'base', ll = { run = 'eza', when.command = 'no-eza', else = 'ls', about = 'List' } }"
        )
            .Root.Table("aliases");

        Assert.Equal("base", aliases.Text("a"));
        Assert.Equal(("ls", "List"), (aliases.Table("ll").Text("run"), aliases.Table("ll").Text("about")));
    }

    [Fact]
    public void A_condition_on_the_shell_is_decided_for_each_shell()
    {
        Local("aliases.a = { run = 'zsh only', when = 'z' }");
        var settings = Load("conditions.z = { shell = 'zsh', os = 'linux' }\naliases.a = 'others'").Settings;

        Assert.Equal("zsh only", settings.ForShell("zsh").Table("aliases").Table("a").Text("run"));
        Assert.Equal("others", settings.ForShell("fish").Table("aliases").Text("a"));
    }

    [Theory]
    [InlineData("{ os = 'linux', distro = 'deb*', arch = ['arm64', 'x64'] }", true)]
    [InlineData("{ os = 'linux', distro = 'fedora' }", false)]
    [InlineData("{ host = 'LAP*', user = 'ada', profile = 'p' }", true)]
    [InlineData("{ host = 'laptop.example.com' }", true)]
    [InlineData("{ command = 'show' }", true)]
    [InlineData("{ command = 'sho?' }", true)]
    [InlineData("{ exists = '~/.config/hearth/*.toml' }", true)]
    [InlineData("{ exists = '~/nothing' }", false)]
    [InlineData("{ env = 'TERM' }", true)]
    [InlineData("{ env = 'TERM=xterm*' }", false)]
    [InlineData("{ env = { TERM = 'du*', UNSET = false } }", true)]
    [InlineData("{ not = { os = 'windows' } }", true)]
    [InlineData("{ all = ['office', { os = 'macos' }] }", false)]
    [InlineData("{ any = ['office', { os = 'macos' }] }", true)]
    [InlineData("[{ os = 'macos' }, 'office']", true)]
    [InlineData("{ shell = 'zsh' }", true)]
    [InlineData("false", false)]
    public void A_condition_holds_or_not(string condition, bool holds)
    {
        Env["SHELL"] = "/bin/zsh";
        Local("");
        var root = Load(
            $"conditions.office.os = 'linux'\nprofiles.p = {{}}\nscripts.s = {{ run = 'x', when = {condition} }}",
            "p"
        ).Root;
        Assert.Equal(holds, root.Table("scripts")["s"] is not null);
    }

    [Theory]
    [InlineData("\n\n[alaises]\ng = 'git'", "hearth.toml:3:2: unknown key 'alaises'; did you mean 'aliases'?")]
    [InlineData("[profiles.p.aliases]\ng = { rnu = 'x' }", "2:7: unknown key 'rnu'; did you mean 'run'?")]
    [InlineData("[files.'~/a']\nmode = 'cpy'", "2:8: 'mode' cannot be 'cpy'; did you mean 'copy'?")]
    [InlineData("[files.'~/a']\nperm = 'rw'", "three octal digits")]
    [InlineData("[files.'.vimrc']", "must start with ~/ or /")]
    [InlineData("[topics.a]\npacks = []", "belongs at the top level")]
    [InlineData("repos = []", "local.toml")]
    [InlineData("aliases = ['a']", "'aliases' must be a table, but is a list")]
    [InlineData("aliases.a = { run = 'x', else = 'y' }", "'else' needs a 'when'")]
    [InlineData("topics.a.when.os = 'darwin'", "did you mean 'macos'?")]
    [InlineData(
        "conditions.office = {}\ntopics.a.when = 'ofice'",
        "2:17: no condition is named 'ofice'; did you mean 'office'?"
    )]
    [InlineData("conditions = { a = 'b', b.not = 'a' }\ntopics.t.when = 'a'", "a -> b -> a")]
    [InlineData("future = 1\nformat = 2", "upgrade hearth")]
    public void A_mistake_is_named_with_its_place(string toml, string message) => Refused(() => Load(toml), message);

    [Fact]
    public void Two_configs_are_one_too_many()
    {
        Write(Repo / "hearth.yaml", "");
        Refused(() => Load(""), "hearth.toml and hearth.yaml");
    }
}
