using System.Text.RegularExpressions;

namespace Hearth.Tests.Shells;

/// <summary>A shell on a terminal, with prompts and their hooks, that is typed into one line at a time.</summary>
public sealed partial class ShellSession : IDisposable
{
    private int promptLine = -1;

    public ShellSession(Sandbox sandbox, string shell, string term = "tmux-256color")
    {
        Terminal = new(sandbox, "env", "TERM=" + term, shell);
        AwaitPrompt();
    }

    public Terminal Terminal { get; }

    /// <summary>The lines since the last one typed, the new prompt included.</summary>
    public string Latest { get; private set; } = "";

    /// <summary>Types a line, waits for the prompt after it, and returns what <c>show</c> printed meanwhile.</summary>
    public string Do(string line)
    {
        Terminal.Type(line);
        return AwaitPrompt();
    }

    /// <summary>Types the start of a line and Tab, waits for the completed line, and abandons it.</summary>
    public void Completes(string typed, string expected)
    {
        foreach (var c in typed)
            Terminal.Press(c == ' ' ? "Space" : c.ToString());
        Terminal.Await(typed).Press("Tab").Await(expected).Press("C-c");
        AwaitPrompt();
    }

    public string AwaitPrompt()
    {
        var deadline = DateTime.UtcNow.AddSeconds(30);
        string[] lines;
        while ((lines = Terminal.Screen.TrimEnd().Split('\n')).Length - 1 <= promptLine || !Prompt().IsMatch(lines[^1]))
        {
            Assert.True(DateTime.UtcNow < deadline, "no prompt came:\n" + string.Join('\n', lines));
            Thread.Sleep(15);
        }
        Latest = string.Join('\n', lines[(promptLine + 1)..]);
        promptLine = lines.Length - 1;
        return string.Join('\n', ShellSandbox.Shown(Latest));
    }

    public void Dispose() => Terminal.Dispose();

    // Nushell shows the status and the date on the right.
    [GeneratedRegex(@"[$#%>]( +(\d+ )?\d\d/\d\d/.*)?$")]
    private static partial Regex Prompt();
}
