namespace Hearth.Tests.Shells;

public class PromptTests : ShellSandbox
{
    private const string Mark = "[$#]$";

    [Theory, MemberData(nameof(Three))]
    public void Each_style_shows_its_pieces_and_can_be_switched(string shell)
    {
        Write(Home / "code/site/src/keep", "");
        Commit(Home / "code/site");
        Env["SHLVL"] = "2";
        ApplyConfig("prompt = 'plain'");
        using var session = Open(shell);
        string After(string line)
        {
            session.Do(line);
            return session.Latest;
        }

        Assert.Matches(@"^~/code/site/src \(main\) " + Mark, After("cd code/site/src"));
        Assert.Matches(@"\(main\) [2-9]\d?s \[3\] " + Mark, After("sh -c 'sleep 2.1; exit 3'"));
        Assert.Matches(@"\(main\) jobs:1 " + Mark, After("sleep 100 & true"));
        Assert.Matches(@"^\d\d:\d\d:\d\d ~/code/site/src \(main\) jobs:1 L\d +\n" + Mark, After("hearth-prompt full"));
        Assert.Matches(@"^src " + Mark, After("hearth-prompt minimal"));
        Assert.Matches(@"^\w+@\S+ src " + Mark, After("export HEARTH_PROMPT_HOST=always"));
        Assert.Matches(@"^\w+@\S+ ~/code/site/src\n", After("tmux display -p '#T'"));
        Assert.DoesNotContain(" src ", After("hearth-prompt off"));
    }

    [Theory, MemberData(nameof(Three))]
    public void A_folder_or_branch_name_stays_text(string shell)
    {
        const string branch = "$(touch${IFS}b)`touch${IFS}c`%F{red}%n!";
        const string folder = @"$(touch a) \u %~ `x`";
        Write(Home / $"r/{folder}\e[31m/keep", "");
        Commit(Home / "r");
        Git(Home / "r", "worktree", "add", "-q", "-b", branch, "../w");
        Write(Home / ".zshrc", "setopt prompt_subst prompt_bang\n");
        ApplyConfig("prompt = 'plain'");
        var before = Snapshot.Of(Home / "w");
        using var session = Open(shell);
        session.Do("cd w/*x*");
        Assert.StartsWith($"~/w/{folder}?[31m ({branch}) ", session.Latest);
        Assert.Equal(before, Snapshot.Of(Home / "w"));
    }

    [Theory, MemberData(nameof(Three))]
    public void The_nearest_repository_may_be_Mercurials(string shell)
    {
        Write(Home / "outer/inner/src/keep", "");
        Commit(Home / "outer");
        Run("hg", "init", "outer/inner").Ok();
        ApplyConfig("prompt = 'plain'");
        using var session = Open(shell);

        session.Do("cd outer/inner/src");
        Assert.Matches(@"src \(default\) ", session.Latest);
        session.Do("hg branch -q 'new $(look)'");
        Assert.Contains("src (new $(look)) ", session.Latest);
    }

    [Theory, MemberData(nameof(Three))]
    public void A_dumb_terminal_gets_no_control_codes(string shell)
    {
        ApplyConfig("prompt = 'full'");
        Write(Root / "typed", "false\n");
        var text =
            shell == "fish"
                ? Interactive(shell, "false; fish_prompt").Output
                : Run("sh", "-c", $"{shell} -i <../typed").Error;
        Assert.Matches(@"\d\d:\d\d:\d\d ~ .*\[1\] \r?\n[$#] ", text);
        Assert.DoesNotContain('\e', text);
    }

    [Theory, MemberData(nameof(Three))]
    public void Starship_is_asked_once_at_apply_and_not_by_each_shell(string shell)
    {
        Write(Bin / "starship", "#!/bin/sh\necho \"$2\" >>~/asked\necho \"show starship $2\"\n");
        ApplyConfig($"prompt = 'starship'\nshells = ['{shell}']");
        Assert.Equal(($"[starship][{shell}]\n", shell + "\n"), (Interactive(shell, "true").Output, Read("asked")));
        Directory.Delete($"{Home}/.cache/hearth", recursive: true);
        Assert.Equal($"[starship][{shell}]\n", Interactive(shell, "true").Output);
    }
}
