using System.Text.RegularExpressions;
using Hearth.Cli;
using Hearth.Cli.Framework;
using Hearth.Tests.Layouts;

namespace Hearth.Tests.Shipping;

/// <summary>Plays the manual's walkthroughs. A prompt names the home, and each line shown below it must be printed.</summary>
public partial class WalkthroughTests : Sandbox
{
    public WalkthroughTests()
    {
        // The reader answers yes at the terminal.
        Write(
            Root / "answering/hearth",
            $"""
            #!/bin/sh
            case $1 in status | list | repo) exec '{Binary}' "$@" ;; esac
            exec '{Binary}' "$@" --yes
            """
        );
        Write(
            Root / "gitconfig",
            $"[url \"{Root}/github/\"]\ninsteadOf = https://github.com/\n[init]\ndefaultBranch = main\n"
        );
        Env["PATH"] = $"{Root / "answering"}:{Env["PATH"]}";
        Env["GIT_CONFIG_SYSTEM"] = (Root / "gitconfig").Value;
        Env.Remove("GIT_CONFIG_NOSYSTEM");
    }

    [Fact]
    public void A_newcomer_gets_two_machines_in_step()
    {
        string[] files = [".bashrc", ".tmux.conf", ".config/nvim/init.lua", ".ssh/config", ".bash_history"];
        Write(Root / "laptop", files.Select(path => (path, "\n")));
        Write(Root / "laptop/.gitconfig", "[user]\nname = Ada\nemail = ada@example.com\n");
        Write(Root / "server/.bashrc", "# the system's own\n");
        Git(Root, "init", "-q", "--bare", "github/ada/dotfiles.git");

        Play("getting-started.md", "laptop", "server");
    }

    [ChezmoiFact]
    public void A_user_of_chezmoi_keeps_the_repository()
    {
        Write(Root / "chezmoi/.inputrc", "set editing-mode vi\n");
        Write(Root / "chezmoi/.local/share/chezmoi/dot_gitconfig.tmpl", "# {{ .chezmoi.os }}\n[user]\nname = Ada\n");
        In("chezmoi", "chezmoi apply").Ok();

        Play("switching.md", "chezmoi");
    }

    [Fact]
    public void A_user_of_stow_keeps_the_repository()
    {
        Write(
            Root / "stow",
            (".inputrc", "\n"),
            ("dotfiles/vim/.vimrc", "\n"),
            ("dotfiles/kitty/.config/kitty/a", "\n")
        );
        In("stow", "cd dotfiles && stow */").Ok();

        Play("switching.md", "stow");
    }

    [Fact]
    public void The_commands_beside_theirs_exist()
    {
        var cells = TableCommand().Matches(Read(Project / "docs/switching.md"));

        Assert.True(cells.Count > 20);
        Assert.All(cells, cell =>
        {
            var line = CommandLine.Parse(KnownCommands.All, cell.Groups[1].Value.Split(' '));
            Assert.Null(line.UnknownCommand);
            line.RequireValid();
        });
    }

    private void Play(string page, params string[] homes)
    {
        var steps = Step().Matches(Read(Project / "docs" / page)).Where(step => homes.Contains(step.Groups[1].Value));
        Assert.NotEmpty(steps);
        foreach (var step in steps)
            In(step.Groups[1].Value, step.Groups[2].Value)
                .Ok()
                .Says(step.Groups[3].Captures.Select(line => line.Value));
    }

    private Host.Processes.Outcome In(string home, string command)
    {
        Env["HOME"] = (Root / home).Value;
        return Run("bash", "-c", $"cd && {command}");
    }

    [GeneratedRegex(@"^(\w+)\$ (.*)\n(?:(?!\w+\$ |```)(.*)\n)*", RegexOptions.Multiline)]
    private static partial Regex Step();

    [GeneratedRegex(@"(?<=^\|.*)`hearth ([^`]+)`", RegexOptions.Multiline)]
    private static partial Regex TableCommand();
}
