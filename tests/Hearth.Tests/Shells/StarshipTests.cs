using Hearth.Tests.Support;

namespace Hearth.Tests.Shells;

public class StarshipTests : ShellSandbox
{
    private const string Init =
        "packages.starship = { install = false, command = 'starship', init = 'starship init {shell}' }";

    public static IEnumerable<object[]> Ways =>
        Five.SelectMany(
            (object[] shell) =>
                (object[][])
                    [
                        [shell[0], "prompt = 'starship'"],
                        [shell[0], Init],
                    ]
        );

    [StarshipTheory, MemberData(nameof(Ways))]
    public void Starship_draws_the_prompt_and_is_not_run_before(string shell, string setting)
    {
        Counted();
        ApplyConfig($"shells = ['{shell}']\n{setting}");
        Write(Home / "calls", "");

        Assert.Contains(shell, Interactive(shell, "printenv STARSHIP_SHELL").Output);
        Assert.Equal("", Read("calls"));

        using var session = Open(shell);
        session.Terminal.Await("star>");
        if (shell is "bash" or "zsh")
            session.Terminal.Type("if true").Await("more>");
    }

    [StarshipTheory, MemberData(nameof(Three))]
    public void Another_style_can_take_its_place_and_give_it_back(string shell)
    {
        Counted();
        ApplyConfig($"shells = ['{shell}']\nprompt = 'starship'");
        using var session = Open(shell);

        session.Do("hearth-prompt minimal");
        Assert.DoesNotContain("star>", session.Latest);
        session.Do("hearth-prompt starship");
        Assert.Contains("star>", session.Latest);
    }

    /// <summary>The real program, behind a script that notes each call. Its code calls the one on PATH.</summary>
    private void Counted()
    {
        Write(Bin / "starship", $"#!/bin/sh\necho \"$*\" >>~/calls\nexec '{Machine.FindCommand("starship")}' \"$@\"\n");
        Write(Home / ".config/starship.toml", "format = 'star>'\nadd_newline = false\ncontinuation_prompt = 'more>'\n");
        Env["TERM"] = "xterm";
    }

    private sealed class StarshipTheoryAttribute : TheoryAttribute
    {
        public StarshipTheoryAttribute() =>
            Skip = Hearth.Host.Machines.Machine.Current().HasCommand("starship")
                ? null
                : "needs starship, which Homebrew and conda-forge have";
    }
}
