using Hearth.Host.Storage;

namespace Hearth.Tests.Platforms;

public class HomebrewTests : PretendMac
{
    [Fact]
    public void Aliases_and_taps_are_installed_once_by_a_brew_that_is_not_on_the_path()
    {
        Brew("install", "python");
        Config(
            """
            shells = ["bash"]
            [packages]
            python = true
            widget.brew = "me/tools/widget"
            gadget = { brew = "corp/private/gadget", tap-url = "https://example.com/private.git" }
            zipline = { init = "zipline init {shell}", post-install = "zipline > ~/ran" }
            """
        );

        Apply().Ok();
        Cli("status", "--check").Ok();

        Assert.Equal(
            [
                "install python",
                "tap corp/private https://example.com/private.git",
                "install --formula me/tools/widget corp/private/gadget zipline",
            ],
            BrewCalls.Where(call => !call.StartsWith("list", StringComparison.Ordinal))
        );
        Assert.Equal("yes", Run("bash", "-ic", "echo $FROM_zipline").Line);
        Assert.Equal("export FROM_zipline=yes\n", Read("ran"));
    }

    [Fact]
    public void Newer_versions_are_seen_at_once_and_a_pinned_one_stays()
    {
        Config("packages = { python = true, wget = true, kitty.cask = true }");
        Apply().Ok();
        Write(Prefix, ("published", "2.0"), ("pinned", "wget"));

        Cli("packages", "update", "-n").Ok();
        Assert.DoesNotContain("update --quiet", BrewCalls);
        Assert.Equal(
            ["python", "kitty"],
            Cli("packages", "outdated", "-o", "json").Ok().Events("outdated").Select(each => each.Field("name"))
        );
        Cli("packages", "update", "-y").Ok();

        Assert.Equal(
            ["python 2.0", "wget 1.0", "kitty 2.0"],
            Cli("packages", "-o", "json")
                .Ok()
                .Events("package")
                .Select(each => $"{each.Field("name")} {each.Field("version")}")
        );
    }

    [Fact]
    public void An_app_that_was_installed_by_hand_counts_and_outlives_a_reset()
    {
        Write(Home / "Applications/firefox.app/Contents", "mine");
        Config("packages = { firefox.cask = true, kitty.cask = true, typo.cask = true }");

        Assert.Equal(1, Apply("-o", "json").Exits(1).Summary("failed"));
        Cli("packages").Ok().Says("installed by hand");
        Cli("reset", "--hard", "-y").Ok();

        Assert.Equal(["firefox.app"], FileSystem.List(Home / "Applications").Select(entry => entry.Name));
    }

    [Fact]
    public void A_Brewfile_is_handed_over_when_it_changes_and_never_by_a_plan()
    {
        Write(Repo / "mac/Brewfile", "tap \"me/tools\"\nbrew \"wget\"\n");
        Config("brewfile = 'mac/Brewfile'");

        Cli("status", "--repo", Repo.Value).Ok().Says("mac/Brewfile, 1 package");
        Apply("-n").Ok();
        Apply("--no-packages").Ok();
        Assert.Empty(BrewCalls);
        Apply().Ok();
        Apply().Ok();
        Assert.Equal([$"bundle install --file={Repo}/mac/Brewfile --no-upgrade"], BrewCalls);

        Write(Repo / "mac/Brewfile", "brew \"wget\"\nbrew \"typo\"\n");
        Cli("packages", "outdated").Ok();
        Assert.DoesNotContain(BrewCalls, call => call.StartsWith("bundle check", StringComparison.Ordinal));
        Apply().Exits(1);
        Cli("status", "--check").Exits(3).Says("mac/Brewfile changed");

        Write(Repo / "mac/Brewfile", "brew \"wget\"\n");
        Write(Prefix / "published", "2.0");
        Cli("packages", "update", "-y").Ok();
        Assert.True(FileSystem.IsFolder(Prefix / "Cellar/wget/2.0"));
        Config("brewfile = 'gone'");
        Apply().Exits(2).Says("hearth.toml:1", "'gone' does not exist");
    }

    [Fact]
    public void Without_brew_a_Mac_is_told_where_to_get_it_and_Linux_passes_a_Brewfile_over()
    {
        File.Delete((Prefix / "bin/brew").Value);
        Write(Repo / "Brewfile", "");
        Config("brewfile = 'Brewfile'\npackages.wget = true");
        Assert.Equal(2, Apply("-o", "json").Exits(3).Says("https://brew.sh").Summary("skipped"));

        Config("brewfile = 'Brewfile'");
        Env["HEARTH_PRETEND_OS"] = "linux";
        Apply().Ok();
    }

    [Fact]
    public void The_first_apply_of_another_layout_offers_its_Brewfile_and_its_preferences()
    {
        Write(
            Repo,
            ("vim/.vimrc", "set nu"),
            ("brew/.Brewfile", "brew \"wget\"\ncask \"kitty\"\n"),
            (".stowrc", ""),
            ("macos.sh", "defaults write app a -int 1\n")
        );
        Apply("-n").Ok().Says("brew/.Brewfile lists 2 packages", "brewfile = \"brew/.Brewfile\"");

        using (var terminal = new Terminal(this, "hearth", "apply", Repo.Value))
        {
            terminal.Await("changes?").Type("y").Await("with brew bundle?").Type("y").Await("diff and undo?").Type("y");
            terminal.Await("Apply 2 changes?").Type("y").Await("[exit 0]");
        }

        Assert.Equal(("{'a': 1}", "set nu"), (Domain("app"), Read(".vimrc")));
        Assert.True(FileSystem.IsFolder(Home / "Applications/kitty.app"));
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void Add_records_only_what_it_could_install()
    {
        Config("# mine\n[packages]\nzipline = true # kept\nbash = false\n");
        Apply().Ok();

        Cli("packages", "add", "wget", "-n").Ok().Says("hearth.toml");
        Cli("packages", "add", "wget", "typo", "zipline", "cask:kitty", "brew:me/tools/widget", "-y")
            .Exits(1)
            .Says("not added to the config: typo", "zipline is listed already");

        Assert.Equal(
            """
            # mine
            [packages]
            zipline = true # kept
            bash = false
            wget = true
            kitty = { cask = "kitty", when = { os = "macos" } }
            widget = { brew = "me/tools/widget", when = { os = "macos" } }

            """,
            Read(Repo / "hearth.toml")
        );
        Cli("status", "--check").Ok();
        Cli("packages", "add", "bash", "-y").Exits(2).Says("hearth.toml:4", "set to false");
        Cli("packages", "add", "owner/repo", "-y").Exits(2).Says("github:OWNER/REPO");
        Cli("packages", "add", "winget:Git.Git", "-y").Exits(2).Says("another system");
        Cli("packages", "add", "brew:--force", "-y").Exits(2).Says("cannot be the name");
    }

    [Fact]
    public void Capture_leaves_out_dependencies_and_what_the_config_or_its_Brewfile_has()
    {
        Env["PATH"] = Bin.Value;
        Brew("install", "python", "wget", "me/tools/widget");
        Brew("install", "--cask", "kitty");
        Write(Repo / "Brewfile", "brew 'wget'\n");
        Config("brewfile = 'Brewfile'\npackages.python = true\n");

        var captured = Cli("packages", "capture", "-y", "--repo", Repo.Value, "-o", "json").Ok();

        Assert.Equal(["widget", "kitty"], captured.Events("proposal").Select(proposal => proposal.Field("target")));
        Cli("packages", "capture", "-y", "--repo", Repo.Value).Ok().Says("lists every package");
    }
}
