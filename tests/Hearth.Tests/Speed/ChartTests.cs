using Hearth.Host.Storage;

namespace Hearth.Tests.Speed;

public class ChartTests : SpeedSandbox
{
    [Theory, MemberData(nameof(Three))]
    public void Time_goes_to_the_users_line_that_leads_to_it(string shell)
    {
        var (plugin, own) = (Home / $".plugins/slow.{shell}", Home / $".more.{shell}");
        Write(plugin, "true\nsleep 0.4\n");
        Write(own, $"# mine\nsource '{plugin}'\n");
        Rc(shell, $"true\nsource '{own}'\neval 'true; sleep 0.1'\n");

        var costs = Cli("speed", shell, "-o", "json").Ok().Events("cost");

        // A sleep is a lower bound, whatever else the machine does.
        long Of(AbsPath file, int line) =>
            costs
                .Single(cost => cost.Field("file") == file.Value && cost.Field("line") == $"{line}")
                .GetProperty("microseconds")
                .GetInt64();
        Assert.True(Of(own, 2) > 100_000);
        Assert.True(Of(Home / RcOf(shell), 3) > 25_000);
        Assert.DoesNotContain(costs, cost => cost.Field("file") == plugin.Value);
        Assert.False(FileSystem.Exists(Home / ".local/state/hearth"));
    }

    [Fact]
    public void PowerShell_is_timed_by_statement_and_Nushell_as_a_whole()
    {
        Write(Home / ".config/powershell/Microsoft.PowerShell_profile.ps1", "$a = 1\nStart-Sleep -Milliseconds 100\n");

        Cli("speed", "pwsh", "-v").Ok().Says("Microsoft.PowerShell_profile.ps1:2", "Start-Sleep");
        Cli("speed", "nu").Ok().Says("nu starts in", "no trace");
        Fix("pwsh").Exits(2).Says("bash, zsh and fish");
    }

    [Fact]
    public void The_chart_names_the_fix_and_the_login_files_and_shows_no_secret()
    {
        var token = MadeUp.Token();
        Rc("zsh", $"export GITHUB_TOKEN={token}\n{Loading("zsh", "zoxide init zsh")}");
        Write(Home / ".zprofile", Loading("zsh", "direnv hook zsh"));
        Env["SHELL"] = "/bin/zsh";

        var chart = Cli("speed", "-v")
            .Ok()
            .Says(
                "~/.zshrc:2",
                "--fix caches what zoxide prints",
                "Next: hearth speed zsh --fix",
                "hearth speed zsh --login"
            );

        Assert.DoesNotContain(token, chart.Text());
        Cli("speed", "--login").Ok().Says("~/.zprofile:1");
    }

    [Fact]
    public void What_cannot_be_timed_is_said()
    {
        Cli("speed").Exits(2).Says("SHELL does not say");
        Cli("speed", "zhs").Exits(2).Says("did you mean 'zsh'");
        Rc("bash", "exit\n");
        Cli("speed", "bash").Exits(1).Says("ends before its first prompt");
        Rc("bash", "set +x\ntrue\n");
        Cli("speed", "bash").Ok().Says("switches the trace off");
    }
}
