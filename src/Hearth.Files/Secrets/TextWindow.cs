using System.Buffers;
using System.Text;

namespace Hearth.Files.Secrets;

/// <summary>
/// Slides over a file of any size in constant memory. Each character is one byte of UTF-8, so text and binary files
/// read alike and nothing is lost to a stray byte. UTF-16 and UTF-32 are converted first.
/// </summary>
internal sealed class TextWindow : IDisposable
{
    /// <summary>How much is in sight on either side of the part that a window is responsible for.</summary>
    public const int Margin = 32 << 10;
    private const int Size = 16 * Margin;
    private readonly byte[] bytes = ArrayPool<byte>.Shared.Rent(Size);
    private readonly char[] chars = ArrayPool<char>.Shared.Rent(2 * Size);
    private readonly byte[] converted = ArrayPool<byte>.Shared.Rent(2 * Size);
    private readonly System.IO.Hashing.XxHash128 hash = new();
    private readonly Stream stream;
    private Decoder? wide;
    private Encoder? narrow;
    private bool hasEnded;
    private int filled;
    private (int Index, int Line) counted = (0, 1);

    public TextWindow(Stream stream) => this.stream = stream;

    public ReadOnlySpan<char> Text => chars.AsSpan(0, filled);

    /// <summary>Every character of the file is between this and <see cref="End"/> in exactly one window.</summary>
    public int Start { get; private set; }

    public int End { get; private set; }

    /// <summary>The number of bytes read so far.</summary>
    public long Length { get; private set; }

    /// <summary>The <see cref="Hearth.Host.Storage.Digest"/> of the bytes read so far.</summary>
    public string Digest => Convert.ToHexStringLower(hash.GetCurrentHash());

    /// <summary>Text as a window would show it.</summary>
    public static string Spell(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    /// <summary>The same as <see cref="Hearth.Host.Storage.Digest"/> gives for the text that this spells.</summary>
    public static string DigestOf(string spelled) => Hearth.Host.Storage.Digest.Of(Encoding.Latin1.GetBytes(spelled));

    /// <summary>The start of a file, as a window would show it.</summary>
    public static string ReadStart(Stream stream, int most)
    {
        using var window = new TextWindow(stream);
        var text = new StringBuilder();
        while (text.Length < most && window.MoveNext())
            text.Append(window.Text[window.Start..window.End]);
        return text.ToString();
    }

    public bool MoveNext()
    {
        if (hasEnded)
            return false;
        var dropped = Math.Max(0, End - Margin);
        counted = (0, LineAt(dropped));
        Text[dropped..].CopyTo(chars);
        (filled, Start) = (filled - dropped, End - dropped);

        var read = bytes.AsSpan(0, stream.ReadAtLeast(bytes.AsSpan(0, Size), Size, throwOnEndOfStream: false));
        hash.Append(read);
        var isFirst = Length == 0;
        var free = chars.AsSpan(filled);
        (Length, hasEnded) = (Length + read.Length, read.Length < Size);
        read = isFirst ? read[ReadMark(read)..] : read;
        if (wide is not null)
            read = converted.AsSpan(
                0,
                narrow!.GetBytes(free[..wide.GetChars(read, free, hasEnded)], converted, hasEnded)
            );
        filled += Encoding.Latin1.GetChars(WithoutPadding(read), free);
        End = hasEnded ? filled : filled - Margin;
        return true;
    }

    /// <summary>The number of the line that holds this place.</summary>
    public int LineAt(int index)
    {
        var step =
            index >= counted.Index ? Text[counted.Index..index].Count('\n') : -Text[index..counted.Index].Count('\n');
        counted = (index, counted.Line + step);
        return counted.Line;
    }

    /// <summary>The line around a place, as far as it lies within <paramref name="reach"/>. In a binary file, NUL ends one too.</summary>
    public (int Start, int End) LineAround(int index, int reach)
    {
        var (from, to) = (Math.Max(0, index - reach), Math.Min(filled, index + reach));
        var rest = Text[index..to].IndexOfAny('\n', '\r', '\0');
        return (from + Text[from..index].LastIndexOfAny('\n', '\r', '\0') + 1, rest < 0 ? to : index + rest);
    }

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(bytes);
        ArrayPool<byte>.Shared.Return(converted);
        ArrayPool<char>.Shared.Return(chars);
    }

    // UTF-16 that has no mark, or that PowerShell appended to another encoding, has a NUL beside each letter.
    private static Span<byte> WithoutPadding(Span<byte> text)
    {
        var kept = text.IndexOf((byte)0);
        if (kept < 0)
            return text;
        for (var i = kept; i < text.Length; i++)
        {
            if (text[i] != 0 || i + 2 >= text.Length || text[i + 1] == 0 || text[i + 2] != 0)
                text[kept++] = text[i];
        }
        return text[..kept];
    }

    private int ReadMark(ReadOnlySpan<byte> start)
    {
        (Encoding? encoding, int length) = start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (null, 0),
        };
        (wide, narrow) = (encoding?.GetDecoder(), encoding is null ? null : Encoding.UTF8.GetEncoder());
        return length;
    }
}
