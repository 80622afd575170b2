using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Engine.Parts;
using Hearth.Host;

namespace Hearth.Files.Blocks;

/// <summary>A block in a file that hearth can parse itself.</summary>
internal sealed class DataPlace(Syntax syntax) : BlockPlace
{
    public static void Check(string before, string after, Syntax syntax)
    {
        if (Problem(after, syntax) is { } problem && Problem(before, syntax) is null)
            throw HearthException.Invalid(
                $"with the block it would not be valid {syntax.ToString().ToUpperInvariant()} ({problem}); mode = \"keys\" merges instead"
            );
    }

    public override void Check(string before, string after) => Check(before, after, syntax);

    private static string? Problem(string text, Syntax syntax)
    {
        try
        {
            Documents.ParseSettings(text, "text", syntax);
            return null;
        }
        catch (HearthException error)
        {
            return error.Message;
        }
    }
}
