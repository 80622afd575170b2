namespace Hearth.Cli.Terminal;

/// <summary>Lays text out in columns and paragraphs that fit the terminal.</summary>
internal static class Tables
{
    private const int Gap = 2;
    private const int Hanging = 4;
    private const int WidestColumn = 48;
    private const int NarrowestText = 24;

    /// <summary>Prints aligned rows. The last column wraps, or moves below its row where the window is narrow.</summary>
    /// <param name="endsInPath">The last column is one path, which is kept whole if a line can hold it.</param>
    public static void Table(this Output output, IEnumerable<string[]> rows, int indent = 0, bool endsInPath = false)
    {
        if (output.IsJson)
            return;
        var (all, columns) = (rows.ToList(), output.Columns);
        var widest = Math.Min(WidestColumn, columns * 2 / 5 ?? WidestColumn);
        var widths = new int[all.Count == 0 ? 0 : all.Max(row => row.Length)];
        foreach (var row in all)
        {
            // One very long cell pushes only its own row out of line.
            for (var i = 0; i < row.Length - 1; i++)
                widths[i] =
                    Paint.Width(row[i]) is var width && width <= widest ? Math.Max(widths[i], width) : widths[i];
        }

        foreach (var row in all)
        {
            var start =
                new string(' ', indent)
                + string.Concat(
                    row[..^1]
                        .Select((cell, i) => cell + new string(' ', Math.Max(0, widths[i] - Paint.Width(cell)) + Gap))
                );
            var (used, last) = (Paint.Width(start), row[^1]);
            if (columns is not { } limit || Paint.Width((start + last).TrimEnd(' ')) <= limit)
                output.Result((start + last).TrimEnd(' '));
            else if (
                !endsInPath
                && limit - used >= NarrowestText
                && last.Split(' ').All(word => Paint.Width(word) <= limit - used)
            )
                output.Result(start + string.Join("\n" + new string(' ', used), Wrap(last, limit - used)));
            else
            {
                var below =
                    last.Length == 0 ? []
                    : endsInPath ? [last]
                    : Wrap(last, limit - indent - Hanging);
                foreach (
                    var line in below
                        .Select(line => new string(' ', indent + Hanging) + line)
                        .Prepend(start.TrimEnd(' '))
                )
                    output.Result(AtSlashes(line, limit, indent + Hanging));
            }
        }
    }

    public static void Paragraph(this Output output, string text, int indent = 0)
    {
        foreach (var line in output.Columns is { } limit ? Wrap(text, limit - indent) : [text])
            output.Result(new string(' ', indent) + line);
    }

    /// <summary>Breaks a line that is too long after a slash, where the terminal would break it within a name.</summary>
    private static string AtSlashes(string text, int width, int indent)
    {
        List<string> lines = [""];
        foreach (var piece in text.Replace("/", "/\n").Split('\n'))
        {
            if (lines[^1].Trim().Length > 0 && Paint.Width(lines[^1] + piece) > width)
                lines.Add(new(' ', indent));
            lines[^1] += piece;
        }
        return string.Join('\n', lines);
    }

    public static List<string> Wrap(string text, int width)
    {
        if (Paint.Width(text) <= width)
            return [text];
        var lines = new List<string>();
        foreach (var word in text.Split(' '))
        {
            if (lines.Count > 0 && Paint.Width(lines[^1]) + 1 + Paint.Width(word) <= width)
                lines[^1] += " " + word;
            else
                lines.Add(word);
        }
        return lines;
    }
}
