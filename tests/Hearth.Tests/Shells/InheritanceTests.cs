using Hearth.Tests.Support;

namespace Hearth.Tests.Shells;

/// <summary>What a shell makes of the variables that another one left it, and of options and modules.</summary>
public class InheritanceTests : ShellSandbox
{
    private const string Report = "sh -c 'show \"$STAGE\" \"$TARGET\" $(echo $PATH | grep -o \"site/tools\")'";

    [Theory, MemberData(nameof(Five))]
    public void A_nested_shell_has_a_project_only_inside_it(string shell)
    {
        ApplyConfig($"shells = ['{shell}']\nenv.STAGE = 'home'");
        Write(Home / "site/.hearth.toml", "env = { STAGE = 'site', TARGET = 'production' }\npath.prepend = ['tools']");
        Cli("allow", "site").Ok();
        using var session = Open(shell);

        session.Do("cd site");
        session.Do($"env {shell}");
        Assert.Equal("[site][production][site/tools]", session.Do(Report));
        session.Do("cd ..");
        Assert.Equal("[home][]", session.Do(Report));
    }

    [Theory, MemberData(nameof(Five))]
    public void What_has_left_the_configuration_is_not_inherited(string shell)
    {
        Env["STAGE"] = "outer";
        ApplyConfig(
            $"shells = ['{shell}']\nenv = {{ STAGE = 'set', TARGET = 'old' }}\npath.prepend = ['~/site/tools']"
        );
        // As a tmux server keeps the variables of the shell that started it.
        foreach (var pair in Interactive(shell, "sh -c 'env -0'").Fields.Select(field => field.Split('=', 2)))
            Env[pair[0]] = pair[1];
        Assert.Equal("[set][old][site/tools]\n", Interactive(shell, Report).Output);

        ApplyConfig($"shells = ['{shell}']\n" + (shell is "bash" or "nu" ? "aliases.a = 'b'" : "env.OTHER = '1'"));

        Assert.Equal("[outer][]\n", Interactive(shell, Report).Output);
    }

    [Theory, MemberData(nameof(Three))]
    public void A_login_shell_puts_its_folders_first_again(string shell)
    {
        ApplyConfig($"shells = ['{shell}']\npath.prepend = ['~/tools']");
        Env["HEARTH_ENV"] = Interactive(shell, "printenv HEARTH_ENV").Line;
        Env["PATH"] += $":{Home}/tools";

        Assert.StartsWith($"{Home}/tools:", Run(shell, "-lc", "printenv PATH").Output);
        Assert.EndsWith($":{Home}/tools", Run(shell, "-c", "printenv PATH").Line);
    }

    // PowerShell as a .NET tool cannot start as a login shell.
    [Theory, MemberData(nameof(Three)), InlineData("nu")]
    public void The_path_of_a_login_shell_can_be_left_alone(string shell)
    {
        ApplyConfig($"shells = ['{shell}']\nlogin-path = false\npath.prepend = ['~/site/tools']\nenv.STAGE = 'set'");
        string[] login = shell == "nu" ? ["-l", "-c"] : ["-lic"];
        string[] other = shell == "nu" ? ["--config", $"{Home}/.config/nushell/config.nu", "-c"] : ["-ic"];
        var report = Report.Replace("show", $"\"{Bin}/show\"");

        Assert.Equal("[set][]\n", Run(shell, [.. login, report]).Output);
        Assert.Equal("[set][][site/tools]\n", Run(shell, [.. other, report]).Output);
    }

    [Theory]
    [InlineData("nullglob ksharrays shwordsplit nounset")]
    [InlineData("extendedglob rcquotes globsubst nobareglobqual noclobber")]
    public void Globs_and_functions_work_under_the_options_of_zsh(string options)
    {
        Write(Home, (".zshrc", $"setopt {options}\n"), ("logs/a b.log", ""));
        ApplyConfig(
            "shells = ['zsh']\nenv.A = '1'\naliases = { env = 'env ', logs = 'show logs/*.log *.none' }\nfunctions.f = 'for _ in 1; do cd logs; export A=2; done'"
        );

        Assert.Equal(
            $"[logs/a b.log][*.none][x]\n[{Home}/logs][2]\n",
            Interactive("zsh", "env logs x; f; show \"$PWD\" $A").Text()
        );
    }

    [Fact]
    public void An_alias_completes_under_complete_aliases()
    {
        Write(
            Home / ".zshrc",
            "autoload -Uz compinit; compinit -u\n_t() { compadd zebra }; compdef _t show\n_m() { compadd mine }; compdef _m own\nsetopt completealiases\n"
        );
        ApplyConfig("shells = ['zsh']\naliases = { gs = 'show -x', own = 'show' }");
        using var session = Open("zsh");

        session.Completes("gs ze", "gs zebra");
        session.Completes("own mi", "own mine");
    }

    [Fact]
    public void A_module_that_loads_late_does_not_take_a_name_back()
    {
        ApplyConfig("shells = ['pwsh']\naliases = { gcb = 'show gcb', late = 'show late' }");
        Write(Home / "m.psm1", "Set-Alias late Get-Date\nExport-ModuleMember -Alias late");

        Assert.Equal(
            "[gcb]\n[late]\n",
            Interactive("pwsh", "$null = Get-Location; Import-Module ./m.psm1; gcb; late").Text()
        );
    }
}
