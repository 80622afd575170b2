using Hearth.Config.Conditions;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Text;
using Hearth.Provisioning.Installing;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Preferences;
using Hearth.Provisioning.Running;
using Hearth.Provisioning.Scripts;
using Hearth.Provisioning.Settings;
using Hearth.Shells;
using Hearth.Shells.Setup;
using Hearth.Shells.Startup;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Planning;

/// <summary>What an apply does besides files: scripts, packages and settings. Planning it changes nothing.</summary>
public sealed class ProvisioningPlan
{
    private readonly Session session;
    private readonly Configuration configuration;
    private readonly StateStore store;
    private readonly ApplyOptions options;

    private ProvisioningPlan(Workspace workspace, Configuration configuration, ApplyOptions options)
    {
        (session, store, this.configuration, this.options) = (
            workspace.Session,
            workspace.Store,
            configuration,
            options
        );
        Sudo = SystemAccess.SudoFor(session);
        var inShell = AsInShell(configuration);
        Scripts = new(configuration, store, Sudo, inShell);
        PostInstalls = new(store);
        Setups = new(configuration, store, inShell);
        Packages = new(new(configuration, store), Sudo, options.NoSystem);
        ScriptSteps = options.NoScripts ? [] : Scripts.Plan().FindAll(IsSelected);
        if (options.Only.Count > 0)
            return;
        var wanted = Package
            .Read(configuration)
            .FindAll(package => !options.NoPackages || (package.HasShellSetup && !options.NoScripts));
        Statuses = Packages.Inventory.Take(wanted);
        PackageSteps = options.NoPackages
            ? []
            : [.. Packages.Leftovers(configuration, Statuses), .. Packages.Wanting(Statuses)];
    }

    public Sudo Sudo { get; }

    public ScriptPlanner Scripts { get; }

    public PostInstalls PostInstalls { get; }

    public ShellSetups Setups { get; }

    public PackagePlan Packages { get; }

    public List<PackageStatus> Statuses { get; } = [];

    public List<PackageStep> PackageSteps { get; } = [];

    public List<ScriptStep> ScriptSteps { get; }

    /// <summary>Every line, in the order of an apply.</summary>
    public List<PlannedAction> Actions =>
        field ??= [
            .. At(Stage.Before).Select(step => step.Action),
            .. PackageActions,
            .. PostInstallSteps(includeComing: true).Select(due => due.Script.Action),
            .. options.NoScripts
                ? []
                : Statuses
                    .Select(status => Setups.Plan(status.Package, status.Found is not null || IsComing(status.Name)))
                    .OfType<PlannedAction>(),
            .. At(Stage.AfterPackages).Select(step => step.Action),
            .. At(Stage.AmongFiles).Select(step => step.Action),
            .. Settings().Select(setting => Foreseen(setting).ToAction(Sudo)),
            .. Preferences().Select(step => step.Action),
            .. At(Stage.AfterFiles).Select(step => step.Action),
        ];

    public bool RunsBrew => PackageSteps.Exists(Packages.RunsBrew);

    /// <summary>A package that is absent, and may stay so, is neither in place nor to be done.</summary>
    public IEnumerable<PlannedAction> PackageActions =>
        PackageSteps
            .Where(step => step is not { Action.Verb: Verb.Keep, Status.Found: null })
            .Select(step => step.Action);

    /// <summary>How to get each package that hearth only looks for, and did not find.</summary>
    public IEnumerable<Notice> Hints =>
        from step in PackageSteps
        where step.Status is { Found: null, Package.MayInstall: false }
        select new Notice(
            Severity.Note,
            $"{step.Status.Name} is not installed",
            Hint: Packages.Inventory.Hints(step.Status.Package) is { Count: > 0 } hints
                ? string.Join(", or ", hints)
                : null
        );

    /// <summary>Null if there is nothing of the kind, which costs next to nothing to find out.</summary>
    public static ProvisioningPlan? Plan(Workspace workspace, Configuration configuration, ApplyOptions options)
    {
        string[] keys = ["scripts", "hostname", "locale", "ssh-keys", PreferenceKeys.Section];
        return
            options is { NoPackages: true, NoScripts: true, NoSystem: true }
            || options.Limit is not null
            || IsTrial(workspace.Session)
            || !(keys.Any(key => configuration.Root[key] is not null) || Inventory.IsNeeded(configuration))
            ? null
            : new(workspace, configuration, options);
    }

    /// <summary>In the shell of <c>hearth try</c> only home is throwaway, so nothing is run or installed from there either.</summary>
    public static bool IsTrial(Session session) => session.Machine.Variable("HEARTH_TRY") is not null;

    /// <summary>The machine with the PATH that a shell will have once this configuration is applied.</summary>
    public static Lazy<Machine> AsInShell(Configuration configuration) =>
        new(() =>
        {
            var machine = configuration.Machine;
            var folders = new ShellSetup(configuration).For(KnownShells.Bash).Machine.SearchPath.Distinct();
            return Programs.Reaching(
                folders.Except(machine.SearchPath).Any()
                    ? machine.With(("PATH", string.Join(Path.PathSeparator, folders)))
                    : machine
            );
        });

    /// <summary>The stored shell set-up of the packages that are there.</summary>
    public static List<Snippet> Snippets(Configuration configuration, StateStore store) =>
        configuration.Root["packages"] is null
            ? []
            :
            [
                .. new ShellSetups(configuration, store, AsInShell(configuration))
                    .Snippets()
                    .Select(stored => new Snippet(stored.Shell, Uri.EscapeDataString(stored.Package), stored.Code)),
            ];

    public static Change ToChange(PlannedAction action, Configuration? configuration = null) =>
        new(action.Kind, action.Verb, action.Name)
        {
            Reason = action.Reason,
            Texts = action.Texts,
            Source =
                action.At is { Line: > 0 } at && configuration is not null && Path.IsPathRooted(at.File)
                    ? Change.InRepository(
                        AbsPath.From(at.File),
                        [.. configuration.Repositories.Select(repository => repository.Root)]
                    )
                    : null,
        };

    /// <summary>Connects the provisioning code to the user and to a command's transaction.</summary>
    public static ProvisioningContext ContextFor(Session session, CommandTransaction transaction) =>
        new(
            new(transaction.ChildMachine, new(transaction.Store), program => session.Attach(program))
            {
                IsVerbose = session.WantsAllOutput,
                Progress = session.Progress,
                Note = text => session.Note(text),
            },
            plan => transaction.Run(plan),
            action =>
            {
                transaction.Report(ToChange(action));
                if (action.Verb == Verb.Skip)
                    session.Notice(new(Severity.Skipped, $"{action.Kind.Name()} {action.Name}: {action.Reason}"));
            },
            transaction.Fail
        )
        {
            Foretell = transaction.Foretell,
            Tell = notice => transaction.Tell([notice]),
            Announce = text => session.Say("", remark: Words.OneLine(text)),
        };

    public IEnumerable<(Package Package, ScriptStep Script)> PostInstallSteps(bool includeComing) =>
        options.NoScripts
            ? []
            : PostInstalls.Plan(PackageSteps, Scripts, includeComing).Where(due => IsSelected(due.Script));

    public IEnumerable<ScriptStep> At(Stage stage) => ScriptSteps.Where(step => step.Script.Stage == stage);

    /// <summary>As the machine stands now, since packages change what they find.</summary>
    public IEnumerable<Setting> Settings() =>
        options.Only.Count > 0 ? [] : Setting.Read(configuration, session.IsInteractive, options.NoSystem);

    /// <inheritdoc cref="Settings"/>
    public List<PreferenceStep> Preferences() =>
        options.Only.Count > 0 || options.NoSystem ? [] : PreferencePlan.Wanting(configuration);

    private bool IsSelected(ScriptStep step) =>
        (options.Only.Count == 0 || options.Only.Contains(step.Script.Topic))
        && !(step.Script.Sudo && options.NoSystem);

    private bool IsComing(string package) =>
        PackageSteps.Exists(step => step.Action.Verb == Verb.Create && step.Status.Name == package);

    // What stands in a setting's way, a missing shell or locale, may be among the packages.
    private Setting Foreseen(Setting setting) =>
        !setting.StaysInHome && PackageSteps.Exists(step => step.Action.Verb == Verb.Create)
            ? setting with
            {
                Obstacle = null,
            }
            : setting;
}
