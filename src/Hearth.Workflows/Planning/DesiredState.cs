using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files;
using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Startup;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Planning;

/// <summary>All that the repositories want of this machine. Loading it checks everything and changes nothing.</summary>
public sealed record DesiredState(
    Workspace Workspace,
    ApplyOptions Options,
    Configuration Configuration,
    FileResources Files,
    IReadOnlyList<Resource> Resources,
    IReadOnlyList<Notice> Notices
)
{
    /// <summary>Null when there are only files.</summary>
    public ProvisioningPlan? Provisioning { get; private init; }

    /// <summary>Packages, scripts and settings: what is done besides files.</summary>
    public IReadOnlyList<Change> Actions =>
        [
            .. Awaited,
            .. Provisioning?.Actions.ConvertAll(action => ProvisioningPlan.ToChange(action, Configuration)) ?? [],
        ];

    /// <summary>The sources that must run something before it is known what they come to.</summary>
    public List<Change> Awaited =>
        Configuration.Code.Awaited.ConvertAll(code => new Change(
            Kind.Script,
            Verb.Run,
            Change.InRepository(code.Source, Workspace.Roots)
        )
        {
            Reason = $"it would {code.What}; what comes of that is shown afterwards",
        });

    public Answers Answers { get; private init; } = new();

    public static DesiredState Load(Workspace workspace, ApplyOptions options) => Load(workspace, options, new());

    /// <summary>For a command that may have written already, when exit code 2 would no longer be true.</summary>
    public static DesiredState LoadAfter(CommandTransaction transaction, Workspace workspace, ApplyOptions options)
    {
        try
        {
            return Load(workspace, options);
        }
        catch (HearthException error) when (error.Code == ExitCode.Invalid && transaction.Number > 0)
        {
            throw new HearthException(
                ExitCode.Failed,
                error.Message,
                error.At,
                (error.Hint is null ? "" : error.Hint + "; ")
                    + (
                        transaction.HasSettledChanges
                            ? $"the repository has changed, but is not applied: fix this and apply, or run 'hearth undo {transaction.Number}'"
                        : transaction.HasPulled
                            ? "the fault came with the pull: mend it where it was made, or take it with 'hearth repo merge @{u}' and mend it here"
                        : "mend that, and run the command again"
                    )
            );
        }
    }

    public DesiredState Reload() => Load(Workspace, Options, Answers);

    /// <summary>The same once the user has agreed to what is awaited, or has declined it.</summary>
    public DesiredState WithPrograms(bool isAgreed) =>
        Load(Workspace, Options with { Programs = isAgreed ? Permit.Granted : Permit.NotAgreed }, Answers);

    /// <summary>The changes to the files whose paths from home sort before a script's name.</summary>
    public Plan PlanBefore(string script, ReviewChoices choices)
    {
        var places = Configuration.Machine.Places;
        var plan = (
            this with
            {
                Options = Options with
                {
                    Limit = (target, kind) =>
                        kind == Kind.File
                        && places.Portable(target) is ['~', '/', .. var path]
                        && string.CompareOrdinal(path, script) < 0,
                },
            }
        ).Plan(choices);
        return plan with { Steps = [.. plan.Steps.Where(step => step.Changes)] };
    }

    public Plan Plan(ReviewChoices? choices = null)
    {
        var plan = SystemAccess.Reachable(Workspace.Session, leftOut =>
            Planner.Plan(Workspace.Store, Resources, Rules(choices, leftOut.Contains))
        );
        return Options.IsTakenIn ? plan with { Steps = [.. plan.Steps.Select(AsTakenIn)] } : plan;
    }

    private static Step AsTakenIn(Step step) =>
        step.Verb != Verb.Replace
            ? step
            : step with
            {
                Verb = Verb.Update,
                BacksUp = false,
                Reason = step.Operation!.After.IsLink ? "now a link" : null,
            };

    private PlanOptions Rules(ReviewChoices? choices, Func<AbsPath, bool> isOutOfReach) =>
        new()
        {
            Overwrite = Options.Overwrite,
            NoBackup = Options.NoBackup,
            Forced = new HashSet<AbsPath>([.. choices?.Forced ?? [], .. Configuration.Relinked()]),
            // The files of a download are planned when it is fetched or removed.
            Covers = (target, kind, topic) =>
                kind != Kind.Package
                && Options.Covers(target, kind, topic)
                && choices?.Declined.Contains(target.Value) != true
                && choices?.Done.Contains(target) != true
                && !isOutOfReach(target),
            Boundary = Options.IsConfined ? Workspace.Store.RealHome : null,
            PartFormats = PartFormats.Named,
        };

    private static DesiredState Load(Workspace workspace, ApplyOptions options, Answers answers)
    {
        workspace.Require();
        var reading = workspace with { Permit = options.Programs ?? PermitFor(options, workspace.Session) };
        var configuration = options.Limit is null ? answers.Load(reading, options.Only) : reading.Load(options.Only);
        var notices = configuration.Notices.ToList();
        var files = new FileResources(configuration)
        {
            CopyAll = (options.Copy ?? workspace.WasCopied) || !Disk.CanLink(),
            Covers = options.Covers,
        };
        if (options.Secrets is not null)
            files.Vault.Supplied = options.Secrets;
        var resources = files.Build();
        resources.AddRange(PrivateSources.Of(configuration.Files, configuration.Machine.Places));
        resources.AddRange(ReleasedFiles.Resources(workspace, configuration));
        resources.AddRange(TrackedFiles.Modes(workspace, configuration));
        if (options.Secrets is not null)
            options = LeavingWithheld(options, resources, notices);
        if (options.Relocation is var (from, to))
            resources = resources.ConvertAll(resource => Relocate(resource, from, to));
        resources.AddRange(
            ShellResources.For(
                configuration,
                notices,
                [
                    .. ProvisioningPlan.Snippets(configuration, workspace.Store),
                    .. OwnSnippets.For(workspace, configuration),
                ],
                name => PartFormats.Named(name)!
            )
        );
        // A command that applies its own change removes nothing else.
        Removals.Settle(
            resources,
            workspace,
            configuration,
            notices,
            withStrays: options.Limit is null || !workspace.Session.Writes
        );
        var provision = ProvisioningPlan.Plan(workspace, configuration, options);
        notices.AddRange(provision?.Hints ?? []);
        return new(workspace, options, configuration, files, resources, notices)
        {
            Provisioning = provision,
            Answers = answers,
        };
    }

    // A command that works on single files leaves scripts out by itself, and not because the user said so.
    private static Permit PermitFor(ApplyOptions options, Session session) =>
        !options.NoScripts ? Permit.AfterThePlan
        : options.Limit is null && session.Writes ? Permit.Never
        : Permit.NotAgreed;

    // Leaving secrets behind was the user's choice, so it is no conflict.
    private static ApplyOptions LeavingWithheld(ApplyOptions options, List<Resource> resources, List<Notice> notices)
    {
        var withheld = resources
            .Where(resource =>
                resource is HeldResource { Reason: Vault.Withheld } or PartResource { Held: Vault.Withheld }
            )
            .Select(resource => resource.Target)
            .ToHashSet();
        if (withheld.Count > 0)
            notices.Add(
                new(
                    Severity.Warning,
                    $"{Words.Count(withheld.Count, "file")} with secrets left out",
                    Hint: "--secrets sends them"
                )
            );
        return options with { LeftAlone = withheld };
    }

    private static Resource Relocate(Resource resource, AbsPath from, AbsPath to) =>
        resource is LinkResource { Source: { } source } link
        && link.To == source.Value
        && to / source.RelativeTo(from) is var real
        && FileSystem.Exists(real)
            ? link with
            {
                To = real.Value,
            }
            : resource;
}
