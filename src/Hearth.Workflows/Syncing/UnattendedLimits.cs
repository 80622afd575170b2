using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Syncing;

/// <summary>
/// Keeps the daily sync from removing or replacing anything because the machine seems to be another: a network may rename
/// it, and a profile may stop fitting. Make it before the pull: what would go even then is not the remote's doing.
/// </summary>
internal sealed class UnattendedLimits
{
    private const string Record = "sync/machine";

    // Nobody is watching, so nothing of the user's is displaced.
    private static readonly ApplyOptions Careful = ApplyOptions.FilesOnly with { NoBackup = true };

    private readonly Workspace workspace;
    private readonly string? known;
    private readonly string current;

    // Null if the repository could not be planned; the pull may be what mends it.
    private readonly List<Step>? beforePull;

    public UnattendedLimits(Workspace workspace)
    {
        (this.workspace, known, current) = (
            workspace,
            workspace.Store.ReadRecord(Record),
            Describe(workspace.Load(settingsOnly: true))
        );
        try
        {
            beforePull = Displacing();
        }
        catch (HearthException)
        {
            beforePull = null;
        }
    }

    /// <summary>How the machine differs from the one that was last synced, if it does.</summary>
    public string? Change =>
        known is null || known == current ? null : $"this machine was {known}, and is now {current}";

    /// <summary>Takes the machine as it is now for what it should be.</summary>
    public static void Accept(StateStore store, Configuration configuration)
    {
        if (Describe(configuration) is var now && now != store.ReadRecord(Record))
            store.WriteRecord(Record, now, durable: false);
    }

    /// <summary>What may be applied after the pull.</summary>
    public ApplyOptions Options()
    {
        var held =
            // Shell code also changes with hearth itself and with what is installed.
            known == current
                ? beforePull?.FindAll(step => step is not { Kind: Kind.Shell, Verb: Verb.Update }) ?? []
            : known is null && beforePull is not null ? beforePull
            : Displacing();
        return Careful with { LeftAlone = held.Select(step => step.Target).ToHashSet() };
    }

    private static string Describe(Configuration configuration) =>
        configuration.Machine.Facts.Host
        + (configuration.ProfileChoice.Name is { } profile ? $" with the profile {profile}" : "");

    private List<Step> Displacing() =>
        [.. DesiredState.Load(workspace, Careful).Plan().Steps.Where(step => step.Changes && step.Verb != Verb.Create)];
}
