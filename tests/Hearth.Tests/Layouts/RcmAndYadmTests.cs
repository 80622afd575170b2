namespace Hearth.Tests.Layouts;

public class RcmAndYadmTests : Foreign
{
    private static string ThisHost => Environment.MachineName;

    [Theory]
    [InlineData("")]
    [InlineData("EXCLUDES='*:vimrc'")]
    [InlineData("EXCLUDES=\"*.md docs config/b/*\"\nUNDOTTED=bin\nCOPY_ALWAYS='ssh/* netrc'")]
    [InlineData(
        "# a comment\nexport TAGS=\"work \\\n  mac\"\nSYMLINK_DIRS=\"vim config/a\" # whole\nEXCLUDES=docs\nEXCLUDES=\"$EXCLUDES README*\""
    )]
    [InlineData(
        "os=$(uname)\nif [ \"$os\" = Darwin ]; then\n  TAGS=mac\nelse\n  TAGS=work\nfi\ncase $os in\n Linux) UNDOTTED=bin ;;\n *) EXCLUDES=bin ;;\nesac"
    )]
    public void The_home_is_the_one_that_rcup_makes(string rcrc)
    {
        Touch(
            "vimrc",
            "netrc",
            "README.md",
            "docs/x",
            "bin/tool",
            "vim/colors/dark",
            "vim/.hidden",
            ".secret",
            "config/a/a",
            "config/b/b",
            "ssh/config"
        );
        Touch(
            "tag-work/vimrc",
            "tag-work/both",
            "tag-mac/both",
            "tag-mac/mac",
            "tag-other/other",
            $"host-{ThisHost}/netrc",
            "host-elsewhere/gone",
            "hooks/pre-down"
        );
        Write(Repo / "rcrc", rcrc);
        var real = Root / "real";
        Directory.CreateDirectory(real.Value);
        (
            Command("rcup", "-d", Repo.Value) with
            {
                Machine = Machine.With(("HOME", real.Value), ("RCRC", (Repo / "rcrc").Value)),
            }
        )
            .Capture()
            .Ok();

        Apply().Ok().Says("rcm layout");

        string[] Links(AbsPath home) =>
            [
                .. Snapshot
                    .Of(home)
                    .Where(entry => entry.Value.StartsWith("->", StringComparison.Ordinal))
                    .Select(entry => entry.Key + entry.Value),
            ];
        Assert.Equal(Snapshot.Contents(real), Snapshot.Contents(Home));
        Assert.Equal(Links(real), Links(Home));
    }

    [Fact]
    public void Tags_hosts_hooks_and_tests_of_the_system_survive_a_migration()
    {
        Touch("vimrc", "Library/prefs", "netrc", "vim/a", "tag-work/vimrc", "tag-mac/mac", "host-server/vimrc");
        Write(
            Repo,
            (
                "rcrc",
                "TAGS='work mac'\nCOPY_ALWAYS=netrc\nSYMLINK_DIRS=vim\nUNDOTTED=Library\n[ $(uname) != Darwin ] && EXCLUDES=Library"
            ),
            ("hooks/post-up/1", "#!/bin/sh\n")
        );

        MigratesAlike("work", "mac");

        Assert.Contains(HomeOn(Migrated, "macos", "laptop", null), line =>
            line.StartsWith("~/Library/prefs", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(HomeOn(Migrated, "linux", "laptop", null), line =>
            line.StartsWith("~/Library", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_rcrc_is_never_run_and_hooks_wait_for_the_apply()
    {
        Write(
            Repo,
            ("vimrc", "v"),
            ("rcrc", "EXCLUDES=rcrc\ntouch ~/ran\nTAGS=$(touch ~/ran)\n"),
            ("hooks/post-up", "#!/bin/sh\ncp ~/.vimrc ~/hooked\n")
        );

        Apply("-n").Says("rcrc:2", "rcrc:3", "hooks/post-up");
        Assert.Empty(Snapshot.Of(Home, everything: true));

        Apply().Exits(3);
        Assert.Equal(Files((".vimrc", "v"), ("hooked", "v")), Snapshot.Contents(Home));
    }

    [Fact]
    public void Dotfiles_directories_inside_the_repository_are_read_in_their_order()
    {
        Touch("home/vimrc", "home/zshrc", "private/vimrc", "docs/x");
        Write(Repo / "rcrc", "DOTFILES_DIRS=\"$HOME/code/dots/private /Users/ada/code/dots/home\"");

        Assert.Equal(["~/.vimrc < private/vimrc", "~/.zshrc < home/zshrc"], Sources(Load()));
    }

    [Fact]
    public void Names_without_their_dot_are_enough_and_then_the_readme_is_left_out()
    {
        Touch("vimrc", "zshrc", "vim/colors/x", "README.md", "install.sh");

        Assert.Equal(["~/.vim/colors/x", "~/.vimrc", "~/.zshrc"], Targets(Load()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("work")]
    public void The_home_is_the_one_that_yadm_makes(string @class)
    {
        var user = Env["USER"] = Run("id", "-un").Line;
        Touch(
            "README.md",
            ".plain",
            ".a##default",
            ".a##os.Linux",
            ".a##o.Darwin",
            ".b##c.work",
            ".b##os.Linux",
            ".c##class.work,os.Linux",
            $".c##h.{ThisHost}",
            ".c##default"
        );
        Touch(
            $".d##u.{user}",
            $".d##hostname.{ThisHost}",
            ".e##os.Darwin",
            ".f##e.sh,os.Linux",
            $".g##a.{Run("uname", "-m").Line}",
            ".g##arch.vax",
            ".dir##os.Linux/x",
            ".dir##default/y",
            ".config/yadm/alt/.h##default"
        );
        Write(
            Repo,
            (".inc/Linux", "included on {{ yadm.os }}\n"),
            (".t##os.Linux", "loses"),
            (
                ".t##template",
                """
                {{yadm.user}}@{{ yadm.hostname }} {{ yadm.arch }} {{ yadm.distro }} [{{ yadm.class }}] {{ env.LANG }} {{ other }} ${{{ yadm.os }}}
                {% if yadm.os == "Darwin" %}
                mac
                {% else %}
                  indented

                {% endif %}
                {% if yadm.class == "work" %}
                work
                {% endif %}
                {% include ".inc/{{ yadm.os }}" %}
                no last line break
                """
            )
        );
        Link(Repo / ".link", ".a");
        var (url, real) = (Publish(), Root / "real");
        Directory.CreateDirectory(real.Value);
        void Yadm(params string[] arguments) =>
            (Command("yadm", arguments) with { Machine = Machine.With(("HOME", real.Value)), Folder = real })
                .Capture()
                .Ok();
        Yadm("clone", "--no-bootstrap", url);
        if (@class != "")
            Yadm("config", "local.class", @class);

        Apply(@class == "" ? [] : ["--profile", @class]).Ok().Says("yadm layout");

        Assert.Equal(
            Snapshot
                .Contents(real)
                .Where(file =>
                    !file.Key.Contains("##", StringComparison.Ordinal)
                    && !file.Key.StartsWith(".local/", StringComparison.Ordinal)
                ),
            Snapshot.Contents(Home)
        );
    }

    [Fact]
    public void Alternates_stay_conditions_in_a_migration()
    {
        Touch(
            ".a##default",
            ".a##os.Darwin",
            ".a##class.work,h.server",
            ".b##~os.Darwin",
            ".dir##os.Linux/x",
            ".dir##default/y",
            ".x.tmpl"
        );
        Write(
            Repo,
            (".t##t", "{% if yadm.class != \"work\" %}\n{{ yadm.os }}\n{% endif %}\n"),
            (".config/yadm/bootstrap##os.Darwin", "#!/bin/sh\n")
        );

        MigratesAlike("work");
    }

    [Fact]
    public void The_bootstrap_runs_once_after_the_files()
    {
        Write(Repo, (".a", "a"), (".config/yadm/bootstrap", "#!/bin/sh\ncat .a >> log\n"));

        Apply().Ok().Says("bootstrap");
        Apply().Ok();

        Assert.Equal("a", Read("log"));
    }

    [Fact]
    public void Locked_files_and_other_template_languages_are_skipped()
    {
        Write(
            Repo,
            (".gitattributes", ".secret filter=git-crypt\n"),
            (".secret", "\0GITCRYPT\0xyz"),
            (".j##template.j2", "x"),
            (".j##default", "wrong"),
            (".old##Linux", "x"),
            (".t##t", "a\n{% if nonsense %}\n{% endif %}\n")
        );

        Apply()
            .Exits(3)
            .Says(".secret is locked", "templates for j2", "'Linux' is not one of yadm's conditions", ".t##t:2:");

        Assert.Equal([".gitattributes"], Snapshot.Contents(Home).Keys);
    }
}
