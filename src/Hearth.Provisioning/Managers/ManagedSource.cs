using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

/// <summary>Drives a package manager: one query, one command for a whole batch, and at most one refresh of its index.</summary>
/// <param name="ledger">What hearth itself installed.</param>
internal sealed class ManagedSource(Manager manager, Ledger ledger) : PackageSource
{
    private bool hasRefreshed;

    public Manager Manager => manager;

    public override string Key => manager.Key;

    public override bool IsAvailable => manager.SuitsSystem && manager.IsInstalled;

    public override string Title => manager.Title;

    public override bool SuitsSystem => manager.SuitsSystem;

    public override bool StaysInHome => manager.StaysInHome;

    public override string Describe(Package package) =>
        Names(package) is [var only] && only == package.Name ? Key : $"{Key}: {string.Join(' ', Names(package))}";

    public override IEnumerable<Command> Commands(Package package) => manager.Install(Wanted([package]));

    public override bool IsPinned(Package package) => manager.TakesVersions && package.Version is not null;

    public override Dictionary<string, Presence> Look(IReadOnlyList<Package> packages)
    {
        var installed = manager.Installed([.. packages.SelectMany(Names)]);
        var found = new Dictionary<string, Presence>();
        foreach (var package in packages)
        {
            var names = Names(package);
            if (names.All(name => installed.ContainsKey(name) || Recorded(package, "unlisted").Contains(name)))
            {
                var (version, wanted) = (installed.GetValueOrDefault(names[0], ""), VersionOf(package));
                // A tag or a range, such as latest or ^3, cannot be compared.
                var drifts =
                    wanted is [>= '0' and <= '9', ..]
                    && !wanted.AsSpan().ContainsAny('x', '|')
                    && version != wanted
                    && !version.StartsWith(wanted + ".", StringComparison.Ordinal);
                found[package.Name] = new(version, drifts ? $"{version} to {wanted}" : null);
            }
        }
        return found;
    }

    public override Dictionary<string, HearthException> Install(
        IReadOnlyList<Package> packages,
        ProvisioningContext context,
        bool newest
    )
    {
        string[] all = [.. packages.SelectMany(Names)];
        var before = manager.Installed(all);
        string? Attempt(IReadOnlyList<Package> batch) =>
            RunAll(
                newest
                    ? manager.Upgrade(Wanted(batch))
                    : manager.Install([
                        .. Wanted(batch)
                            .Where(wanted => wanted.Version is not null || !before.ContainsKey(wanted.Name)),
                    ]),
                context
            );

        if (!manager.HasIndex)
            Refresh(context);
        // An old index is the usual reason for a failure. After that, one bad name must not hold back the rest.
        var failure = Attempt(packages);
        if (failure is not null && Refresh(context))
            failure = Attempt(packages);
        var failures = failure is null
            ? []
            : Each(packages, package => Require(packages.Count == 1 ? failure : Attempt([package])));

        var after = manager.Installed(all);
        foreach (var package in packages)
        {
            var added = Names(package).Where(name => !before.ContainsKey(name)).ToLookup(after.ContainsKey);
            // A group, or a name that another package stands in for, never shows in the manager's list.
            var unlisted = failures.ContainsKey(package.Name) ? [] : added[false].ToList();
            if (added[true].Any() || unlisted.Count > 0)
                ledger.Set(
                    package.Name,
                    Ledger
                        .Row(("source", Key))
                        .With(new("names", ListNode.Of(Recorded(package, "names").Union(added[true]))))
                        .With(new("unlisted", ListNode.Of(unlisted)))
                );
        }
        return failures;
    }

    public override Dictionary<string, HearthException> Remove(
        IReadOnlyList<Package> packages,
        ProvisioningContext context
    )
    {
        IReadOnlyList<string> Own(Package package) =>
            ledger[package.Name]?.Text("source") == Key ? Recorded(package, "names") : Names(package);
        var installed = manager.Installed([.. packages.SelectMany(Own)]);
        void Attempt(IReadOnlyList<Package> batch)
        {
            if (batch.SelectMany(Own).Where(installed.ContainsKey).Distinct().ToList() is { Count: > 0 } names)
                Require(RunAll(manager.Remove(names), context));
            foreach (var package in batch)
                ledger.Set(package.Name, null);
        }

        var together = Each([packages[0]], _ => Attempt(packages));
        return together.Count == 0 || packages.Count == 1
            ? together
            : Each(packages.Reverse(), package => Attempt([package]));
    }

    public override Func<Package, string?> Newer(IReadOnlyList<Package> packages, bool mayCache)
    {
        if (mayCache)
            manager.RefreshAsUser();
        var newer = manager.Newer([
            .. packages.SelectMany(package => Names(package).Except(Recorded(package, "unlisted"))),
        ]);
        return package => Names(package).Select(newer.GetValueOrDefault).FirstOrDefault(version => version is not null);
    }

    /// <summary>Fetches the index, unless that was done already or cannot be. Returns whether it tried.</summary>
    public bool Refresh(ProvisioningContext context)
    {
        if (hasRefreshed || manager.Refresh is not { } command)
            return false;
        if (context.Runner.Try(command) is { } failure)
            context.Tell(new(Severity.Warning, $"cannot refresh the index of {Key}: {failure}"));
        return hasRefreshed = true;
    }

    public IReadOnlyList<string> Names(Package package) =>
        (
            package.Entry[Key]
            ?? (Key == "dnf" ? package.Entry["yum"] : null)
            ?? (manager.NativeTo.Count > 0 ? package.Entry["system"] : null)
        )
            is { IsTrue: false, AsList.Count: > 0 } given
            ? [.. given.AsList.Select(name => name.AsText!)]
            : [package.Name];

    private static string? RunAll(IEnumerable<Command> commands, ProvisioningContext context) =>
        commands.Select(context.Runner.Try).FirstOrDefault(failure => failure is not null);

    private static void Require(string? failure)
    {
        if (failure is not null)
            throw HearthException.Failed(failure);
    }

    private IReadOnlyList<string> Recorded(Package package, string list) =>
        ledger[package.Name] is { } row && row.Text("source") == Key ? row.Texts(list) : [];

    // One entry may serve a release tagged v1.2.3 and a crate numbered 1.2.3.
    private string? VersionOf(Package package) =>
        !manager.TakesVersions ? null
        : package.Version is ['v', >= '0' and <= '9', ..] tag ? tag[1..]
        : package.Version;

    private List<Wanted> Wanted(IEnumerable<Package> packages) =>
        [
            .. packages
                .SelectMany(package =>
                    Names(package)
                        .Select(
                            (name, index) =>
                                new Wanted(name, index == 0 ? VersionOf(package) : null, package.Entry.Text("tap-url"))
                        )
                )
                .Distinct(),
        ];
}
