namespace Hearth.Tests.Provisioning;

public class SudoTests : Chroot
{
    private const string Look =
        "stat -c '%n %U:%G %a %F' /etc/old.conf /etc/private.conf; cat /etc/old.conf /etc/private.conf; ls /etc/app 2>/dev/null || true";

    public SudoTests()
    {
        AsRoot(
                "echo old > /etc/old.conf; chown root:adm /etc/old.conf; echo hidden > /etc/private.conf; chmod 600 /etc/private.conf"
            )
            .Ok();
        Put("/srv/repo/files/a/.a", "a");
        foreach (var file in new[] { "old.conf", "private.conf", "app/new.conf" })
            Put($"/srv/repo/system/s/etc/{file}", "new\n");
    }

    [ChrootFact]
    public void System_files_go_through_sudo_keep_their_owner_and_are_undone_exactly()
    {
        NeedNoPassword();
        var before = AsRoot(Look).Output;

        AsAda("hearth apply -y").Ok();
        Assert.Equal(
            "/etc/old.conf root:adm 644 regular file\n/etc/private.conf root:root 600 regular file\nnew\nnew\nnew.conf\n",
            AsRoot(Look).Output
        );
        Assert.Equal("root 644\n", AsRoot("stat -c '%U %a' /etc/app/new.conf").Output);
        Assert.Equal(0, AsAda("hearth apply -y -o json").Ok().Summary("changed"));

        AsAda("hearth undo -y").Ok();
        Assert.Equal(before, AsRoot(Look).Output);

        AsAda("hearth apply -y; hearth reset --nuclear -y --force").Ok();
        Assert.Equal(before, AsRoot(Look).Output);
        AsAda("test ! -e ~/.local").Ok();
    }

    [ChrootFact]
    public void A_kill_between_writes_under_sudo_loses_nothing()
    {
        NeedNoPassword();
        var before = AsRoot(Look).Output;
        var interrupted = 0;
        for (var nth = 2; nth <= 20; nth += 3)
        {
            var outcome = AsAda(
                    $"strace -qqo /dev/null -e inject=write,sendmsg,sendto:signal=KILL:when={nth} hearth apply -yq || true; hearth reset --soft -y"
                )
                .Ok();
            interrupted += outcome.Error.Contains("interrupted", StringComparison.Ordinal) ? 1 : 0;
            Assert.Equal(before, AsRoot(Look + "; ls -A /etc | grep hearth- || true").Output);
        }
        Assert.NotEqual(0, interrupted);
    }

    [ChrootFact]
    public void The_password_is_asked_for_once_for_a_whole_machine()
    {
        OfferDebs("tinysh 1");
        Config(
            """
            hostname = 'after'
            locale = 'de_CH.UTF-8'
            login-shell = 'tinysh'
            vars.v = 'a $b'
            scripts.root = { run = 'echo "$(id -un) $HEARTH_VAR_v" > /etc/by-script', sudo = true }
            scripts.user = 'id -un > ~/by-script'
            """
        );
        using (var terminal = new Terminal(this, Shell("ada", "hearth apply")))
        {
            terminal.Await("changes?").Type("y").Await("password for ada").Type("secret").Await("[exit ");
            Assert.Contains("[exit 0]", terminal.Screen, StringComparison.Ordinal);
            Assert.Equal(1, terminal.Screen.AsSpan().Count("password for"));
        }

        Assert.Equal(
            [
                "after",
                "after",
                "127.0.1.1\tafter",
                "LANG=de_CH.UTF-8",
                "de_CH.utf8",
                "/usr/bin/tinysh",
                "/usr/bin/tinysh",
                "root a $b",
                "ada",
            ],
            AsRoot(
                "hostname; cat /etc/hostname; tail -n1 /etc/hosts; grep ^LANG= /etc/default/locale; locale -a | grep de_CH; getent passwd ada | cut -d: -f7; tail -n1 /etc/shells; cat /etc/by-script /home/ada/by-script"
            ).Lines
        );
        AsAda("hearth status --check").Ok();
        NeedNoPassword();
        AsAda("hearth reset --hard -y").Exits(3).Says("it is your login shell");
    }

    [ChrootFact]
    public void Without_root_those_steps_are_skipped_with_what_to_run()
    {
        Config("hostname = 'after'\npackages.tiny = true\nscripts.s = { run = 'id', sudo = true }");
        string[] byHand =
        [
            "sudo apt install tiny",
            "sudo mkdir -p /etc/app && sudo install -b -m 644 /srv/repo/system/s/etc/app/new.conf /etc/app/new.conf",
            "run: sudo install -b -m 644 /srv/repo/system/s/etc/old.conf /etc/old.conf",
            "sudo hostname after",
            "sudo bash -ec id",
        ];

        AsAda("hearth apply -y").Exits(3).Says(byHand);
        AsRoot("rm /usr/bin/sudo").Ok();
        AsAda("hearth apply -y").Exits(3).Says(byHand);
        AsAda("hearth apply -y --no-system").Ok();

        Assert.Equal("aold\nbefore\n", AsAda("cat ~/.a /etc/old.conf; hostname").Output);
    }

    [ChrootFact]
    public void Sudo_is_not_run_by_root_or_when_nothing_needs_it()
    {
        Put("/usr/bin/sudo", "#!/bin/sh\ntouch /tmp/sudo-ran; exit 1\n");
        Config("packages.dpkg = true\nhostname = 'after'");

        AsAda("hearth status; hearth apply -n").Ok();
        AsAda("touch ~/.mine; hearth add ~/.mine --topic a -y").Exits(1).Says("Permission denied");
        AsRoot("hearth apply -y").Ok();
        AsRoot("chmod 644 /etc/private.conf").Ok();
        AsAda("hearth apply -y").Ok();

        Assert.Equal("new\n", AsRoot("test ! -e /tmp/sudo-ran; cat /etc/old.conf").Ok().Output);
    }
}
