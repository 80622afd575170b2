using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Preferences;

/// <summary>GNOME's <c>gsettings</c>. A schema gives each key its type and its default.</summary>
internal sealed class GnomeSettings(Machine machine) : PreferenceStore
{
    private readonly Dictionary<string, Dictionary<string, string>> defaults = [];

    public override string Key => PreferenceKeys.Gnome;

    public override bool IsAvailable => machine.Facts.Os == "linux" && Machine.HasCommand(Program);

    public override string WhyWritesAreLost => "gsettings could not reach dconf; apply again from within the desktop";

    // The one that comes with Homebrew or conda cannot speak to dconf, and would keep the values in a file that GNOME never reads.
    private string Program =>
        machine.FindCommand("gsettings") is { } found
        && IsFromToolkit(found)
        && machine.HasCommand("/usr/bin/gsettings")
            ? "/usr/bin/gsettings"
            : "gsettings";

    // English messages, and text that is not turned into question marks.
    private Machine Machine => field ??= machine.With(("LC_ALL", "C.UTF-8"), ("LANGUAGE", null));

    private bool HasSessionBus =>
        machine.Variable("DBUS_SESSION_BUS_ADDRESS") is not null
        || (machine.Variable("XDG_RUNTIME_DIR") is { } folder && FileSystem.Exists(AbsPath.From(folder) / "bus"));

    public override Func<Dictionary<string, string>> BeginReading(string domain)
    {
        // With no runtime folder, dconf would leave a file in home even for a read.
        var scratch = machine.Variable("XDG_RUNTIME_DIR") is null ? new Scratch() : null;
        var reader = scratch is null ? Machine : Machine.With(("XDG_RUNTIME_DIR", scratch.Folder.Value));
        var listing = new Invocation(reader, Program, "list-recursively", domain).BeginQuery();
        return () =>
        {
            using (scratch)
                return ValuesIn(listing.Value, domain);
        };
    }

    public override string Wanted(string domain, string key, Node value, string? live)
    {
        if (live is null)
            throw HearthException.Invalid($"the schema has no such key{Words.DidYouMean(key, Defaults(domain).Keys)}");
        if (PreferenceValues.Same(value, Decode(live)))
            return live;
        var range = FromSchema("range", domain, key).OrFail("ask for its type").Lines;
        List<string> choices = [.. range.Skip(1).Select(choice => Decode(choice).AsText!)];
        var (type, limits) = range.FirstOrDefault("").Split(' ') switch
        {
            ["enum"] => ("s", []),
            ["flags"] => ("as", []),
            [_, var given, .. var ends] => (given, ends),
            _ => throw HearthException.Failed("gsettings did not tell its type"),
        };
        var text = VariantWriter.Write(value, type);
        if (choices.Count > 0 && value.AsList.FirstOrDefault(item => !choices.Contains(item.AsText!)) is { } odd)
            throw HearthException.Invalid($"it takes {Words.List(choices, "or")}, not '{odd.AsText}'");
        if (limits is [var least, var most] && !IsBetween(PreferenceValues.ParseFraction(text), least, most))
            throw HearthException.Invalid($"it takes {Decode(least).AsText} to {Decode(most).AsText}, not {text}");
        return text;
    }

    public override Node Decode(string value) => VariantReader.Parse(value) ?? new ScalarNode(value);

    public override string? Stored(string domain, string key, string? live) =>
        Same(live, Defaults(domain).GetValueOrDefault(key)) ? null : live;

    // dconf writes through a service on the session's bus, which a login over SSH may lack.
    public override Command Write(string domain, string key, string? value)
    {
        string[] bus = !HasSessionBus && machine.HasCommand("dbus-run-session") ? ["dbus-run-session", "--"] : [];
        string[] change = value is null ? ["reset", domain, key] : ["set", domain, key, value];
        return new([.. bus, Program, .. change]) { Env = [("LC_ALL", "C.UTF-8")] };
    }

    private static bool IsFromToolkit(AbsPath program) =>
        FileSystem.IsFolder(program.Parent.Parent / "Cellar")
        || FileSystem.IsFolder(program.Parent.Parent / "conda-meta");

    private static bool IsBetween(double? number, string least, string most) =>
        !(number < PreferenceValues.ParseFraction(least) || number > PreferenceValues.ParseFraction(most));

    private static Dictionary<string, string> ValuesIn(Outcome listing, string domain)
    {
        if (listing.Error.Contains("No such schema", StringComparison.Ordinal))
            throw HearthException.Failed(
                "no program here has this schema; a 'when' keeps it from machines that lack it"
            );
        var values = new Dictionary<string, string>();
        // The keys of child schemas are listed too, after its own.
        foreach (var line in listing.OrFail($"read {domain}").Lines)
        {
            if (line.Split(' ', 3) is [var schema, var key, var value] && schema == domain.Split(':')[0])
                values.TryAdd(key, value);
        }
        return values;
    }

    private Dictionary<string, string> Defaults(string domain) =>
        defaults.GetValueOrDefault(domain)
        ?? (defaults[domain] = ValuesIn(FromSchema("list-recursively", domain), domain));

    private Outcome FromSchema(params string[] arguments) =>
        new Invocation(Machine.With(("GSETTINGS_BACKEND", "memory")), Program, arguments).Capture();
}
