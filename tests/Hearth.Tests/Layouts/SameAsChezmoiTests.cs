using Hearth.Host.Disks;

namespace Hearth.Tests.Layouts;

public class SameAsChezmoiTests : BesideChezmoi
{
    [ChezmoiFact]
    public void Attributes_give_the_same_bytes_and_modes_over_what_was_there()
    {
        Touch(
            "dot_closed",
            "dot_dir/a",
            "private_dot_own/readonly_executable_b",
            "create_private_dot_first",
            "exact_dot_exact/kept",
            "exact_dot_exact/sub/x",
            "external_dot_raw/run_me",
            "external_dot_raw/deep/.git"
        );
        Write(
            Repo,
            ("dot_blank", "\n"),
            ("create_dot_started", ""),
            ("create_dot_unstarted", ""),
            ("dot_nothing.tmpl", "{{ if false }}x{{ end }}"),
            ("symlink_dot_nolink.tmpl", "{{ \"\" }}"),
            ("dot_aborted.tmpl", "text{{ abortEmpty }}"),
            ("dot_hollow/gone.tmpl", ""),
            ("remove_dot_void/.keep", ""),
            ("remove_dot_full/.keep", ""),
            (".chezmoiremove", ".old\n.old/**"),
            (".chezmoiignore", ".exact/spared")
        );
        Link(Repo / "external_dot_raw/link", "nowhere");
        InBothHomes(
            (".closed", "x"),
            (".dir/mine", "x"),
            (".first", "mine"),
            (".started", "mine"),
            (".blank", "x"),
            (".nothing", "x"),
            (".nolink", "x"),
            (".aborted", "x"),
            (".full/a", "x"),
            (".old/a/b", "x"),
            (".exact/stray", "x"),
            (".exact/strays/a", "x"),
            (".exact/spared", "x"),
            (".exact/sub/mine", "x"),
            (".raw/deep/stray", "x")
        );
        foreach (var home in new[] { Home, Theirs })
        {
            Chmod(home / ".closed", "600");
            Chmod(home / ".dir", "700");
            Directory.CreateDirectory((home / ".void").Value);
        }
        var before = Snapshot.Of(Home);

        AppliesAlike().Says("~/.exact/stray", "not in exact_dot_exact");

        Cli("status", "--check").Ok();
        Cli("undo", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [ChezmoiFact]
    public void Modify_sources_rewrite_files_that_stay_the_users()
    {
        Write(
            Repo,
            ("modify_dot_a", "#!/bin/sh\nsed s/1/2/; echo \"$CHEZMOI_OS\""),
            ("modify_private_dot_b.pl.tmpl", "print uc(<STDIN> // 'none'), '{{ .chezmoi.os }}';"),
            (
                "modify_dot_c",
                "# chezmoi:modify-template\n{{ fromJson .chezmoi.stdin | setValueAtPath \"a.b\" 2.50 | deleteValueAtPath \"x\" | toPrettyJson }}"
            ),
            ("modify_dot_d", "#!/bin/sh\n"),
            ("run_between.sh", "#!/bin/sh\n")
        );
        InBothHomes((".a", "1\n"), (".c", "{\"x\": 1, \"y\": 1.0}"), (".d", "goes"));

        AppliesAlike();

        Write(Home / ".a", "1 1\n");
        Apply().Ok();
        File.Delete((Repo / "modify_dot_a").Value);
        Apply().Ok();
        Assert.Equal("2 1\nlinux\n", Read(".a"));
    }

    [ChezmoiFact]
    public void The_config_sets_the_umask_links_variables_interpreters_and_hooks()
    {
        Write(
            Repo,
            (
                ".chezmoi.toml.tmpl",
                """
                umask = 0o027
                [env]
                SHADE = {{ output "echo" "dark" | trim | quote }}
                [template]
                options = ["missingkey=zero"]
                [interpreters.x]
                command = "sh"
                args = ["-eu"]
                [hooks.read-source-state.pre]
                command = "touch"
                args = ["hooked"]
                [diff]
                pager = "less"
                """
            ),
            ("dot_dir/executable_a.tmpl", "{{ env \"SHADE\" }} {{ .missing }} {{ output \"printenv\" \"SHADE\" }}"),
            ("run_b.x", "echo $SHADE $CHEZMOI_SOURCE_FILE $CHEZMOI_COMMAND$CHEZMOI_GROUP | sed s/init/apply/ > b")
        );
        Chezmoi(Theirs, "init");

        AppliesAlike().Says("diff is for its own commands");

        Assert.Equal(("750", "dark <no value> dark\n"), (ModeOf(Home / ".dir"), Read(".dir/a")));
    }

    [ChezmoiFact]
    public void Scripts_run_in_order_among_the_files_and_in_their_folders()
    {
        const string Look =
            "#!/bin/sh\necho \"$CHEZMOI_SOURCE_FILE:\" $(cd; ls -d a m z 2>/dev/null) \"${PWD#\"$HOME\"}\" >> ~/.log\n";
        Touch("a", "m", "z");
        Write(
            Repo,
            "run_after_0 run_before_z1 run_b dir/run_x run_y .chezmoiscripts/run_s dir/run_before_early"
                .Split(' ')
                .Select(name => (name, Look))
        );

        AppliesAlike();
    }

    [ChezmoiFact]
    public void Scripts_that_chezmoi_has_run_do_not_run_again()
    {
        // Enough files for its state to take pages of several levels.
        Touch([.. Enumerable.Range(0, 120).Select(i => $"dot_many/{i}")]);
        Write(
            Repo,
            ("run_once_a.sh", Says("a")),
            ("run_once_b.sh.tmpl", Says("{{ \"b\" }}")),
            ("run_onchange_c.sh", Says("c")),
            ("run_onchange_d.sh", Says("d"))
        );
        Chezmoi(Home, "apply");
        File.Move((Repo / "run_once_a.sh").Value, (Repo / "run_once_renamed.sh").Value);
        Write(Repo, ("run_onchange_d.sh", Says("d2")), ("run_once_e.sh", Says("e")), ("run_once_same.sh", Says("e")));

        Apply().Ok();
        Write(Repo, ("run_onchange_d.sh", Says("d")), ("run_once_e.sh", Says("e2")));
        Apply().Ok();
        Write(Repo / "run_once_e.sh", Says("e"));
        Apply().Ok();

        Assert.Equal("a b c d d2 e d e2 ", Read("log").Replace('\n', ' '));
        Write(Home / ".config/chezmoi/chezmoistate.boltdb", "damaged");
        Apply().Exits(3).Says("chezmoistate.boltdb cannot be read");

        static string Says(string word) => $"#!/bin/sh\necho {word} >> ~/log\n";
    }

    [ChezmoiFact]
    public void Externals_come_from_files_through_filters_and_may_be_exact()
    {
        Write(Root / "tree/top", ("bin/tool", "#!/bin/sh\n"), ("secret", "s"), ("plain", "hello"));
        Chmod(Root / "tree/top/secret", "600");
        Directory.CreateDirectory((Root / "tree/top/empty").Value);
        Run("tar", "-czf", (Root / "a.tgz").Value, "-C", (Root / "tree").Value, "top").Ok();
        Write(
            Repo / ".chezmoiexternal.toml",
            $$"""
            [".tree"]
            type = "archive"
            urls = ["file://{{Root}}/missing.tgz", "file://{{Root}}/a.tgz"]
            stripComponents = 1
            exact = true
            [".loud"]
            type = "file"
            url = "file://{{Root}}/tree/top/plain"
            private = true
            readonly = true
            filter = { command = "tr", args = ["a-z", "A-Z"] }
            checksum.md5 = "5d41402abc4b2a76b9719d911017c592"
            [".one"]
            type = "file"
            url = "file://{{Root}}/tree/top/secret"
            """
        );
        InBothHomes((".tree/bin/stray", "x"));
        AppliesAlike();

        Write(Root / "tree/top/secret", "changed");
        AppliesAlike();
        Assert.Equal(("HELLO", "changed"), (Read(".loud"), Read(".one")));
    }

    [ChezmoiFact]
    public void Functions_give_the_same_text()
    {
        Write(Repo / ".chezmoidata.toml", "mask = 0o17\nbig = 1_000\nreal = 0.80\nzero = 0.0\nhuge = 1e8\n");
        Write(
            Repo / ".chezmoidata.json",
            """
            {"odd": {"texts": ["", "yes", "1.5", "0x1f", "1e3", "a: b", "a #b", "-", "-a", "a:", " a", "~", "é", "a\n", "a\n\nb", "a\n\n", "2020-01-01", "12:30", "it's", "a\"b", "007", "<&>"],
              "numbers": [1.0, 1e21, 1e-7, 2.5, 12345678], "deep": {"list": [{"a": 1, "z": {"q": "l\n\nm\n\n"}}, {"a": [[1], []]}], "none": {}, "a b": {"c": true}}}}
            """
        );
        Write(
            Repo / "dot_all.tmpl",
            """
            {{ .mask }} {{ .big }} {{ .real }} {{ if .zero }}set{{ end }} {{ .huge }} {{ .huge | quote }} {{ 1e3 }} {{ 0b11 }}
            {{ toYaml .odd }}{{ toToml .odd }}{{ toJson .odd }}{{ toPrettyJson .odd }}{{ toYaml "a\nb" }}
            {{ fromIni "a = 1 ; why\n[s]\nb = \"x y\"\nc: true" | toIni }}{{ fromToml "day = 2020-01-01\nn = 1.0" | toToml }}
            {{ dict "a" (dict "b" (dict)) "c" 1 | pruneEmptyDicts | toJson }} {{ "a\n#b\n" | ensureLinePrefix "#" "# " }}
            {{ abbrev 5 "hello world" }} {{ initials "a b" }} {{ untitle "Ab Cd" }} {{ swapcase "aB" }} {{ snakecase "HTTPServer oneTwo" }} {{ kebabcase "FirstName" }} {{ camelcase "http_server" }}
            {{ wrap 5 "aa bb cccccccc d" }} {{ wrapWith 3 "|" "abcdefg h" }} {{ plural "a" "b" 2 }} {{ splitn "," 2 "a,b,c" }} {{ regexSplit "(,)+" "a,,b,c" 2 }}
            {{ html "<'a'>" }} {{ js "<'a'>" }} {{ urlquery "a b&" }} {{ urlParse "x://u@h:1/p?q#f" }}
            {{ sha1sum "a" }} {{ sha512sum "a" }} {{ adler32sum "abc" }} {{ b32enc "abc" }} {{ b32dec "MFRGG===" }} {{ hexEncode "é" }} {{ hexDecode "ff00" }} {{ printf "%x %b" "a" 5 }}
            {{ untilStep 1 8 3 }} {{ seq 3 }} {{ seq 3 1 }} {{ seq 0 2 5 }} {{ chunk 2 (list 1 2 3) }} {{ toDecimal "17" }} {{ maxf 1 2.5 }} {{ add1f 1.5 }} {{ toString nil }}
            {{ semverCompare "^1.2" "1.9.0" }} {{ semverCompare "~1.2.3" "1.3.0" }} {{ semverCompare "1.x" "1.4.0" }} {{ semverCompare ">1" "2.0.0-rc1" }} {{ (semver "1.2.3").Minor }}
            {{ dateInZone "Mon Jan _2 2006 03:04:05PM Z07:00" 86400 "UTC" }} {{ now | date "2006" | len }} {{ randAlpha 5 | len }} {{ exec "false" }} {{ outputList "echo" (list 1 "b") }}
            {{ .chezmoi.group }} {{ .chezmoi.sourceFile }} {{ .chezmoi.config.mode }} {{ env "CHEZMOI_ARCH" }} {{ (stat "/").mode }} {{ include "/etc/passwd" | sha256sum }} {{ glob "/etc/{passwd,group}" }}
            """
        );
        Write(
            Repo,
            (
                "dot_wide.tmpl",
                "# chezmoi:template:format-indent-width=4 missing-key=zero\n{{ .no }}{{ toJson .odd.deep }}{{ toToml .odd.deep }}{{ dict \"a\" (dict \"b\" (list 1)) | toYaml }}"
            ),
            ("dot_utf.tmpl", "# chezmoi:template:encoding=utf-16-le-bom line-ending=crlf\né\n")
        );

        Chezmoi(Theirs, "apply");
        Apply().Ok();

        Assert.Equal(Read(Theirs / ".all").Split('\n'), Read(".all").Split('\n'));
        Assert.Equal(Dotfiles(Theirs), Dotfiles(Home));
    }

    [ChezmoiFact]
    public void Password_managers_are_asked_the_same_and_their_answers_are_not_shown()
    {
        // Stand-ins: each answers with what it was asked.
        foreach (var program in "bw bws rbw op lpass keeper dcli doppler vault pass-cli".Split(' '))
            Write(
                Bin / program,
                """
                #!/bin/sh
                item='{"id": "7", "KEY": "'"$*"'", "note": "A b:c\nd", "data": {"fields": [{"type": "t", "value": 1}]}, "fields": [{"name": "n", "id": "i", "label": "l"}, {"label": "m", "section": {}}]}'
                case "${0##*/} $1" in
                  'op signin') echo token ;;
                  'op account') echo '[{"url": "team.example", "email": "a@example.com", "account_uuid": "U"}]' ;;
                  lpass*) printf '[%s]' "$item" ;;
                  *) printf %s "$item" ;;
                esac
                """
            );
        foreach (var program in "pass gopass keepassxc-cli mine ph".Split(' '))
            Write(Bin / program, "#!/bin/sh\nprintf 'hunter2 \\nAsked: %s\\nmore\\n' \"$*\"");
        Write(
            Repo / ".chezmoi.toml.tmpl",
            "secret = { command = 'mine', args = ['-x'] }\nkeepassxc = { database = '/db', prompt = false }\ndoppler.project = 'p'\npasshole.prompt = false"
        );
        Write(
            Repo / "dot_all.tmpl",
            string.Join(
                '\n',
                """
                pass "a", passRaw "a", passFields "a", gopass "a", gopassRaw "a", secret "a" "b", passhole "a" "b", bitwarden "item" "a", bitwardenFields "item" "a",
                bitwardenAttachmentByRef "f" "item" "a", bitwardenSecrets "a" "t", rbw "a", rbwFields "a", onepassword "a" "v" "team", onepasswordRead "a",
                onepasswordDocument "a", onepasswordDetailsFields "a", onepasswordItemFields "a", lastpassRaw "a", lastpass "b", keeper "a", keeperDataFields "a",
                keeperFindPassword "a", dashlaneNote "a", dashlanePassword "a", doppler "KEY", dopplerProjectJson "q" "c", vault "a", protonPass "a", protonPassJSON "a",
                keepassxc "a", keepassxcAttribute "a" "b", keepassxcAttachment "a" "b"
                """.Split(',', StringSplitOptions.TrimEntries).Select(call => $"{{{{ {call} | toJson }}}}")
            )
        );
        Chezmoi(Theirs, "init");
        Chezmoi(Theirs, "apply");

        Apply().Ok();

        Assert.Equal(Read(Theirs / ".all").Split('\n'), Read(".all").Split('\n'));
        Assert.Equal(Dotfiles(Theirs), Dotfiles(Home));
        Write(Home / ".all", "edited");
        Assert.DoesNotContain("hunter2", Cli("diff").Text());
    }
}
