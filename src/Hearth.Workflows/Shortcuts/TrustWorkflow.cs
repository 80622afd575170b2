using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Projects;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Shortcuts;

/// <param name="Folder">Null for the nearest project from here up.</param>
public sealed record TrustRequest(string? Folder, bool Allow);

/// <summary>Trusts a project's file, or stops.</summary>
public static class TrustWorkflow
{
    /// <returns>Each file's path, with what it sets.</returns>
    public static Dictionary<string, string> Run(Session session, TrustRequest request)
    {
        var allow = request.Allow;
        var named = session.PathFrom(request.Folder ?? ".");
        var folder = FileSystem.IsFile(named) ? named.Parent : named;
        // A folder that is named is never exchanged for one above it.
        if (request.Folder is null && ProjectFile.InReachOf(folder, session.Places) is [.., var nearest])
            folder = nearest.Path.Parent;
        var files = ProjectFile
            .In(folder, session.Places)
            .FindAll(file => !FileSystem.IsFile(named) || file.Path == named);
        var summaries = files.ToDictionary(file => file.Path.Value, file => allow ? Describe(file) : "");

        using var transaction = new CommandTransaction(session, Workspace.Guarding(session));
        var trust = new TrustStore(transaction.Store);
        if (!allow && files.Count == 0)
            summaries = trust.DenyAllIn(folder).ToDictionary(path => path, _ => "");
        if (summaries.Count == 0)
            throw HearthException.Invalid(
                $"there is no .hearth.toml, .shaka.yaml or .shaka.json in {session.Show(folder)}"
            );
        foreach (var file in files)
            trust.Set(file, allow);
        if (!session.DryRun)
            trust.Save();
        return summaries;
    }

    /// <summary>What the file sets. Reading it also refuses a broken one now, rather than at a prompt.</summary>
    private static string Describe(ProjectFile file)
    {
        var layers = file.Layers();
        string[] sections = ["aliases", "functions", "dirs", "env", "path"];
        return string.Concat(
            sections
                .Select(key => (key, names: layers.SelectMany(layer => layer.Table(key).Keys).Distinct().ToList()))
                .Where(section => section.names.Count > 0)
                .Select(section => $"\n  {section.key}: {Words.OneLine(Words.List(section.names, most: 12))}")
        );
    }
}
