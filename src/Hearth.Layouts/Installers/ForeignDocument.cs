using Hearth.Config.Loading;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Layouts.Installers;

internal static class ForeignDocument
{
    /// <summary>Empty if it cannot be read: it is only evidence, and may not even be the file that its name suggests.</summary>
    public static Node Read(AbsPath file)
    {
        try
        {
            return Documents.ReadForeign(file);
        }
        catch (HearthException)
        {
            return TableNode.Empty;
        }
    }
}
