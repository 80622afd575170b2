using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Provisioning.Installing;
using Hearth.Provisioning.Packages;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Installing;

/// <param name="Names">Packages or globs; none for all.</param>
/// <param name="Refresh">Asks for newer versions again, however recent the last answer is.</param>
public sealed record PackagesRequest(
    string[] Names,
    bool NoScripts = false,
    bool Overwrite = false,
    bool Refresh = false
);

/// <summary>Installs, updates and removes the configuration's packages.</summary>
public static class PackagesWorkflow
{
    public static Summary Install(Session session, PackagesRequest request) =>
        PackageChanges.Run(session, request, Verb.Create, (configuration, plan, _) =>
            plan.Wanting(
                plan.Inventory.Take(
                    Select(Package.Read(configuration), package => package.Name, request.Names, configuration)
                )
            )
        );

    public static Summary Add(Session session, PackagesRequest request)
    {
        var additions = new PackageAdditions(session.Machine, request.Names);
        return PackageChanges.Run(
            session,
            request,
            Verb.Create,
            (configuration, plan, _) =>
                plan.Wanting(
                    plan.Inventory.Take(Package.Read(configuration).FindAll(package => additions.Has(package.Name)))
                ),
            additions
        );
    }

    public static Summary Remove(Session session, PackagesRequest request) =>
        PackageChanges.Run(session, request, Verb.Remove, (configuration, plan, _) =>
        {
            var listed = plan.Inventory.Take(
                Select(Package.Read(configuration), package => package.Name, request.Names, null),
                withVersions: true
            );
            var own = plan.Inventory.Own();
            var statuses = Select(
                [
                    .. listed
                        .Where(status => status.Source is not null || !own.Exists(other => other.Name == status.Name))
                        .UnionBy(own, status => status.Name),
                ],
                status => status.Name,
                request.Names,
                configuration
            );
            foreach (var status in listed.Where(status => status is { Source: not null, Package.MayInstall: true }))
                session.Notice(
                    new(
                        Severity.Note,
                        $"{status.Name} is still listed, so the next apply installs it again",
                        status.Package.At,
                        $"set packages.{status.Name} = false in local.toml to keep it off this machine"
                    )
                );
            return
            [
                .. statuses.Select(status =>
                    status.Source is not null
                        ? plan.Removing(status, session.Machine)
                        : new(
                            status,
                            new(
                                Kind.Package,
                                status.Found is null ? Verb.Keep : Verb.Skip,
                                status.Name,
                                status.Found is null ? "not installed" : "it came from none of its sources"
                            )
                        )
                ),
            ];
        });

    public static Summary Update(Session session, PackagesRequest request) =>
        PackageChanges.Run(session, request, Verb.Update, (configuration, plan, context) =>
        {
            var statuses = plan.Inventory.Take(
                Select(Package.Read(configuration), package => package.Name, request.Names, configuration)
                    .FindAll(package => package.MayInstall),
                withVersions: true
            );
            if (!session.DryRun)
            {
                session.Ask.RequireSomebody("whether to update");
                Updates.RefreshIndexes(statuses, SystemAccess.SudoFor(session), context);
            }
            var steps = FindNewer(session, statuses, fresh: true, context.Fail)
                .ConvertAll(found => plan.Updating(found.Status, found.Newer));
            // An address tells no version, so only naming the package fetches it again.
            var named = statuses.Where(status =>
                request.Names.Contains(status.Name)
                && status.Package.Version is null
                && status.Package.Entry["url"] is not null
                && (status.Source?.Key == "url" || status.Found is null)
            );
            steps.AddRange(named.Select(plan.Refetching));
            return
            [
                .. steps,
                .. statuses
                    .Where(status => status.Found is not null && !steps.Exists(step => step.Status.Name == status.Name))
                    .Select(status => new PackageStep(status, new(Kind.Package, Verb.Keep, status.Name))),
            ];
        });

    /// <returns>The packages that have a newer version, and whether every source answered.</returns>
    public static (List<(PackageStatus Status, string Newer)> Found, bool IsComplete) Outdated(
        Session session,
        PackagesRequest request
    )
    {
        var workspace = Workspace.Find(session).Require();
        var configuration = workspace.LoadPackages();
        var statuses = new Inventory(configuration, workspace.Store).Take(
            Select(Package.Read(configuration), package => package.Name, request.Names, configuration),
            withVersions: true
        );
        var isComplete = true;
        var found = FindNewer(session, statuses, request.Refresh, error =>
        {
            session.Error(error);
            isComplete = false;
        });
        return (found, isComplete);
    }

    private static List<(PackageStatus Status, string Newer)> FindNewer(
        Session session,
        List<PackageStatus> statuses,
        bool fresh,
        Action<HearthException> fail
    ) =>
        new Updates(session.Machine, mayCache: !session.DryRun).Find(
            statuses,
            fresh,
            source => session.Progress($"asking {source}"),
            fail
        );

    /// <param name="strictIn">With it, a name that matches nothing is an error.</param>
    private static List<T> Select<T>(List<T> all, Func<T, string> name, string[] patterns, Configuration? strictIn)
    {
        if (
            strictIn is not null
            && patterns.FirstOrDefault(pattern => !all.Exists(item => Glob.Matches(pattern, name(item)))) is { } unknown
        )
            throw HearthException.Invalid(
                $"this machine has no package named '{unknown}'{Words.DidYouMean(unknown, strictIn.Root.Table("packages").Keys)}",
                hint: $"'hearth packages add {unknown}' installs and records it; 'hearth packages list --all' shows those of other profiles"
            );
        return all.FindAll(item => patterns.Length == 0 || patterns.Any(pattern => Glob.Matches(pattern, name(item))));
    }
}
