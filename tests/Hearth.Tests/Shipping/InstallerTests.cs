using Hearth.Host.Storage;
using Hearth.Remote.Hosts;
using Hearth.Tests.Provisioning;

namespace Hearth.Tests.Shipping;

public class InstallerTests : Sandbox
{
    private readonly string archive;
    private readonly string url;

    public InstallerTests()
    {
        Write(Repo, ("hearth.toml", ""), ("files/v/.vimrc", "v"));
        url = Publish();
        archive = $"hearth-{HostGreeting.OwnPlatform(Machine)}.tar.gz";
        // script/smoke installs the real archive; this one is quicker to make.
        Write(Root / "release/hearth", $"#!/bin/sh\nexec '{Binary}' \"$@\"\n");
        Run("sh", "-ec", "cd ../release; tar czf $0 hearth; sha256sum $0 > SHA256SUMS", archive).Ok();
        Env["HEARTH_RELEASE_URL"] = $"file://{Root}/release/";
    }

    private static string Script => (Project / "install.sh").Value;

    private AbsPath Installed => Home / ".local/bin/hearth";

    [Fact]
    public void Under_curl_and_sh_it_installs_and_the_question_reaches_the_terminal()
    {
        using var web = new WebServer();
        foreach (var file in new[] { Root / "release" / archive, Root / "release/SHA256SUMS", Project / "install.sh" })
            web.Serve($"/{file.Name}", new(FileSystem.TryRead(file)!));
        Env["HEARTH_RELEASE_URL"] = web.Url;
        using var terminal = new Terminal(
            this,
            "sh",
            "-c",
            "curl -fsSL \"$HEARTH_RELEASE_URL/install.sh\" | sh -s -- \"$0\"",
            url
        );
        terminal.Await("Apply 1 change?").Type("y").Await("[exit 0]");
        Assert.Equal("v", Read(".vimrc"));
        Assert.StartsWith(".TH HEARTH", Read(".local/share/man/man1/hearth.1"));
    }

    [Fact]
    public void With_no_terminal_it_needs_yes()
    {
        Run("setsid", "-w", "sh", Script, url).Exits(2).Says("--yes");
        Run("setsid", "-w", "sh", Script, url, "--yes").Ok();
        Assert.Equal("v", Read(".vimrc"));
    }

    [Theory]
    [InlineData("echo x >> ../release/*.gz", "does not match SHA256SUMS")]
    [InlineData("rm ../release/SHA256SUMS", "cannot download")]
    [InlineData(
        "cd ../release; echo 'exit 1' > hearth; tar czf *.gz hearth; sha256sum *.gz > SHA256SUMS",
        "does not run here"
    )]
    [InlineData("printf '#!/bin/sh\\necho musl libc >&2' > ../bin/ldd; chmod +x ../bin/ldd", "hearth-linux-musl-")]
    public void A_bad_release_leaves_the_installed_one(string damage, string message)
    {
        Write(Installed, "the old one");
        Run("bash", "-ec", damage).Ok();
        Run("sh", Script).Exits(1).Says(message);
        Assert.Equal(["hearth"], Snapshot.Of(Installed.Parent).Keys);
        Assert.Equal("the old one", Read(Installed));
    }

    [Fact]
    public void It_invents_no_address_and_builds_from_source_when_told()
    {
        Env.Remove("HEARTH_RELEASE_URL");
        Run("sh", Script).Exits(2).Says("HEARTH_RELEASE_URL");
        // A stand-in for the source, since the real build takes minutes.
        Write(
            Root / "source/script/build",
            $"cd \"$(dirname \"$0\")/..\"; mkdir artifacts; cp {Root}/release/hearth artifacts/\n"
        );
        Commit(Root / "source");
        Run("sh", Script, "--from", (Root / "source").Value).Ok();
        Run(Installed.Value, "--version").Ok().Says("hearth ");
    }
}
