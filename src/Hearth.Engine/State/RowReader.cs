using System.IO.Hashing;
using System.Text;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.State;

/// <summary>Reads what <see cref="RowWriter"/> wrote. A field that a row lacks reads as empty.</summary>
/// <param name="shared">Paths that are in memory already, which are then not held twice. New ones are added.</param>
internal sealed class RowReader(AbsPath file, AbsPath home, HashSet<string>? shared = null) : IDisposable
{
    private readonly FileStream stream = FileSystem.OpenRead(file);
    private readonly HashSet<string> names = [];
    private byte[] buffer = new byte[65536];
    private char[] line = new char[1024];
    private string lastDigest = "";
    private int next;
    private int filled;
    private int position;
    private int length;

    /// <summary>Whether the file ends with the digest of the rest. Ask before the first row.</summary>
    public bool IsWhole()
    {
        var hash = new XxHash128();
        var trailer = new byte[RowWriter.Trailer(hash).Length];
        if (stream.Length < trailer.Length)
            return false;
        for (var left = stream.Length - trailer.Length; left > 0; left -= buffer.Length)
        {
            var piece = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            stream.ReadExactly(piece);
            hash.Append(piece);
        }
        stream.ReadExactly(trailer);
        stream.Position = 0;
        return Encoding.UTF8.GetString(trailer) == RowWriter.Trailer(hash);
    }

    /// <summary>Moves to the next row and returns its tag, or null at the end.</summary>
    public string? Row()
    {
        int size;
        while ((size = buffer.AsSpan(next..filled).IndexOf((byte)'\n')) < 0)
        {
            if (!ReadMore())
                return null;
        }
        if (line.Length < size)
            line = new char[size];
        (length, position) = (Encoding.UTF8.GetChars(buffer.AsSpan(next, size), line), 0);
        next += size + 1;
        return Name();
    }

    public void Dispose() => stream.Dispose();

    public string Text() => Field().ToString();

    public string? OptionalText() =>
        Field() is { IsEmpty: false } field ? (field.SequenceEqual(lastDigest) ? lastDigest : field.ToString()) : null;

    /// <summary>Text that many rows repeat, and so share.</summary>
    public string Name()
    {
        var field = Field();
        if (!names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(field, out var name))
            names.Add(name = field.ToString());
        return name;
    }

    public long Number() => long.TryParse(Field(), out var number) ? number : 0;

    public AbsPath? Path() =>
        Field() switch
        {
            [] => null,
            ['~', .. var rest] => AbsPath.From(Share(string.Concat(home.Value, rest))),
            var whole => AbsPath.From(Share(whole.ToString())),
        };

    public PathState State()
    {
        var field = Field();
        if (field.StartsWith("link "))
            return PathState.Link(Share(field["link ".Length..].ToString()));
        if (field.IsEmpty)
            return PathState.Absent;
        if (field is ['f', 'i', 'l', 'e', ' ', var owner, var group, var others, ' ', .. var content])
            return PathState.File(
                lastDigest = content.ToString(),
                ((owner - '0') << 6) | ((group - '0') << 3) | (others - '0')
            );
        return field.ToString().Split(' ') switch
        {
            ["file", var mode, var digest] => PathState.File(digest, Convert.ToInt32(mode, 8)),
            ["folder", var mode] => PathState.Folder(Convert.ToInt32(mode, 8)),
            ["tree", var mode] => PathState.Tree(Convert.ToInt32(mode, 8)),
            _ => PathState.Absent,
        };
    }

    public Kind Kind() => Names.ToKind(Name());

    private string Share(string text) =>
        shared is null || shared.Add(text) || !shared.TryGetValue(text, out var same) ? text : same;

    private bool ReadMore()
    {
        buffer.AsSpan(next..filled).CopyTo(buffer);
        (filled, next) = (filled - next, 0);
        if (filled == buffer.Length)
            Array.Resize(ref buffer, 2 * filled);
        var count = stream.Read(buffer.AsSpan(filled));
        filled += count;
        return count > 0;
    }

    private ReadOnlySpan<char> Field()
    {
        var rest = line.AsSpan(position, length - position);
        var field = rest.IndexOf('\t') is >= 0 and var tab ? rest[..tab] : rest;
        position = Math.Min(length, position + field.Length + 1);
        if (!field.Contains('\\'))
            return field;
        var kept = 0;
        for (var i = 0; i < field.Length; i++)
            field[kept++] = field[i] != '\\' || i + 1 == field.Length ? field[i] : Unescape(field[++i]);
        return field[..kept];
    }

    private static char Unescape(char letter) =>
        letter switch
        {
            't' => '\t',
            'n' => '\n',
            'r' => '\r',
            _ => letter,
        };
}
