using Hearth.Host.Storage;

namespace Hearth.Tests.Provisioning;

/// <summary>Downloads with a <c>to</c>, and chezmoi's externals, which become them.</summary>
public class UnpackingTests : Downloading
{
    private string Framework(params (string, string)[] more) =>
        Server.Serve(
            "/master.tar.gz",
            new(
                Pack(
                    "a.tar.gz",
                    [
                        ("omz-1/main.sh", "main"),
                        ("omz-1/lib/git.sh", "git"),
                        ("omz-1/lib/same.sh", "-> git.sh"),
                        ("omz-1/lib/far.sh", "-> ../main.sh"),
                        ("omz-1/themes/big/a", "a"),
                        ("omz-1/cache/seen", "seen"),
                        .. more,
                    ]
                )
            )
        );

    private string[] FilesIn(string folder) =>
        [.. FileSystem.FilesBelow(Home / folder).Select(file => file.RelativeTo(Home / folder)).Order()];

    [Theory]
    [InlineData("extract-dir = 'omz-*/lib'", "far.sh git.sh same.sh")]
    [InlineData("strip = 2\nexclude = ['*/themes', '*/lib/*']", "cache/seen main.sh")]
    [InlineData("include = '**/git.sh'", "omz-1/lib/git.sh")]
    public void An_archive_becomes_a_folder(string keys, string expected)
    {
        Config($"[packages.omz]\nurl = '{Framework()}'\nto = '~/.omz'\n{keys}");

        Apply().Ok();

        Assert.Equal(expected.Split(' '), FilesIn(".omz"));
        Assert.Empty(Programs);
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));
    }

    [Fact]
    public void What_it_displaces_is_kept_and_what_the_user_adds_stays()
    {
        Write(Home, (".omz/git.sh", "mine"), (".omz/own", "own"));
        var before = Snapshot.Of(Home);
        Config($"[packages.omz]\nurl = '{Framework()}'\nto = '~/.omz'\nextract-dir = '*/lib'");

        Apply().Ok();

        Assert.Equal(
            ["git", "git", "main", "own"],
            "git.sh same.sh far.sh own".Split(' ').Select(name => Read($".omz/{name}"))
        );
        Assert.Equal(
            [true, false],
            "same.sh far.sh".Split(' ').Select(name => FileSystem.Status(Home / ".omz" / name).IsLink)
        );
        Cli("undo", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Theory]
    [InlineData("file = 'nothing'", "has no 'nothing'")]
    [InlineData("file = '*/lib/*.sh'", "several files")]
    [InlineData("strip = 9", "nothing in the archive is left")]
    [InlineData("strip = 1\nunpack = false", "not an archive")]
    public void A_choice_that_does_not_fit_installs_nothing(string keys, string cause)
    {
        Config($"[packages.omz]\nurl = '{Framework()}'\nto = '~/.omz'\n{keys}");

        Apply().Exits(1).Says(cause);

        Assert.False(FileSystem.Exists(Home / ".omz"));
    }

    [Fact]
    public void No_system_leaves_out_what_goes_outside_home()
    {
        Config(
            $"[packages]\na = {{ url = '{Framework()}', to = '{Root}/a' }}\nb = {{ git = '{Root}/none', to = '{Root}/b' }}"
        );

        Apply("--no-system").Ok();

        Assert.Empty(Server.Visits);
        Assert.False(FileSystem.Exists(Root / "a"));
    }

    [Fact]
    public void Every_kind_of_chezmoi_external_is_fetched_once_and_pins_nothing()
    {
        var zip = Pack("a.zip", ("t-1/bin/tool", Says("tool")));
        var zipped = Server.Serve("/tool.zip", new(zip));
        Write(
            Repo,
            ("dot_omz/custom/mine", "mine"),
            (".chezmoiignore", ".omz/cache/**\n**/same.sh"),
            (
                ".chezmoiexternal.toml",
                $$"""
                ['.omz']
                type = 'archive'
                url = '{{Framework()}}'
                stripComponents = 2
                exclude = ['**/{themes,far.sh}']
                ['.omz/custom/plug.vim']
                type = 'file'
                url = '{{Server.Serve("/plug.vim", new("plug"))}}'
                ['.local/bin/tool']
                type = 'archive-file'
                url = '{{zipped}}'
                stripComponents = 1
                path = 'bin/tool'
                executable = true
                checksum.sha256 = '{{Sha256(zip)}}'
                ['kept.zip']
                type = 'file'
                url = '{{zipped}}'
                """
            )
        );

        Apply().Ok();

        Assert.Equal(["custom/mine", "custom/plug.vim", "lib/git.sh", "main.sh"], FilesIn(".omz"));
        Assert.Equal("tool", RunProgram("tool"));
        Assert.Equal(zip, File.ReadAllBytes((Home / "kept.zip").Value));
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));
        Assert.Equal(4, Server.Visits.Count);
        Assert.False(FileSystem.Exists(Repo / "hearth.lock"));

        Cli("packages", "list").Ok().Says("omz", "local-bin-tool");
        Framework(("omz-1/new.sh", "new"));
        Cli("packages", "update", "omz", "-y").Ok();
        Assert.Equal("new", Read(".omz/new.sh"));
    }

    [Theory]
    [InlineData("checksum.ripemd160 = 'ab'", "ripemd160")]
    [InlineData("path = {{ bitwarden }}", "it needs 'bw'")]
    [InlineData("{{ end }}", "this list")]
    public void An_external_that_can_no_longer_be_read_is_named_and_stays_installed(string line, string cause)
    {
        var external = $"['.plug']\ntype = 'file'\nurl = '{Server.Serve("/plug", new("plug"))}'\n";
        Write(Repo / ".chezmoiexternal.toml", external);
        Apply().Ok();

        Write(Repo / ".chezmoiexternal.toml", external + line);

        Apply().Exits(3).Says(".chezmoiexternal.toml:", cause);
        Assert.Equal("plug", Read(".plug"));
    }
}
