using System.Text;
using Hearth.Host.Processes;
using Hearth.Host.Text;

namespace Hearth.Cli.Terminal;

/// <summary>One line on the terminal that is redrawn while long work goes on.</summary>
internal sealed class ProgressLine(bool isWanted)
{
    private const int QuietStartMilliseconds = 200;
    private const int FrameMilliseconds = 80;
    private const int BarWidth = 20;
    private long nextFrame = Environment.TickCount64 + QuietStartMilliseconds;
    private bool isShown;

    public void Show(string what, long done, long total)
    {
        // Work with no count reports only once, so it cannot wait for a frame.
        if (!isWanted || (total > 0 && Environment.TickCount64 < nextFrame))
            return;
        nextFrame = Environment.TickCount64 + FrameMilliseconds;
        if (!StandardStream.Error.IsTerminal)
            return;
        var filled = total > 0 ? (int)(BarWidth * Math.Min(done, total) / total) : 0;
        var text = new StringBuilder();
        Paint.Render(
            text,
            Words.OneLine(
                total > 0
                    ? $"[{new string('#', filled).PadRight(BarWidth)}] {100 * done / total, 3}% {what}"
                    : $"{what}..."
            ),
            color: false
        );
        text.Length = Math.Min(text.Length, Math.Max(1, (StandardStream.Error.Columns ?? 80) - 1));
        StandardStream.Error.Write(Encoding.UTF8.GetBytes($"\r{text}\e[K"));
        isShown = true;
    }

    public void Clear()
    {
        if (isShown)
            StandardStream.Error.Write("\r\e[K"u8);
        isShown = false;
    }
}
