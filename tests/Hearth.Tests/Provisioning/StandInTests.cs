using Hearth.Engine.State;
using Hearth.Provisioning;
using Hearth.Provisioning.Installing;
using Hearth.Provisioning.Managers;
using Hearth.Provisioning.Packages;
using Hearth.Tests.Config;

namespace Hearth.Tests.Provisioning;

/// <summary>Managers that cannot run here. Each stand-in records its arguments and prints what its manual shows.</summary>
public class StandInTests : Loading
{
    public StandInTests() => Env["PATH"] = Bin.Value;

    [Theory]
    [InlineData(
        "apk",
        "git-lfs",
        "git-lfs-3.4.0-r2 x86_64 {git-lfs} (MIT) [installed]",
        "git-lfs-3.5.1-r0 x86_64 {git-lfs} (MIT) [upgradable from: git-lfs-3.4.0-r2]",
        "3.4.0-r2",
        "3.5.1-r0"
    )]
    [InlineData(
        "brew",
        "me/tap/tool",
        "tool 1.0 1.1\nwget 2",
        """{"formulae": [{"name": "me/tap/tool", "installed_versions": ["1.1"], "current_version": "1.2"}], "casks": []}""",
        "1.1",
        "1.2"
    )]
    [InlineData(
        "cask",
        "kitty",
        "kitty 0.35",
        """{"formulae": [], "casks": [{"name": "kitty", "current_version": "0.36"}]}""",
        "0.35",
        "0.36"
    )]
    public void Listings_are_read(
        string key,
        string name,
        string installed,
        string newer,
        string version,
        string newVersion
    )
    {
        var manager = KnownManagers.All(Laptop).Single(manager => manager.Key == key);
        StandIn(manager.Program, $"[ \"$1 $2\" != 'info --cask' ] || exit 1\necho '{installed}'");
        Assert.Equal(version, manager.Installed([name, "absent"])[name]);
        Assert.DoesNotContain("absent", manager.Installed([name, "absent"]).Keys);
        StandIn(manager.Program, $"echo '{newer}'");
        Assert.Equal(newVersion, manager.Newer([name])[name]);
    }

    [Theory]
    [InlineData("apk", "apk add a b", "apk add --upgrade a b", "apk del a b")]
    [InlineData("dnf", "yum install -y a b", "yum upgrade -y a b", "yum remove -y a b")]
    [InlineData("brew", "brew install --formula a b", "brew upgrade --formula a b", "brew uninstall --formula a b")]
    [InlineData("cask", "brew install --cask --adopt a b", "brew upgrade --cask a b", "brew uninstall --cask a b")]
    [InlineData("cargo", "cargo install --locked a b@1.2.3", "cargo install --locked a b@1.2.3", "cargo uninstall a b")]
    [InlineData("winget", "winget install --exact", "winget upgrade --exact", "winget uninstall --exact")]
    [InlineData(
        "dotnet",
        "dotnet tool update --global a; dotnet tool update --global b --allow-downgrade --version 1.2.3",
        "dotnet tool update",
        "dotnet tool uninstall --global a; "
    )]
    public void Commands_are_spelt_as_the_manuals_say(string key, string install, string upgrade, string remove)
    {
        StandIn("cargo", "");
        StandIn("rpm", "");
        StandIn("yum", "");
        var manager = KnownManagers.All(Laptop).Single(manager => manager.Key == key);
        Wanted[] wanted = [new("a"), new("b", "1.2.3")];
        foreach (
            var (commands, expected) in new[]
            {
                (manager.Install(wanted), install),
                (manager.Upgrade(wanted), upgrade),
                (manager.Remove(["a", "b"]), remove),
            }
        )
            Assert.StartsWith(
                expected,
                string.Join("; ", commands.Select(command => string.Join(' ', command.Words))),
                StringComparison.Ordinal
            );
    }

    [Theory]
    [InlineData("true", "apt-get pacman", "apt")]
    [InlineData("true", "pacman", "pacman")]
    [InlineData("{ pacman = 'x', npm = 'x', apt = 'y' }", "apt-get pacman npm", "npm apt")]
    [InlineData("{ apt = 'fd-find', dnf = 'fd-find' }", "pacman", "pacman")]
    [InlineData("{ apt = 'fd-find', pacman = false }", "pacman", "")]
    [InlineData("{ dnf = 'x' }", "apt-get dnf", "dnf")]
    [InlineData("{ brew = 'x' }", "apt-get", "")]
    [InlineData("{ cask = 'x', github = 'o/r' }", "apt-get brew", "github")]
    [InlineData("{ system = 'x', cargo = 'x' }", "apk cargo", "apk cargo")]
    public void An_entry_means_the_sources_that_can_work_here(string entry, string programs, string sources)
    {
        foreach (var program in programs.Split(' '))
            StandIn(program, "");
        var configuration = Load($"packages.fd = {entry}");
        var usable = new Inventory(configuration, new StateStore(Laptop.Places, [])).Usable(
            Package.Read(configuration)[0]
        );
        Assert.Equal(sources, string.Join(' ', usable.Select(source => source.Key)));
    }

    [Fact]
    public void One_command_installs_a_batch_and_a_manager_may_arrive_with_it()
    {
        StandIn(
            "later-cargo",
            """/bin/mkdir -p ~/.cargo; printf '[v1]\n"crate 1.0.0 (registry)" = []\n' > ~/.cargo/.crates.toml"""
        );
        StandIn(
            "brew",
            $"""
            case $1 in
              list) /bin/cat ~/cellar 2>/dev/null ;;
              install) shift 2; printf '%s 1.0\n' "$@" >> ~/cellar; /bin/cp {Bin}/later-cargo {Bin}/cargo ;;
            esac
            """
        );
        Write(Home / "cellar", "old 1.0\n");
        Write(
            Repo / "hearth.toml",
            "packages = { crate.cargo = true, a = true, old = true, rust = true, seen.command = 'show', mac.cask = 'x' }"
        );

        Cli("status", "--repo", Repo.Value).Ok().Says("once cargo is installed");
        Assert.Equal("brew list --formula --versions\n", Read(Root / "calls"));
        Assert.Equal(3, Apply("-o", "json").Ok().Summary("changed"));
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));
        Cli("reset", "--hard", "-y").Ok();

        Assert.Equal(
            [
                "brew install --formula a rust",
                "cargo install --locked crate",
                "cargo uninstall crate",
                "brew uninstall --formula rust a",
            ],
            Read(Root / "calls").Split('\n').Where(call => call.Contains("install", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_package_that_is_only_detected_gets_a_hint_and_one_with_no_source_is_skipped()
    {
        StandIn("brew", "");
        Write(
            Repo / "hearth.toml",
            "packages.helix = { brew = 'helix', cargo = 'helix-term', install = false }\npackages.show.install = false\nprofiles.p.packages.other.npm = 'x'"
        );

        Apply().Ok().Says("helix is not installed", "brew install helix");
        Assert.DoesNotContain("install", Read(Root / "calls"), StringComparison.Ordinal);
        Assert.Equal(["helix missing", "show detected"], States("list"));
        Assert.Equal(["other missing"], States("list", "--all", "OTH"));
        Cli("packages", "list", "h*", "--all-hints").Ok().Says("brew install helix", "cargo install helix-term");
        Cli("packages", "install", "helx", "-y").Exits(2).Says("did you mean 'helix'?");
        Apply("--profile", "p").Exits(3).Says("needs npm, which is not installed");

        IEnumerable<string> States(params string[] words) =>
            Cli(["packages", .. words, "-o", "json"])
                .Ok()
                .Events("package")
                .Select(package => $"{package.Field("name")} {package.Field("state")}");
    }

    [Fact]
    public void The_list_says_what_showed_a_package_and_gives_each_managers_name_once()
    {
        Write(Home / ".sdk/bin", "");
        Write(
            Repo / "hearth.toml",
            """
            conditions.has-sdk = { any = [{ exists = "~/.none" }, { exists = ["~/.old", "~/.sdk"], env = { USER = "ex*" } }] }
            packages.sdk = { install = false, detect = "has-sdk", command = ["absent", "show"] }
            packages.ag = { install = false, brew = "silver", dnf = "searcher", yum = "searcher", hint = "brew install silver" }
            """
        );
        string[] list = ["packages", "list", "--repo", Repo.Value];

        Cli([.. list, "-v"]).Ok().Says($"found by exists ~/.sdk and env USER, and by command {Bin}/show");
        Assert.DoesNotContain("found by", Cli(list).Ok().Output, StringComparison.Ordinal);

        var hints = Cli([.. list, "ag", "--all-hints", "-o", "json"])
            .Ok()
            .Events("package")
            .Single()
            .GetProperty("hints");
        Assert.Equal(
            ["brew install silver", "sudo dnf install searcher"],
            hints.EnumerateArray().Select(hint => hint.GetString())
        );
    }

    private void StandIn(string name, string body) =>
        Write(Bin / name, $"#!/bin/bash\necho \"${{0##*/}} $*\" >> '{Root}/calls'\n{body}\nexit 0\n");
}
