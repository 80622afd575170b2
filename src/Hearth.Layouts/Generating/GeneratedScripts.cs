using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Generating;

internal static class GeneratedScripts
{
    public static bool IsTemplate(Node script) =>
        script.AsTable.Text("file")?.EndsWith(".tmpl", StringComparison.Ordinal) == true;

    /// <summary>A layer that gives each template its text, and takes out the scripts that are ignored or come to nothing.</summary>
    public static TableNode Render(Generator generator, TargetPatterns ignored)
    {
        var configuration = generator.Configuration;
        var changes = new List<(string, object?)>();
        foreach (var (name, value, at) in configuration.Root.Table("scripts").Entries)
        {
            var (script, text) = (value.AsTable, (string?)null);
            var isChezmois = script.Table("env")[ChezmoiConfig.Mark] is not null && script["file"] is not null;
            var isOff = isChezmois && ignored.Has(name);
            if (
                isChezmois
                && !isOff
                && (
                    (configuration.Chezmoi is { } chezmoi ? ChezmoiSettings.Obstacle(chezmoi) : null)
                    ?? ignored.Doubt(name)
                )
                    is { } doubt
            )
            {
                generator.Notices.Add(new(Severity.Skipped, $"the script {name}: {doubt}"));
                isOff = true;
            }
            if (!isOff && IsTemplate(script))
                isOff =
                    !generator.Attempt($"the script {name}", () =>
                        text = generator.Render(script["file"]!, target: configuration.Machine.Home / name)
                    ) || string.IsNullOrWhiteSpace(text);
            // chezmoi knows a script that it has run by its exact text.
            text = isChezmois ? text : text?.TrimStart();
            var repository = configuration.FolderOf(at);
            var variables =
                isChezmois && !isOff
                    ? ChezmoiNames
                        .SteadyEnvironment(configuration.Machine, repository)
                        .Append(
                            (
                                Name: ChezmoiConfig.SourceVariable,
                                Value: generator
                                    .FileOf(script["file"]!)
                                    .RelativeTo(ChezmoiNames.SourceFolder(repository))
                            )
                        )
                    : [];
            changes.Add(
                (
                    name,
                    isOff
                        ? false
                        : at.Table(
                            ("run", text),
                            ("env", at.Table(variables.Select(variable => (variable.Name, (object?)variable.Value))))
                        )
                )
            );
        }
        return default(Location).Table(("scripts", default(Location).Table(changes)));
    }
}
