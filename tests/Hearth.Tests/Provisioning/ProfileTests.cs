using Hearth.Config.Profiles;
using Hearth.Tests.Config;

namespace Hearth.Tests.Provisioning;

public class ProfileTests : Loading
{
    private const string Kinds = "profiles = { minimal = {}, server = {}, dev-lite = {}, dev = {}, personal = {} }\n";

    [Theory]
    [InlineData("", "minimal", 0)]
    [InlineData("/run/systemd/system/x /run/systemd/sessions/1 $SSH_CONNECTION multi-user", "server", 85)]
    [InlineData("gcc nvim ~/code/x $DISPLAY firefox ~/Documents/x", "dev", 90)]
    [InlineData("cargo /proc/meminfo", "dev-lite", 30)]
    [InlineData("firefox ~/Pictures/x $WAYLAND_DISPLAY", "personal", 45)]
    [InlineData("/run/systemd/system/x gcc", "server", 30)]
    public void Detection_adds_up_its_evidence(string signs, string kind, int score)
    {
        Env["PATH"] = Bin.Value;
        foreach (var sign in signs.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (sign[0] == '$')
                Env[sign[1..]] = "set";
            else if (sign == "multi-user")
                Link(Root / "os/etc/systemd/system/default.target", "/lib/systemd/system/multi-user.target");
            else
                Write(
                    sign[0] == '/' ? Root / $"os{sign}"
                        : sign[0] == '~' ? Home / sign[2..]
                        : Bin / sign,
                    "#!\nMemTotal: 2000000 kB\n"
                );
        }

        var detected = MachineKind.Detect(Machine, Root / "os");

        Assert.Equal((kind, score), (detected.Name, detected.Score(kind.Replace("-lite", ""))));
    }

    [Fact]
    public void The_flag_wins_over_local_settings_over_a_condition_over_detection()
    {
        Assert.Null(Load("profiles.other = {}").Profile);
        Assert.Equal(ProfileOrigin.Detected, Load(Kinds).ProfileChoice.Origin);
        Write(
            Repo / "hearth.d/more.toml",
            "profiles.base.when.os = 'linux'\nprofiles.work = { extends = 'base', when.host = 'lap*' }"
        );
        Assert.Equal(["base", "work"], Load().ProfileChain);
        Local("profile = 'server'");
        Assert.Equal("server", Load().Profile);
        Assert.Equal("dev", Load(Kinds, "dev").Profile);
    }

    [Fact]
    public void A_host_may_extend_a_profile() =>
        Assert.Equal("1", Load("profiles.extra.vars.x = 1\nhosts.'lap*'.extends = 'extra'").Vars.Text("x"));

    [Theory]
    [InlineData("profiles.server = {}", "sever", "did you mean 'server'?")]
    [InlineData("profiles.a.extends = 'bse'\nprofiles.base = {}", "a", "hearth.toml:1:22: no profile is named 'bse'")]
    [InlineData("profiles = { a.extends = 'b', b.extends = 'a' }", "a", "a -> b -> a")]
    public void A_profile_that_cannot_be_is_refused(string toml, string profile, string message) =>
        Refused(() => Load(toml, profile), message);

    [Fact]
    public void The_detected_kind_is_remembered_so_that_an_ssh_login_does_not_change_it()
    {
        Env["PATH"] = Bin.Value;
        Write(Repo / "hearth.toml", Kinds);
        Apply().Ok();
        var first = Cli("profile", "-q").Ok().Line;
        Write(Bin, ("gcc", "#!"), ("nvim", "#!"));
        Write(Home / "code/x", "");
        (Env["DISPLAY"], Env["SSH_CONNECTION"]) = (":0", "set");

        Assert.Equal(first, Cli("profile", "-q").Line);
        Cli("profile", "detect")
            .Ok()
            .Says("development tools", "gcc", "Detected: dev", $"detected {first}, which stays");
        Cli("profile", "set", "--auto").Ok();
        Assert.StartsWith("dev", Cli("profile", "-q").Line, StringComparison.Ordinal);
    }

    [Fact]
    public void Set_keeps_the_comments_of_local_settings_and_list_and_show_describe()
    {
        Env["HEARTH_REPO"] = Repo.Value;
        Touch("files/gui/.gui", "files/git/.gitconfig");
        Write(
            Repo / "hearth.toml",
            "profiles.base.packages.curl = true\nprofiles.lean = { extends = 'base', skip = 'gui', about = 'No frills' }"
        );
        Local("# mine\n[vars]\na = 1\n");

        Cli("profile", "set", "laen").Exits(2).Says("did you mean 'lean'?");
        Cli("profile", "set", "lean").Ok();

        Assert.Equal("profile = \"lean\"\n\n# mine\n[vars]\na = 1\n", Read(".config/hearth/local.toml"));
        Cli("profile", "list").Ok().Says("* lean", "extends base", "No frills");
        Assert.Equal(
            "lean: No frills\n  extends   base\n  topics    git\n  skipped   gui\n  packages  curl\n",
            Cli("profile", "show").Ok().Output
        );
    }

    [Fact]
    public void Required_variables_are_all_named_or_asked_for_once()
    {
        Write(
            Repo,
            (
                "hearth.toml",
                "requires = ['a']\nprofiles.p = { when = true, requires = ['b.c', 'given'] }\nvars.given = 1"
            ),
            ("files/t/.t.tmpl", "{{ vars.a }} {{ vars.b.c }}")
        );
        Apply().Exits(2).Says("a and b.c must be given");
        Apply("-n", "--var", "a=1", "--var", "b.c=2").Ok();

        using (var terminal = new Terminal(this, "hearth", "apply", Repo.Value))
            terminal
                .Await("A value for a")
                .Type("it's")
                .Await("A value for b.c")
                .Type("two")
                .Await("Apply 1 change?")
                .Type("y")
                .Await("[exit 0]");

        Assert.Equal(("it's two", "600"), (Read(".t"), ModeOf(Home / ".config/hearth/local.toml")));
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void The_starter_has_a_profile_for_each_kind()
    {
        Cli("init", "-y", "--name", "A", "--email", "a@example.com").Ok();
        Assert.Equal(
            MachineKind.Names,
            Cli("profile", "list", "-o", "json").Ok().Events("profile").Select(profile => profile.Field("name"))
        );
        Cli("profile", "show", "dev").Ok().Says("curl, git, vim", "compiler");
    }
}
