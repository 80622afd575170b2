using System.Text;
using Hearth.Config.Loading;
using Hearth.Provisioning.Downloads;

namespace Hearth.Tests.Provisioning;

public class GitHubTests : Downloading
{
    private const string Rust =
        "t-1-aarch64-apple-darwin.tar.gz t-1-aarch64-unknown-linux-gnu.tar.gz t-1-armv7-unknown-linux-gnueabihf.tar.gz t-1-i686-unknown-linux-gnu.tar.gz "
        + "t-1-x86_64-apple-darwin.tar.gz t-1-x86_64-pc-windows-gnu.zip t-1-x86_64-pc-windows-msvc.zip t-1-x86_64-unknown-freebsd.tar.gz "
        + "t-1-x86_64-unknown-linux-gnu.tar.gz.sha256 t-1-x86_64-unknown-linux-gnu.tar.gz t-1-x86_64-unknown-linux-musl.tar.gz t_1_amd64.deb";

    private const string Go =
        "checksums.txt t_1_Darwin_all.tar.gz t_1_Linux_32-bit.tar.gz t_1_Linux_arm64.tar.gz t_1_Linux_armv6.tar.gz t_1_Linux_x86_64.tar.gz t_1_android_arm64.tar.gz t_1_linux_amd64.rpm";

    [Theory]
    [InlineData(Rust, "linux", "x64", false, "t-1-x86_64-unknown-linux-gnu.tar.gz")]
    [InlineData(Rust, "linux", "x64", true, "t-1-x86_64-unknown-linux-musl.tar.gz")]
    [InlineData(Rust, "linux", "arm64", false, "t-1-aarch64-unknown-linux-gnu.tar.gz")]
    [InlineData(Rust, "linux", "arm64", true, null)]
    [InlineData(Rust, "macos", "arm64", false, "t-1-aarch64-apple-darwin.tar.gz")]
    [InlineData(Rust, "windows", "x64", false, "t-1-x86_64-pc-windows-msvc.zip")]
    [InlineData(Go, "linux", "x64", true, "t_1_Linux_x86_64.tar.gz")]
    [InlineData(Go, "linux", "arm64", false, "t_1_Linux_arm64.tar.gz")]
    [InlineData(Go, "macos", "arm64", false, "t_1_Darwin_all.tar.gz")]
    [InlineData("t-1.tar.gz t-linux64 t-osx-amd64 t-win64.exe", "linux", "x64", false, "t-linux64")]
    [InlineData("t-1.tar.gz t-linux64 t-osx-amd64 t-win64.exe", "macos", "arm64", false, "t-osx-amd64")]
    [InlineData("t-linux.tar.gz t-macos.tar.gz", "linux", "arm64", false, null)]
    [InlineData(
        "t-linux-x86_64.appimage t-linux-x86_64.tar.gz other-linux-x86_64.tgz",
        "linux",
        "x64",
        false,
        "t-linux-x86_64.tar.gz"
    )]
    public void The_asset_is_chosen_by_system_processor_and_libc(
        string assets,
        string os,
        string arch,
        bool isMusl,
        string? chosen
    ) => Assert.Equal(chosen, new Platform(os, arch, isMusl).Choose(assets.Split(' '), ["t"]).FirstOrDefault());

    [Theory]
    [InlineData("asset = 't_{version}_{os}_{arch}.tar.gz'", "t_1_Linux_x86_64.tar.gz")]
    [InlineData(
        "asset = 't_*_{os}_{arch}*'\nplatforms = { linux.arch = 'no', linux-x64.arch = '32-bit', macos.arch = 'no' }",
        "t_1_Linux_32-bit.tar.gz"
    )]
    [InlineData("platforms = { linux-x64-gnu = '*armv6*', linux-x64-musl = 'no' }", "t_1_Linux_armv6.tar.gz")]
    public void A_pattern_or_the_platforms_map_names_the_asset(string entry, string chosen)
    {
        var platform = new Platform("linux", "x64", false);
        var fitted = platform.Fit(Documents.Parse(entry, "c.toml").AsTable);
        Assert.Equal(chosen, platform.Match(fitted.Text("asset")!, fitted, "v1", Go.Split(' ')));
    }

    [Fact]
    public void The_lock_holds_every_machine_to_one_version_until_an_update()
    {
        Publish("v1");
        Publish("v1", "o/fixed");
        Config(
            "packages = { tool.github = 'o/tool', fixed = { github = 'o/fixed', version = 'v1' } }\nprofiles.other.packages.elsewhere.github = 'o/elsewhere'"
        );
        Apply().Ok();
        Assert.Contains("version = \"v1\"", Read(Repo / "hearth.lock"), StringComparison.Ordinal);
        Assert.DoesNotContain("fixed", Read(Repo / "hearth.lock"), StringComparison.Ordinal);
        Publish("v2");
        Publish("v2", "o/fixed");

        var (first, second) = (Env["HOME"], Root / "second");
        Env["HOME"] = second.Value;
        Apply().Ok();
        Assert.Equal("v1", Run((second / ".local/bin/tool").Value).Line);

        Env["HOME"] = first;
        Assert.Equal(
            "v2",
            Assert.Single(Cli("packages", "outdated", "-o", "json").Ok().Events("outdated")).Field("newer")
        );
        Server.Visits.Clear();
        Cli("packages", "outdated").Ok().Says("v2");
        Assert.Empty(Server.Visits);

        Cli("packages", "update", "-y").Ok().Says("v1 to v2");
        Assert.Equal(("v2", "v1"), (RunProgram("tool"), RunProgram("fixed")));
        Assert.Equal("\"v2\"", Server.Visits.First().Headers["If-None-Match"]);
        Assert.Equal(0, Cli("packages", "update", "-y", "-o", "json").Ok().Summary("changed"));

        Env["HOME"] = second.Value;
        Apply().Ok().Says("v1 to v2");
    }

    [Fact]
    public void A_project_that_is_gone_holds_back_no_other_update()
    {
        Publish("v1", "o/gone");
        Publish("v1");
        Config("packages = { gone.github = 'o/gone', tool.github = 'o/tool' }");
        Apply().Ok();
        Server.Routes.Clear();
        Publish("v2");

        Cli("packages", "update", "-y").Exits(1).Says("no repository o/gone");

        Assert.Equal(["v1", "v2"], Programs.Select(RunProgram));
    }

    [Fact]
    public void A_token_goes_to_the_api_and_to_no_other_server()
    {
        using var storage = new WebServer();
        Env["GITHUB_TOKEN"] = "secret-token";
        Publish("v1");
        Server.Serve("/api/assets/o/tool/v1", new("", 302, $"Location: {storage.Serve("/blob", new(Says("v1")))}\r\n"));
        Config($"packages = {{ tool.github = 'o/tool', plain.url = '{storage.Url}/blob' }}");

        var outcome = Apply("-v").Ok();

        Assert.All(Server.Visits, visit => Assert.Equal("Bearer secret-token", visit.Headers["Authorization"]));
        Assert.Equal("application/octet-stream", Server.Visits.Last().Headers["Accept"]);
        Assert.Equal([false, false], storage.Visits.Select(visit => visit.Headers.ContainsKey("Authorization")));
        Assert.DoesNotContain(
            "secret-token",
            outcome.Text() + Read(".local/state/hearth/operations.log"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_rate_limit_says_when_it_resets_and_is_not_tried_again()
    {
        var reset = DateTimeOffset.UtcNow.AddMinutes(30);
        foreach (var name in "abc")
            Server.Serve(
                $"/api/repos/o/{name}/releases/latest",
                new("{}", 403, $"x-ratelimit-remaining: 0\r\nx-ratelimit-reset: {reset.ToUnixTimeSeconds()}\r\n")
            );
        Config("packages = { a.github = 'o/a', b.github = 'o/b', c.github = 'o/c' }");

        Apply().Exits(1).Says($"resets at {reset:HH:mm} UTC", "GITHUB_TOKEN");

        Assert.Single(Server.Visits);
    }

    [Fact]
    public void A_tag_is_used_as_written_and_the_list_of_releases_is_paged()
    {
        var page = Server.Serve("/api/page2", new($"[{Release("v1.2.3", "o/tool")}]"));
        Server.Serve(
            "/api/repos/o/tool/releases?per_page=100",
            new(
                """[{"tag_name": "draft", "draft": true}]""",
                200,
                $"Link: <{page}>; rel=\"next\", <{page}>; rel=\"last\"\r\n"
            )
        );

        Config("packages.tool = { github = 'o/tool', version = '1.2.3' }");
        Apply().Exits(1).Says("no release tagged '1.2.3'; did you mean 'v1.2.3'?");

        Config("packages.tool.github = 'o/tool'");
        Apply().Ok();
        Assert.Equal("v1.2.3", RunProgram("tool"));
    }

    [Fact]
    public void A_file_that_is_not_what_the_release_says_is_refused_and_the_next_source_is_used()
    {
        Publish("v1");
        Server.Serve("/files/o/tool/v1", new(Says("v9")));
        Config($"packages.tool = {{ github = 'o/tool', url = '{Server.Serve("/mirror", new(Says("mirror")))}' }}");

        Apply().Ok().Says("came from url, since github failed", "checksum is wrong");

        Assert.Equal("mirror", RunProgram("tool"));
        Cli("status", "--check").Ok();
    }

    private string Release(string tag, string repository)
    {
        var program = Encoding.UTF8.GetBytes(Says(tag));
        return $$"""
            {"tag_name": "{{tag}}", "assets": [{"name": "tool-{{Machine.Facts.Os}}-{{Machine.Facts.Arch}}", "size": {{program.Length}}, "digest": "sha256:{{Sha256(
                program
            )}}",
             "url": "{{Server.Url}}/api/assets/{{repository}}/{{tag}}", "browser_download_url": "{{Server.Serve(
                $"/files/{repository}/{tag}",
                new(program)
            )}}"}]}
            """;
    }

    private void Publish(string tag, string repository = "o/tool")
    {
        var release = Release(tag, repository);
        Server.Routes[$"/api/repos/{repository}/releases/latest"] = Server.Routes[
            $"/api/repos/{repository}/releases/tags/{tag}"
        ] = visit =>
            visit.Headers.GetValueOrDefault("If-None-Match") == $"\"{tag}\""
                ? new("", 304)
                : new(release, 200, $"ETag: \"{tag}\"\r\n");
    }
}
