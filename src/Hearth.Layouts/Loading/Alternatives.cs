using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Layouts.Loading;

/// <summary>Chooses between Stow packages that claim one target, such as zsh-linux and zsh-mac.</summary>
internal static class Alternatives
{
    /// <summary>The entries without those of packages that lost. Where nothing chooses, the rivals are held.</summary>
    public static List<FileEntry> Choose(
        List<FileEntry> entries,
        Configuration configuration,
        IReadOnlyList<string> only,
        List<Notice> notices
    )
    {
        var contests = Contests(entries);
        if (contests.Count == 0)
            return entries;

        var (lost, held) = (new HashSet<string>(), new Dictionary<string, string>());
        Func<FileEntry, bool>[] preferences =
        [
            entry => only.Contains(entry.Topic),
            entry => configuration.Root.Table("topics")[entry.Topic] is not null,
            entry => FileSystem.Exists(entry.Target) && SameFile.LeadsTo(entry.Target, entry.Source),
        ];
        foreach (var prefers in preferences)
        foreach (var rivals in contests.Select(State).Where(rivals => rivals.Count > 1))
        {
            if (rivals.Where(prefers).ToList() is { Count: > 0 } preferred)
                lost.UnionWith(rivals.Except(preferred).Select(entry => entry.Topic));
        }
        foreach (var rivals in contests.Select(State).Where(rivals => rivals.Count > 1))
        {
            var names = rivals.Select(entry => entry.Topic).ToList();
            if (names.All(held.ContainsKey))
                continue;
            var reason = $"{Words.List(names)} are alternatives";
            foreach (var name in names)
                held.TryAdd(name, reason);
            if (only.Count == 0 || names.Any(only.Contains))
                notices.Add(
                    new(
                        Severity.Warning,
                        $"the packages {reason}: each has {configuration.Machine.Places.Abbreviate(rivals[0].Target)}",
                        Hint: $"choose one with 'hearth apply --only {names[0]}'; later applies keep to it"
                    )
                );
        }

        var seen = new HashSet<AbsPath>();
        return
        [
            .. entries
                .Where(entry => !lost.Contains(entry.Topic))
                .Select(entry => held.TryGetValue(entry.Topic, out var reason) ? entry with { Held = reason } : entry)
                .OrderBy(entry => !only.Contains(entry.Topic))
                .Where(entry => entry.Held is null || seen.Add(entry.Target)),
        ];

        List<FileEntry> State(List<FileEntry> rivals) => rivals.FindAll(entry => !lost.Contains(entry.Topic));
    }

    private static List<List<FileEntry>> Contests(List<FileEntry> entries)
    {
        var first = new Dictionary<string, FileEntry>(entries.Count);
        var contests = new Dictionary<string, List<FileEntry>>();
        foreach (var entry in entries)
        {
            var target = entry.Target.Value;
            if (first.TryAdd(target, entry) || first[target].Topic == entry.Topic)
                continue;
            contests.TryAdd(target, [first[target]]);
            contests[target].Add(entry);
        }
        return [.. contests.Values];
    }
}
