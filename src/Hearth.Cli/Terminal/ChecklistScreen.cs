using System.Text;
using Hearth.Host.Disks;
using Hearth.Host.Processes;
using Hearth.Workflows.Sessions;

namespace Hearth.Cli.Terminal;

/// <summary>Runs a checklist on the terminal's second screen, which leaves the scrollback as it was.</summary>
internal static class ChecklistScreen
{
    private const string Enter = "\e[?1049h\e[?25l";
    private const string Leave = "\e[?25h\e[?1049l";
    private const string ControlC = "\x03";

    /// <returns>Null if this terminal cannot do it.</returns>
    public static bool? Run(Checklist list, bool color)
    {
        var (view, gate) = (new ChecklistView(list), new Lock());
        using var input = StandardStream.Error.Size is { Rows: > 0 }
            ? RawInput.Begin(() => Write(Leave), () => Draw(null))
            : null;
        if (input is null)
            return null;
        Write(Enter);
        try
        {
            Draw(null);
            foreach (var key in RawInput.Keys())
            {
                Draw(key == ControlC ? throw new OperationCanceledException() : key);
                if (view.Answer is { } answer)
                    return answer;
            }
            return false;
        }
        finally
        {
            Write(Leave);
        }

        void Draw(string? key)
        {
            lock (gate)
            {
                if (key is not null)
                    view.Press(key);
                var (frame, (columns, rows)) = (new StringBuilder(), StandardStream.Error.Size ?? (80, 24));
                foreach (var (index, line) in view.Lines(columns - 1, rows).Index())
                {
                    Paint.Render(frame.Append($"\e[{index + 1};1H"), line, color);
                    frame.Append("\e[K");
                }
                Write(frame.ToString());
            }
        }
    }

    private static void Write(string text) => StandardStream.Error.Write(Encoding.UTF8.GetBytes(text));
}
