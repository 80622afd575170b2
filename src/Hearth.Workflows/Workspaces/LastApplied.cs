using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host;

namespace Hearth.Workflows.Workspaces;

/// <summary>The repository that was last applied, and how, so that later commands need no flags. It implies no <see cref="Consent"/>.</summary>
public sealed record LastApplied(AbsPath Root, string? Layout, bool Copy)
{
    private const string Name = "repository";

    // The path comes last because it may hold any character.
    public static LastApplied? Read(StateStore store) =>
        store.ReadRecord(Name)?.Split('\t', 3) is [var layout, var placement, var path]
            ? new(store.Places.Expand(path, store.Places.Home), layout.Length > 0 ? layout : null, placement == "copy")
            : null;

    /// <summary>For a command that applies a part: the repository is remembered unless another already is.</summary>
    public static void WriteIfNone(Workspace workspace)
    {
        if (Read(workspace.Store) is null)
            new LastApplied(workspace.Place, workspace.Layout, false).Write(workspace.Store);
    }

    public void Write(StateStore store)
    {
        // Without that record, this one would be taken for consent.
        new Consent(store).Save();
        store.WriteRecord(
            Name,
            $"{Layout}\t{(Copy ? "copy" : "link")}\t{store.Places.Abbreviate(Root)}",
            durable: false
        );
    }
}
