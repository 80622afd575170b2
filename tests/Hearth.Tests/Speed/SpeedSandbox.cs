using Hearth.Host.Processes;
using Hearth.Tests.Shells;

namespace Hearth.Tests.Speed;

public class SpeedSandbox : ShellSandbox
{
    protected AbsPath Calls => Root / "calls";

    protected static string RcOf(string shell) => shell == "fish" ? ".config/fish/config.fish" : $".{shell}rc";

    /// <summary>The usual line that loads what a command prints.</summary>
    protected static string Loading(string shell, string command) =>
        shell == "fish" ? $"{command} | source\n" : $"eval \"$({command})\"\n";

    protected void Rc(string shell, string text) => Write(Home / RcOf(shell), text);

    protected Outcome Fix(string shell, params IEnumerable<string> more) =>
        Cli(["speed", shell, "--fix", "-y", .. more]);

    /// <summary>A stand-in for a tool, which notes each call and then runs this code.</summary>
    protected void Tool(string name, string code) =>
        Write(Bin / name, $"#!/bin/sh\necho \"{name} $*\" >>'{Calls}'\n{code}\n");

    /// <summary>The real program, behind such a script.</summary>
    protected void Counted(string name) => Tool(name, $"exec '{Machine.FindCommand(name)}' \"$@\"");

    /// <summary>The calls that one more start makes.</summary>
    protected string CallsOfStart(string shell)
    {
        Write(Calls, "");
        Interactive(shell, "true").Ok();
        return Read(Calls);
    }
}
