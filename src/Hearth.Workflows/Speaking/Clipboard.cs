using System.Text;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;

namespace Hearth.Workflows.Speaking;

/// <summary>The clipboard of the desktop that the user is sitting at: through its own program, or else through the terminal.</summary>
public sealed class Clipboard(Machine machine)
{
    private const string TerminalDevice = "/dev/tty";

    // Asks with OSC 52, and waits half a second for an answer; most terminals give none unless they are set to.
    private const string AskTerminal = """
        exec </dev/tty
        saved=$(stty -g) && stty -icanon -echo min 0 time 5 || exit
        printf '\033]52;c;?\007' >/dev/tty
        cat
        stty "$saved"
        """;

    private Machine Machine => machine;

    /// <summary>The commands that copy and paste, if this desktop has them.</summary>
    private (string[] Copy, string[] Paste)? Programs =>
        Machine.Variable("WAYLAND_DISPLAY") is not null && Machine.HasCommand("wl-copy")
            ? (["wl-copy"], ["wl-paste", "--no-newline"])
        : Machine.Variable("DISPLAY") is not null && Machine.HasCommand("xclip")
            ? (["xclip", "-selection", "clipboard"], ["xclip", "-selection", "clipboard", "-o"])
        : Machine.Variable("DISPLAY") is not null && Machine.HasCommand("xsel")
            ? (["xsel", "--clipboard", "--input"], ["xsel", "--clipboard", "--output"])
        // Over SSH, these would be the clipboard of the wrong machine.
        : (Machine.Variable("SSH_CONNECTION") ?? Machine.Variable("SSH_TTY")) is not null ? null
        : Machine.HasCommand("pbcopy") ? (["pbcopy"], ["pbpaste"])
        : Machine.HasCommand("clip.exe")
            ? (
                ["clip.exe"],
                [
                    "powershell.exe",
                    "-NoProfile",
                    "-Command",
                    "[Console]::OutputEncoding = [Text.Encoding]::UTF8; Get-Clipboard -Raw",
                ]
            )
        : null;

    private bool InTmux => Machine.Variable("TMUX") is not null && Machine.HasCommand("tmux");

    public void Copy(string text)
    {
        // clip.exe reads anything but marked UTF-16 in the console's code page.
        if (Programs is { Copy: var copy })
            Pipe(
                copy,
                copy[0] == "clip.exe" && !Ascii.IsValid(text)
                    ? [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]
                    : Encoding.UTF8.GetBytes(text)
            );
        // tmux drops OSC 52 from programs unless set otherwise, but passes on its own buffer.
        else if (InTmux)
            Pipe(["tmux", "load-buffer", "-w", "-"], Encoding.UTF8.GetBytes(text));
        else
            TellTerminal(text);
    }

    public string Paste()
    {
        if ((Programs?.Paste ?? (InTmux ? ["tmux", "save-buffer", "-"] : null)) is { } paste)
            return new Invocation(Machine, paste[0], paste[1..])
                .Capture()
                .OrFail("read the clipboard")
                .Output.Replace("\r\n", "\n");
        var answer = new Invocation(Machine, "sh", "-c", AskTerminal)
            .Capture()
            .Output.Split(';')[^1]
            .TrimEnd('\a', '\e', '\\');
        var bytes = new byte[answer.Length];
        return answer.Length > 0 && Convert.TryFromBase64String(answer, bytes, out var length)
            ? Encoding.UTF8.GetString(bytes, 0, length)
            : throw HearthException.Failed(
                "cannot read the clipboard",
                "install wl-clipboard or xclip, or let the terminal answer OSC 52"
            );
    }

    // xclip and wl-copy stay behind to serve the text, and would hold a captured output open.
    private void Pipe(string[] command, byte[] bytes)
    {
        using var process = new Invocation(
            Machine,
            "sh",
            ["-c", "exec \"$@\" >/dev/null 2>&1", "sh", .. command]
        ).Start(input: true, output: false, error: false);
        using (var input = process.StandardInput.BaseStream)
            input.Write(bytes);
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw HearthException.Failed(
                $"cannot write the clipboard: {command[0]} exited with code {process.ExitCode}"
            );
    }

    private static void TellTerminal(string text)
    {
        try
        {
            using var terminal = new FileStream(TerminalDevice, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            terminal.Write(
                Encoding.ASCII.GetBytes($"\e]52;c;{Convert.ToBase64String(Encoding.UTF8.GetBytes(text))}\a")
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw HearthException.Failed(
                "there is no clipboard program and no terminal",
                "install wl-clipboard or xclip"
            );
        }
    }
}
