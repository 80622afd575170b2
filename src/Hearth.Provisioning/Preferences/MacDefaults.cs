using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Preferences;

/// <summary>macOS's <c>defaults</c>. Values are XML, since <c>defaults read</c> prints true, 1 and "1" alike.</summary>
internal sealed class MacDefaults(Machine machine, bool isForHost) : PreferenceStore
{
    public override string Key => isForHost ? PreferenceKeys.MacHost : PreferenceKeys.Mac;

    public override bool IsAvailable => machine.Facts.Os == "macos";

    public override string WhyWritesAreLost =>
        "the app may be running, or guarded like Safari and Mail: quit it, or give your terminal Full Disk Access";

    private string[] Scope => isForHost ? ["-currentHost"] : [];

    public override Func<Dictionary<string, string>> BeginReading(string domain)
    {
        var export = new Invocation(machine, "defaults", [.. Scope, "export", domain, "-"]).BeginQuery();
        return () =>
            Plist.Parse(export.Value.OrFail($"read {domain}").Output) is { Tag: "dict" } all
                ? all.Pairs.ToDictionary(pair => pair.Key, pair => pair.Value.ToString())
                : throw HearthException.Failed($"cannot read {domain}: defaults printed no property list");
    }

    public override string Wanted(string domain, string key, Node value, string? live) =>
        Plist.Of(value, live is null ? null : Plist.Parse(live)).ToString() is var xml && !(key + xml).Contains('\0')
            ? xml
            : throw HearthException.Invalid("it holds a zero character, which no command can pass on");

    public override Node Decode(string value) => Plist.Parse(value)!.ToNode();

    // -float would round to single precision, and -array and -dict cannot nest.
    public override Command Write(string domain, string key, string? value)
    {
        string[] typed = (value is null ? null : Plist.Parse(value)) switch
        {
            null => [],
            { Tag: "true" or "false" } flag => ["-bool", flag.Tag],
            { Tag: "integer" } number when int.TryParse(number.Text, out _) => ["-int", number.Text],
            { Tag: "string" } text => ["-string", text.Text],
            var other => [other.ToString()],
        };
        return new(["defaults", .. Scope, value is null ? "delete" : "write", domain, key, .. typed]);
    }
}
