using Hearth.Tests.Provisioning;

namespace Hearth.Tests.Platforms;

/// <summary>A whole first apply for a Mac, with the real sudo. Apple's programs and brew are stand-ins that keep their rules.</summary>
public class NewMacTests : Chroot
{
    private const string OnMac = "export HEARTH_PRETEND_OS=macos; ";

    public NewMacTests()
    {
        Put("/opt/homebrew/bin/brew", PretendMac.StandIn("brew"));
        Put("/usr/bin/defaults", PretendMac.StandIn("defaults"));
        Put(
            "/usr/bin/scutil",
            "#!/bin/sh\n[ \"$1\" = --set ] && [ \"$(id -u)\" = 0 ] || exit 1\n[ \"$2\" != HostName ] || hostname \"$3\"\n"
        );
        Put("/usr/bin/dscl", "#!/bin/sh\necho \"UserShell: $(getent passwd \"${3##*/}\" | cut -d: -f7)\"\n");
        Put(
            "/tmp/git",
            "#!/bin/sh\ntools=/Library/Developer/CommandLineTools\n[ -d $tools ] && exec $tools/usr/bin/git \"$@\"\ntouch /tmp/dialogue; exit 1\n"
        );
        Put("/tmp/install", "#!/bin/sh\n[ \"$1\" != -D ] || shift 2\nexec /opt/gnu-install \"$@\"\n");
        AsRoot(
                """
                mv /usr/bin/git /opt/real-git; mv /usr/bin/install /opt/gnu-install; mv /tmp/git /tmp/install /usr/bin
                cd /usr/bin; chmod 755 git install defaults scutil dscl /opt/homebrew/bin/brew
                touch /opt/homebrew/has-real-sudo; chown -R ada /opt/homebrew
                printf '/bin/bash\n/bin/sh\n' > /etc/shells
                """
            )
            .Ok();
        Put("/srv/repo/system/s/etc/app/new.conf", "new\n");
    }

    [ChrootFact]
    public void A_first_apply_does_it_all_with_one_password()
    {
        Put("/srv/repo/Brewfile", "brew \"wget\"\n");
        Put("/srv/repo/files/a/.a", "a");
        Config(
            """
            shells = ["bash"]
            brewfile = "Brewfile"
            hostname = "after"
            locale = "de_CH.UTF-8"
            login-shell = "bash"
            packages = { bash = true, kitty.cask = true, zipline.init = "zipline init {shell}" }
            preferences.macos."com.apple.dock".autohide = true
            scripts.root = { run = "id -un > /etc/by-script", sudo = true }
            """
        );

        using (var terminal = new Terminal(this, Shell("ada", OnMac + "hearth apply")))
        {
            terminal.Await("changes?").Type("y").Await("password for ada").Type("secret").Await("[exit ");
            Assert.Contains("[exit 0]", terminal.Screen, StringComparison.Ordinal);
            Assert.Equal(1, terminal.Screen.AsSpan().Count("password for"));
        }

        Assert.Equal(
            [
                "after",
                "UserShell: /opt/homebrew/bin/bash",
                "/opt/homebrew/bin/bash",
                "de_CH",
                "True",
                "new",
                "root",
                "yes",
                "bash wget zipline",
            ],
            AsAda(
                "hostname; dscl . -read /Users/ada UserShell; tail -n1 /etc/shells; defaults read -g AppleLocale; defaults read com.apple.dock autohide; "
                    + "cat /etc/app/new.conf /etc/by-script; bash -ic 'echo $FROM_zipline'; echo $(ls /opt/homebrew/Cellar)"
            ).Lines
        );
        AsAda(OnMac + "hearth status --check; test ! -e /tmp/dialogue").Ok();
    }

    [ChrootFact]
    public void A_password_that_brew_made_sudo_forget_is_asked_for_again()
    {
        Config("packages.wget = true\nscripts.first = { run = 'id', sudo = true, stage = 'before' }");

        using var terminal = new Terminal(this, Shell("ada", OnMac + "hearth apply -y"));
        terminal
            .Await("password for ada")
            .Type("secret")
            .Await("password for ada", times: 2)
            .Type("secret")
            .Await("[exit 0]");

        Assert.Equal("new\n", AsAda("cat /etc/app/new.conf").Output);
    }

    [ChrootFact]
    public void The_git_stub_is_never_started_and_the_user_is_told_how_to_get_git()
    {
        AsAda(OnMac + "hearth apply file:///srv/dotfiles.git --repo ~/d -y").Exits(1).Says("xcode-select --install");
        AsAda(OnMac + "hearth doctor").Exits(3).Says("xcode-select --install");
        AsRoot(
                "test ! -e /tmp/dialogue; tools=/Library/Developer/CommandLineTools/usr/bin; mkdir -p $tools; cp /opt/real-git $tools/git"
            )
            .Ok();

        AsAda(OnMac + "hearth doctor").Says("git version");
    }

    [ChrootFact]
    public void The_command_to_run_by_hand_works_with_Apples_install()
    {
        var skipped = AsAda(OnMac + "hearth apply -y -o json").Exits(3).Events("change").Single();
        NeedNoPassword();

        AsAda(skipped.Field("reason")!.Split("run: ")[1]).Ok();

        AsAda(OnMac + "hearth status --check").Ok();
    }
}
