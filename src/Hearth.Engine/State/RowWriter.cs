using System.Buffers;
using System.IO.Hashing;
using System.Text;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Engine.State;

/// <summary>
/// Writes the stored format: a row a line, fields split by tabs, with backslash, tab and line ends escaped. Paths in
/// home start with <c>~</c>, so that state survives a home that moves.
/// </summary>
internal sealed class RowWriter(Disk disk, AbsPath file, AbsPath home)
{
    // Written as it grows, so that a large file is never in memory whole.
    private const int PieceSize = 30_000;
    private static readonly SearchValues<char> Special = SearchValues.Create("\\\t\n\r");
    private readonly ArrayBufferWriter<byte> bytes = new(4096);

    private readonly XxHash128 hash = new();
    private bool isStarted;

    public RowWriter Row(string tag)
    {
        if (bytes.WrittenCount > 0)
            Raw("\n");
        if (bytes.WrittenCount > PieceSize)
            EndPiece();
        return Raw(tag);
    }

    public RowWriter Text(string? text) => Raw("\t").Escaped(text);

    public RowWriter Number(long number) => Text(number.ToString());

    public RowWriter Path(AbsPath? path) =>
        path is { } inside && inside.IsBelow(home) && !home.IsRoot
            ? Text("~").Escaped(inside.Value.AsSpan(home.Value.Length))
            : Text(path?.Value);

    public RowWriter State(PathState state) =>
        state.Type switch
        {
            FileType.Link => Text("link ").Escaped(state.Value),
            FileType.File => Text($"file {FileModes.Octal(state.Mode)} {state.Value}"),
            FileType.Folder => Text($"{(state.IsTree ? "tree" : "folder")} {FileModes.Octal(state.Mode)}"),
            _ => Text(""),
        };

    public RowWriter Kind(Kind kind) => Text(kind.Name());

    /// <summary>Ends with a digest of the rest, which shows that the file was written whole.</summary>
    public void Finish()
    {
        hash.Append(Raw("\n").bytes.WrittenSpan);
        Raw(Trailer(hash)).EndPiece();
    }

    public static string Trailer(XxHash128 hash) => $"end\t{Convert.ToHexStringLower(hash.GetCurrentHash())}\n";

    private void EndPiece()
    {
        hash.Append(bytes.WrittenSpan);
        if (isStarted)
            disk.Append(file, bytes.WrittenMemory);
        else
            disk.MakeFile(file, bytes.WrittenMemory, FileModes.PrivateFile);
        isStarted = true;
        bytes.ResetWrittenCount();
    }

    private RowWriter Escaped(ReadOnlySpan<char> text) =>
        text.ContainsAny(Special)
            ? Raw(text.ToString().Replace("\\", "\\\\").Replace("\t", "\\t").Replace("\n", "\\n").Replace("\r", "\\r"))
            : Raw(text);

    private RowWriter Raw(ReadOnlySpan<char> text)
    {
        Encoding.UTF8.GetBytes(text, bytes);
        return this;
    }
}
