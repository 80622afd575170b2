using Hearth.Host.Disks;

namespace Hearth.Tests.Adopting;

public class ChecklistTests : LivedInHome
{
    public ChecklistTests()
    {
        Files(
            ".bashrc",
            ".bash_history",
            ".config/nvim/init.lua",
            ".config/nvim/lua/a/very/long/path/that/no/narrow/window/holds/keys.lua",
            ".config/rare/rc"
        );
        Write(Home, (".vimrc", "set \e[31mmine\n"), (".npmrc", $"//registry.example.com/:_authToken={Token}\n"));
    }

    [Fact]
    public void Keys_move_tick_search_and_look_at_sixty_columns()
    {
        using var terminal = new Terminal(this, "hearth", "adopt", "--no-packages");
        terminal.Await("4 ticked").Resize(60, 16).Await("[ ] + rare (1)");
        terminal.Press("Space").Await("3 ticked");
        terminal.Press("Down").Await("looks like").Press("v").Await("any other key");
        Assert.DoesNotContain(Token, terminal.Screen);
        terminal.Press("x").Await("space ticks").Press("Space").Await("4 ticked");
        terminal.Press("Down").Press("Right").Await("keys.lua").Press("Down").Press("Space").Await("[-] - nvim (2)");
        Assert.Equal(terminal.Lines.Length, terminal.Screen.Split('\n').Count(line => line.Length > 0));
        terminal.Press("/").Type("VIMRC").Press("v").Await(@"set \x1b[31mmine").Press("q").Await("/VIMRC");
        Assert.DoesNotContain("nvim", terminal.Screen);
        terminal.Press("Enter").Await("Took 3 files").Await("[exit 0]");

        Assert.Equal(
            [".config/nvim/lua/a/very/long/path/that/no/narrow/window/holds/keys.lua", ".npmrc.age", ".vimrc"],
            Taken
        );
        Assert.DoesNotContain("track", Read(".dotfiles/hearth.toml"));
    }

    [Theory]
    [InlineData("q", 0)]
    [InlineData("C-c", 130)]
    public void Leaving_changes_nothing_and_restores_the_terminal(string key, int code)
    {
        var before = Snapshot.Of(Home, everything: true);
        using var terminal = new Terminal(
            this,
            "sh",
            "-c",
            "was=$(stty -g); hearth adopt --no-packages; echo code $?; test \"$was\" = \"$(stty -g)\""
        );
        terminal.Await("4 ticked").Press(key).Await($"code {code}").Await("[exit 0]");
        Assert.Equal(before, Snapshot.Of(Home, everything: true));
    }

    [Fact]
    public void A_dumb_terminal_gets_numbered_questions()
    {
        using var terminal = new Terminal(this, "env", "TERM=dumb", "hearth", "adopt", "--no-packages");
        terminal.Await("5  [ ] rare (1)").Type("99").Await("numbers from 1 to 6").Type("1 5").Await("5  [x] rare (1)");
        terminal
            .Type("?3")
            .Await("Which of nvim?")
            .Type("?1")
            .Await("# .config/nvim/init.lua")
            .Type("2")
            .Type("")
            .Type("")
            .Await("[exit 0]");
        Assert.Equal([".config/nvim/init.lua", ".config/rare/rc", ".vimrc"], Taken);
    }
}
