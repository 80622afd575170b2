using Hearth.Config.Model;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Plain;

/// <summary>A link from the repository to a file in its owner's home. In that file's place it would lead to itself.</summary>
internal static class HomeShortcut
{
    public const string Reason = "a link to home's own file";

    public static bool Is(FileEntry entry, Machine machine)
    {
        if (
            FileSystem.ReadLink(entry.Source) is not { } text
            || (entry.Source.Parent / text).IsWithin(entry.Repository)
        )
            return false;
        // However far up it goes, that is home where the owner keeps the clone.
        var place = Path.IsPathRooted(text)
            ? NamedLinks.Portable(text, machine)
            : "~/" + string.Join('/', text.Split('/').SkipWhile(name => name == ".."));
        return place?.TrimEnd('/') == machine.Places.Portable(entry.Target);
    }
}
