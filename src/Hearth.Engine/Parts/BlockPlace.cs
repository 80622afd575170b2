using Hearth.Host.Text;

namespace Hearth.Engine.Parts;

/// <summary>What a file's language asks of a block in it. By default nothing: the block goes at the end.</summary>
public class BlockPlace
{
    public static BlockPlace End { get; } = new();

    /// <summary>The line ending that the language needs, whatever the file's other lines have.</summary>
    public virtual string? LineEnding => null;

    /// <summary>Where a new block goes.</summary>
    public virtual int Find(string text, string body) => text.Length;

    /// <summary>Whether the end of this text is so wrong a place that a block found there is moved.</summary>
    public virtual bool RulesOutEnd(string text, string body) => false;

    /// <summary>Whether the opening marker would be read as a part of what comes before it.</summary>
    /// <param name="hasMark">The file starts with a byte-order mark.</param>
    public virtual bool NeedsGap(string before, bool hasMark) => false;

    /// <summary>The lines to put first and last in a block, so that it and its neighbours each keep their meaning.</summary>
    /// <remarks>Throws where no such lines exist, and the block would change what its neighbours mean.</remarks>
    /// <param name="present">Those that the block has now; null for a new block.</param>
    public virtual Resets ResetsFor(string before, string body, string after, Resets? present) => default;

    /// <summary>Refuses a change that makes a file unreadable to its program.</summary>
    public virtual void Check(string before, string after) { }

    /// <summary>The lines that are neither blank nor comments.</summary>
    protected static IEnumerable<(int Start, string Text)> Statements(string text, string comment = "#") =>
        Lines
            .Of(text)
            .Where(line =>
                line.Text.TrimStart() is { Length: > 0 } code && !code.StartsWith(comment, StringComparison.Ordinal)
            );
}

/// <summary>Lines of hearth's own around a block's body, each of which ends the section above it.</summary>
public readonly record struct Resets(string? First, string? Last)
{
    public const string EveryHost = "Host *";

    /// <summary>sshd has no Host line.</summary>
    public const string EveryConnection = "Match all";
}
