using Hearth.Host;
using Hearth.Host.Machines;

namespace Hearth.Provisioning.Preferences;

/// <summary>The preferences as they stand. Each domain is read once, and all of them side by side.</summary>
internal sealed class LivePreferences
{
    private readonly Dictionary<string, PreferenceStore> stores;
    private readonly Dictionary<(string Store, string Domain), Lazy<Dictionary<string, string>>> domains = [];

    public LivePreferences(Machine machine, IEnumerable<PreferenceName> names)
    {
        const int atOnce = 8;
        PreferenceStore[] all =
        [
            new MacDefaults(machine, isForHost: false),
            new MacDefaults(machine, isForHost: true),
            new GnomeSettings(machine),
        ];
        stores = all.Where(store => store.IsAvailable).ToDictionary(store => store.Key);
        foreach (var batch in names.Where(IsKnown).Select(name => (name.Store, name.Domain)).Distinct().Chunk(atOnce))
        {
            foreach (var place in batch)
                domains[place] = new(stores[place.Store].BeginReading(place.Domain));
            foreach (var place in batch)
                Finish(domains[place]);
        }
    }

    /// <summary>Throws if its domain could not be read.</summary>
    public string? this[PreferenceName name] => domains[(name.Store, name.Domain)].Value.GetValueOrDefault(name.Key);

    /// <summary>Whether this machine has its store.</summary>
    public bool IsKnown(PreferenceName name) => stores.ContainsKey(name.Store);

    public PreferenceStore StoreOf(PreferenceName name) =>
        stores.GetValueOrDefault(name.Store)
        ?? throw HearthException.Failed($"this machine has no {name.Store} preferences");

    public bool Holds(PreferenceName name, string? value) =>
        value is null ? Stored(name) is null : StoreOf(name).Same(this[name], value);

    /// <summary>The value, unless it is only the default.</summary>
    public string? Stored(PreferenceName name) => StoreOf(name).Stored(name.Domain, name.Key, this[name]);

    private static void Finish(Lazy<Dictionary<string, string>> reading)
    {
        try
        {
            _ = reading.Value;
        }
        catch (HearthException)
        {
            // It is thrown again for each key that is asked for.
        }
    }
}
