using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Workflows.Sessions;

/// <summary>A look at a checklist's item.</summary>
public static class Preview
{
    private const int Longest = 1 << 16;

    public static string Of(ChecklistItem item)
    {
        if (item.IsSecret || item.File is not { } file || !FileSystem.IsFile(file))
            return item.Reason;
        using var stream = FileSystem.OpenRead(file);
        var bytes = new byte[Longest];
        var text = EncodedText.Decode(bytes.AsSpan(0, stream.ReadAtLeast(bytes, Longest, throwOnEndOfStream: false)));
        return text.IsBinary ? "(binary)" : text.Text.ReplaceLineEndings("\n").TrimEnd('\n');
    }
}
