using Hearth.Engine.Parts;

namespace Hearth.Files.Blocks;

/// <summary>
/// In ssh's files a Host or Match line governs all lines up to the next one. The block stays at the end, since the first
/// value of a setting wins and the user's own should; resets keep the sections from running into each other.
/// </summary>
/// <param name="reset">The line that starts a section for everyone.</param>
internal sealed class SshPlace(string reset) : BlockPlace
{
    public override Resets ResetsFor(string before, string body, string after, Resets? present)
    {
        var own = Statements(body).Select(line => line.Text).ToList();
        var next = Statements(after).Select(line => line.Text).FirstOrDefault();
        var isFollowed = next is not null && !IsHeader(next);
        // A block of plain settings in the midst of a section was moved there, and belongs to it.
        var first =
            own is [var top, ..]
            && !IsHeader(top)
            && EndsRestricted(before)
            && (present?.First is not null || !isFollowed || own.Exists(IsHeader));
        // An indented line below the block goes on with its last section on purpose.
        var last =
            EndsRestricted(body) && (present is not { Last: null } || (isFollowed && !char.IsWhiteSpace(next![0])));
        return new(first ? reset : null, last ? reset : null);
    }

    private static string[] WordsOf(string line) =>
        line.ToLowerInvariant().Split([' ', '\t', '='], StringSplitOptions.RemoveEmptyEntries);

    private static bool IsHeader(string line) => WordsOf(line) is ["host" or "match", ..];

    private static bool EndsRestricted(string text) =>
        Statements(text).Select(line => line.Text).LastOrDefault(IsHeader) is { } header
        && WordsOf(header) is not (["host", "*"] or ["match", "all"]);
}
