using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Workflows.Preferences;

/// <summary>Finds what a repository has for setting up a machine without hearth.</summary>
/// <param name="mostEntries">Where to stop in a large repository. The files nearest to its top come first.</param>
public sealed partial class RepositorySearch(AbsPath root, int mostEntries)
{
    public IEnumerable<AbsPath> Brewfiles => Files.Where(file => BrewfileName().IsMatch(file.Name));

    /// <summary>Its shell scripts, but for chezmoi's, which hearth runs.</summary>
    public IEnumerable<AbsPath> Scripts => Files.Where(IsForeignScript);

    /// <summary>Those whose names suggest preferences, which spares reading the others.</summary>
    public IEnumerable<AbsPath> LikelyScripts =>
        Files.Where(file => SetupName().IsMatch(file.RelativeTo(root)) && IsForeignScript(file));

    private List<AbsPath> Files => field ??= [.. Walk()];

    private static bool IsForeignScript(AbsPath file) =>
        !file.Name.StartsWith("run_", StringComparison.Ordinal) && ScriptedPreferences.IsScript(file);

    private IEnumerable<AbsPath> Walk()
    {
        var (folders, seen) = (new Queue<AbsPath>([root]), 0);
        while (seen < mostEntries && folders.TryDequeue(out var folder))
        {
            var entries = FileSystem.ListIfAllowed(folder);
            // Another repository's scripts are not the user's.
            if (folder != root && entries.Exists(entry => entry.Name == ".git"))
                continue;
            seen += entries.Count;
            foreach (var entry in entries.Where(entry => entry.Name != ".git"))
            {
                if (entry.IsFolder)
                    folders.Enqueue(folder / entry.Name);
                else
                    yield return folder / entry.Name;
            }
        }
    }

    [GeneratedRegex(@"^(\.|dot[_-])?Brewfile(\.symlink)?$")]
    private static partial Regex BrewfileName();

    [GeneratedRegex("mac|osx|darwin|defaults|gnome|settings|pref|setup|install|bootstrap", RegexOptions.IgnoreCase)]
    private static partial Regex SetupName();
}
