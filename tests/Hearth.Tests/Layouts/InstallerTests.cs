using Hearth.Config.Model;
using Hearth.Host.Storage;

namespace Hearth.Tests.Layouts;

/// <summary>What installers, Makefiles, justfiles and READMEs say is read, and none of them is run.</summary>
public class InstallerTests : Foreign
{
    public static TheoryData<string> Scripts { get; } =
    [
        """
            ln -sf "$PWD/parts/one" ~/.one
            ln -s ~/dotfiles/parts/two "${HOME}/.two"
            """,
        """
            here="$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)"
            for name in one two; do ln -s "$here/parts/$name" "$HOME/.$name"; done
            """,
        """for f in "$PWD"/parts/*; do [ "$(basename "$f")" = three ] && continue; ln -s "$f" ~/."${f##*/}"; done""",
        """
            link() { local from=$1 to=$2; mkdir -p "$(dirname "$to")"; ln -sfn "$PWD/$from" "$to"; }
            link parts/one ~/.one
            link parts/two ~/.two
            """,
        """
            declare -A links=([one]=.one [two]=.two)
            for name in "${!links[@]}"; do cp "parts/$name" "$HOME/${links[$name]}"; done
            """,
        """
            case "$(uname -s)" in
              Darwin) ln -s "$PWD/parts/three" ~/.one ;;
              Linux) ln -s "$PWD/parts/one" ~/.one ;;
            esac
            if [[ $OSTYPE == darwin* ]]; then cp parts/three ~/.three; else cp parts/two ~/.two; fi
            """,
        """find parts -type f -not -name three | while read -r f; do ln -s "$PWD/$f" "$HOME/.${f#parts/}"; done""",
        """for name in $(ls parts --hide three); do ln -s "$PWD/parts/$name" "$HOME/.$name"; done""",
        """cd parts && for name in one two; do install -m 644 $name ~/.$name; done""",
        """
            is_linux() { if [[ $OSTYPE != linux* ]]; then return 1; fi; }
            is_linux || exit 1
            sh <<END
            cp "$PWD/parts/one" ~/.one
            cp parts/two ~/.two
            END
            """,
        """
            names=(one two three)
            main() { ln -s "$PWD/parts/${names[0]}" ~/.one; ln -s "$PWD/parts/${names[1]}" ~/.two; }
            if [[ "$0" == "${BASH_SOURCE[0]}" ]]; then main three; fi
            """,
        """IFS=$(echo -en "\n\b"); for f in $(echo -e 'one\ntwo'); do cp parts/$f ~/.$f; done""",
    ];

    [Theory]
    [MemberData(nameof(Scripts))]
    public void Home_gets_what_the_script_itself_would_put_there(string script)
    {
        Touch("parts/one", "parts/two", "parts/three");
        Write(Repo / "install.sh", $"#!/bin/bash\n{script}\n");
        var owner = Root / "owner";
        Link(owner / "dotfiles", Repo.Value);
        Run("sh", "-c", "cd \"$1\" && HOME=$2 bash install.sh", "-", Repo.Value, owner.Value).Ok();
        var made = FileSystem
            .List(owner)
            .Where(entry => entry.Name != "dotfiles")
            .Select(entry => $"~/{entry.Name} < {Read(owner / entry.Name)}")
            .Order(StringComparer.Ordinal);

        Assert.Equal(["~/.one < parts/one", "~/.two < parts/two"], made);
        Assert.Equal(made, Sources(Load()));
    }

    [Theory]
    [InlineData(
        "Makefile",
        "FILES = one two\nall: $(addprefix $(HOME)/.,$(FILES))\n$(HOME)/.%: parts/%\n\tln -s $(CURDIR)/$< $@\n"
    )]
    [InlineData(
        "Makefile",
        "install:\n\t@cp parts/one ~/.one\n\tcp parts/two $$HOME/.two\nbackup:\n\tcp parts/three ~/.three\n"
    )]
    [InlineData("parts/Makefile", "install:\n\tfor f in one two; do ln -s $(CURDIR)/$$f ~/.$$f; done\n")]
    [InlineData(
        "justfile",
        "from := justfile_directory() / \"parts\"\nlink:\n    ln -s {{from}}/one ~/.one\n    ln -s {{from}}/two ~/.two\n"
    )]
    [InlineData(
        "README.md",
        "# Install\n```sh\n$ cp parts/one ~/.one\n```\nThen `cp parts/two ~/.two`.\n# On macOS\n`cp parts/three ~/.three`\n"
    )]
    [InlineData(
        "install.py",
        "LINKS = [\n  ('parts/one', '~/.one'),\n  ('parts/two', '~/.two'),\n# ('parts/three', '~/.three'),\n]\n"
    )]
    [InlineData("scripts/linux/install.sh", "ln -s $DOTFILES/parts/one ~/.one\nln -s $DOTFILES/parts/two ~/.two\n")]
    [InlineData("parts/install.sh", "for f in $(ls ./ | grep -v '^th\\|sh$'); do cp ./$f ~/.$f; done\nwc ./one\n")]
    [InlineData(
        "parts/setup.sh",
        "top=$(cd \"$(dirname \"${BASH_SOURCE[0]}\")/..\" && pwd)\nfor f in one two; do cp $top/parts/$f ~/.$f; done\n"
    )]
    [InlineData("install.sh", "for f in one two; do ln -s \"$(realpath --relative-to ~ parts/$f)\" ~/.$f; done\n")]
    [InlineData("install.sh", "for f in one two; do doas -u ada cp parts/$f ~/.$f; done\n")]
    public void Other_kinds_of_installer_are_read_too(string name, string text)
    {
        Touch("parts/one", "parts/two", "parts/three");
        Write(Repo / name, text);

        Assert.Equal(["~/.one < parts/one", "~/.two < parts/two"], Sources(Load()));
    }

    [Fact]
    public void A_makefile_includes_others_and_exports_to_its_scripts()
    {
        Touch("a/one", "a/two");
        Write(
            Repo,
            ("Makefile", "export TO := $(HOME)/.config\ninclude build/*.mk Makefile /etc/passwd\n"),
            ("build/app.mk", "\napp:\n\tcp a/one $(TO)/app/one\n\t./build/rest\n"),
            ("build/rest", "#!/bin/sh\ncp a/two \"$TO/app/two\"\n")
        );

        Apply().Ok().Says("build/app.mk:3", "build/rest:2");

        Assert.Equal(["a/one", "a/two"], [Read(".config/app/one"), Read(".config/app/two")]);
    }

    [Fact]
    public void A_file_that_is_linked_to_its_own_name_is_not_put_in_a_folder_of_that_name()
    {
        Touch("flake8", "kitty.conf");
        Write(Repo / "install.sh", "ln -s $PWD/flake8 ~/.config/flake8\nln -s $PWD/kitty.conf ~/.config/kitty\n");

        Assert.Equal(["~/.config/flake8", "~/.config/kitty/kitty.conf"], Targets(Load()));
    }

    [Theory]
    [InlineData("ln -s $PWD/one ~/.one\nln -s $PWD/justfile ~/.justfile", "~/.justfile ~/.one")]
    [InlineData("for f in *; do ln -s $PWD/$f ~/.$f; done", "~/.one")]
    public void A_task_file_is_placed_by_a_line_of_its_own_and_not_by_a_loop(string script, string targets)
    {
        Touch("one", "justfile");
        Write(Repo / "install.sh", script);

        Assert.Equal(targets.Split(' '), Targets(Load()));
    }

    [Theory]
    [InlineData("~/code/mine", "~/.one")]
    [InlineData("~/.config/own", "~/.config/own/one ~/.one")]
    public void A_link_to_the_whole_clone_places_it_only_where_settings_are_read(string place, string targets)
    {
        Touch("one");
        Write(Repo / "install.sh", $"ln -s $PWD {place}\nln -s $PWD/one ~/.one\n");

        Assert.Equal(targets.Split(' '), Targets(Load()));
    }

    [Fact]
    public void A_folder_with_unknown_dotfiles_and_an_installer_of_its_own_is_no_package()
    {
        Touch("notes/.notebook/look.css", "kitty/kitty.conf");
        Write(Repo / "notes/install.sh", "ln -s $PWD/.notebook \"$(choose-a-place)\"\n");

        Assert.Equal(["~/.config/kitty/kitty.conf"], Targets(Load()));
    }

    [Fact]
    public void The_script_of_another_host_is_passed_over()
    {
        foreach (var host in new[] { "common", "laptop", "tower" })
        {
            Touch($"hosts/{host}/rc");
            Write(Repo / $"hosts/{host}/link.sh", $"#!/bin/sh\ncp hosts/{host}/rc ~/.{host}\n");
        }
        Write(Repo / "Makefile", "tower:\n\t./hosts/tower/link.sh\n");

        Assert.Equal(["~/.common", "~/.laptop"], Targets(Load()));
    }

    [Theory]
    [InlineData("{0}:~/{1}")]
    [InlineData("{0}   $HOME/{1}")]
    [InlineData("~/{1} -> {0}")]
    public void A_file_of_nothing_but_links_counts_as_an_installer(string row)
    {
        string[] names = ["a", "b", "c", "d", "e"];
        Touch([.. names.Select(name => $"parts/{name}"), "kitty/kitty.conf"]);
        var rows = names.Select(name => row.Replace("{0}", $"parts/{name}").Replace("{1}", $".{name}rc"));
        Write(Repo / "links.txt", $"# What goes where\n\n{string.Join('\n', rows)}\n");

        Assert.Equal(names.Select(name => $"~/.{name}rc < parts/{name}"), Sources(Load()));
    }

    [Fact]
    public void A_list_with_other_lines_is_no_installer()
    {
        Touch("a", "b", "c", "inputrc");
        Write(Repo / "links.txt", "[work]\na ~/.one\nb ~/.two\nc ~/.three\n");

        Assert.Equal(["~/.inputrc"], Targets(Load()));
    }

    [Theory]
    [InlineData("Run the script.", "~/.one ~/.rcrc ~/.two")]
    [InlineData("Run the script where there is no rcm.", "~/.install.sh ~/.lib/part ~/.one ~/.rcrc ~/.two")]
    public void An_rcrc_gives_way_to_a_script_unless_rcm_is_still_spoken_of(string readme, string targets)
    {
        Touch("one", "two", "lib/part");
        Write(
            Repo,
            ("rcrc", "EXCLUDES=README.md\n"),
            ("README.md", readme),
            ("install.sh", "for f in one two rcrc; do ln -s $PWD/$f ~/.$f; done\n")
        );

        Assert.Equal(targets.Split(' '), Targets(Load()));
    }

    [Fact]
    public void Stow_gets_the_packages_and_flags_of_its_line()
    {
        Touch("pkgs/a/dot-one", "pkgs/a/notes.txt", "pkgs/b/dot-two", "pkgs/unused/dot-three");
        Write(Repo / "install.sh", "stow --dotfiles --ignore='.*txt' -d pkgs -t ~ a b\n");

        Assert.Equal(["~/.one < pkgs/a/dot-one", "~/.two < pkgs/b/dot-two"], Sources(Load()));
    }

    [Fact]
    public void Rsync_leaves_out_what_it_excludes()
    {
        Touch(".one", ".private", "notes/today");
        Write(Repo / "bootstrap.sh", "rsync --exclude .git/ --exclude .private --exclude notes -avh . ~\n");

        Assert.Equal(["~/.one"], Targets(Load()));
    }

    [Theory]
    [InlineData("~/.config", "~/.config/app/rc")]
    [InlineData("~/.config/nvim", "~/.config/nvim/app/rc")]
    public void A_repository_that_is_cloned_into_place_mirrors_that_folder(string folder, string target)
    {
        Touch("app/rc", ".gitignore", "LICENSE");
        Write(Repo / "README.md", $"```\ngit clone https://example.com/ada/dotfiles.git {folder}\n```\n");

        Assert.Equal([target], Targets(Load()));
    }

    [Fact]
    public void A_thorough_installer_has_the_last_word()
    {
        Touch(".vimrc", ".inputrc", ".bashrc");
        Write(Repo / "install.sh", "ln -s $PWD/.vimrc ~\nln -s $PWD/.inputrc ~\n");

        var configuration = Load();

        Assert.Equal(["~/.inputrc", "~/.vimrc"], Targets(configuration));
        Assert.Contains(new LeftOut(".bashrc", LeftOut.PassedOver), configuration.Repositories[0].LeftOut);
    }

    [Fact]
    public void A_file_that_is_read_from_the_clone_does_not_replace_the_users_own()
    {
        Touch(".bashrc", ".vimrc", ".inputrc", ".screenrc", ".gemrc");
        Write(Repo / "install.sh", "echo 'source ~/dotfiles/.bashrc' >> ~/.bashrc\nln -s $PWD/.vimrc ~\n");

        Assert.Equal(["~/.vimrc"], Targets(Load()));
    }

    [Fact]
    public void Nothing_of_an_installer_runs_and_what_only_running_would_tell_is_named()
    {
        Touch("one", "two");
        Write(
            Repo / "install.sh",
            $"""
            touch {Root}/ran
            while true; do :; done
            again() {"{ again; again; }"}
            ln -s "$PWD/one" ~/.one
            ln -s "$PWD/two" "$(touch {Root}/ran; choose-a-place)"
            """
        );

        Apply().Ok().Says("install.sh:4", "install.sh:5: only running this line would tell what it links");

        Assert.Equal("one", Read(".one"));
        Assert.False(FileSystem.Exists(Root / "ran"));
    }

    [Fact]
    public void What_an_installer_lacks_after_an_add_is_recorded_and_said()
    {
        Touch("one");
        Write(Repo / "install.sh", "ln -s $PWD/one ~/.one\n");
        Apply().Ok();
        Write(Home / ".two", "mine");

        Cli("add", "~/.two", "-y").Ok().Says("install.sh does not place ~/.two");
        Cli("remove", "~/.one", "-y").Ok().Says("install.sh:1: this still places one, which is gone");

        Assert.Equal(["~/.two"], Targets(Load()));
        Assert.Equal(["one", "mine"], [Read(".one"), Read(".two")]);
        Assert.Equal("ln -s $PWD/one ~/.one\n", Read(Repo / "install.sh"));
    }
}
