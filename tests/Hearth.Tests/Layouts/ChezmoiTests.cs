using Hearth.Host.Storage;

namespace Hearth.Tests.Layouts;

public class ChezmoiTests : Foreign
{
    private const string Questions = """
        {{ $email := promptStringOnce . "email" "Your email" }}
        [data]
        email = {{ $email | quote }}
        work = {{ promptBool "Work machine" }}
        editor = {{ promptStringOnce . "editor" "Editor" "vim" | quote }}
        """;

    [Fact]
    public void Names_give_targets_modes_and_kinds()
    {
        Touch(
            "home/private_dot_ssh/private_readonly_key",
            "home/dot_bin/executable_tool",
            "home/create_dot_once",
            "home/literal_dot_x.tmpl.literal",
            "home/.hidden",
            "home/exact_dot_dir/.keep",
            "home/external_dot_ext/dot_raw",
            "README.md"
        );
        Write(
            Repo,
            (".chezmoiroot", "home\n"),
            ("home/dot_blank", ""),
            ("home/empty_dot_hush", ""),
            ("home/dot_nothing.tmpl", "{{ if false }}x{{ end }}\n"),
            ("home/symlink_dot_link.tmpl", ".{{ \"once\" }}\n"),
            ("home/remove_dot_old", ""),
            ("home/.chezmoiremove", ".stale*"),
            ("home/dot_plain", "#!not executable")
        );
        Write(Home, (".once", "mine"), (".old", "old"), (".stale1", "stale"));
        var before = Snapshot.Of(Home);

        Apply().Ok().Says("chezmoi layout");

        Assert.Equal(
            [
                ".bin",
                ".bin/tool",
                ".dir",
                ".ext",
                ".ext/dot_raw",
                ".hush",
                ".link",
                ".once",
                ".plain",
                ".ssh",
                ".ssh/key",
                "dot_x.tmpl",
            ],
            Snapshot.Of(Home).Keys
        );
        Assert.Equal(
            ("400", "755", "644", "mine"),
            (ModeOf(Home / ".ssh/key"), ModeOf(Home / ".bin/tool"), ModeOf(Home / ".plain"), Read(".link"))
        );
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));
        Cli("undo", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
        MigratesAlike();
    }

    [Fact]
    public void Ignore_lists_match_targets_from_their_own_folder()
    {
        Touch(
            "README.md",
            "dot_a/README.md",
            "dot_a/b",
            "dot_a/c",
            "dot_mac",
            "dot_d/keep",
            "dot_d/drop",
            "dot_e/x/y.bak",
            "dot_f",
            "dot_g"
        );
        Write(
            Repo,
            (
                ".chezmoiignore",
                "*.md # why\n{{ if ne .chezmoi.os \"darwin\" }}\n.mac\n{{ end }}\n!.d/keep\n.d/*\n**/*.bak\n.{f,g}\n"
            ),
            ("dot_a/.chezmoiignore", "b\n")
        );

        Assert.Equal(["~/.a/README.md", "~/.a/c", "~/.d/keep", "~/.e/x"], Targets(Load()));
        Touch("dot_e/x/z");
        MigratesAlike();
        Assert.True(FileSystem.IsFile(Migrated / "README.md"));
    }

    [Fact]
    public void Scripts_run_by_their_names_and_only_in_an_apply()
    {
        Write(
            Repo,
            ("dot_a", "a"),
            (".chezmoiignore", ".chezmoiscripts/mac/**"),
            ("run_before_1.sh", "#!/bin/sh\ntest -e .a || echo before >> log\n"),
            (
                "run_once_2.sh.tmpl",
                "{{ if true }}\n#!/bin/sh\necho once {{ .chezmoi.os }} $CHEZMOI_OS >> log\n{{ end }}"
            ),
            ("run_3.sh", "echo always >> log\n"),
            ("run_blank.sh.tmpl", "{{ if false }}exit 1{{ end }}\n"),
            (".chezmoiscripts/mac/run_x.sh", "exit 1")
        );

        Apply("-n").Ok().Says("1.sh", "2.sh", "3.sh");
        Assert.Empty(Snapshot.Of(Home, everything: true));
        Apply().Ok();
        Apply().Ok();

        Assert.Equal("before\nonce linux linux\nalways\nalways\n", Read("log"));
        MigratesAlike();
    }

    [Fact]
    public void A_script_is_told_when_the_apply_is_verbose()
    {
        Write(Repo, ("dot_a", "a"), ("run_log.sh", "#!/bin/sh\necho \"<$CHEZMOI_VERBOSE>\" >> log\n"));
        Apply().Ok();
        Apply("-v").Ok();
        Assert.Equal("<>\n<1>\n", Read("log"));
    }

    [Fact]
    public void Only_what_depends_on_an_unanswered_question_is_skipped()
    {
        Write(
            Repo,
            (".chezmoi.toml.tmpl", Questions),
            (".chezmoiignore", "{{ if not .work }}.work{{ end }}\n{{ if eq .editor \"vim\" }}.emacs{{ end }}"),
            ("dot_work", "w"),
            ("dot_emacs", "e"),
            ("dot_mail.tmpl", "{{ get . \"email\" }}"),
            ("dot_all.tmpl", "{{ toJson . | len | lt 0 }}"),
            ("dot_editor.tmpl", "{{ .editor }}")
        );

        Apply().Exits(3).Says(".chezmoi.toml.tmpl:1", "--var email=VALUE");
        Assert.Equal(Files((".editor", "vim")), Snapshot.Contents(Home));

        Apply("--var", "email=a@example.com", "--var", "work=true").Ok();
        Assert.Equal(
            Files((".all", "true"), (".editor", "vim"), (".mail", "a@example.com"), (".work", "w")),
            Snapshot.Contents(Home)
        );
    }

    [Fact]
    public void Answers_that_chezmoi_has_kept_are_used_and_win_over_its_data_files()
    {
        Write(
            Repo,
            (".chezmoi.toml.tmpl", Questions),
            (".chezmoidata/a.toml", "email = 'data'\nfont = 'Mono'"),
            ("dot_a.tmpl", "{{ .email }} {{ .work }} {{ .editor }} {{ .font }}")
        );
        Write(Home / ".config/chezmoi/chezmoi.toml", "[data]\nemail = 'kept'\nwork = false\neditor = 'hx'");

        Apply().Ok();

        Assert.Equal("kept false hx Mono", Read(".a"));
    }

    [Fact]
    public void A_migration_keeps_data_parts_and_includes_as_templates()
    {
        Write(
            Repo,
            (".chezmoi.yaml.tmpl", "data:\n  big: {{ eq .chezmoi.hostname \"server\" }}"),
            (".chezmoidata.json", "{\"list\": [{\"a\": 1}], \"off\": false}"),
            (".chezmoitemplates/sub/part", "{{ .big }} {{ .chezmoi.os }}"),
            ("dot_plain", "plain"),
            (
                "private_dot_a.tmpl",
                "{{ template \"sub/part\" . }} {{ .list }} {{ .off }} {{ include \"dot_plain\" }} {{ include \".chezmoidata.json\" }} {{ includeTemplate \"dot_mac.tmpl\" . }}"
            ),
            ("dot_mac.tmpl", "{{ if eq .chezmoi.os \"darwin\" }}mac{{ end }}"),
            ("dot_secret.tmpl", "{{ pass \"x\" }}"),
            (".chezmoiexternal.toml", "['.vim/pack/x']\ntype = 'git-repo'\nurl = 'file:///nowhere'")
        );

        MigratesAlike();

        Assert.Contains("vim-pack-x", HomeOn(Migrated, "linux", "laptop", null));
    }

    [Fact]
    public void What_is_not_supported_is_named_and_the_rest_is_applied()
    {
        Write(
            Repo,
            ("dot_a", "a"),
            ("dot_b.tmpl", "{{ genCA \"x\" 1 }}"),
            ("dot_c", "x"),
            ("private_dot_c", "y"),
            ("run_x.sh.tmpl", "\n{{ gitHubKeys \"x\" }}"),
            (".chezmoiexternal.toml", "\n['.oh']\ntype = 'archive'\nurl = 'file:///x.rar'")
        );

        Apply().Exits(3).Says("dot_b.tmpl:1", "dot_c and private_dot_c", "run_x.sh.tmpl:2", ".chezmoiexternal.toml:2");

        Assert.Equal([".a"], Snapshot.Of(Home).Keys);
    }

    [Fact]
    public void Nothing_is_put_in_home_that_chezmoi_would_put_elsewhere()
    {
        Write(Repo, ("dot_a", "a"), ("run_b", "touch ~/b"), (".chezmoi.toml.tmpl", $"destDir = '{Root}'"));

        Apply().Exits(3).Says("destDir");

        Assert.Empty(Snapshot.Of(Home));
    }

    [Fact]
    public void An_exact_folder_keeps_what_hearth_puts_there_and_what_is_left_out()
    {
        Touch("exact_dot_config/exact_app/a", "exact_dot_config/exact_app/off");
        Write(
            Repo / "hearth.toml",
            "shells = ['fish']\naliases.hi = 'echo hi'\nignore = ['*.log']\nfiles.'~/.config/app/off' = false"
        );
        Write(Home / ".config", ("app/a.log", "x"), ("app/off", "mine"), ("app/stray", "x"), ("hearth/local.toml", ""));

        Apply("--no-backup").Exits(3);
        Assert.Equal("x", Read(".config/app/stray"));
        Apply().Ok();

        Assert.Equal(["a", "a.log", "off"], FileSystem.List(Home / ".config/app").Select(entry => entry.Name));
        Assert.Equal(["app", "fish", "hearth"], FileSystem.List(Home / ".config").Select(entry => entry.Name));
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void A_kept_rendering_follows_all_that_it_read()
    {
        Write(
            Repo,
            (".chezmoidata.toml", "n = 1"),
            (".chezmoitemplates/part", "a"),
            ("dot_a.tmpl", "{{ .n }}{{ template \"part\" }}{{ env \"WORD\" }}"),
            ("dot_b.tmpl", "b{{ lookPath \"late\" | base }}")
        );
        Action[] changes =
        [
            () => { },
            () => Write(Repo / ".chezmoidata.toml", "n = 2"),
            () => Write(Repo / ".chezmoitemplates/part", "b"),
            () => Env["WORD"] = "w",
            () => Write(Bin / "late", "#!/bin/sh"),
        ];

        Assert.Equal(
            ["1a b.", "2a b.", "2b b.", "2bw b.", "2bw blate"],
            changes
                .Select(change =>
                {
                    change();
                    Apply().Ok();
                    return $"{Read(".a")} {Read(".b")}";
                })
                .ToList()
        );
    }

    [Fact]
    public void Files_encrypted_with_age_use_the_key_that_its_config_names()
    {
        Run("age-keygen", "-o", "key.txt").Ok();
        Write(Repo / ".chezmoi.toml.tmpl", "[age]\nidentity = '~/key.txt'");
        (
            Command("age", "-e", "-i", "key.txt", "-o", (Repo / "encrypted_private_dot_token.age").Value) with
            {
                Input = "secret"u8.ToArray(),
            }
        )
            .Capture()
            .Ok();

        Apply().Ok();

        Assert.Equal("secret", Read(".token"));
        MigratesAlike();
    }

    [Fact]
    public void Add_names_a_file_as_chezmoi_would()
    {
        Touch("private_dot_config/a");
        Write(Home / ".config/app/.rc", "rc");
        Chmod(Home / ".config/app/.rc", "700");
        Apply().Ok();

        Cli("add", "~/.config/app/.rc", "-y").Ok();

        Assert.Equal(
            ("rc", "rc"),
            (Read(Repo / "private_dot_config/app/private_executable_dot_rc"), Read(".config/app/.rc"))
        );
        Cli("status", "--check").Ok();
    }
}
