using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Host.Storage;
using Hearth.Layouts.Loading;
using Hearth.Tests.Config;

namespace Hearth.Tests.Layouts;

public class NativeLayoutTests : Loading
{
    [Fact]
    public void A_host_wins_over_a_profile_which_wins_over_the_base()
    {
        Touch(
            "files/t/.a",
            "files/t/.b",
            "files/t/.c",
            "profiles/p/t/.b",
            "profiles/p/u/.c",
            "profiles/q/t/.a",
            "hosts/laptop/t/.c",
            "hosts/other/t/.a"
        );
        Assert.Equal(
            ["~/.a < files/t/.a", "~/.b < profiles/p/t/.b", "~/.c < hosts/laptop/t/.c"],
            Sources(Load(Options with { Profile = "p" }))
        );
    }

    [Fact]
    public void A_later_repository_wins_over_every_level_of_an_earlier_one()
    {
        Write(Root / "team", ("hearth.toml", "files.'~/.b' = 'b'"), ("b", ""), ("hosts/laptop/t/.a", ""));
        Touch("files/t/.a", "files/t/.b");
        Assert.All(Load(new LoadOptions([Root / "team", Repo])).Files, file => Assert.Equal(Repo, file.Repository));
    }

    [Theory]
    [InlineData("files/a/.x", "files/b/.x")]
    [InlineData("files/a/.x", "files/a/.x.tmpl")]
    [InlineData("files/a/.x", "files/b/.x/inner")]
    public void Two_claims_at_one_level_are_an_error_that_names_both(string one, string other)
    {
        Touch(one, other);
        Refused(() => Load(), one, other);
    }

    [Fact]
    public void Suffixes_and_the_system_folder_decide_how_a_file_is_placed()
    {
        Touch("files/t/.a.tmpl", "files/t/.b.age", "files/t/.c.tmpl.age", "files/t/.tmpl", "system/t/etc/d");
        Assert.Equal(
            [
                (".a", Placement.Template, false),
                (".b", Placement.Copy, true),
                (".c", Placement.Template, true),
                (".tmpl", Placement.Link, false),
                ("d", Placement.Copy, false),
            ],
            Load().Files.Select(file => (file.Target.Name, file.Placement, file.IsEncrypted))
        );
    }

    [Fact]
    public void Targets_follow_the_config_home()
    {
        Env["XDG_CONFIG_HOME"] = (Home / "cfg").Value;
        Touch("files/t/.config/app/rc", "files/t/.configure");
        Assert.Equal(["~/.configure", "~/cfg/app/rc"], Targets(Load()));
    }

    [Fact]
    public void A_link_is_one_entry_and_nothing_of_gits_is_any()
    {
        Touch("files/t/.vim/plug/.git", "files/t/.vim/plug/p.vim", "files/t/.git/config", "shared/x");
        Link(Repo / "files/t/.linked", "../../shared");
        Link(Repo / "files/t/.loop", ".");
        Assert.Equal(
            ["~/.linked", "~/.loop", "~/.vim/plug/p.vim"],
            Targets(Load("files.'~/.git/config' = 'shared/x'"))
        );
    }

    [Fact]
    public void Ignore_takes_gitignore_patterns_from_the_topic_or_the_repository()
    {
        Touch(
            "files/t/.a.swp",
            "files/t/keep.swp",
            "files/t/.d/cache/x",
            "files/t/.d/y",
            "files/t/.e/z",
            "files/old/.o",
            "files/cache/.c"
        );
        Assert.Equal(
            ["~/.c", "~/.d/y", "~/keep.swp"],
            Targets(Load("ignore = ['*.swp', '!keep.swp', 'cache/', '/.e', 'files/old']"))
        );
    }

    [Fact]
    public void Topics_are_switched_by_when_and_skip_and_a_later_layer_switches_them_back()
    {
        Touch("files/a/.a", "files/b/.b", "files/c/.c", "files/gui-x/.x");
        var toml =
            "topics.a.when.os = 'macos'\nprofiles.p.skip = ['b', 'c', 'gui-*']\nprofiles.q = { extends = 'p', topics.c = true }";
        Assert.Equal(["~/.c"], Targets(Load(toml, "q")));
    }

    [Fact]
    public void Options_apply_to_a_file_or_to_all_in_a_folder()
    {
        Touch("files/t/.ssh/config", "files/t/.ssh/key", "files/t/.off", "files/t/.mac");
        var files = Load(
            "[files]\n'~/.ssh/key'.perm = 0400\n'~/.ssh' = { mode = 'copy', perm = '600' }\n'~/.off' = false\n'~/.mac'.when.os = 'macos'"
        ).Files;
        Assert.Equal(
            [("config", Placement.Copy, "600"), ("key", Placement.Copy, "400")],
            files.Select(file => (file.Target.Name, file.Placement, FileModes.Octal(file.Perm!.Value))).Order()
        );
    }

    [Theory]
    [InlineData("linux", "~/.config/Code/a.json", "~/.config/Code/b.json")]
    [InlineData("macos", "~/Library/Code/a.json", "~/Library/b.json")]
    public void A_target_may_differ_by_system(string os, params string[] targets)
    {
        Os = os;
        Touch("files/t/.config/Code/a.json", "parts/b.json");
        var toml = """
            [files]
            '~/.config/Code'.target.macos = '~/Library/Code'
            '~/.config/Code/b.json' = { source = 'parts/b.json', mode = 'keys', target.macos = '~/Library/b.json' }
            """;
        Assert.Equal(targets, Targets(Load(toml)));
    }

    [Fact]
    public void A_folder_is_linked_whole_unless_it_is_copied_or_something_else_goes_inside()
    {
        Touch("d/x", "d/y.tmpl", "files/t/.shared/z");
        var toml = "[files]\n'~/.whole' = 'd'\n'~/.copied' = { source = 'd', mode = 'copy' }\n'~/.shared' = 'd'";
        Assert.Equal(
            ["~/.copied/x", "~/.copied/y", "~/.shared/x", "~/.shared/y.tmpl", "~/.shared/z", "~/.whole"],
            Targets(Load(toml))
        );
    }

    [Fact]
    public void Nothing_outside_home_is_linked()
    {
        Touch("hosts.txt");
        Assert.Equal(Placement.Copy, Assert.Single(Load("files.'/etc/hosts' = 'hosts.txt'").Files).Placement);
    }

    [Fact]
    public void What_cannot_be_meant_is_pointed_out()
    {
        Touch("files/.stray", "files/sway/.a", "profiles/p/t/.later", "parts/code.json");
        var notices = Load("skip = ['swya']\nfiles = { '~/.typo'.mode = 'copy', '~/.later'.mode = 'copy' }").Notices;

        Assert.Equal(
            [
                "files/.stray is in no topic, so it is not applied",
                "no file in the repository goes to ~/.typo",
                "no topic is named 'swya'; did you mean 'sway'?",
            ],
            notices.Select(notice => notice.Message)
        );
        Refused(() => Load(Options with { Only = ["swy"] }), "did you mean 'sway'?");
        Refused(() => Load("files.'~/a' = 'parts/cod.json'"), "hearth.toml:1:15", "did you mean 'code.json'?");
    }

    [Theory]
    [InlineData(".config/app/rc", "app")]
    [InlineData(".config/starship.toml", "starship")]
    [InlineData(".vimrc", "vim")]
    [InlineData(".bash_profile", "bash")]
    [InlineData(".tmux.conf", "tmux")]
    [InlineData(".local/bin/tool", "bin")]
    [InlineData("Library/Application Support/Code/x", "code")]
    public void A_new_file_belongs_to_the_topic_of_its_app(string path, string topic)
    {
        Assert.Equal(topic, TopicNames.For(Home / path, Machine.Places));
        Assert.Equal(Repo / "files" / topic / path, Load().Repositories[0].PlaceFor(Home / path, topic));
    }
}
