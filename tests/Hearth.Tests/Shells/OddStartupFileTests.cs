namespace Hearth.Tests.Shells;

public class OddStartupFileTests : ShellSandbox
{
    private const string Config = "env.GREETING = 'hello'\naliases.hi = 'show $GREETING'\n";

    public static IEnumerable<object[]> OddFiles =>
        from shell in (string[])["bash", "zsh"]
        from text in (string[])
            [
                "# pasted\r\nMINE=kept\n",
                "# a\r\n# b\r\nMINE=kept",
                "\ufeff# saved on Windows\nMINE=kept\n",
                "#!/bin/sh\r\nMINE=kept\\\n",
                "MINE=kept\nreturn 0\n",
            ]
        select new object[] { shell, text };

    [Theory, MemberData(nameof(OddFiles))]
    public void Hooks_work_there_and_leave_no_trace(string shell, string text)
    {
        AbsPath[] files = shell == "bash" ? [Home / ".bashrc"] : [Home / ".zshrc", Home / ".zshenv"];
        foreach (var file in files)
            Write(file, text);
        var before = Snapshot.Of(Home);
        ApplyConfig($"shells = ['{shell}']\n{Config}");
        Assert.Equal(["[hello][kept]"], Shown(Interactive(shell, "eval hi $MINE").Output));
        Assert.All(files, file => Run(shell, "-n", file.Value).Ok());
        Cli("status", "--check").Ok();
        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Fact]
    public void Fish_keeps_its_byte_order_mark_first()
    {
        Write(Home / ".config/fish/config.fish", "\ufeffset MINE kept\n");
        ApplyConfig($"shells = ['fish']\n{Config}");
        var shell = Interactive("fish", "hi $MINE");
        Assert.Equal(["[hello][kept]"], Shown(shell.Output));
        Assert.DoesNotContain("config.fish", shell.Error);
    }

    [Fact]
    public void A_hook_in_crlf_or_right_after_a_mark_is_mended()
    {
        ApplyConfig($"shells = ['bash']\n{Config}");
        var sound = Read(".bashrc");
        Write(Home / ".bashrc", "\ufeff" + sound.Replace("\n", "\r\n"));
        Apply().Ok();
        Assert.Equal("\n" + sound, Read(".bashrc"));
    }

    [Fact]
    public void A_branch_that_held_only_the_hook_still_parses_without_it()
    {
        ApplyConfig("shells = ['bash']\naliases.hi = 'show'");
        Write(Home / ".bashrc", $"if true; then\n{Read(".bashrc")}fi\n");
        ApplyConfig("");
        Assert.Equal("if true; then\n:\nfi\n", Read(".bashrc"));
    }

    [Theory]
    [InlineData("link")]
    [InlineData("copy")]
    public void The_shell_is_started_only_when_its_file_changes(string mode)
    {
        Write(Bin / "zsh", "#!/bin/sh\necho \"$@\" >>~/calls\n");
        Write(Repo / "files/zsh/.zshrc", "true\n");
        ApplyConfig($"shells = ['zsh']\naliases.hi = 'show'\nfiles.'~/.zshrc'.mode = '{mode}'");
        Apply().Ok();
        Cli("alias", "add", "again", "show").Ok();
        Assert.Equal("-f -n\n", Read("calls"));
    }
}
