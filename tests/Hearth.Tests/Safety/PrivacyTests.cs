using Hearth.Host.Storage;
using Hearth.Tests.Sync;

namespace Hearth.Tests.Safety;

public class PrivacyTests : TwoMachines
{
    [Theory]
    [InlineData("600")]
    [InlineData("640")]
    [InlineData("700")]
    [InlineData("600", "--copy")]
    [InlineData("640", "--template")]
    [InlineData("400")]
    public void A_mode_reaches_the_next_machine(string mode, params string[] how)
    {
        Write(Home / ".mailrc", "account home");
        Chmod(Home / ".mailrc", mode);
        Cli(["add", "-y", ".mailrc", .. how]).Ok();
        Sync().Ok();

        There("sync", "--force", "-y").Ok();

        Assert.Equal((mode, mode), (ModeOf(Home / ".mailrc"), ModeOf(Other / ".mailrc")));
        Assert.Equal(how.Length == 0 && mode != "400", FileSystem.Status(Other / ".mailrc").IsLink);
        Assert.EndsWith(
            "0",
            ModeOf(Assert.Single(FileSystem.FilesBelow(Other / ".dotfiles/files"), file => file.Name != ".vimrc"))
        );
        Assert.Empty(Git(Other / ".dotfiles", "status", "--porcelain").Output);
    }

    [Fact]
    public void A_closed_folder_is_closed_on_the_next_machine_and_in_its_repository()
    {
        Write(Home / ".config/mail/accounts", "home");
        Chmod(Home / ".config/mail", "700");
        Cli("add", "-y", ".config/mail").Ok();
        Sync().Ok();
        There("sync", "--force", "-y").Ok();
        Assert.Equal(
            ("700", "700"),
            (ModeOf(Other / ".config/mail"), ModeOf(Other / ".dotfiles/files/mail/.config/mail"))
        );

        Cli("remove", "-y", ".config/mail").Ok();
        Assert.DoesNotContain("mail", Read(Clone / "hearth.toml"));
    }

    [Fact]
    public void A_clone_is_closed_while_git_writes_it()
    {
        Write(Root / "hooks/post-checkout", $"#!/bin/sh\nstat -c %a . > '{Root}/mode'\n");
        Run("git", "config", "--global", "core.hooksPath", (Root / "hooks").Value).Ok();
        Cli("init", Url, "--repo", "second").Ok();
        Assert.Equal("700\n", Read(Root / "mode"));
    }

    [Theory]
    [InlineData("hearth", "files/ssh/.ssh/config")]
    [InlineData("stow", "ssh/.ssh/config")]
    [InlineData("rcm", "ssh/config")]
    [InlineData("chezmoi", "private_dot_ssh/config")]
    [InlineData("hearth", "files/gpg/.gnupg/gpg.conf.tmpl")]
    public void An_apply_closes_what_plain_git_opened(string layout, string source)
    {
        var file = Root / "plain" / source;
        Write(file, "Host a");
        Commit(Root / "plain");
        Cli("apply", (Root / "plain").Value, "--layout", layout, "-y").Ok();
        Assert.Equal(("600", "700"), (ModeOf(file), ModeOf(file.Parent)));

        File.Delete(file.Value);
        Git(Root / "plain", "checkout", "-q", ".");
        Cli("status", "--check").Exits(3).Says("mode 644 to 600");
        Cli("apply", "-y").Ok();
        Assert.Equal(("600", "Host a"), (ModeOf(file), Read(file)));
        Cli("status", "--check").Ok();
    }
}
