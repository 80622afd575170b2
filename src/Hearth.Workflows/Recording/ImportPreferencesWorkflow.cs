using Hearth.Config.Editing;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Preferences;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Recording;

/// <summary>Writes what scripts would set with <c>defaults</c> or <c>gsettings</c> into the config. It sets nothing.</summary>
public static class ImportPreferencesWorkflow
{
    private const int MostEntries = 100_000;

    /// <param name="paths">None for all the scripts of the repository.</param>
    public static Summary Run(Session session, IReadOnlyList<string> paths)
    {
        var workspace = Workspace.Find(session).Require();
        var named = paths.Select(session.PathFrom).ToList();
        foreach (var path in named.Where(path => !FileSystem.IsFile(path)))
            throw HearthException.Invalid(
                $"{session.Show(path)} {(FileSystem.Exists(path) ? "is not a file" : "does not exist")}"
            );
        using var transaction = new CommandTransaction(session, workspace.Store);
        var configuration = workspace.Load(settingsOnly: true);
        var scripted = new ScriptedPreferences(
            session.Machine,
            named.Count > 0 ? named : new RepositorySearch(workspace.Root, MostEntries).Scripts
        );
        var fresh = scripted.NewTo(configuration);
        foreach (var (name, value, _) in fresh)
            session.Say($"  {Words.OneLine($"{name}")}", remark: $" = {TomlWriter.Value(value)}");
        foreach (var (at, why) in scripted.Left)
            session.Notice(new(Severity.Warning, $"left in the script: {why}", at));
        if (fresh.Count == 0)
        {
            session.Say("The scripts set no preference that the config lacks.");
            return transaction.Finish(Ending.Explained);
        }
        if (!session.DryRun && !session.Ask.Confirm($"Add {Words.Count(fresh.Count, "preference")} to the config?"))
            return transaction.Declined();
        ConfigRecord.Write(transaction, workspace, (changes, repository) =>
            scripted.WriteTo(changes, repository, configuration)
        );
        if (!session.DryRun)
            session.Note("nothing is set yet: 'hearth diff' shows what differs here, and 'hearth apply' sets it");
        return transaction.Finish();
    }
}
