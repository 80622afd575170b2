using Hearth.Cli.Framework;
using Hearth.Config.Editing;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host.Storage;

namespace Hearth.Cli.Changes;

internal static class LocalEdit
{
    /// <summary>A change to <c>local.toml</c>. A new one is private, since answers may be.</summary>
    public static Plan Plan(Run run, StateStore store, Func<string, string, string> change)
    {
        var file = run.Places.LocalConfig;
        var bytes = ConfigEditor.Edit(file, text => change(text, file.Value));
        var edits = new Edits(store);
        return (
            bytes.Length == 0 && !FileSystem.Exists(file)
                ? edits
                : edits.Write(file, Content.Of(bytes), FileSystem.Exists(file) ? null : FileModes.PrivateFile)
        ).ToPlan();
    }
}
