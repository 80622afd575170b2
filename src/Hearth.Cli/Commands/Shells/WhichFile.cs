using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Workflows.Workspaces;

namespace Hearth.Cli.Commands.Shells;

internal static class WhichFile
{
    /// <summary>Says which source and repository a managed file comes from; false if the name is no such file.</summary>
    public static bool Explain(CommandCall call, string name)
    {
        if (!name.Contains('/') && name is not ['.', _, ..])
            return false;
        AbsPath[] paths = [call.Session.PathFrom(name), call.Places.Home / name];
        var entries = Workspace
            .Find(call.Session)
            .Load()
            .Files.Where(entry => paths.Any(path => path.IsWithin(entry.Target)))
            .ToList();
        foreach (var entry in entries)
        {
            call.Out.Result(Paint.Bold(call.Show(entry.Target)));
            call.Out.Table(
                [
                    [Paint.Dim("from"), call.Show(entry.Source)],
                    [Paint.Dim("repository"), call.Show(entry.Repository)],
                    [Paint.Dim("topic"), entry.Topic],
                ],
                indent: 2
            );
            call.Out.Event(
                "which",
                ("name", entry.Target),
                ("kind", "file"),
                ("file", entry.Source),
                ("repository", entry.Repository)
            );
        }
        return entries.Count > 0;
    }
}
