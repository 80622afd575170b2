using Hearth.Config.Editing;
using Hearth.Host.Storage;
using Hearth.Layouts.Translating;

namespace Hearth.Tests.Layouts;

public class DotbotTests : Foreign
{
    private const string Config = """
        - defaults:
            link: {create: true, relink: true}
        - create:
            ~/downloads:
            ~/private: {mode: 0700}
        - link:
            ~/.vimrc:
            ~/.vim: vim/
            ~/.twice: vimrc
            ~/.twice: zshrc
            $HOME/.zshrc: {path: ~}
            ~/.config/: {glob: true, path: config/*, exclude: [config/skip]}
            ~/: {glob: true, path: home/*, prefix: .}
            ~/deep: {glob: true, path: tree/**}
            ~/.mac: {path: vimrc, if: '[ `uname` = Darwin ]'}
            ~/.linux: {path: vimrc, if: '[ "$(uname -s)" = "Linux" ]'}
        - link:
            ~/.vimrc: {path: zshrc, relink: false}
            ~/.zshrc: vimrc
        """;

    public DotbotTests() =>
        Touch(
            "vimrc",
            "zshrc",
            "vim/a",
            "config/app/rc",
            "config/skip",
            "config/.hidden",
            "home/bashrc",
            "tree/a/b",
            "tree/.c"
        );

    // dotbot 1.24 made these same links from this config.
    [Fact]
    public void The_home_is_the_one_that_dotbot_makes()
    {
        Write(Repo / "install.conf.yaml", Config);

        Apply().Ok().Says("dotbot layout");

        Assert.Equal(
            [
                ".bashrc home/bashrc",
                ".config/app config/app",
                ".linux vimrc",
                ".twice zshrc",
                ".vim vim",
                ".vimrc vimrc",
                ".zshrc vimrc",
                "deep/a/b tree/a/b",
            ],
            Snapshot
                .Of(Home)
                .Where(entry => entry.Value[0] == '-')
                .Select(entry => $"{entry.Key} {FileSystem.Resolve(Home / entry.Key).RelativeTo(Repo)}")
        );
        Assert.True(FileSystem.IsFolder(Home / "downloads"));
        Assert.Equal("700", ModeOf(Home / "private"));
    }

    [Fact]
    public void A_migration_keeps_tests_folders_shared_sources_and_profiles()
    {
        Write(
            Repo,
            ("install.conf.yaml", Config + "\n    ~/.inner: vim/a\n    ~/.usr: /usr\n- shell: [[echo hi, Greet]]"),
            ("install.work.conf.yaml", "- link: {~/.vimrc: zshrc, ~/.work: vim}")
        );

        MigratesAlike("work");
    }

    [Theory]
    [InlineData("[ `uname` = Darwin ]", "{ os = \"macos\" }")]
    [InlineData("[[ $(uname -s) != 'Linux' ]]", "{ not = { os = \"linux\" } }")]
    [InlineData(
        "test \"$(uname)\" = Linux && command -v sway >/dev/null 2>&1",
        "{ os = \"linux\", command = \"sway\" }"
    )]
    [InlineData("[[ \"$OSTYPE\" == darwin* || -n $SSH_TTY ]]", "{ any = [{ os = \"macos\" }, { env = \"SSH_TTY\" }] }")]
    [InlineData("uname | grep -qi linux", "{ os = \"linux\" }")]
    [InlineData("[ -x \"$(command -v nvim)\" ]", "{ command = \"nvim\" }")]
    [InlineData(
        "[ ! -d $HOME/.cargo -a $(hostname) = atlas ]",
        "{ not = { exists = \"~/.cargo\" }, host = \"atlas\" }"
    )]
    [InlineData("[ \"$XDG_CURRENT_DESKTOP\" = KDE ];", "{ env = \"XDG_CURRENT_DESKTOP=KDE\" }")]
    [InlineData("[ $(uname) = FreeBSD ]", "false")]
    [InlineData("[ -f relative ]", null)]
    [InlineData("which a; rm b", null)]
    [InlineData("[ $(uname | tr A-Z a-z) = linux ]", null)]
    [InlineData("./check.sh", null)]
    public void Common_tests_become_conditions(string code, string? condition) =>
        Assert.Equal(condition, new ShellTest(default).Read(code) is { } read ? TomlWriter.Value(read) : null);

    [Fact]
    public void Any_other_test_runs_only_in_an_apply()
    {
        Write(
            Repo / "install.conf.yaml",
            "- link:\n    ~/.yes: {path: vimrc, if: 'touch ~/ran'}\n    ~/.no: {path: vimrc, if: 'grep -q nothing vimrc'}\n"
        );

        Apply("-n").Says("install.conf.yaml:2");
        Cli("status", "--repo", Repo.Value);
        Apply("--no-scripts").Exits(3);
        Assert.Empty(Snapshot.Contents(Home));

        Apply().Ok();
        Assert.Equal([".yes", "ran"], Snapshot.Contents(Home).Keys);
    }

    [Fact]
    public void Relink_and_clean_touch_only_what_they_name_and_can_be_undone()
    {
        Write(
            Repo / "install.conf.json",
            """[{"clean": ["~"]}, {"link": {"~/.a": {"path": "vimrc", "relink": true}, "~/.b": "vimrc"}}]"""
        );
        foreach (var name in new[] { ".a", ".b" })
            Link(Home / name, (Bin / "show").Value);
        Link(Home / ".dead", (Repo / "gone").Value);
        Link(Home / ".foreign", "/nowhere");
        var before = Snapshot.Of(Home);

        Apply().Exits(3);

        Assert.Equal([".a", ".b", ".foreign"], Snapshot.Of(Home).Keys);
        Assert.Equal(("vimrc", before[".b"]), (Read(".a"), Snapshot.Of(Home)[".b"]));
        Cli("undo", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Fact]
    public void Commands_run_on_their_side_of_the_links()
    {
        Write(
            Repo / ".install.conf.yaml",
            "- shell: ['false; echo made > made']\n- link: {~/.made: , ~/.dotfiles: ''}\n- shell:\n  - {command: cp ~/.made ~/seen, description: Copy it}\n"
        );

        Apply().Ok().Says("Copy it");

        Assert.Equal("made\n", Read("seen"));
        Assert.Equal(Repo, FileSystem.Resolve(Home / ".dotfiles"));
    }

    [Fact]
    public void What_is_not_supported_is_named_with_its_line()
    {
        Write(
            Repo / "install.conf.yaml",
            "- brew: [git]\n- link:\n    ~/.missing:\n    $UNSET/x: vimrc\n    ~/.hard: {path: vimrc, type: hardlink}\n    ~/.vimrc:\n"
        );

        Apply()
            .Exits(3)
            .Says("install.conf.yaml:1", "install.conf.yaml:3", "install.conf.yaml:4", "install.conf.yaml:5");

        Assert.Equal([".vimrc"], Snapshot.Of(Home).Keys);
    }

    [Fact]
    public void Lists_of_configs_are_profiles_and_a_faulty_one_stops_only_itself()
    {
        Write(
            Repo,
            ("meta/base.yml", "- clean: ['~']"),
            ("meta/configs/vim.yml", "- link: {~/.vimrc: }"),
            ("meta/configs/bad.yml", "- link: {"),
            ("meta/profiles/server", "vim\n"),
            ("meta/profiles/broken", "bad\n")
        );

        Assert.Equal(["~/.vimrc"], Targets(Load(Options with { Profile = "server" })));
        Refused(() => Load(Options with { Profile = "broken" }), "bad.yml");
    }
}
