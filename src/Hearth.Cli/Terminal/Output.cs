using System.Text;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Text;
using Hearth.Workflows.Reporting;

namespace Hearth.Cli.Terminal;

/// <param name="Color">Null: only on a terminal.</param>
internal sealed record OutputStyle(bool IsJson, bool? Color, bool IsQuiet, bool IsVerbose, bool CanRedraw)
{
    /// <summary>Standard output belongs to another program, so everything goes to standard error.</summary>
    public bool IsAside { get; init; }
}

/// <summary>
/// Prints for people or for programs. A command calls both the text methods and <see cref="Event"/>; only one of the
/// two reaches standard output. Safe to call from several threads.
/// </summary>
internal sealed class Output(OutputStyle style)
{
    private const int BufferSize = 16384;
    private readonly StringBuilder buffer = new();
    private readonly Lock gate = new();
    private readonly StandardStream stream = style.IsAside ? StandardStream.Error : StandardStream.Output;
    private readonly ProgressLine progress = new(style is { CanRedraw: true, IsQuiet: false, IsJson: false });
    private bool? isTerminal;

    public OutputStyle Style => style;

    public bool IsJson => style.IsJson;

    public bool IsVerbose => style.IsVerbose;

    /// <summary>Lets locations be shown with <c>~</c>.</summary>
    public Places? Places { get; set; }

    /// <summary>Events name a file in one of these by its path there.</summary>
    public IReadOnlyList<AbsPath> Repositories { get; set; } = [];

    /// <summary>The terminal's width; null when output goes elsewhere, and so is never wrapped.</summary>
    public int? Columns => IsTerminal ? stream.Columns : null;

    public bool IsHolding { get; private set; }

    private bool IsTerminal => isTerminal ??= stream.IsTerminal;

    public Output With(OutputStyle other) => new(other) { Places = Places, Repositories = Repositories };

    /// <summary>A line of what the command was asked for.</summary>
    public void Result(string line)
    {
        if (!IsJson)
            Append(line, style.Color ?? IsTerminal);
    }

    /// <summary>A line of commentary, which <c>--quiet</c> drops.</summary>
    public void Line(string line = "")
    {
        if (!style.IsQuiet)
            Result(line);
    }

    /// <summary>Text exactly as given, such as shell code, in either format.</summary>
    public void Raw(string text)
    {
        lock (gate)
        {
            buffer.Append(text);
            if (buffer.Length > BufferSize || IsTerminal)
                Flush();
        }
    }

    /// <summary>One JSON line. A value is text, a path, a number, a truth value, a list or fields; null is left out.</summary>
    public void Event(string name, params ReadOnlySpan<(string Name, object? Value)> fields)
    {
        if (IsJson)
            Raw(JsonLine.Of([("event", name), .. fields]));
    }

    public void Notice(Notice notice)
    {
        if (notice.Severity == Severity.Note && style.IsQuiet)
            return;
        var label = notice.Severity switch
        {
            Severity.Note => Paint.Cyan("note:"),
            Severity.Warning => Paint.Yellow("warning:"),
            _ => Paint.Yellow("skipped:"),
        };
        Report(notice.Severity == Severity.Note ? "note" : "warning", notice.Message, notice.At, notice.Hint);
        if (!IsJson)
            Aside(Describe(label, notice.Message, notice.At, notice.Hint));
    }

    public void Note(string message, string? hint = null) => Notice(new(Severity.Note, message, Hint: hint));

    public void Warn(string message, string? hint = null) => Notice(new(Severity.Warning, message, Hint: hint));

    public void Error(HearthException error)
    {
        Report("error", error.Message, error.At, error.Hint);
        Aside(Describe(Paint.Red("error:"), error.Message, error.At, error.Hint));
    }

    /// <summary>Text for the person, on standard error.</summary>
    public void Aside(string text, bool endLine = true)
    {
        var rendered = new StringBuilder();
        Paint.Render(rendered, text, style.Color ?? StandardStream.Error.IsTerminal);
        lock (gate)
        {
            Flush();
            StandardStream.Error.Write(Encoding.UTF8.GetBytes(rendered.Append(endLine ? "\n" : "").ToString()));
        }
    }

    /// <summary>Shows what is going on, on a terminal, once it has taken a moment. The next output replaces it.</summary>
    public void Progress(string what, long done = 0, long total = 0)
    {
        lock (gate)
            progress.Show(what, done, total);
    }

    public void Flush()
    {
        lock (gate)
        {
            progress.Clear();
            if (IsHolding)
                return;
            if (buffer.Length > 0)
                stream.Write(Encoding.UTF8.GetBytes(buffer.ToString()));
            buffer.Clear();
        }
    }

    /// <summary>What some printing would write to standard output, which it then does not. If it fails, that is written.</summary>
    public string Hold(Action print)
    {
        Flush();
        IsHolding = true;
        try
        {
            print();
        }
        finally
        {
            IsHolding = false;
        }
        var text = buffer.ToString();
        buffer.Clear();
        return text;
    }

    public string Show(Location at) => Words.OneLine(Places?.Show(at) ?? at.ToString());

    private void Append(string line, bool color)
    {
        lock (gate)
        {
            Paint.Render(buffer, line, color);
            Raw("\n");
        }
    }

    private void Report(string name, string message, Location? at, string? hint) =>
        Event(
            name,
            ("message", message),
            (
                "file",
                Path.IsPathRooted(at?.File) ? Change.InRepository(AbsPath.From(at.Value.File), Repositories) : at?.File
            ),
            ("line", at?.Line is > 0 ? at.Value.Line : null),
            ("column", at?.Column is > 0 ? at.Value.Column : null),
            ("hint", hint)
        );

    private string Describe(string label, string message, Location? at, string? hint)
    {
        var text = $"{label} {(at is { } place ? Paint.Bold(Show(place)) + ": " : "")}{message.Replace("\r\n", "\n")}";
        var width = (StandardStream.Error.Columns ?? int.MaxValue) - 2;
        var hints = hint is null ? [] : Tables.Wrap(hint, width).Select(Paint.Dim);
        return string.Join("\n  ", text.Split('\n').SelectMany(line => Tables.Wrap(line, width)).Concat(hints));
    }
}
