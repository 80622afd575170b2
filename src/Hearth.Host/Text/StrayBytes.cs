using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Hearth.Host.Text;

/// <summary>
/// UTF-8 that loses nothing. A byte that belongs to no character is read as half a surrogate pair, U+DC80 to U+DCFF,
/// which valid text never holds, and is written as that byte again.
/// </summary>
public static class StrayBytes
{
    private const int Offset = 0xDC00;

    public static bool AreIn(ReadOnlySpan<char> text) => IndexIn(text) >= 0;

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);
        var (text, length) = (new char[bytes.Length], 0);
        while (true)
        {
            var status = Utf8.ToUtf16(bytes, text.AsSpan(length), out var read, out var written, false);
            length += written;
            if (status == OperationStatus.Done)
                return new(text, 0, length);
            text[length++] = (char)(Offset + bytes[read]);
            bytes = bytes[(read + 1)..];
        }
    }

    public static byte[] Encode(string text)
    {
        if (!AreIn(text))
            return Encoding.UTF8.GetBytes(text);
        var bytes = new ArrayBufferWriter<byte>(text.Length);
        var rest = text.AsSpan();
        for (; IndexIn(rest) is >= 0 and var at; rest = rest[(at + 1)..])
        {
            Encoding.UTF8.GetBytes(rest[..at], bytes);
            bytes.Write([(byte)(rest[at] - Offset)]);
        }
        Encoding.UTF8.GetBytes(rest, bytes);
        return bytes.WrittenSpan.ToArray();
    }

    /// <summary>A character for each byte: valid Unicode, so it survives being stored.</summary>
    public static string ToLatin1(string text) => Encoding.Latin1.GetString(Encode(text));

    public static string FromLatin1(string text) =>
        text.AsSpan().ContainsAnyExceptInRange('\0', '\u00ff') ? text : Decode(Encoding.Latin1.GetBytes(text));

    private static int IndexIn(ReadOnlySpan<char> text)
    {
        for (var at = 0; text[at..].IndexOfAnyInRange('\udc80', '\udcff') is >= 0 and var next; at++)
        {
            at += next;
            if (at == 0 || !char.IsHighSurrogate(text[at - 1]))
                return at;
        }
        return -1;
    }
}
