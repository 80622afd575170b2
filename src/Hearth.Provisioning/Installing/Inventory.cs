using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Engine.State;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Provisioning.Downloads;
using Hearth.Provisioning.Managers;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Installing;

/// <summary>A package as it stands on this machine.</summary>
/// <param name="Source">Where it came from; null if it is missing, or was only detected.</param>
/// <param name="Found">Null if it is missing.</param>
public sealed record PackageStatus(Package Package, PackageSource? Source, Presence? Found)
{
    public string Name => Package.Name;
}

/// <summary>Finds out which packages are there. Nothing here writes, or uses the network.</summary>
public sealed class Inventory
{
    private readonly Configuration configuration;

    public Inventory(Configuration configuration, StateStore store)
    {
        this.configuration = configuration;
        Ledger = new(store, "packages");
        Sources = new(configuration.Machine, store, Ledger);
    }

    internal Places Places => configuration.Machine.Places;

    internal Ledger Ledger { get; }

    internal KnownSources Sources { get; }

    /// <summary>Whether there is anything to look at. It keeps a repository without packages off the slow path.</summary>
    public static bool IsNeeded(Configuration configuration) =>
        configuration.Root["packages"] is not null
        || configuration.Root["login-shell"] is not null
        || configuration.Root[PackageKeys.Brewfile] is not null
        || FileSystem.Exists(Receipts.Folder(configuration.Machine.Places));

    /// <param name="withVersions">Asks the managers even about a package that its <c>command</c> shows to be there.</param>
    public List<PackageStatus> Take(IReadOnlyList<Package> packages, bool withVersions = false)
    {
        var found = new Dictionary<string, PackageStatus>();
        var sources = packages.ToDictionary(package => package.Name, Sources.For);
        void Ask(IEnumerable<PackageSource> asked, Func<Package, bool> isWorthAsking)
        {
            foreach (var source in asked)
            {
                var batch = packages
                    .Where(package =>
                        !found.ContainsKey(package.Name)
                        && sources[package.Name].Contains(source)
                        && isWorthAsking(package)
                    )
                    .ToList();
                var present = batch.Count > 0 && Sources.IsAvailable(source) ? source.Look(batch) : [];
                foreach (var package in batch.Where(package => present.ContainsKey(package.Name)))
                    found[package.Name] = new(package, source, present[package.Name]);
            }
        }

        var detected = packages
            .Where(package => package.IsDetected(configuration))
            .Select(package => package.Name)
            .ToHashSet();
        Ask(Sources.All.Where(source => source is not ManagedSource), _ => true);
        Ask(Sources.All.OfType<ManagedSource>(), package =>
            withVersions || package.Version is not null || !detected.Contains(package.Name)
        );
        return
        [
            .. packages.Select(package =>
                found.GetValueOrDefault(package.Name)
                ?? new(package, null, detected.Contains(package.Name) ? new("") : null)
            ),
        ];
    }

    /// <summary>What hearth itself installed, whether or not the configuration still lists it.</summary>
    public List<PackageStatus> Own()
    {
        PackageStatus Of(string name, PackageSource source, string? version) =>
            new(Package.Of(new(name, TableNode.Empty, new("")), configuration), source, new(version ?? ""));
        var receipts = Receipts
            .All(configuration.Machine.Places)
            .Select(receipt =>
                Of(
                    receipt.Text("name")!,
                    Sources.Named(receipt.Text("source")) ?? Sources.Downloads,
                    receipt.Text("version")
                )
            );
        var recorded = Ledger.All.Keys.Select(name =>
            Sources.Named(Ledger[name]!.Text("source")) is { } source ? Of(name, source, null) : null
        );
        return [.. receipts.Concat(recorded.OfType<PackageStatus>())];
    }

    /// <summary>The sources that can install a package now, the preferred first.</summary>
    public List<PackageSource> Usable(Package package) => Sources.For(package).FindAll(Sources.IsAvailable);

    /// <summary>How to get a package by hand: with the source that works here, or with each.</summary>
    public List<string> Hints(Package package, bool all = false)
    {
        var sources =
            all ? Everywhere(package)
            : Usable(package) is [var first, ..] ? [first]
            : Sources.For(package);
        var hints = sources.Select(source =>
            source is ManagedSource managed ? managed.Manager.Hint(managed.Names(package)) : source.Describe(package)
        );
        return package.Entry.Text("hint") is { } given ? [.. (all ? hints : []).Prepend(given).Distinct()] : [.. hints];
    }

    /// <summary>The sources that an entry names, for any system. One that is only detected may not be called so by this system's manager.</summary>
    private List<PackageSource> Everywhere(Package package)
    {
        var named = package.Entry.Keys.Select(Sources.Named).OfType<PackageSource>().ToList();
        var isOnlyNamed = !package.MayInstall && named.Count > 0 && package.Entry["system"] is null;
        return [.. Sources.For(package).Where(source => !isOnlyNamed || named.Contains(source)).Union(named)];
    }
}
