using Hearth.Config.Model;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host.Machines;
using Hearth.Host.Text;
using Hearth.Provisioning.Downloads;
using Hearth.Provisioning.Managers;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;
using Hearth.Provisioning.Settings;

namespace Hearth.Provisioning.Installing;

/// <summary>What is to be done about one package.</summary>
public sealed record PackageStep(PackageStatus Status, PlannedAction Action);

/// <summary>Decides what to do about packages.</summary>
/// <param name="staysInHome">Leaves out every source that writes outside home.</param>
public sealed class PackagePlan(Inventory inventory, Sudo sudo, bool staysInHome = false)
{
    public Inventory Inventory => inventory;

    /// <summary>The steps that make these packages present and as configured.</summary>
    public List<PackageStep> Wanting(IReadOnlyList<PackageStatus> statuses)
    {
        var steps = statuses.Select(status => new PackageStep(status, Want(status, othersComeFirst: false))).ToList();
        // npm, say, may arrive with one of the others.
        return steps.Exists(step =>
            step.Action.Verb == Verb.Create
            && Candidates(step.Status.Package) is [var source, ..]
            && (KnownSources.IsSystem(source) || source is DownloadSource or Brewfile)
        )
            ?
            [
                .. steps.Select(step =>
                    step.Action.Verb == Verb.Skip
                        ? step with
                        {
                            Action = Want(step.Status, othersComeFirst: true),
                        }
                        : step
                ),
            ]
            : steps;
    }

    /// <summary>The steps for what hearth installed and should go: downloads that nothing lists, and whatever is <c>false</c>.</summary>
    public IEnumerable<PackageStep> Leftovers(Configuration configuration, IReadOnlyList<PackageStatus> wanted) =>
        from own in inventory.Own()
        let isFalse = configuration.Root.Table("packages").Find(own.Name) is { IsRemoved: true }
        let isUnlisted = !configuration.LacksPackages
            && !wanted.Any(status =>
                status.Name == own.Name
                && (
                    status.Source is DownloadSource
                    || inventory.Sources.For(status.Package).Exists(source => source is DownloadSource)
                )
            )
        where (isFalse || (own.Source is DownloadSource && isUnlisted)) && (!staysInHome || own.Source!.StaysInHome)
        select Removing(own, configuration.Machine, isFalse ? "set to false" : "no longer listed");

    public PackageStep Removing(PackageStatus status, Machine machine, string? why = null)
    {
        var source = status.Source!;
        var action = Line(status, Verb.Remove, why ?? source.Key);
        if (Path.GetFileName(LoginShell.Current(machine)) == status.Name)
            return new(
                status,
                action with
                {
                    Verb = Verb.Skip,
                    Reason = "it is your login shell; change that first, with chsh",
                }
            );
        return new(
            status,
            NeedsRoot(source, status.Package) ? action.ForRoot(sudo, () => [$"remove it with {source.Key}"]) : action
        );
    }

    public PackageStep Updating(PackageStatus status, string newer) =>
        new(status, Through(status.Source!, status, Verb.Update, $"{status.Found!.Version} to {newer}"));

    public PackageStep Refetching(PackageStatus status) =>
        new(status with { Source = inventory.Sources.Named("url") }, Line(status, Verb.Update, "fetch it again"));

    /// <summary>Whether a step runs brew, which makes sudo forget the password.</summary>
    public bool RunsBrew(PackageStep step) =>
        step.Action.Changes
        && (step.Status.Source ?? Candidates(step.Status.Package).FirstOrDefault())
            is Brewfile
                or ManagedSource { Manager: Brew };

    /// <summary>The sources to try now, in order. Those that need root are left out if root is out of reach.</summary>
    internal List<PackageSource> Candidates(Package package) =>
        inventory
            .Usable(package)
            .FindAll(source => IsAllowed(source, package) && (sudo.IsPossible || !NeedsRoot(source, package)));

    internal bool MayUse(PackageSource source, Package package) => !NeedsRoot(source, package) || sudo.Acquire();

    private bool IsAllowed(PackageSource source, Package package) =>
        !staysInHome
        || (
            source.StaysInHome
            && (
                source is ManagedSource
                || package.Entry.Text("to") is not { } to
                || inventory.Places.IsPersonal(inventory.Places.Target(to))
            )
        );

    private static bool NeedsRoot(PackageSource source, Package package) =>
        KnownSources.IsSystem(source) && source.Commands(package).Any(command => command.AsRoot);

    private static PlannedAction Line(PackageStatus status, Verb verb, string? reason) =>
        new(Kind.Package, verb, status.Name, reason) { At = status.Package.At };

    private PlannedAction Through(PackageSource source, PackageStatus status, Verb verb, string reason) =>
        NeedsRoot(source, status.Package)
            ? Line(status, verb, reason)
                .ForRoot(sudo, () =>
                    [((ManagedSource)source).Manager.Hint(((ManagedSource)source).Names(status.Package))]
                )
            : Line(status, verb, reason);

    private PlannedAction Want(PackageStatus status, bool othersComeFirst)
    {
        var package = status.Package;
        if (
            status is { Found.Drift: { } drift, Source: { } from, Package.MayInstall: true }
            && IsAllowed(from, package)
        )
            return Through(from, status, Verb.Update, drift);
        if (status.Found is not null)
            return Line(
                status,
                Verb.Keep,
                status.Source is null ? "detected" : $"{status.Source.Key} {status.Found.Version}".TrimEnd()
            );
        if (!package.MayInstall)
            return Line(status, Verb.Keep, "not installed");
        if (Candidates(package) is [var source, ..])
            return Through(source, status, Verb.Create, source.Describe(package));

        var listed = inventory.Sources.For(package).FindAll(other => other.SuitsSystem);
        if (!listed.TrueForAll(other => IsAllowed(other, package)))
            return Line(status, Verb.Keep, "left out, as it installs outside home");
        if (inventory.Usable(package) is [var forRoot, ..])
            return Through(forRoot, status, Verb.Create, forRoot.Describe(package));
        if (listed.Count == 0 && package.Entry.All.Any(entry => inventory.Sources.Named(entry.Key) is not null))
            return Line(status, Verb.Keep, "not for this system");
        return othersComeFirst && listed.Find(other => !KnownSources.IsSystem(other)) is { } later
            ? Line(status, Verb.Create, $"{later.Describe(package)}, once {later.Key} is installed")
            : Line(
                status,
                Verb.Skip,
                listed.Count == 0
                    ? "this system has no package manager that hearth knows"
                    : $"needs {Words.List(listed.Select(other => other.Title).Distinct(), "or")}, which is not installed"
            );
    }
}
