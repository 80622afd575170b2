using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Host;

namespace Hearth.Cli.Commands.Shells;

internal static class WhichFile
{
    /// <summary>Says which source and repository a managed file comes from; false if the name is no such file.</summary>
    public static bool Explain(Run run, string name)
    {
        if (!name.Contains('/') && name is not ['.', _, ..])
            return false;
        AbsPath[] paths = [run.PathFrom(name), run.Places.Home / name];
        var entries = Workspace
            .Find(run)
            .Load()
            .Files.Where(entry => paths.Any(path => path.IsWithin(entry.Target)))
            .ToList();
        foreach (var entry in entries)
        {
            run.Out.Result(Paint.Bold(run.Show(entry.Target)));
            run.Out.Table(
                [
                    [Paint.Dim("from"), run.Show(entry.Source)],
                    [Paint.Dim("repository"), run.Show(entry.Repository)],
                    [Paint.Dim("topic"), entry.Topic],
                ],
                indent: 2
            );
            run.Out.Event(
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
