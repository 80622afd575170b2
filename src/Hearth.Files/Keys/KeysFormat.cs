using Hearth.Engine.Parts;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Files.Keys;

/// <summary>Owns the keys that a body lists, in a settings file that an app also writes.</summary>
internal sealed class KeysFormat(IKeySyntax syntax) : IPartFormat
{
    private const int MostPlacesTried = 20;

    public string Name => $"keys-{syntax.Name}";

    public (string Text, string Memo) Write(string text, string id, string body, string? memo)
    {
        var (wanted, owned) = (syntax.Leaves(body), KeysMemo.Read(memo, text));
        var writer = syntax.For(wanted);
        var names = wanted.Select(setting => syntax.Identify(setting.Path)).ToHashSet();
        text = Release(text, owned, key => !names.Contains(syntax.Identify(key.Path)));
        foreach (var setting in wanted)
        {
            var (live, before) = (writer.Find(text, setting.Path), text);
            if (live is null)
                owned.Tables.AddRange(
                    Enumerable
                        .Range(1, setting.Path.Length - 1)
                        .Select(length => setting.Path[..length])
                        .Where(table => writer.Find(before, table) is null)
                );
            if (live?.Meaning != setting.Meaning)
                text = writer.Set(text, setting.Path, setting.Spelling);

            var index = owned.Keys.FindIndex(key => syntax.Identify(key.Path) == syntax.Identify(setting.Path));
            if (index >= 0)
                owned.Keys[index] = owned.Keys[index] with { Meaning = Digest.OfText(setting.Meaning) };
            else
                owned.Keys.Add(FirstChange(setting, live, before, text));
        }
        return (text, owned.ToString());
    }

    public bool IsEdited(string text, string id, string memo) =>
        KeysMemo.Read(memo, text).Keys.Exists(key => !Holds(text, key));

    public string Erase(string text, string id, string memo) => Release(text, KeysMemo.Read(memo, text), _ => true);

    /// <summary>The body with the live file's changes to its keys, or the name of a key that both sides changed.</summary>
    public (string? Body, string? Clash) Capture(string live, string body, string memo)
    {
        foreach (var key in KeysMemo.Read(memo, live).Keys.Where(key => !Holds(live, key)))
        {
            var (mine, theirs) = (syntax.Find(live, key.Path), syntax.Find(body, key.Path));
            if (mine?.Meaning == theirs?.Meaning)
                continue;
            if (!Holds(body, key))
                return (null, string.Join('.', key.Path));
            body = mine is null ? syntax.Remove(body, key.Path) : syntax.Set(body, key.Path, mine.Spelling);
        }
        return (body, null);
    }

    private static OwnedKey FirstChange(Setting setting, Setting? live, string before, string after)
    {
        var start = before.AsSpan().CommonPrefixLength(after);
        var tail = 0;
        while (tail < Math.Min(before.Length, after.Length) - start && before[^(tail + 1)] == after[^(tail + 1)])
            tail++;
        // Half of a surrogate pair would not survive being stored.
        start -= start > 0 && char.IsHighSurrogate(after[start - 1]) ? 1 : 0;
        tail -= tail > 0 && char.IsLowSurrogate(after[^tail]) ? 1 : 0;
        return new(
            setting.Path,
            Digest.OfText(setting.Meaning),
            live?.Spelling,
            setting.Spelling,
            after[start..^tail],
            before[start..^tail]
        );
    }

    private bool Holds(string text, OwnedKey key) =>
        syntax.Find(text, key.Path) is { } found && Digest.MatchesText(found.Meaning, key.Meaning);

    private string Release(string text, KeysMemo owned, Predicate<OwnedKey> isDropped)
    {
        var dropped = owned.Keys.FindAll(isDropped);
        if (dropped.Count == 0)
            return text;
        foreach (var key in Enumerable.Reverse(dropped))
        {
            // A value that someone else has set since is theirs.
            if (Holds(text, key))
                text = Restore(text, key);
        }
        owned.Keys.RemoveAll(isDropped);
        text = Enumerable.Reverse(owned.Tables).Aggregate(text, syntax.Prune);
        owned.Tables.RemoveAll(table => syntax.Find(text, table) is null);
        return text;
    }

    // Taking back the very characters that went in also restores commas, blank lines and line ends.
    private string Restore(string text, OwnedKey key)
    {
        var plain = key.Earlier is null ? syntax.Remove(text, key.Path) : syntax.Set(text, key.Path, key.Earlier);
        var (asFirst, meaning) = (syntax.Set(text, key.Path, key.First), MeaningOf(plain));
        for (int at = asFirst.Length, tries = 0; key.Put.Length > 0 && tries < MostPlacesTried; tries++)
        {
            if ((at = asFirst.AsSpan(0, Math.Min(asFirst.Length, at + key.Put.Length - 1)).LastIndexOf(key.Put)) < 0)
                break;
            if (
                asFirst[..at] + key.Taken + asFirst[(at + key.Put.Length)..] is var exact
                && MeaningOf(exact) == meaning
            )
                return exact;
        }
        return plain;
    }

    private string? MeaningOf(string text)
    {
        try
        {
            return string.Join(
                '\n',
                syntax
                    .Leaves(text)
                    .Select(leaf => $"{syntax.Identify(leaf.Path)}={leaf.Meaning}")
                    .Order(StringComparer.Ordinal)
            );
        }
        catch (HearthException)
        {
            return null;
        }
    }
}
