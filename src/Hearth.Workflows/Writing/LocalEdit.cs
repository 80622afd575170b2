using Hearth.Config.Editing;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host.Storage;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Writing;

public static class LocalEdit
{
    /// <summary>A change to <c>local.toml</c>. A new one is private, since answers may be.</summary>
    public static Plan Plan(Session session, StateStore store, Func<string, string, string> change)
    {
        var file = session.Places.LocalConfig;
        var bytes = ConfigEditor.Edit(file, text => change(text, file.Value));
        var edits = new Edits(store);
        return (
            bytes.Length == 0 && !FileSystem.Exists(file)
                ? edits
                : edits.Write(file, Content.Of(bytes), FileSystem.Exists(file) ? null : FileModes.PrivateFile)
        ).ToPlan();
    }
}
