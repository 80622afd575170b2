using System.Text;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Provisioning.Downloads;

namespace Hearth.Tests.Provisioning;

public class WorkingDownloadTests : Downloading
{
    private const string ReadsRuntime = "#!/bin/sh\ncat \"$(dirname \"$(realpath \"$0\")\")/$1\"\n";

    private static readonly byte[] Script = [.. "#!/bin/sh\n"u8];

    private static readonly string[] Table =
    [
        .. File.ReadLines((Project / "tests/Hearth.Tests/Provisioning/release-assets.txt").Value)
            .Where(line => line is [not '#', ..]),
    ];

    public static TheoryData<string> Tools => [.. Table.Chunk(2).Select(row => row[0].Split(' ')[0])];

    private static string Target => $"{Arch}-unknown-linux";

    [Theory]
    [MemberData(nameof(Tools))]
    public void The_right_file_of_a_popular_tool_is_chosen(string tool)
    {
        var row = Table.Chunk(2).Single(row => row[0].StartsWith(tool + " ", StringComparison.Ordinal));
        var assets = Run("bash", "-c", $"printf '%s\\n' {row[0][tool.Length..]}").Ok().Lines;
        Platform[] platforms =
        [
            new("linux", "x64", false),
            new("linux", "x64", true),
            new("linux", "arm64", false),
            new("macos", "arm64", false),
            new("windows", "x64", false),
        ];
        foreach (var (platform, ending) in platforms.Zip(row[1].Split(' ')[1..]))
            Assert.EndsWith(ending, platform.Choose(assets, [tool]).FirstOrDefault("-"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_build_that_would_not_start_gives_way_to_another_of_the_same_program()
    {
        var (tooNew, forMusl) = (Altered("GLIBC_2.", "GLIBC_9."), Altered("/ld-linux", "/ld-musl-"));
        Release(
            ($"tool-{Target}-gnu", tooNew),
            ($"tool-server-{Target}-gnu", Altered()),
            ($"tool-{Target}-musl", forMusl)
        );
        Apply().Exits(1).Says("needs glibc 9.", $"this system has {Facts.Glibc}", "needs musl");
        Assert.Empty(Programs);

        Release(($"tool-{Target}-gnu", tooNew), ($"tool-{Target}-gnu-2-17", Altered()));
        Apply().Ok();
        RunProgram("tool");
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void A_file_that_the_entry_names_is_installed_with_a_warning()
    {
        Config($"packages.tool.url = '{Server.Serve("/tool", new([0xCF, 0xFA, 0xED, 0xFE, 12, 0, 0, 1]))}'");
        Apply().Ok().Says("tool may not start: it is for macos");
    }

    [Fact]
    public void No_damage_to_a_programs_headers_upsets_reading_them()
    {
        var (random, whole) = (new Random(18), Altered());
        Assert.InRange(new ElfFile(AbsPath.From("/bin/true")).NeededGlibc!, new(2, 2), Facts.Glibc!);
        for (var round = 0; round < 200; round++)
        {
            var bytes = whole[..(round % 4 == 0 ? random.Next(200) : whole.Length)];
            for (var count = 0; count < 40 && bytes.Length > 3000; count++)
                bytes[count % 2 == 0 ? random.Next(20, 3000) : bytes.Length - random.Next(1, 2000)] = (byte)
                    random.Next(256);
            Write(Root / "damaged", bytes);
            Assert.Null(Record.Exception(() => Executables.Obstacle(Root / "damaged", Platform.Of(Machine))));
        }
    }

    [Theory]
    [InlineData("top/bin/tool", "top/share/tool/start", "../share/tool/start")]
    [InlineData("top/hx", "top/runtime/grammars/start", "runtime/grammars/start")]
    [InlineData("tool", "libtool.so.1", "libtool.so.1")]
    public void A_program_is_kept_together_with_its_runtime_files(string program, string runtime, string way)
    {
        Release(($"tool-{Target}.tar.gz", Pack("t.tar.gz", (program, ReadsRuntime), (runtime, "#!ready"))));
        var before = Snapshot.Contents(Home);

        Apply().Ok();
        Assert.Equal("#!ready", Run((Home / ".local/bin" / Programs.Single()).Value, way).Ok().Line);
        Cli("status", "--check").Ok();

        Cli("packages", "remove", "tool", "-y").Ok();
        Assert.Equal(before, Snapshot.Contents(Home));
    }

    [Fact]
    public void Manuals_and_other_programs_are_no_runtime_files()
    {
        string[] others =
        [
            "README.md",
            "LICENSE-MIT",
            "tool.1",
            "doc/guide.html",
            "autocomplete/_tool",
            "share/man/man1/tool.1",
        ];
        Release(
            (
                $"tool-{Target}.zip",
                Pack("t.zip", [("tool", Says("tool")), ("toolx", Says("x")), .. others.Select(path => (path, "text"))])
            )
        );

        Apply().Ok().Says("tool also has toolx");

        Assert.True(FileSystem.Status(Home / ".local/bin/tool").IsFile);
        Assert.False(FileSystem.Exists(Home / ".local/opt"));
    }

    [Fact]
    public void Init_and_scripts_find_a_program_in_a_folder_that_the_same_config_puts_on_the_path()
    {
        Write(Repo / "tool", Says("export FROM_INIT=yes"));
        Config(
            $$"""
            shells = ["bash"]
            env.TOOLS = "~/tools"
            path.prepend = ["$TOOLS/bin"]
            packages.tool = { url = "file://{{Repo}}/tool", to = "~/tools/bin/tool", executable = true, init = "tool {shell}", post-install = "tool > ~/ran" }
            """
        );

        Apply().Ok();

        Assert.Equal(("yes", "export FROM_INIT=yes\n"), (Run("bash", "-ic", "echo $FROM_INIT").Line, Read("ran")));
        Cli("status", "--check").Ok();
        Run("bash", "-ic", "hearth status --check").Ok();
    }

    [Fact]
    public void Add_installs_a_release_records_it_and_one_undo_takes_both_back()
    {
        Release(($"tool-{Target}", Script));
        Config("");

        Cli("packages", "add", "github:o/tool", "--repo", Repo.Value, "-y").Ok();
        Assert.Contains("github = \"o/tool\"", Read(Repo / "hearth.toml"), StringComparison.Ordinal);
        Assert.Contains("v1", Read(Repo / "hearth.lock"), StringComparison.Ordinal);
        Cli("status", "--check", "--repo", Repo.Value).Ok();

        Cli("undo", "-y").Ok();
        Assert.Equal(("", 0), (Read(Repo / "hearth.toml"), Programs.Length));
    }

    [MountFact]
    public void Without_OpenSSL_a_download_fails_by_itself()
    {
        Release(($"tool-{Target}", Script));
        Write(Repo / "files/a/.a", "a");

        this.WithMounts(
                "for file in $(find /usr/lib/ /usr/lib64/ -maxdepth 2 -name 'libssl.so.*'); do mount --bind /dev/null $file; done; hearth apply \"$repo\" -y"
            )
            .Exits(1)
            .Says("install the package 'openssl'");

        Assert.Equal("a", Read(".a"));
    }

    /// <summary>A real program, with some text in it replaced by another of the same length.</summary>
    private static byte[] Altered(string text = "ELF", string other = "ELF") =>
        Encoding.Latin1.GetBytes(File.ReadAllText("/bin/true", Encoding.Latin1).Replace(text, other));

    private void Release(params (string Name, byte[] Bytes)[] files)
    {
        var assets = files.Select(file =>
            $$"""{"name": "{{file.Name}}", "browser_download_url": "{{Server.Serve("/" + file.Name, new(file.Bytes))}}"}"""
        );
        Server.Serve(
            "/api/repos/o/tool/releases/latest",
            new($$"""{"tag_name": "v1", "assets": [{{string.Join(',', assets)}}]}""")
        );
        Config("packages.tool.github = 'o/tool'");
    }
}
