using Hearth.Host.Storage;

namespace Hearth.Tests.Layouts;

/// <summary>After add, mv, edit and remove, a repository is still its own tool's, and needs no hearth.toml.</summary>
public class DailyWorkTests : Foreign
{
    private static readonly string[] Expected = [".config/app/rc=app", ".config/app/sub/renamed=more", ".kept=edited"];

    [Theory]
    [InlineData("install.conf.yaml", "# mine\n- link:\n    ~/.kept: kept # stays\n    ~/.gone:\n      path: gone\n")]
    [InlineData("install.conf.yaml", "- link: { ~/.kept: kept, ~/.gone: gone } # stays\r\n")]
    [InlineData("install.conf.json", """[{"link": {"~/.kept": "kept", "~/.gone": "gone"}}]""")]
    [InlineData("dotctl/config.yml", "links:\n  kept: /home/bob/.kept # stays\n  gone: /home/bob/.gone\n")]
    public void A_list_of_links_follows(string config, string text)
    {
        Touch("kept", "gone");
        Write(Repo / config, text);

        WorkForADay();

        Assert.Equal(text.Contains("# stays"), Read(Repo / config).Contains("# stays"));
        Assert.DoesNotContain("gone", Read(Repo / config), StringComparison.Ordinal);
        AssertNewHomeIsSame(ByHearth);
    }

    [Fact]
    public void Zenops_lists_follow()
    {
        Touch("configs/own/.kept", "configs/own/.gone");
        Write(
            Repo / "config.toml",
            """
            [pkg.own]
            enable = "on"
            install_hint.brew.packages = []

            [[pkg.own.configs]]
            type = "home"
            dir = ""
            source = "configs/own"
            symlinks = [".gone", ".kept"]
            """
        );

        WorkForADay();

        AssertNewHomeIsSame(ByHearth);
    }

    [Theory]
    [InlineData("own/.kept own/.gone", "stow --no-folding -t \"$HOME\" *")]
    [InlineData("own/dot-kept own/dot-gone", null)]
    [InlineData(".kept .gone", "cp -R . \"$HOME\"")]
    [InlineData("kept gone tag-work/other", "rcup -d \"$PWD\"")]
    [InlineData("own/kept.symlink own/gone.symlink", null)]
    [InlineData("_shared/own/.kept _shared/own/.gone", null)]
    [InlineData("home/ada/.kept home/ada/.gone etc/.keep", null)]
    public void Names_follow(string files, string? tool)
    {
        Touch(files.Split(' '));

        WorkForADay();

        if (tool is not null)
            AssertNewHomeIsSame(() => Run("sh", "-c", $"cd \"$1\" && {tool}", "-", Repo.Value).Ok());
        AssertNewHomeIsSame(ByHearth);
    }

    private void WorkForADay()
    {
        Apply("--no-system").Ok();
        Write(Home, (".config/app/rc", "app"), (".config/app/sub/more", "more"));
        Write(Bin / "editor", "#!/bin/sh\nprintf edited >\"$1\"\n");
        Env["EDITOR"] = (Bin / "editor").Value;

        Cli("add", "~/.config/app/rc", "~/.config/app/sub/more", "-y").Ok();
        Cli("mv", "~/.config/app/sub/more", "~/.config/app/sub/renamed", "-y").Ok();
        Cli("edit", "~/.kept", "-y").Ok();
        Cli("remove", "~/.gone", "-y").Ok();

        Assert.Equal(0, Apply("--no-system", "-o", "json").Ok().Summary("changed"));
        Assert.True(FileSystem.Status(Home / ".gone").IsFile);
        Assert.False(FileSystem.Exists(Repo / "hearth.toml"));
    }

    private void ByHearth() => Apply("--no-system").Ok();

    private void AssertNewHomeIsSame(Action install)
    {
        Directory.Delete(Home.Value, recursive: true);
        Directory.CreateDirectory(Home.Value);
        install();
        var files = Directory
            .EnumerateFiles(Home.Value, "*", SearchOption.AllDirectories)
            .Select(path => AbsPath.From(path).RelativeTo(Home))
            .Where(path => !path.Contains("hearth", StringComparison.Ordinal))
            .Select(path => $"{path}={Read(path)}");
        Assert.Equal(Expected, files.Order(StringComparer.Ordinal));
    }
}
