using System.CommandLine;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Projects;

namespace Hearth.Cli.Commands.Shells;

internal static class TrustCommands
{
    private static readonly Argument<string?> Folder = Takes.Optional(
        "DIR",
        "The project; default: the nearest one from here up"
    );

    public static Subcommand BuildAllow() =>
        new Subcommand("allow", "Trust a project's file as it is now", "hearth allow", "hearth allow ~/code/site")
            .Takes(Folder)
            .Writes()
            .Runs(run => Execute(run, allow: true));

    public static Subcommand BuildDeny() =>
        new Subcommand("deny", "Stop trusting a project's file", "hearth deny")
            .Takes(Folder)
            .Writes()
            .Runs(run => Execute(run, allow: false));

    private static ExitCode Execute(Run run, bool allow)
    {
        var named = run.PathFrom(run.Get(Folder) ?? ".");
        var folder = FileSystem.IsFile(named) ? named.Parent : named;
        // A folder that is named is never exchanged for one above it.
        if (run.Get(Folder) is null && ProjectFile.InReachOf(folder, run.Places) is [.., var nearest])
            folder = nearest.Path.Parent;
        var files = ProjectFile.In(folder, run.Places).FindAll(file => !FileSystem.IsFile(named) || file.Path == named);
        var summaries = files.ToDictionary(file => file.Path.Value, file => allow ? Summary(file) : "");

        using var transaction = new CommandTransaction(run, Workspace.Guarding(run));
        var trust = new TrustStore(transaction.Store);
        if (!allow && files.Count == 0)
            summaries = trust.DenyAllIn(folder).ToDictionary(path => path, _ => "");
        if (summaries.Count == 0)
            throw HearthException.Invalid(
                $"there is no .hearth.toml, .shaka.yaml or .shaka.json in {run.Show(folder)}"
            );
        foreach (var file in files)
            trust.Set(file, allow);
        if (!run.DryRun)
            trust.Save();
        foreach (var (path, summary) in summaries)
        {
            var verb = run.DryRun ? (allow ? "Would allow" : "Would deny") : (allow ? "Allowed" : "Denied");
            run.Out.Line($"{verb} {run.Show(AbsPath.From(path))}{summary}");
            run.Out.Event("trust", ("file", path), ("allowed", allow));
        }
        return ExitCode.Done;
    }

    /// <summary>What the file sets. Reading it also refuses a broken one now, rather than at a prompt.</summary>
    private static string Summary(ProjectFile file)
    {
        var layers = file.Layers();
        string[] sections = ["aliases", "dirs", "env", "path"];
        return string.Concat(
            sections
                .Select(key => (key, names: layers.SelectMany(layer => layer.Table(key).Keys).Distinct().ToList()))
                .Where(section => section.names.Count > 0)
                .Select(section => $"\n  {section.key}: {Paint.OneLine(Words.List(section.names, most: 12))}")
        );
    }
}
