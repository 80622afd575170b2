using Hearth.Host.Processes;

namespace Hearth.Tests.Support;

/// <summary>A program on a real terminal, driven through a tmux server of its own.</summary>
public sealed class Terminal : IDisposable
{
    private readonly Sandbox sandbox;
    private readonly string socket;

    /// <summary>Starts the program; when it ends, the screen shows <c>[exit N]</c>.</summary>
    public Terminal(Sandbox sandbox, params IEnumerable<string> command)
    {
        this.sandbox = sandbox;
        socket = (sandbox.Root / $"tmux-{Guid.NewGuid().ToString()[..8]}").Value;
        const string wrapper = "trap : INT; PATH=$0; \"$@\"; echo \"[exit $?]\"; exec sleep 300";
        Tmux(["new-session", "-d", "-x", "120", "-y", "50", "--", "sh", "-c", wrapper, sandbox.Env["PATH"], .. command])
            .Ok();
    }

    /// <summary>All that was printed, with wrapped lines joined.</summary>
    public string Screen => Tmux("capture-pane", "-p", "-J", "-S", "-").Output;

    /// <summary>The lines in sight, as the terminal has broken them.</summary>
    public string[] Lines => Tmux("capture-pane", "-p").Lines;

    /// <summary>Types a line and presses Enter.</summary>
    public Terminal Type(string line)
    {
        Tmux("send-keys", "-l", "--", line).Ok();
        return Press("Enter");
    }

    /// <summary>Presses a key by its tmux name, such as <c>Tab</c> or <c>C-c</c>.</summary>
    public Terminal Press(string key)
    {
        Tmux("send-keys", key).Ok();
        return this;
    }

    public Terminal Await(string text, int times = 1)
    {
        var deadline = DateTime.UtcNow.AddSeconds(60);
        while (Screen.AsSpan().Count(text) < times)
        {
            Assert.True(DateTime.UtcNow < deadline, $"'{text}' never appeared on:\n{Screen.TrimEnd()}");
            Thread.Sleep(30);
        }
        return this;
    }

    public Terminal Resize(int columns, int rows)
    {
        Tmux("resize-window", "-x", $"{columns}", "-y", $"{rows}").Ok();
        return this;
    }

    public void Dispose() => Tmux("kill-server");

    private Outcome Tmux(params IEnumerable<string> arguments) =>
        sandbox.Run("tmux", ["-u", "-f", "/dev/null", "-S", socket, .. arguments]);
}
