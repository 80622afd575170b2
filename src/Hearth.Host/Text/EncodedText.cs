using System.Text;

namespace Hearth.Host.Text;

/// <summary>
/// A file's text with what it takes to write the same bytes again. Line endings are left in the text, and so are
/// <see cref="StrayBytes"/>.
/// </summary>
public sealed record EncodedText(string Text, Encoding Encoding, byte[] Mark)
{
    private static readonly UTF8Encoding Utf8 = new(false, throwOnInvalidBytes: true);
    private static readonly UnicodeEncoding Utf16 = new(bigEndian: false, false, throwOnInvalidBytes: true);
    private static readonly UnicodeEncoding Utf16Big = new(bigEndian: true, false, throwOnInvalidBytes: true);

    public static EncodedText Empty { get; } = new("", Utf8, []);

    /// <summary>Some bytes are not Unicode, as in a file saved in a code page.</summary>
    public bool IsLegacy => StrayBytes.AreIn(Text);

    /// <summary>True of damaged UTF-16 too, which is read byte by byte.</summary>
    public bool IsBinary => Text.Contains('\0');

    public static EncodedText Decode(ReadOnlySpan<byte> bytes)
    {
        (Encoding encoding, int mark) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => ((Encoding)Utf8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(false, false, true), 4),
            [0xFF, 0xFE, ..] => (Utf16, 2),
            [0xFE, 0xFF, ..] => (Utf16Big, 2),
            [> 0, 0, > 0, 0, ..] => (Utf16, 0),
            [0, > 0, 0, > 0, ..] => (Utf16Big, 0),
            _ => (Utf8, 0),
        };
        try
        {
            var text = encoding is UTF8Encoding ? StrayBytes.Decode(bytes[mark..]) : encoding.GetString(bytes[mark..]);
            return new(text, encoding, bytes[..mark].ToArray());
        }
        catch (DecoderFallbackException)
        {
            return new(StrayBytes.Decode(bytes), Utf8, []);
        }
    }

    /// <inheritdoc cref="Lines.UsualEnding"/>
    public static string NewLineOf(string text) => Lines.UsualEnding(text);

    /// <summary>Other text in this file's encoding.</summary>
    public byte[] Encode(string text)
    {
        try
        {
            return [.. Mark, .. Encoding is UTF8Encoding ? StrayBytes.Encode(text) : Encoding.GetBytes(text)];
        }
        catch (EncoderFallbackException)
        {
            throw HearthException.Invalid(
                $"text that is not valid UTF-8 cannot go into a file in {Encoding.WebName.ToUpperInvariant()}",
                hint: "save both as UTF-8"
            );
        }
    }
}
