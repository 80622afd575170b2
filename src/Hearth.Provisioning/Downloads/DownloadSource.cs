using System.Collections.Concurrent;
using Hearth.Config.Editing;
using Hearth.Config.Tree;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Downloads;

/// <summary>Programs from a GitHub release or from an address. Their files go through the transaction like any others.</summary>
/// <param name="key"><c>github</c> or <c>url</c>.</param>
internal sealed class DownloadSource(Machine machine, StateStore store, LockFile pins, string key) : PackageSource
{
    private static readonly string[] Decisive =
    [
        "github",
        "url",
        "asset",
        "os",
        "arch",
        "sha256",
        "extract-dir",
        "bin",
        "share",
        "man",
        "lib",
        "to",
        "unpack",
        "strip",
        "file",
        "include",
        "exclude",
        "executable",
        "umask",
        "checksums",
        "decrypt",
        "filter",
        "decompress",
    ];

    public override string Key => key;

    public override bool IsAvailable => true;

    public override string Describe(Package package) =>
        $"{Origin(package)} {package.Version}".TrimEnd()
        + string.Concat(
            new[] { package.Entry.Texts("decrypt"), package.Entry.Texts("filter") }
                .Where(words => words.Count > 0)
                .Select(words => $", through {new Command(words)}")
        );

    public override Dictionary<string, Presence> Look(IReadOnlyList<Package> packages)
    {
        var found = new Dictionary<string, Presence>();
        foreach (var package in packages)
        {
            if (Receipts.Of(package, machine.Places) is not { } receipt || receipt.Text("source") != key)
                continue;
            var pin = PinOf(package);
            var (version, wanted) = (receipt.Text("version"), package.Version ?? pin.Text("version"));
            var drift =
                wanted is not null && wanted != version ? $"{version ?? "no version"} to {wanted}"
                : receipt.Text("entry") != Fingerprint(package) ? "its entry changed"
                : receipt.Text("local") != LocalDigest(package) ? "its file changed"
                : long.TryParse(package.Entry.Text("refresh"), out var period)
                && Now - long.Parse(receipt.Text("fetched") ?? "0") > period
                    ? "it is due for a refresh"
                : package.Entry["sha256"] is null
                && pin.Text("version") == version
                && pin.Table("sha256").Text(receipt.Text("file") ?? "") is { } pinned
                && pinned != receipt.Text("sha256")
                    ? "hearth.lock changed"
                : receipt
                    .Texts("files")
                    .FirstOrDefault(file => !FileSystem.Exists(machine.Places.Expand(file, machine.Home)))
                    is { } gone
                    ? $"{gone} is missing"
                : null;
            found[package.Name] = new(version ?? "", drift);
        }
        return found;
    }

    public override Dictionary<string, HearthException> Install(
        IReadOnlyList<Package> packages,
        ProvisioningContext context,
        bool newest
    )
    {
        using var fetcher = new Fetcher(machine);
        var transfers = new ConcurrentDictionary<string, (long Done, long Total)>();
        var title = $"downloading {Words.List(packages.Select(package => package.Name), most: 3)}";
        context.Runner.Progress(title, 0, 0);
        var fetched = Together(packages, package =>
            fetcher.Fetch(package, key == "github", newest ? TableNode.Empty : PinOf(package), (done, total) =>
            {
                transfers[package.Name] = (done, Math.Max(done, total));
                context.Runner.Progress(
                    title,
                    transfers.Values.Sum(transfer => transfer.Done),
                    transfers.Values.Sum(transfer => transfer.Total)
                );
            })
        );
        return Each(packages, package => Write(package, fetched(package), context));
    }

    public override Dictionary<string, HearthException> Remove(
        IReadOnlyList<Package> packages,
        ProvisioningContext context
    ) => Each(packages, package => Commit(package, PlanFor(package, [], context), Verb.Remove, null, context));

    public override Func<Package, string?> Newer(IReadOnlyList<Package> packages, bool mayCache)
    {
        if (key == "url")
            return _ => null;
        using var fetcher = new Fetcher(machine, mayCache);
        var latest = Together(packages, package => fetcher.GitHub.Find(package.Entry.Text("github")!, null));
        return package => latest(package).Tag;
    }

    /// <summary>The plan's many files are shown as one line, but for those with something to say.</summary>
    private static void Commit(Package package, Plan plan, Verb verb, string? reason, ProvisioningContext context)
    {
        var changed = plan.Steps.Where(step => step.Changes).OrderBy(step => step.Target.Parent.Name != "bin").ToList();
        var notable = plan.Steps.Where(step => step.BacksUp || step.State == TargetState.Edited).ToList();
        var summary = changed
            .Take(1)
            .Except(notable)
            .Select(step => step with { Verb = verb, Topic = package.Name, Reason = reason });
        context.Commit(plan with { Steps = [.. summary, .. notable] });
    }

    private string Origin(Package package) =>
        key == "github" ? $"github: {package.Entry.Text(key)}"
        : Uri.TryCreate(package.Entry.Text(key), UriKind.Absolute, out var address)
            ? Uri.UnescapeDataString(Http.Show(address))
        : key;

    private TableNode PinOf(Package package) =>
        package.Entry.Flag("pin") == false ? TableNode.Empty : pins.Pin(package, Origin(package));

    private string Fingerprint(Package package)
    {
        var entry = Platform.Of(machine).Fit(package.Entry);
        return Digest.Of(TomlWriter.Value(TableNode.Of(Decisive.Select(name => (name, entry[name])))));
    }

    private static long Now => DateTimeOffset.UtcNow.ToUnixTimeSeconds();

    private static string? LocalDigest(Package package) =>
        Fetcher.LocalFile(package.Entry.Text("url")) is { } file && FileSystem.IsFile(file) && FileSystem.CanRead(file)
            ? Digest.OfFile(file)
            : null;

    private Plan PlanFor(Package package, IEnumerable<Resource> resources, ProvisioningContext context) =>
        Planner.Plan(
            store,
            [
                .. resources.Select(resource =>
                    (resource is FileResource file ? file with { IsGenerated = true } : resource) with
                    {
                        Kind = Kind.Package,
                        Topic = package.Name,
                    }
                ),
            ],
            new()
            {
                Covers = (_, kind, topic) => kind == Kind.Package && topic == package.Name,
                Overwrite = context.Overwrite,
                NoBackup = context.NoBackup,
            }
        );

    private void Write(Package package, Fetched fetched, ProvisioningContext context)
    {
        var isUpdate = Receipts.Of(package, machine.Places) is not null;
        var facts = Ledger.Row(
            ("source", key),
            ("version", fetched.Version),
            ("file", fetched.File),
            ("sha256", fetched.Sha256),
            ("entry", Fingerprint(package)),
            ("local", LocalDigest(package)),
            ("fetched", package.Entry["refresh"] is null ? null : $"{Now}")
        );
        var plan = PlanFor(
            package,
            [.. fetched.Resources, Receipts.Make(package, machine.Places, facts, fetched.Resources)],
            context
        );
        // Half a package is of no use, and two owners of one file would undo each other at every apply.
        if (plan.Steps.FirstOrDefault(step => step.Verb == Verb.Skip) is { } blocked)
            throw HearthException.Failed(
                $"{machine.Places.Abbreviate(blocked.Target)}: {blocked.Reason}",
                "move it away, or apply with --overwrite"
            );
        foreach (var path in plan.Entries.Keys)
        {
            if (
                plan.Manifest.GetValueOrDefault(path) is { Written: { Exists: true, IsFolder: false } } owner
                && (owner.Kind, owner.Topic) != (Kind.Package, package.Name)
            )
                throw HearthException.Failed($"{machine.Places.Abbreviate(path)} already belongs to '{owner.Topic}'");
        }
        Commit(package, plan, isUpdate ? Verb.Update : Verb.Create, fetched.Version, context);
        if (fetched.Obstacle is { } obstacle)
            context.Tell(new(Severity.Warning, $"{package.Name} may not start: it {obstacle}", package.At));
        if (fetched.Others.Count > 0 && !isUpdate)
            context.Tell(
                new(
                    Severity.Note,
                    $"{package.Name} also has {Words.List(fetched.Others, most: 6)}",
                    Hint: "list under 'bin' all that you want on PATH"
                )
            );

        var old = PinOf(package);
        if (
            package.Version is not null
            || package.Entry.Flag("pin") == false
            || (key == "url" && Platform.Of(machine).Fit(package.Entry)["sha256"] is not null)
        )
            return;
        var checksums = (old.Text("version") == fetched.Version ? old.Table("sha256") : TableNode.Empty).With(
            new(fetched.File, new ScalarNode(fetched.Sha256))
        );
        pins.Write(
            package,
            Ledger.Row(("source", Origin(package)), ("version", fetched.Version)).With(new("sha256", checksums)),
            context
        );
    }
}
