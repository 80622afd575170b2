using Hearth.Config.Model;
using Hearth.Host.Machines;
using Hearth.Shells;
using Hearth.Shells.Startup;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Planning;

/// <summary>The start-up code that hearth's own commands need.</summary>
public static class OwnSnippets
{
    public static bool IsDailySyncOn(Configuration configuration) =>
        configuration.Root.Table("sync").Flag("auto") == true;

    public static IEnumerable<Snippet> For(Workspace workspace, Configuration configuration)
    {
        foreach (var shell in KnownShells.All)
            yield return new(shell.Name, "completions", ShippedFiles.Completions(shell.Name)) { IsIncidental = true };
        if (!IsDailySyncOn(configuration))
            yield break;
        var program = configuration.Machine.FindCommand("hearth") ?? Machine.Self;
        foreach (var shell in KnownShells.All)
        {
            var code = ShippedFiles.Assets.Text(
                $"sync/daily.{(shell.Name is "bash" or "zsh" ? "sh" : shell.Extension)}"
            );
            var pieces = code.Split("@RECORDS@")
                .Select(piece => piece.Replace("@PROGRAM@", shell.Quote(program.Value)));
            yield return new(
                shell.Name,
                "daily-sync",
                string.Join(shell.Quote((workspace.Store.Places.State / "records/sync").Value), pieces)
            );
        }
    }
}
