using Hearth.Host.Storage;

namespace Hearth.Tests.Layouts;

/// <summary>Code that has a name which hearth or another tool would run, but was not written to be.</summary>
public class ForeignCodeTests : Sandbox
{
    private const string Program = "#!/bin/sh\ntouch ~/ran\n";

    [Theory]
    [InlineData("README.md", false)]
    [InlineData("files/vim/.vimrc", true)]
    [InlineData("hearth.toml", true)]
    [InlineData("hearth.d/a.toml", true)]
    public void The_shell_folder_loads_only_in_a_repository_for_hearth(string other, bool loads)
    {
        Write(Repo, (other, ""), ("shell/install.sh", Program));
        Assert.Equal(!loads, Apply().Ok().Text().Contains("shell/ is not loaded"));
        Assert.Equal(loads, RunsInAShell());
    }

    [Theory]
    [InlineData("editor/init.lua", true)]
    [InlineData("editor/init.lua", false)]
    [InlineData("notes/todo", true)]
    public void Adding_to_a_foreign_repository_does_not_switch_its_folders_on(string other, bool addsFile)
    {
        Write(Repo, (other, ""), ("shell/install.sh", Program), ("commands/ls/ls-all", Program));
        Write(Home / ".vimrc", "mine");
        var isUnderstood = Apply().ExitCode == 0;
        if (addsFile)
            Cli("add", ".vimrc", "--repo", Repo.Value).Ok();
        Cli("alias", "add", "hi", "show hi").Ok();
        Apply().Ok().Says("left out", "shell/", "commands/");
        Assert.Equal(isUnderstood, FileSystem.Exists(Home / ".config/nvim/init.lua"));
        Run("bash", "-ic", "eval hi; type ls").Says("[hi]", "bin/ls");
        Assert.DoesNotContain("hearth", Run("bash", "-ic", "command -v ls").Output.Replace(Root.Value, ""));
        Assert.False(RunsInAShell());
    }

    [Theory]
    [InlineData("dot_vimrc", "dot_vim/plugin", "run_tests.sh")]
    [InlineData("dot_vimrc", "dot_vim/plugin", "test/run_once_all.sh")]
    [InlineData("dot_vimrc", "dot_vim/plugin", ".chezmoiscripts/run_a.sh")]
    [InlineData("dot_vimrc", ".chezmoiscripts/theirs", "run_a.sh")]
    [InlineData("vim/vimrc.symlink", "fzf", "install.sh")]
    [InlineData("rcrc", "hooks/post-up/theirs", "test.sh")]
    [InlineData(".vimrc", ".config/yadm", "bootstrap")]
    [InlineData("hearth.toml", "shell", "install.sh")]
    public void Nothing_in_a_submodule_runs_by_its_name(string sign, string folder, string program)
    {
        Write(Repo, (sign, "# mine\n"), ($"{folder}/{program}", Program));
        Write(Repo / ".gitmodules", $"[submodule \"a\"]\n\tpath = {folder}\n");
        Apply().Ok();
        Assert.False(RunsInAShell());

        File.Delete((Repo / ".gitmodules").Value);
        Git(Repo / folder, "init", "-q");
        Apply().Ok();
        Assert.False(RunsInAShell());

        Directory.Delete((Repo / folder / ".git").Value, recursive: true);
        Apply().Ok();
        Assert.True(RunsInAShell());
    }

    [Fact]
    public void A_submodules_run_file_is_placed_under_its_own_name()
    {
        Write(Repo, ("dot_vim/plugin/run_tests.sh", Program), ("dot_vim/plugin/.git", "gitdir: elsewhere"));
        Apply().Ok();
        Assert.Equal(Program, Read(".vim/plugin/run_tests.sh"));
    }

    private bool RunsInAShell()
    {
        Run("bash", "-ic", "true");
        return FileSystem.Exists(Home / "ran");
    }
}
