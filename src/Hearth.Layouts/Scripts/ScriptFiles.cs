using Hearth.Config.Patterns;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Layouts.Scripts;

/// <summary>The files that a script sees.</summary>
/// <param name="visible">Gives the real path behind one that a script names; null where it must not count on what is there now.</param>
internal sealed class ScriptFiles(Func<AbsPath, AbsPath?> visible, Predicate<AbsPath> mayBeAbsent)
{
    private const int LargestRead = 1 << 20;

    private int entriesLeft = 50_000;

    public static AbsPath? PathOf(string text, string folder) =>
        text.Length == 0 || text.Contains('\0') || Path.Combine(folder, text) is var path && !ScriptState.IsKnown(path)
            ? null
            : AbsPath.From(Path.Combine(folder, text.Replace(ScriptState.KeptBlank, ' ')));

    public AbsPath? Find(string text, string folder) => PathOf(text, folder) is { } path ? visible(path) : null;

    public bool MayBeAbsent(AbsPath path) => mayBeAbsent(path);

    public static string? Read(AbsPath file) =>
        FileSystem.Follow(file) is { IsFile: true, Size: < LargestRead }
        && FileSystem.CanRead(file)
        && FileSystem.TryReadText(file) is { } text
        && !text.Contains('\0')
            ? text
            : null;

    public List<FolderEntry> List(AbsPath folder)
    {
        var entries = entriesLeft > 0 ? FileSystem.ListIfAllowed(folder) : [];
        entriesLeft -= entries.Count;
        return entries;
    }

    /// <summary>The paths that a glob gives, spelled as it spells them.</summary>
    public List<string> Matching(string pattern, string folder, bool withHidden)
    {
        List<string> found = [pattern.StartsWith('/') ? "/" : ""];
        var names = pattern.Split('/', StringSplitOptions.RemoveEmptyEntries);
        foreach (var (index, name) in names.Index())
        {
            var end = index < names.Length - 1 || pattern.EndsWith('/') ? "/" : "";
            found = [.. found.SelectMany(start => Step(start, name, end))];
        }
        return found.FindAll(path => Find(path, folder) is { } real && FileSystem.Exists(real));

        IEnumerable<string> Step(string start, string name, string end)
        {
            if (!Field.HasWildcard(name))
                return [start + Field.Unescape(name) + end];
            var entries = (Find(start + ".", folder) is { } real ? List(real) : []).FindAll(entry =>
                (withHidden || name[0] == '.' || entry.Name[0] != '.') && (end == "" || entry.LeadsToFolder)
            );
            return name == "**" && end == "/"
                ? entries
                    .Where(entry => entry.IsFolder)
                    .SelectMany(entry => Step($"{start}{entry.Name}/", name, end))
                    .Prepend(start)
                : entries.Where(entry => Glob.Matches(name, entry.Name)).Select(entry => start + entry.Name + end);
        }
    }
}
