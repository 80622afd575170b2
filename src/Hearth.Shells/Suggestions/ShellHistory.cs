using System.Text;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Shells.Suggestions;

/// <summary>The commands in shells' history files, which are read in pieces each time they are needed.</summary>
public sealed class ShellHistory
{
    private const int LongestLine = 64 << 10;

    public List<AbsPath> Files { get; } = [];

    public int Count { get; private set; }

    /// <summary>Where bash, zsh and fish usually keep theirs.</summary>
    public static IEnumerable<AbsPath> UsualFiles(Machine machine)
    {
        var (places, zsh) = (machine.Places, machine.Places.Expand(machine.Variable("ZDOTDIR") ?? "~", machine.Home));
        AbsPath[] files =
        [
            places.Expand(machine.Variable("HISTFILE") ?? ".bash_history", places.Home),
            places.Home / ".bash_history",
            places.StateHome / "bash/history",
            places.Home / ".zsh_history",
            zsh / ".zsh_history",
            zsh / ".zhistory",
            places.Home / ".histfile",
            places.StateHome / "zsh/history",
            places.DataHome / "fish/fish_history",
        ];
        return files.Where(file => FileSystem.IsFile(file) && FileSystem.CanRead(file)).DistinctBy(FileSystem.Resolve);
    }

    public void Add(AbsPath file)
    {
        Files.Add(file);
        Read(file, _ => Count++);
    }

    /// <summary>Hands over each command. Its bytes are valid only during that call.</summary>
    internal void Read(Action<ReadOnlySpan<byte>> take) => Files.ForEach(file => Read(file, take));

    /// <summary>The text of a line, or null if it cannot be told for certain: fish escapes backslashes and line ends.</summary>
    internal static string? Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Contains((byte)'\\'))
            return null;
        if (System.Text.Unicode.Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes) is var text && !text.Any(char.IsControl) ? text : null;
        // zsh stores some bytes as 0x83 and the byte with one bit flipped.
        List<byte> plain = [];
        for (var i = 0; i < bytes.Length; i++)
            plain.Add(bytes[i] == 0x83 && i + 1 < bytes.Length ? (byte)(bytes[++i] ^ 0x20) : bytes[i]);
        return System.Text.Unicode.Utf8.IsValid([.. plain]) ? Decode([.. plain]) : null;
    }

    private static void Read(AbsPath file, Action<ReadOnlySpan<byte>> take)
    {
        var isFish = file.Name.EndsWith("fish_history", StringComparison.Ordinal);
        var (isFirst, continues) = (true, false);
        ReadLines(file, (line, isCut) =>
        {
            isFish |= isFirst && line.StartsWith("- cmd: "u8);
            isFirst = false;
            line = line.TrimEnd(" \r\t"u8);
            // A command of several lines makes no alias.
            var isWhole = !isCut && !continues && !line.EndsWith("\\"u8);
            continues = !isFish && line.EndsWith("\\"u8);
            if (isFish)
                line = line.StartsWith("- cmd: "u8) ? line["- cmd: ".Length..] : default;
            else if (
                line is [(byte)':', (byte)' ', >= (byte)'0' and <= (byte)'9', ..]
                && line.IndexOf((byte)';') is >= 0 and var end
            )
                line = line[(end + 1)..];
            // A leading space asks for a command to be forgotten; a # starts bash's time stamps.
            if (isWhole && line is [not ((byte)' ' or (byte)'#'), ..])
                take(line);
        });
    }

    /// <param name="take">Gets each line, and whether it was so long that only its end is left.</param>
    private static void ReadLines(AbsPath file, Action<ReadOnlySpan<byte>, bool> take)
    {
        using var stream = File.Open(file.Value, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var (buffer, kept, isCut) = (new byte[LongestLine], 0, false);
        while (stream.Read(buffer.AsSpan(kept)) is > 0 and var read)
        {
            var rest = buffer.AsSpan(0, kept + read);
            for (; rest.IndexOf((byte)'\n') is >= 0 and var end; isCut = false)
            {
                take(rest[..end], isCut);
                rest = rest[(end + 1)..];
            }
            if (rest.Length == buffer.Length)
            {
                rest = rest[^1..];
                isCut = true;
            }
            rest.CopyTo(buffer);
            kept = rest.Length;
        }
        take(buffer.AsSpan(0, kept), isCut);
    }
}
