using System.Security.Cryptography;
using Hearth.Host.Storage;

namespace Hearth.Tests.Provisioning;

public class CloneAndNpmTests : Downloading
{
    public CloneAndNpmTests()
    {
        Env["npm_config_registry"] = Server.Url;
        Env["npm_config_audit"] = Env["npm_config_update_notifier"] = "false";
        Env["npm_config_prefer_online"] = "true";
    }

    [Fact]
    public void A_clone_is_pinned_updated_with_the_users_files_kept_and_removed()
    {
        var origin = Root / "plugin";
        Write(origin, ("p.zsh", "one"), (".gitignore", "custom/"));
        Commit(origin);
        Git(origin, "tag", "-am", "first", "v1");
        Config(
            $"[packages]\nplugin = {{ git = 'file://{origin}', to = '~/.zsh/plugin' }}\ntagged = {{ git = 'file://{origin}', ref = 'v1' }}"
        );
        Apply().Ok();
        Write(origin / "p.zsh", "two");
        Commit(origin);
        Write(Home / ".zsh/plugin/custom/mine", "mine");

        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));
        Assert.Equal(
            "plugin",
            Assert.Single(Cli("packages", "outdated", "-o", "json").Ok().Events("outdated")).Field("name")
        );

        Write(Home / ".zsh/plugin/p.zsh", "edited");
        Cli("packages", "update", "-y").Exits(1).Says("uncommitted changes (p.zsh)");
        Write(Home / ".zsh/plugin/p.zsh", "one");
        Cli("packages", "update", "-y").Ok();
        Assert.Equal(
            ("two", "mine", "one"),
            (Read(".zsh/plugin/p.zsh"), Read(".zsh/plugin/custom/mine"), Read(".local/share/tagged/p.zsh"))
        );

        Cli("undo", "-y").Ok();
        Cli("status", "--check").Ok();
        Cli("reset", "--hard", "-y").Ok();
        Assert.False(FileSystem.Exists(Home / ".zsh/plugin") || FileSystem.Exists(Home / ".local/share/tagged"));
    }

    [Fact]
    public void A_folder_that_hearth_did_not_clone_is_never_replaced()
    {
        Write(Home, ("theirs/x", "x"), ("plain/x", "x"));
        Commit(Home / "theirs");
        Config(
            $"packages = {{ a = {{ git = '{Home}/theirs', to = '~/theirs' }}, b = {{ git = '{Home}/theirs', to = '~/plain' }} }}"
        );

        Apply().Exits(1).Says("~/plain is in the way");
        Cli("reset", "--hard", "-y").Ok();

        Assert.Equal(("x", "x"), (Read("theirs/x"), Read("plain/x")));
    }

    [Fact]
    public void Real_npm_installs_pins_updates_and_removes()
    {
        Env["npm_config_prefix"] = (Home / ".local").Value;
        Offer("tiny", "1.0.0");
        Offer("held", "1.0.0", "2.0.0");
        Config("packages = { tiny.npm = true, other = { npm = 'held', version = 'v1.0.0' } }");

        Cli("status", "--repo", Repo.Value).Ok().Says("npm: held");
        Assert.Empty(FileSystem.List(Home));
        Apply().Ok();
        Assert.Single(Read(".local/state/hearth/operations.log").Split('\n'), line =>
            line.Contains("run npm install", StringComparison.Ordinal)
        );
        Assert.Equal(["1.0.0", "1.0.0"], Programs.Select(RunProgram));
        Cli("status", "--check").Ok();

        Offer("tiny", "1.0.0", "1.1.0");
        Cli("packages", "update", "-y").Ok().Says("1.0.0 to 1.1.0");
        Assert.Equal(["1.0.0", "1.1.0"], Programs.Select(RunProgram));

        Config("packages.tiny = false");
        Apply().Ok().Says("set to false");
        Assert.Equal(["held"], Programs);
    }

    [Fact]
    public void Where_npms_own_folder_is_not_ours_it_installs_into_home()
    {
        Directory.CreateDirectory(Env["npm_config_prefix"] = (Root / "usr").Value);
        Chmod(Root / "usr", "555");
        Offer("tiny", "1.0.0");
        Config("packages.tiny.npm = true");

        this.Unprivileged("apply", Repo.Value, "-y").Ok();

        Assert.Equal("1.0.0", RunProgram("tiny"));
        this.Unprivileged("status", "--check").Ok();
    }

    private void Offer(string name, params string[] versions)
    {
        var listed = versions.Select(version =>
        {
            var fields = $$""" "name": "{{name}}", "version": "{{version}}", "bin": {"{{name}}": "run"} """;
            var folder = Root / "npm" / name / version;
            Write(folder, ("package/package.json", $"{{{fields}}}"), ("package/run", Says(version)));
            Run("tar", "-czf", $"{folder}.tgz", "-C", folder.Value, "package").Ok();
            var archive = File.ReadAllBytes($"{folder}.tgz");
            return $$""" "{{version}}": { {{fields}}, "dist": {"tarball": "{{Server.Serve($"/{name}-{version}.tgz", new(archive))}}", "integrity": "sha512-{{Convert.ToBase64String(SHA512.HashData(archive))}}"} } """;
        });
        Server.Serve(
            "/" + name,
            new(
                $$"""{"name": "{{name}}", "dist-tags": {"latest": "{{versions[^1]}}"}, "versions": { {{string.Join(',', listed)}} } }""",
                200,
                "Content-Type: application/json\r\n"
            )
        );
    }
}
