using System.CommandLine;
using Hearth.Cli.Commands.Core;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Provisioning.Packages;

namespace Hearth.Cli.Commands.Machines;

internal static class PackagesCommand
{
    private static readonly Argument<string[]> Names = Takes.Many(
        "PACKAGE",
        "Packages of the configuration, or globs; default: all"
    );
    private static readonly Argument<string[]> Unwanted = Takes.Many("PACKAGE", "Packages to remove", required: true);
    private static readonly Option<bool> Refresh = Takes.Flag(
        "--refresh",
        "Ask again, even if the last answer is less than an hour old"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "packages",
            "List, install, update and remove the configuration's packages",
            "hearth packages",
            "hearth packages update"
        )
            .Takes(
                PackageList.Build(),
                new Subcommand(
                    "install",
                    "Install what is missing, and apply nothing else",
                    "hearth packages install ripgrep"
                )
                    .Takes(Names, ApplyFlags.NoScripts, ApplyFlags.Overwrite)
                    .Writes()
                    .Runs(Install),
                new Subcommand("remove", "Take packages off this machine", "hearth packages remove starship")
                    .Takes(Unwanted)
                    .Writes()
                    .Runs(Remove),
                new Subcommand(
                    "outdated",
                    "List the packages that have a newer version",
                    "hearth packages outdated --refresh"
                )
                    .Takes(Names, Refresh)
                    .Runs(Outdated),
                new Subcommand(
                    "update",
                    "Update this profile's outdated packages, and hearth.lock",
                    "hearth packages update",
                    "hearth packages update starship -n"
                )
                    .Takes(Names, ApplyFlags.NoScripts, ApplyFlags.Overwrite)
                    .Writes()
                    .Runs(Update)
            )
            .Runs(run => PackageList.Print(run, [], all: false, allHints: false));

    private static ExitCode Install(Run run) =>
        PackageChanges.Run(run, Verb.Create, (configuration, plan, _) =>
            plan.Wanting(
                plan.Inventory.Take(
                    Select(Package.Read(configuration), package => package.Name, run.Get(Names), configuration)
                )
            )
        );

    private static ExitCode Remove(Run run) => PackageChanges.Run(run, Verb.Remove, (configuration, plan, _) =>
        {
            var listed = plan.Inventory.Take(
                Select(Package.Read(configuration), package => package.Name, run.Get(Unwanted), null),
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
                run.Get(Unwanted),
                configuration
            );
            foreach (var status in listed.Where(status => status is { Source: not null, Package.MayInstall: true }))
                run.Out.Notice(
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
                        ? plan.Removing(status, run.Machine)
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

    private static ExitCode Update(Run run) => PackageChanges.Run(run, Verb.Update, (configuration, plan, context) =>
        {
            var statuses = plan.Inventory.Take(
                Select(Package.Read(configuration), package => package.Name, run.Get(Names), configuration)
                    .FindAll(package => package.MayInstall),
                withVersions: true
            );
            if (!run.DryRun)
            {
                run.Ask.RequireSomebody("whether to update");
                Updates.RefreshIndexes(statuses, SystemAccess.SudoFor(run), context);
            }
            var steps = FindNewer(run, statuses, fresh: true, context.Fail)
                .ConvertAll(found => plan.Updating(found.Status, found.Newer));
            // An address tells no version, so only naming the package fetches it again.
            var named = statuses.Where(status =>
                run.Get(Names).Contains(status.Name)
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

    private static ExitCode Outdated(Run run)
    {
        var workspace = Workspace.Find(run).Require();
        var configuration = workspace.LoadPackages();
        var statuses = new Inventory(configuration, workspace.Store).Take(
            Select(Package.Read(configuration), package => package.Name, run.Get(Names), configuration),
            withVersions: true
        );
        var code = ExitCode.Done;
        var found = FindNewer(run, statuses, run.Has(Refresh), error =>
        {
            run.Out.Error(error);
            code = ExitCode.Failed;
        });
        foreach (var (status, newer) in found)
            run.Out.Event(
                "outdated",
                ("name", status.Name),
                ("source", status.Source!.Key),
                ("version", status.Found!.Version),
                ("newer", newer)
            );
        run.Out.Table(
            found.Select(item =>
                new[]
                {
                    Paint.Bold(item.Status.Name),
                    item.Status.Found!.Version,
                    Paint.Green(item.Newer),
                    Paint.Dim(item.Status.Source!.Key),
                }
            )
        );
        if (found.Count > 0 || code == ExitCode.Done)
            run.Out.Line(
                found.Count > 0
                    ? $"{found.Count} outdated; 'hearth packages update' updates them."
                    : "No package is outdated."
            );
        return code;
    }

    private static List<(PackageStatus Status, string Newer)> FindNewer(
        Run run,
        List<PackageStatus> statuses,
        bool fresh,
        Action<HearthException> fail
    ) =>
        new Updates(run.Machine, mayCache: !run.DryRun).Find(
            statuses,
            fresh,
            source => run.Out.Progress($"asking {source}"),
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
                hint: $"add '{unknown} = true' under [packages]; 'hearth packages list --all' shows those of other profiles"
            );
        return all.FindAll(item => patterns.Length == 0 || patterns.Any(pattern => Glob.Matches(pattern, name(item))));
    }
}
