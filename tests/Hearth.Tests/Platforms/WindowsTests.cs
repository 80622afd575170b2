using Hearth.Engine.State;
using Hearth.Host.Processes;
using Hearth.Provisioning;
using Hearth.Provisioning.Managers;
using Hearth.Provisioning.Running;
using Hearth.Tests.Config;

namespace Hearth.Tests.Platforms;

/// <summary>What hearth asks of Windows' programs. script/platforms runs the Windows build itself.</summary>
public class WindowsTests : Loading
{
    private const string LongId = "Microsoft.VisualStudio.2022.BuildTools";

    public WindowsTests() => Os = "windows";

    private Manager Winget => KnownManagers.All(Laptop).Single(manager => manager.Key == "winget");

    [Fact]
    public void An_identifier_that_a_table_cuts_short_is_still_found()
    {
        Write(
            Bin / "winget",
            $$"""
            #!/bin/sh
            case $1 in
              export) echo '{"Sources": [{"Packages": [{"PackageIdentifier": "{{LongId}}", "Version": "17.1"}]}]}' > "$3" ;;
              upgrade) printf '%s\n' 'Name Id Version Available Source' ----- 'Build Tools {{LongId[
                ..25
            ]}}… < 17.1 17.2 winget' 'Git for Windows Git.Git 2.44 2.45 winget' ;;
            esac
            """
        );
        Assert.Equal("17.1", Winget.Installed([LongId])[LongId]);
        Assert.Equal(
            new() { [LongId] = "17.2", ["git.git"] = "2.45" },
            Winget.Newer([LongId, "git.git", "Git.GitLFS"])
        );
    }

    [Theory]
    [InlineData(0x8A15002B, true, 0)]
    [InlineData(0x8A150109, true, 1)]
    [InlineData(0x8A15010A, false, 0)]
    public void Some_of_wingets_exit_codes_are_no_failure(uint code, bool succeeds, int notes)
    {
        var told = new List<string>();
        // No process here can end with such a code.
        var runner = new Runner(Laptop, new(new StateStore(Laptop.Places, [])), _ => unchecked((int)code))
        {
            IsVerbose = true,
            Note = told.Add,
        };
        Assert.Equal((succeeds, notes), (runner.Try(Winget.Install([new(LongId)]).Single()) is null, told.Count));
    }

    [Fact]
    public void A_PowerShell_script_runs_whatever_the_execution_policy()
    {
        Write(Repo / "s.ps1", "'ran'");
        var words = Interpreters.ForFile(Repo / "s.ps1", null, Laptop);
        Assert.Equal(["-NoProfile", "-ExecutionPolicy", "Bypass", "-File"], words[1..^1]);
        Assert.Equal("ran", Run(words[0], words[1..]).Ok().Line);
    }
}
