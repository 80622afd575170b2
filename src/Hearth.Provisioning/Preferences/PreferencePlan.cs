using Hearth.Config.Editing;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Preferences;

/// <summary>Decides which preferences to write. It changes nothing.</summary>
public static class PreferencePlan
{
    private const int LongestInLine = 40;

    /// <summary>The steps that make the configuration true. Those of another desktop are passed over.</summary>
    public static List<PreferenceStep> Wanting(Configuration configuration)
    {
        var wanted = (
            from store in configuration.Root.Table(PreferenceKeys.Section).Entries
            from domain in store.Value.AsTable.Entries
            from entry in domain.Value.AsTable.Entries
            where !entry.Value.IsBlank
            select (Name: new PreferenceName(store.Key, domain.Key, entry.Key), entry.Value, entry.At)
        ).ToList();
        if (wanted.Count == 0)
            return [];
        var live = new LivePreferences(configuration.Machine, wanted.Select(each => each.Name));
        return
        [
            .. wanted
                .Where(each => live.IsKnown(each.Name))
                .Select(each =>
                    StepTo(live, each.Name, each.At, store =>
                        store.Wanted(each.Name.Domain, each.Name.Key, each.Value, live[each.Name])
                    )
                ),
        ];
    }

    /// <summary>The steps back to the values that one transaction found.</summary>
    public static List<PreferenceStep> Undoing(Machine machine, IEnumerable<Journal> journals)
    {
        var changes = PreferenceChange.In(journals).DistinctBy(change => change.Name).ToList();
        var live = new LivePreferences(machine, changes.Select(change => change.Name));
        return changes.ConvertAll(change => StepTo(live, change.Name, null, _ => change.Before));
    }

    /// <summary>The steps back to the last values that were not hearth's. One that was changed since stays.</summary>
    public static List<PreferenceStep> Resetting(Machine machine, StateStore state)
    {
        var journals = History.Readable(state).OrderBy(journal => (journal.Head.Number, journal.Head.Round));
        var histories = PreferenceChange.In(journals).Reverse().ToLookup(change => change.Name);
        var live = new LivePreferences(machine, histories.Select(history => history.Key));
        return
        [
            .. histories
                .Where(history => live.IsKnown(history.Key))
                .Select(history =>
                    StepTo(live, history.Key, null, store => Original(store, live.Stored(history.Key), history))
                )
                .Where(step => step.Action.Changes),
        ];
    }

    private static string? Original(PreferenceStore store, string? value, IEnumerable<PreferenceChange> newestFirst)
    {
        foreach (var (name, before, after) in newestFirst)
        {
            // A write that failed has left the value as it was.
            if (!store.Same(value, store.Stored(name.Domain, name.Key, after)) && !store.Same(value, before))
                break;
            value = before;
        }
        return value;
    }

    private static PreferenceStep StepTo(
        LivePreferences live,
        PreferenceName name,
        Location? at,
        Func<PreferenceStore, string?> target
    )
    {
        var action = new PlannedAction(Kind.System, Verb.Keep, $"{name}") { At = at };
        try
        {
            var store = live.StoreOf(name);
            var (before, after) = (live[name], target(store));
            if (live.Holds(name, after))
                return new(new(name, before, before), action);
            var (old, wanted) = (Decoded(store, before), Decoded(store, after));
            return new(
                new(name, before, after),
                action with
                {
                    Verb =
                        old is null ? Verb.Create
                        : wanted is null ? Verb.Remove
                        : Verb.Update,
                    Reason = old is null ? InLine(wanted) : $"{InLine(old)} to {InLine(wanted)}",
                    Texts = (InFull(name.Key, old), InFull(name.Key, wanted)),
                }
            );
        }
        catch (HearthException error) when (error.Code != ExitCode.Interrupted)
        {
            return new(new(name, null, null), action with { Verb = Verb.Skip, Reason = error.Message });
        }
    }

    private static Node? Decoded(PreferenceStore store, string? value) => value is null ? null : store.Decode(value);

    private static string InLine(Node? value) =>
        value is null ? "its default"
        : TomlWriter.Value(value) is { Length: <= LongestInLine } text ? text
        : value is TableNode table ? $"a table of {table.Count}"
        : value is ListNode list ? $"a list of {list.Items.Count}"
        : "a long text";

    private static string InFull(string key, Node? value) => TomlWriter.Write(TableNode.Of((key, value)));
}
