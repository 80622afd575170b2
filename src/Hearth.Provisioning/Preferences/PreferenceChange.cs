using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Sections;
using Hearth.Engine.State;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Preferences;

/// <param name="Store">Its key under <c>[preferences]</c>.</param>
public sealed record PreferenceName(string Store, string Domain, string Key)
{
    public override string ToString() => $"{Domain} {Key}{(Store == PreferenceKeys.MacHost ? " (current host)" : "")}";
}

/// <summary>A preference's value before and after, in its store's own form; null is "not set".</summary>
public sealed record PreferenceChange(PreferenceName Name, string? Before, string? After)
{
    /// <summary>The changes that some journals hold, in their order.</summary>
    public static IEnumerable<PreferenceChange> In(IEnumerable<Journal> journals) =>
        from journal in journals
        from action in journal.Actions
        where action.Reversal is not null
        let row = Documents.Parse(action.Reversal!, "the journal", Syntax.Toml).AsTable
        select new PreferenceChange(
            new(row.Text("store")!, row.Text("domain")!, row.Text("key")!),
            row.Text("before"),
            row.Text("after")
        );

    internal string ForJournal() =>
        TomlWriter.Write(
            Ledger.Row(
                ("store", Name.Store),
                ("domain", Name.Domain),
                ("key", Name.Key),
                ("before", Before),
                ("after", After)
            )
        );
}

public sealed record PreferenceStep(PreferenceChange Change, PlannedAction Action);
