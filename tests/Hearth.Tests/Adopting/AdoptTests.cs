using Hearth.Config.Loading;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;

namespace Hearth.Tests.Adopting;

public class AdoptTests : LivedInHome
{
    [Fact]
    public void Settings_are_taken_and_all_else_is_left_with_its_reason()
    {
        string[] settings =
        [
            ".bashrc",
            ".config/fish/config.fish",
            ".config/gh/config.yml",
            ".config/nvim/lua/history.lua",
            ".local/bin/clear-cache",
            ".ssh/config",
        ];
        Dictionary<string, string> others = new()
        {
            [".bash_history"] = "a history",
            [".config/fish/fish_variables"] = "fish's own data",
            [".config/gh/hosts.yml"] = "a login",
            [".config/nvim/notes.sqlite"] = "a database",
            [".config/nvim/debug.log"] = "a log, a backup or other leftover",
            [".config/nvim/credentials.json"] = "a login",
            [".netrc"] = "a login",
            [".ssh/known_hosts"] = "this machine's own",
        };
        Files([
            .. settings,
            .. others.Keys,
            ".cache/app/blob",
            ".config/nvim/cache/a",
            ".config/Chat/Local Storage/a",
            ".config/Chat/settings.json",
        ]);
        Run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", ".config/nvim/work").Ok();
        File.Delete((Home / ".config/nvim/work.pub").Value);
        File.Copy("/bin/true", (Home / ".local/bin/tool").Value);
        Write(Home / ".local/bin/black", "#!/usr/bin/python3\nimport re\nimport sys\nfrom black import main\n");
        Link(Home / ".tmux.conf", "/etc/hostname");

        var left = Adopt("-o", "json")
            .Ok()
            .Events("left")
            .ToDictionary(each => AbsPath.From(each.Field("path")!).RelativeTo(Home), each => each.Field("reason"));

        Assert.Equal(settings, Taken);
        Assert.All(others, other => Assert.Equal(other.Value, left[other.Key]));
        Assert.Equal(
            [
                "a cache",
                "a cache",
                "a browser profile",
                "a key",
                "a compiled program",
                "a tool's installation",
                "a link that something else made",
            ],
            new[]
            {
                ".cache",
                ".config/nvim/cache",
                ".config/Chat",
                ".config/nvim/work",
                ".local/bin/tool",
                ".local/bin/black",
                ".tmux.conf",
            }.Select(path => left[path])
        );
        Assert.DoesNotContain("note:", Cli("status", "--check").Ok().Text());
    }

    [Fact]
    public void What_start_up_files_and_other_settings_read_is_found_without_running_them()
    {
        Write(
            Home,
            (".zshenv", "export ZDOTDIR=\"${XDG_CONFIG_HOME:-$HOME/.config}/z\"\n"),
            (
                ".config/z/.zshrc",
                "touch ~/ran\nfor f in ${0:A:h}/parts/*.zsh(N); do source $f; done\n[[ -f ~/.cargo/env ]] && . ~/.cargo/env\n"
            ),
            (
                ".bashrc",
                "case $- in *i*) ;; *) return;; esac\n[ -z \"$PS1\" ] && return\nfor f in ~/.{one,two}; do [ -r \"$f\" ] && . \"$f\"; done\n# . ~/.not-read\n"
            ),
            (".one", "MINE=~/shell\nload() { source \"$MINE/$1.sh\"; }\nload three\n"),
            (".gitconfig", "[include]\n\tpath = ~/work/identity\n")
        );
        Files(
            ".two",
            "shell/three.sh",
            "shell/other.sh",
            ".config/z/parts/a.zsh",
            ".cargo/env",
            ".not-read",
            "work/identity"
        );

        Adopt().Ok().Says("read by ~/.bashrc:3");

        Assert.Equal(
            [
                ".bashrc",
                ".config/z/.zshrc",
                ".config/z/parts/a.zsh",
                ".gitconfig",
                ".one",
                ".two",
                ".zshenv",
                "shell/three.sh",
                "work/identity",
            ],
            Taken
        );
        Assert.False(FileSystem.Exists(Home / "ran"));
    }

    [Fact]
    public void A_store_of_large_folders_is_left_as_one_and_the_settings_beside_it_are_proposed()
    {
        Files(".config/rare/z.conf");
        Files(Enumerable.Range(0, 6 * 210).Select(number => $".config/rare/store/{number % 6}/{number}"));
        var listed = Cli("adopt", "--dry-run", "--no-packages").Ok().Says("rare/z.conf", "~/.config/rare/store");
        Assert.DoesNotContain("rare/store/", listed.Text());
    }

    [Fact]
    public void An_unknown_folder_is_proposed_once_and_never_preselected()
    {
        Files(".vimrc", ".config/rare/rare.conf");
        Files(Enumerable.Range(0, 450).Select(number => $".config/huge/{number}"));
        Adopt().Ok().Says("looks like settings", "too large to be settings");
        Assert.Equal([".vimrc"], Taken);

        Files(".inputrc");
        Assert.Equal(
            [(Home / ".inputrc").Value],
            Adopt("-o", "json").Ok().Events("proposal").Select(each => each.Field("target"))
        );
        Adopt().Ok().Says("nothing new", "1 more");
        Adopt("--all", "-n").Ok().Says("~/.config/rare/rare.conf");
        Adopt(".config/rare").Ok();
        Assert.Contains(".config/rare/rare.conf", Taken);
    }

    [Fact]
    public void One_undo_gives_everything_back_and_a_dry_run_writes_nothing()
    {
        Files(".bashrc", ".config/htop/htoprc", ".config/nvim/init.lua", ".config/rare/rc", ".ssh/config");
        Chmod(Home / ".ssh", "700");
        Chmod(Home / ".ssh/config", "600");
        var before = Snapshot.Of(Home, everything: true);
        Cli("adopt", "-n", "--no-packages").Ok().Says("~/.bashrc");
        Cli("adopt", "--no-packages").Exits(2).Says("--yes");
        Assert.Equal(before, Snapshot.Of(Home, everything: true));

        Adopt().Ok();
        Assert.True(FileSystem.Status(Home / ".bashrc").IsLink);
        Assert.True(FileSystem.Status(Home / ".config/htop/htoprc").IsFile);
        Cli("undo", "-y").Ok();

        Assert.Equal("", Cli("repo", "status", "--porcelain").Ok().Output);
        Adopt("-n").Ok().Says("~/.bashrc", "~/.config/rare/rc");
        Run("rm", "-rf", ".dotfiles", ".local", ".cache").Ok();
        Assert.Equal(before.Keys, Snapshot.Of(Home, everything: true).Keys);
        Assert.Equal(("600", "# .bashrc\n"), (ModeOf(Home / ".ssh/config"), Read(".bashrc")));
    }

    [Fact]
    public void A_secret_is_left_by_yes_and_its_folder_is_not_tracked()
    {
        Files(".config/nvim/init.lua", ".config/kitty/kitty.conf");
        Write(Home / ".config/nvim/keys.lua", $"token = '{Token}'\n");
        Adopt().Ok().Says("not taken, for a secret", "~/.config/nvim/keys.lua");

        Files(".config/kitty/theme.conf", ".config/kitty/auth.json");
        Cli("sync", "-y").Ok();
        Assert.Equal([".config/kitty/kitty.conf", ".config/kitty/theme.conf", ".config/nvim/init.lua"], Taken);
    }

    [Fact]
    public void Plugin_clones_become_packages_that_the_next_machine_gets()
    {
        WithoutManagers();
        Clone(".oh-my-zsh", "oh-my-zsh.sh", "custom/example.zsh", "custom/shipped.zsh", "lib/a.zsh");
        Clone(".oh-my-zsh/custom/plugins/hints", "hints.zsh");
        Clone(".tmux/plugins/tpm", "tpm");
        Clone(".config/nvim", "init.lua");
        Write(
            Home,
            (".zshrc", "ZSH=~/.oh-my-zsh\nsource $ZSH/oh-my-zsh.sh\n"),
            (".config/nvim/init.lua", "-- changed"),
            (".tmux/plugins/tpm/tpm", "patched")
        );
        Files(".oh-my-zsh/custom/mine.zsh");

        Cli("adopt", "-y").Ok().Says("3 packages", "~/.tmux/plugins/tpm has uncommitted changes");

        Assert.Equal([".config/nvim/init.lua", ".oh-my-zsh/custom/mine.zsh", ".zshrc"], Taken);
        Cli("adopt", "-y").Ok().Says("nothing new");
        var other = SecondHome();
        Assert.All(
            [
                ".oh-my-zsh/lib/a.zsh",
                ".oh-my-zsh/custom/mine.zsh",
                ".oh-my-zsh/custom/plugins/hints/hints.zsh",
                ".tmux/plugins/tpm/tpm",
            ],
            path => Assert.True(FileSystem.IsFile(other / path), path)
        );
    }

    [Fact]
    public void Programs_installed_by_hand_are_recorded_under_their_manager()
    {
        WithoutManagers();
        // Stand-ins: Homebrew does not run here, and cargo's list is only read.
        Write(
            Bin / "brew",
            "#!/bin/sh\n[ \"$*\" != 'list --formula --full-name --installed-on-request' ] || printf 'jq\\nacme/tap/rare\\n'\n"
        );
        Write(Bin / "cargo", "#!/bin/sh\n");
        Write(
            Home / ".cargo/.crates.toml",
            "[v1]\n'tokei 12.1.2 (registry+https://github.com/rust-lang/crates.io-index)' = []\n'mine 0.1.0 (path+file:///src)' = []\n"
        );

        Cli("adopt", "-y").Ok().Says("3 packages");

        var packages = Documents.Read(Dotfiles / "hearth.toml").AsTable.Table("packages");
        Assert.Equal(["jq", "rare", "tokei"], packages.Keys);
        // On Linux, a bare name would mean the distribution's package.
        Assert.Equal("jq", packages.Table("jq").Text("brew"));
        Assert.Equal(
            ("acme/tap/rare", "brew"),
            (packages.Table("rare").Text("brew"), packages.Dig("rare", "when", "command")!.AsText)
        );
        Cli("adopt", "-y").Ok().Says("nothing new");
    }

    [Fact]
    public void A_folder_that_is_elsewhere_on_a_mac_gets_its_place_there()
    {
        Files(
            ".config/Code/User/settings.json",
            ".config/Code/User/globalStorage/state.json",
            ".config/Code/Local State"
        );
        Adopt().Ok();
        Assert.Equal([".config/Code/User/settings.json"], Taken);
        Assert.Equal(
            "~/Library/Application Support/Code/User",
            Documents
                .Read(Dotfiles / "hearth.toml")
                .AsTable.Dig("files", "~/.config/Code/User", "target", "macos")!
                .AsText
        );
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void An_in_place_repository_tracks_what_is_adopted()
    {
        Cli("init", "--in-place", "-y").Ok();
        Files(".bashrc", ".config/nvim/init.lua");
        Adopt().Ok();
        Assert.Equal([".bashrc", ".config/hearth/hearth.toml", ".config/nvim/init.lua"], Cli("repo", "ls-files").Lines);
        Adopt().Ok().Says("nothing new");
    }

    [Fact]
    public void The_catalogue_is_large_and_gives_each_place_to_one_program()
    {
        Assert.InRange(ProgramCatalogue.Programs.Count, 150, int.MaxValue);
        var places = ProgramCatalogue.Programs.SelectMany(program => program.Places).ToList();
        Assert.Distinct(places);
        Assert.All(places, place =>
            Assert.True(
                place.StartsWith("~/", StringComparison.Ordinal) && NotSettings.ByName(place, isFolder: false) is null,
                place
            )
        );
        Assert.All(ProgramCatalogue.Programs, program =>
            Assert.Equal(program.FolderOn("linux") is null, program.FolderOn("macos") is null)
        );
    }
}
