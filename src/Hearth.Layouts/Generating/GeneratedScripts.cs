using Hearth.Config.Tree;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Generating;

internal static class GeneratedScripts
{
    /// <summary>The variable that marks a script as one from chezmoi, which then gets chezmoi's other variables too.</summary>
    public const string Mark = "CHEZMOI";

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
            var isChezmois = script.Table("env")[Mark] is not null && script["file"] is not null;
            var isOff = isChezmois && ignored.Has(name);
            if (isChezmois && !isOff && ignored.Doubt(name) is { } doubt)
            {
                generator.Notices.Add(new(Severity.Skipped, $"the script {name}: {doubt}"));
                isOff = true;
            }
            if (!isOff && IsTemplate(script))
                isOff =
                    !generator.Attempt($"the script {name}", () => text = generator.Render(script["file"]!).TrimStart())
                    || text == "";
            var variables =
                isChezmois && !isOff
                    ? ChezmoiNames
                        .Environment(
                            configuration.Machine,
                            new(
                                configuration.Machine.Home / name,
                                generator.FileOf(script["file"]!),
                                "",
                                configuration.FolderOf(at)
                            )
                        )
                        // These would change with each upgrade of the system, and run the script again.
                        .Where(variable =>
                            variable.Name is not ("CHEZMOI_SOURCE_FILE" or "CHEZMOI_TARGET_FILE")
                            && !variable.Name.Contains("KERNEL", StringComparison.Ordinal)
                            && (
                                !variable.Name.Contains("OS_RELEASE", StringComparison.Ordinal)
                                || variable.Name.Contains("_ID", StringComparison.Ordinal)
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
