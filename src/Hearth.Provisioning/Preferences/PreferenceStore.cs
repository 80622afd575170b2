using Hearth.Config.Tree;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Preferences;

/// <summary>A desktop's database of settings. Values are text in its own form, which loses nothing; null is "not set".</summary>
internal abstract class PreferenceStore
{
    /// <summary>Its key under <c>[preferences]</c>.</summary>
    public abstract string Key { get; }

    public abstract bool IsAvailable { get; }

    /// <summary>Why a write may seem to succeed, and change nothing.</summary>
    public abstract string WhyWritesAreLost { get; }

    /// <summary>Starts to read the values of a domain. The result throws if that cannot be done.</summary>
    public abstract Func<Dictionary<string, string>> BeginReading(string domain);

    /// <summary>What a key must hold for the config to be true. It throws if the key cannot hold that.</summary>
    public abstract string Wanted(string domain, string key, Node value, string? live);

    public abstract Node Decode(string value);

    public abstract Command Write(string domain, string key, string? value);

    /// <summary>Null where a value that was read is only the default.</summary>
    public virtual string? Stored(string domain, string key, string? live) => live;

    public bool Same(string? one, string? other) =>
        one == other || (one is not null && other is not null && PreferenceValues.Same(Decode(one), Decode(other)));
}
