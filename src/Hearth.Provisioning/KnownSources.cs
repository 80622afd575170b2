using Hearth.Engine.State;
using Hearth.Host.Machines;
using Hearth.Provisioning.Cloning;
using Hearth.Provisioning.Downloads;
using Hearth.Provisioning.Managers;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning;

/// <summary>Every source on this machine, and which of them an entry means.</summary>
internal sealed class KnownSources
{
    private readonly Machine machine;
    private readonly Dictionary<PackageSource, bool> availability = [];

    public KnownSources(Machine machine, StateStore store, Ledger ledger)
    {
        this.machine = machine;
        var pins = new LockFile(store);
        Downloads = new(machine, store, pins, "github");
        All =
        [
            .. KnownManagers.All(machine).Select(manager => new ManagedSource(manager, ledger)),
            new Brewfile(machine, store),
            new CloneSource(machine, store, pins, ledger),
            Downloads,
            new DownloadSource(machine, store, pins, "url"),
        ];
    }

    public IReadOnlyList<PackageSource> All { get; }

    /// <summary>Finds and removes what came from either a release or an address.</summary>
    public DownloadSource Downloads { get; }

    /// <summary>The system's own manager: the one that its distribution is known for, else any that is installed. A Mac's may be yet to come.</summary>
    private ManagedSource? Native
    {
        get
        {
            var facts = machine.Facts;
            string[] family = [facts.Os, facts.Distro, .. facts.OsRelease.GetValueOrDefault("ID_LIKE", "").Split(' ')];
            return field ??= All.OfType<ManagedSource>()
                .Where(IsSystem)
                .OrderBy(source => !source.Manager.NativeTo.Intersect(family).Any())
                .FirstOrDefault(source => IsAvailable(source) || source.Manager.NativeTo.Contains(facts.Os));
        }
    }

    public static bool IsSystem(PackageSource source) => source is ManagedSource { Manager.NativeTo.Count: > 0 };

    public PackageSource? Named(string? key) =>
        All.FirstOrDefault(source => source.Key == (key == "yum" ? "dnf" : key));

    /// <summary>Only a yes is remembered, since an apply may install a manager.</summary>
    public bool IsAvailable(PackageSource source) =>
        availability.GetValueOrDefault(source) || (availability[source] = source.IsAvailable);

    /// <summary>The sources to try, in the order written, whether or not they are installed yet.</summary>
    public List<PackageSource> For(Package package)
    {
        var keys = package.Entry.Keys.Where(key => key == "system" || Named(key) is not null).ToList();
        var listed = keys.Select(key => key == "system" ? Native : Named(key))
            .OfType<PackageSource>()
            .Distinct()
            .ToList();
        if (keys.Count > 0 && !listed.Exists(IsSystem))
            return listed;
        if (Native is { } native && listed.Contains(native))
            listed.RemoveAll(source => source != native && IsDistribution(source));
        // An entry that only gives other names for some distributions goes by its own name on the rest.
        else if (
            Native is not null
            && listed.TrueForAll(source => IsSystem(source) && !IsAvailable(source))
            && (keys.Count == 0 || listed.Exists(source => Renames(source, package)))
        )
            listed.Insert(0, Native);
        listed.RemoveAll(source => package.Entry.Find(source.Key) is { IsRemoved: true });
        return listed;
    }

    private static bool IsDistribution(PackageSource source) =>
        IsSystem(source) && source.Key is not ("brew" or "winget");

    private static bool Renames(PackageSource source, Package package) =>
        IsDistribution(source) && !((ManagedSource)source).Names(package).Contains(package.Name);
}
