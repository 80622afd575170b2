using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Hearth.Host.Storage;

namespace Hearth.Tests.Provisioning;

public class DownloadTests : Downloading
{
    [Fact]
    public void Every_format_gives_the_program_and_a_second_apply_fetches_nothing()
    {
        string[] formats = ["tar", "tar.gz", "tar.xz", "tar.bz2", "zip"];
        var urls = formats.Select(
            (format, i) =>
                Server.Serve(
                    $"/{i}",
                    new(
                        Pack(
                            $"a.{format}",
                            ($"t{i}-1.0/bin/t{i}", Says(format)),
                            ($"t{i}-1.0/install.sh", Says("no")),
                            ($"t{i}-1.0/completions/t{i}", "x")
                        )
                    )
                )
        );
        Config(
            $"[packages]\n{string.Concat(urls.Select((url, i) => $"t{i}.url = '{url}'\n"))}bare.url = '{Server.Serve("/bare-linux-x64", new(Says("bare")))}'"
        );

        Cli("status", "--check", "--repo", Repo.Value).Exits(3).Says("package t0");
        Apply("-n").Ok().Says("package bare");
        Assert.Empty(Server.Visits);
        Assert.Empty(FileSystem.List(Home));

        Assert.Equal(6, Apply("-o", "json").Ok().Summary("changed"));
        Assert.Equal(["bare", .. formats], Programs.Select(RunProgram));
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));
        Assert.Equal(6, Server.Visits.Count);
        Assert.Matches(
            @"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ install t0 \(url\): done",
            Read(".local/state/hearth/operations.log")
        );
    }

    [Fact]
    public void Named_parts_go_to_their_places_and_updates_and_removal_leave_nothing_behind()
    {
        (string, string)[] common =
        [
            ("ed/bin/real", Says("one")),
            ("ed/bin/ed", "-> real"),
            ("ed/lib/ed/a.so", "a"),
            ("ed/doc/ed.1", "page"),
            ("ed/share/ed/link", "-> kept"),
            ("ed/share/ed/kept", "k"),
        ];
        Server.Serve("/ed-1-linux.tgz", new(Pack("a.tgz", [.. common, ("ed/share/ed/old/x", "x")])));
        Server.Serve("/ed-2-linux.tgz", new(Pack("a.tgz", common)));
        string Entry(int version) =>
            $$"""
                [packages.ed]
                url = '{{Server.Url}}/ed-{version}-{os}.tgz'
                version = '{{version}}'
                extract-dir = 'ed'
                bin = ['bin/ed', { path = 'bin/re*', as = 'other' }]
                share = 'share/ed'
                lib = 'lib/ed'
                man = 'doc/*.1'
                """;
        Config(Entry(1));
        Apply().Ok();
        Assert.Equal(["ed", "other"], Programs);
        Assert.Equal(
            ("one", "a", "page", "kept"),
            (
                RunProgram("ed"),
                Read(".local/lib/ed/a.so"),
                Read(".local/share/man/man1/ed.1"),
                FileSystem.ReadLink(Home / ".local/share/ed/link")
            )
        );

        Config(Entry(2));
        Apply().Ok().Says("1 to 2");
        Assert.False(FileSystem.Exists(Home / ".local/share/ed/old"));
        Cli("undo", "-y").Ok();
        Assert.Equal("x", Read(".local/share/ed/old/x"));
        Cli("status").Ok().Says("1 to 2");

        Config("");
        Apply("--no-packages").Ok();
        Assert.NotEmpty(Programs);
        Apply().Ok().Says("no longer listed");
        Assert.Equal(["state"], FileSystem.List(Home / ".local").Select(entry => entry.Name));
    }

    [Fact]
    public void A_bad_download_installs_nothing_and_stops_nothing_else()
    {
        var noise = string.Concat(Enumerable.Range(0, 3000).Select(i => $"{new Random(i).Next()}\n"));
        byte[] Good(string format) => Pack($"a.{format}", ("tool", Says("x")), ("noise", noise));
        var (zip, gzip) = (Good("zip"), Good("tgz"));
        zip[zip.Length / 2] ^= 1;
        (string Name, Reply Reply, string Cause)[] faults =
        [
            ("missing", new("gone", 404), "answered 404"),
            ("page", new("\n<!DOCTYPE html><p>Sign in"), "a web page"),
            ("json", new("""{"error": "no"}"""), "neither a program nor an archive"),
            ("empty", new(""), "empty"),
            ("cut", new(Encoding.UTF8.GetBytes(Says("x")), Length: 999), "cut off"),
            ("short-gz", new(gzip[..^6]), "damaged"),
            ("short-xz", new(Good("tar.xz")[..^200]), "damaged"),
            ("short-bz2", new(Good("tar.bz2")[..^200]), "damaged"),
            ("short-tar", new(Good("tar")[..9000]), "damaged"),
            ("flipped-zip", new(zip), "damaged"),
            ("up", new(Tar(new PaxTarEntry(TarEntryType.RegularFile, "a/../../escaped"))), "leads outside"),
            (
                "absolute",
                new(Tar(new PaxTarEntry(TarEntryType.RegularFile, (Root / "escaped").Value))),
                "leads outside"
            ),
            (
                "link",
                new(Tar(new PaxTarEntry(TarEntryType.SymbolicLink, "link") { LinkName = "../.." })),
                "leads outside"
            ),
            ("zip-up", new(Zip("..\\escaped")), "leads outside"),
            ("large", new(Pack("a.tgz", ("large", Says("x") + new string('\n', 2 << 20)))), "limit of 1 MiB"),
            ("loop", new("", 302, "Location: /loop\r\n"), "redirects more than"),
            ("two", new(Pack("a.tgz", ("a", Says("a")), ("b", Says("b")))), "no program named two"),
        ];
        Write(Repo / "files/a/.a", "a");
        Config(
            $"""
            [packages]
            {string.Concat(
                faults.Select(fault =>
                    $"{fault.Name} = {{ url = '{Server.Serve("/" + fault.Name, fault.Reply)}', max-size = '1M' }}\n"
                )
            )}
            wrong.url = '{Server.Serve("/tool", new(gzip))}'
            wrong.sha256 = '{new string('0', 64)}'
            tool.url = '{Server.Url}/tool'
            tool.sha256 = '{Sha256(gzip).ToUpperInvariant()}'
            """
        );

        var errors = Apply("-o", "json").Exits(1).Events("error").Select(error => error.Field("message")!).ToList();

        foreach (
            var (name, cause) in faults
                .Select(fault => (fault.Name, fault.Cause))
                .Append(("wrong", "checksum is wrong"))
        )
            Assert.Contains(
                cause,
                errors.Single(error => error.StartsWith($"cannot install {name} ", StringComparison.Ordinal)),
                StringComparison.Ordinal
            );
        Assert.Equal(["tool"], Programs);
        Assert.Equal("a", Read(".a"));
        Assert.False(FileSystem.Exists(Root / "escaped"));
    }

    [Fact]
    public void Downloads_run_side_by_side_and_passing_faults_are_retried()
    {
        using var both = new Barrier(2);
        Server.Routes["/a"] = Server.Routes["/b"] = _ =>
            both.SignalAndWait(TimeSpan.FromSeconds(25)) ? new(Says("together")) : new("", 404);
        var tries = 0;
        Server.Routes["/c"] = _ =>
            ++tries == 1 ? new("", 503)
            : tries == 2 ? new Reply([1], Length: 9)
            : new(Says("third"));
        Config($"packages = {{ a.url = '{Server.Url}/a', b.url = '{Server.Url}/b', c.url = '{Server.Url}/c' }}");

        Apply().Ok();

        Assert.Equal(["together", "together", "third"], Programs.Select(RunProgram));
    }

    [Fact]
    public void A_silent_server_is_given_up_on()
    {
        Env["HEARTH_HTTP_TIMEOUT"] = "1";
        Server.Routes["/a"] = _ => null;
        Config($"packages.a.url = '{Server.Url}/a'");
        Apply().Exits(1).Says("no answer for 1 second");
    }

    [Fact]
    public void A_program_that_was_there_is_backed_up_and_a_hard_reset_brings_it_back()
    {
        Write(Home / ".local/bin/tool", Says("mine"));
        Config($"packages.tool.url = '{Server.Serve("/tool", new(Says("new")))}'");

        Assert.Equal(1, Apply("-o", "json").Ok().Summary("backed_up"));
        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal("new", RunProgram("tool"));
        Cli("reset", "--hard", "-y").Ok();
        Assert.Equal("mine", RunProgram("tool"));
    }

    [Fact]
    public void A_deleted_program_comes_back_and_a_changed_address_needs_an_update()
    {
        Config($"packages.tool.url = '{Server.Serve("/tool", new(Says("one")))}'");
        Apply().Ok();
        Server.Serve("/tool", new(Says("two")));
        File.Delete((Home / ".local/bin/tool").Value);

        Apply().Exits(1).Says("~/.local/bin/tool is missing", "hearth.lock says", "hearth packages update tool");
        Cli("packages", "update", "tool", "-y").Ok();

        Assert.Equal("two", RunProgram("tool"));
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void Ctrl_c_ends_a_download_and_leaves_no_temporary_file()
    {
        using var asked = new ManualResetEventSlim();
        Server.Routes["/a"] = _ =>
        {
            asked.Set();
            return null;
        };
        Config($"packages.a.url = '{Server.Url}/a'");
        Directory.CreateDirectory(Env["TMPDIR"] = (Root / "tmp").Value);
        using var terminal = new Terminal(this, "hearth", "apply", Repo.Value, "-y");

        Assert.True(asked.Wait(TimeSpan.FromMinutes(1)));
        terminal.Await("downloading a").Press("C-c").Await("[exit 130]");

        Assert.DoesNotContain(FileSystem.List(Root / "tmp"), entry =>
            entry.Name.StartsWith("hearth-", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Two_packages_cannot_own_one_file()
    {
        var url = Server.Serve("/x", new(Says("x")));
        Config($"packages = {{ a = {{ url = '{url}', bin = 'x' }}, b = {{ url = '{url}', bin = 'x' }} }}");
        Apply().Exits(1).Says("~/.local/bin/x already belongs to 'a'");
    }

    [Fact]
    public void What_a_package_makes_possible_happens_in_the_same_apply()
    {
        Write(Repo / "files/t/.toolrc", "rc");
        Config(
            $$"""
            topics.t.when.command = 'tool'
            scripts.after = { run = 'tool >> ~/log', when.command = 'tool' }
            [packages]
            plugin = { url = '{{Server.Serve("/plugin", new(Says("plugin")))}}', when.command = 'tool' }
            tool = { url = '{{Server.Serve(
                "/tool",
                new(Says("tool"))
            )}}', post-install = 'test -e ~/ready; echo "post $HEARTH_PACKAGE" >> ~/log' }
            """
        );

        Apply().Exits(1).Says("tool post-install");
        Assert.Equal(["plugin", "tool"], Programs);
        Assert.Equal("rc", Read(".toolrc"));

        Write(Home / "ready", "");
        Apply().Ok();
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));
        Assert.Equal("tool\npost tool\n", Read("log"));
    }

    [Fact]
    public void Init_runs_at_an_apply_and_never_as_a_shell_starts()
    {
        var url = Server.Serve(
            "/tool",
            new("#!/bin/sh\necho $2 >> ~/calls\necho \"alias hello='echo hi-$2'\"\ntest $2 != fish")
        );
        Config(
            $$"""
            shells = ['bash', 'zsh', 'fish']
            packages.tool = { url = '{{url}}', init = 'tool init {shell}', shell-code.zsh = 'extra=yes' }
            packages.absent = { install = false, init = 'echo "echo wrong"' }
            """
        );

        Apply().Ok().Says("tool has no set-up for fish");
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));
        Assert.Equal(0, Apply("--no-packages", "--no-scripts", "-o", "json").Ok().Summary("changed"));
        Assert.Equal(
            "hi-bash\nhi-zsh yes\n",
            Run("bash", "-ic", "hello").Output + Run("zsh", "-ic", "hello $extra").Output
        );
        Assert.Equal("bash\nzsh\nfish\n", Read("calls"));

        Cli("packages", "remove", "tool", "-y").Ok();
        Assert.Equal("", Run("bash", "-ic", "hello").Output);
        Cli("packages", "install", "tool", "-y").Ok();
        Assert.Equal("hi-bash\n", Run("bash", "-ic", "hello").Output);
    }

    [Fact]
    public void Nothing_is_installed_or_run_from_inside_a_trial()
    {
        Config($"packages.tool.url = '{Server.Url}/tool'\nscripts.s = 'touch {Root}/ran'");
        Cli("try", Repo.Value, "--", "sh", "-c", "hearth apply -y && hearth packages install -y")
            .Exits(2)
            .Says("installs and removes nothing");
        Assert.False(!Server.Visits.IsEmpty || FileSystem.Exists(Root / "ran"));
    }

    private static byte[] Tar(TarEntry entry)
    {
        using var bytes = new MemoryStream();
        using (var tar = new TarWriter(bytes))
            tar.WriteEntry(entry);
        return bytes.ToArray();
    }

    private static byte[] Zip(string name)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
            zip.CreateEntry(name);
        return bytes.ToArray();
    }
}
