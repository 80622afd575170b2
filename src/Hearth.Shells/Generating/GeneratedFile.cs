using System.Text;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Shells.Generating;

internal sealed record GeneratedFile(AbsPath Path, Content Content)
{
    public const string Heading = "# Written by hearth, format 1. Edit the repository, not this file.";

    /// <param name="pieces">Never joined as text, which would take twice the file's size for each copy.</param>
    public GeneratedFile(AbsPath path, params IEnumerable<string> pieces)
        : this(path, Content.Of(Joined([.. pieces.Select(piece => Encoding.UTF8.GetBytes(piece))]))) { }

    // Private, because variables often hold tokens.
    public FileResource ToResource(int mode = FileModes.PrivateFile) =>
        new(Path, Content)
        {
            Kind = Kind.Shell,
            IsGenerated = true,
            Mode = mode,
        };

    private static byte[] Joined(List<byte[]> pieces)
    {
        var whole = new byte[pieces.Sum(piece => piece.Length)];
        using var stream = new MemoryStream(whole);
        pieces.ForEach(piece => stream.Write(piece));
        return whole;
    }
}
