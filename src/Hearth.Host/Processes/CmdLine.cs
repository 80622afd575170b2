using System.Diagnostics;
using Hearth.Host.Machines;

namespace Hearth.Host.Processes;

/// <summary>
/// Windows hands a program its arguments as one line. cmd, which also runs every batch file, reads that line by rules of its
/// own: to it, the usual quoting leaves <c>&amp;</c> and <c>%NAME%</c> as code.
/// </summary>
internal static class CmdLine
{
    // Quotes do not stop cmd from expanding variables, but it never expands what a variable holds.
    private const string Percent = "HEARTH_PERCENT";

    public static bool IsBatchFile(AbsPath file) => Path.GetExtension(file.Name).ToLowerInvariant() is ".cmd" or ".bat";

    public static bool IsCmd(string program) =>
        Path.GetFileNameWithoutExtension(program).Equals("cmd", StringComparison.OrdinalIgnoreCase);

    /// <summary>Starts a batch file, or <c>cmd /c CODE</c>, by cmd's rules. Any other program is left as it is.</summary>
    public static void Adjust(ProcessStartInfo start, Machine machine)
    {
        var code = start.ArgumentList switch
        {
            var words when IsBatchFile(AbsPath.From(start.FileName)) => string.Join(
                ' ',
                words.Prepend(start.FileName).Select(Quote)
            ),
            ["/c", var text] when IsCmd(start.FileName) => text,
            _ => null,
        };
        if (code is null)
            return;
        start.FileName = machine.Variable("ComSpec") ?? Path.Combine(Environment.SystemDirectory, "cmd.exe");
        start.ArgumentList.Clear();
        start.Arguments = $"/d /v:off /s /c \"{code}\"";
        start.Environment[Percent] = "%";
    }

    /// <summary>One word, as both cmd and the program that a batch file passes it to read it.</summary>
    public static string Quote(string word)
    {
        if (word.AsSpan().ContainsAny('\r', '\n'))
            throw HearthException.Failed("cmd cannot pass on an argument that has a line break");
        if (word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || "-_./:\\@+".Contains(c)))
            return word;
        // Backslashes count double before a quote.
        var pieces = word.Split('"').Select(piece => piece + piece[piece.TrimEnd('\\').Length..]);
        return $"\"{string.Join("\"\"", pieces).Replace("%", $"%{Percent}%")}\"";
    }
}
