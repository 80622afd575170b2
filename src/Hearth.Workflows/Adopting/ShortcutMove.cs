using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Scripts;
using Hearth.Workflows.Shortcuts;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Adopting;

/// <summary>Moves the shortcuts of the start-up files into the configuration.</summary>
internal static class ShortcutMove
{
    /// <returns>Whether anything changed.</returns>
    public static bool Run(CommandTransaction transaction, Workspace workspace)
    {
        var (session, changed) = (workspace.Session, transaction.Counts.Changed);
        // What the user keeps out of the repository, or encrypted, must not reach it line by line.
        var shared = Shared(workspace);
        var files = StartupSearch.Of(session.Machine).Select(file => file.Path).Distinct().ToLookup(shared.Contains);
        if (files[false].Any())
            session.Note(
                $"no shortcuts are moved out of what the repository does not hold as plain text: {Words.List(files[false].Select(session.Show), most: 5)}",
                "'hearth alias import --move FILE' does that"
            );
        if (files[true].Any())
            ImportWorkflow.Import(
                transaction,
                workspace,
                new([.. files[true].Select(path => path.Value)]) { Move = true }
            );
        return transaction.Counts.Changed > changed;
    }

    private static HashSet<AbsPath> Shared(Workspace workspace) =>
        workspace.InPlace is not null
            ? [.. GitIndex.Tracked(workspace.Git)]
            : [.. workspace.Load().Files.Where(file => !file.IsEncrypted).Select(file => file.Target)];
}
