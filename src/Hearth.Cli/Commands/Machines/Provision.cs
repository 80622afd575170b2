using Hearth.Config;
using Hearth.Engine;
using Hearth.Provisioning;
using Hearth.Shells;

namespace Hearth.Cli;

/// <summary>What an apply does besides files: scripts, packages and settings. Planning it changes nothing.</summary>
internal sealed class Provision
{
    private readonly Run run;
    private readonly Configuration configuration;
    private readonly StateStore store;
    private readonly ApplyOptions options;

    private Provision(Workspace workspace, Configuration configuration, ApplyOptions options)
    {
        (run, store, this.configuration, this.options) = (workspace.Run, workspace.Store, configuration, options);
        Sudo = SystemAccess.SudoFor(run);
        Scripts = new(configuration, store, Sudo);
        PostInstalls = new(store);
        Setups = new(configuration, store);
        Packages = new(new(configuration, store), Sudo, options.NoSystem);
        ScriptSteps = options.NoScripts ? [] : Scripts.Plan().FindAll(IsSelected);
        if (options.Only.Count > 0)
            return;
        var wanted = Package
            .Read(configuration)
            .FindAll(package => !options.NoPackages || (package.HasShellSetup && !options.NoScripts));
        Stocks = Packages.Inventory.Take(wanted);
        PackageSteps = options.NoPackages
            ? []
            : [.. Packages.Leftovers(configuration, Stocks), .. Packages.Wanting(Stocks)];
    }

    public Sudo Sudo { get; }

    public Scripts Scripts { get; }

    public PostInstalls PostInstalls { get; }

    public ShellSetups Setups { get; }

    public PackagePlan Packages { get; }

    public List<Stock> Stocks { get; } = [];

    public List<PackageStep> PackageSteps { get; } = [];

    public List<ScriptStep> ScriptSteps { get; }

    /// <summary>Every line, in the order of an apply.</summary>
    public List<Chore> Chores =>
        field ??= [
            .. At(Stage.Before).Select(step => step.Chore),
            .. PackageChores,
            .. PostInstallSteps(includeComing: true).Select(due => due.Script.Chore),
            .. options.NoScripts
                ? []
                : Stocks
                    .Select(stock => Setups.Plan(stock.Package, stock.Found is not null || IsComing(stock.Name)))
                    .OfType<Chore>(),
            .. At(Stage.AfterPackages).Select(step => step.Chore),
            .. Settings().Select(setting => Foreseen(setting).ToChore(Sudo)),
            .. At(Stage.AfterFiles).Select(step => step.Chore),
        ];

    /// <summary>A package that is absent, and may stay so, is neither in place nor to be done.</summary>
    public IEnumerable<Chore> PackageChores =>
        PackageSteps.Where(step => step is not { Chore.Verb: Verb.Keep, Stock.Found: null }).Select(step => step.Chore);

    /// <summary>How to get each package that hearth only looks for, and did not find.</summary>
    public IEnumerable<Notice> Hints =>
        from step in PackageSteps
        where step.Stock is { Found: null, Package.MayInstall: false }
        select new Notice(
            Severity.Note,
            $"{step.Stock.Name} is not installed",
            Hint: Packages.Inventory.Hints(step.Stock.Package) is { Count: > 0 } hints
                ? string.Join(", or ", hints)
                : null
        );

    /// <summary>Null if there is nothing of the kind, which costs next to nothing to find out.</summary>
    public static Provision? Plan(Workspace workspace, Configuration configuration, ApplyOptions options)
    {
        string[] keys = ["scripts", "hostname", "locale", "ssh-keys"];
        return
            options is { NoPackages: true, NoScripts: true, NoSystem: true }
            || options.Limit is not null
            || IsTrial(workspace.Run)
            || !(keys.Any(key => configuration.Root[key] is not null) || Inventory.IsNeeded(configuration))
            ? null
            : new(workspace, configuration, options);
    }

    /// <summary>In the shell of <c>hearth try</c> only home is throwaway, so nothing is run or installed from there either.</summary>
    public static bool IsTrial(Run run) => run.Machine.Variable("HEARTH_TRY") is not null;

    /// <summary>The stored shell set-up of the packages that are there.</summary>
    public static List<Snippet> Snippets(Configuration configuration, StateStore store) =>
        configuration.Root["packages"] is null
            ? []
            :
            [
                .. new ShellSetups(configuration, store)
                    .Snippets()
                    .Select(stored => new Snippet(stored.Shell, Uri.EscapeDataString(stored.Package), stored.Code)),
            ];

    public static Change ToChange(Chore chore, Configuration? configuration = null) =>
        new(chore.Kind, chore.Verb, chore.Name)
        {
            Reason = chore.Reason,
            Source =
                chore.At is { Line: > 0 } at && configuration is not null && Path.IsPathRooted(at.File)
                    ? Change.InRepository(
                        AbsPath.From(at.File),
                        [.. configuration.Repositories.Select(repository => repository.Root)]
                    )
                    : null,
        };

    /// <summary>Connects the provisioning code to the terminal and to a command's transaction.</summary>
    public static Worker WorkerFor(Run run, Writer writer) =>
        new(
            new(writer.ChildMachine, new(writer.Store), program => run.Attach(program))
            {
                IsVerbose = run.Out.IsVerbose,
                Progress = run.Out.Progress,
            },
            plan => writer.Run(plan),
            chore =>
            {
                writer.Report(ToChange(chore));
                if (chore.Verb == Verb.Skip)
                    run.Out.Notice(new(Severity.Skipped, $"{chore.Kind.Name()} {chore.Name}: {chore.Reason}"));
            },
            writer.Fail
        )
        {
            Tell = notice => writer.Tell([notice]),
            Announce = text => run.Out.Line(Paint.Dim(Paint.OneLine(text))),
        };

    public IEnumerable<(Package Package, ScriptStep Script)> PostInstallSteps(bool includeComing) =>
        options.NoScripts
            ? []
            : PostInstalls.Plan(PackageSteps, Scripts, includeComing).Where(due => IsSelected(due.Script));

    public IEnumerable<ScriptStep> At(Stage stage) => ScriptSteps.Where(step => step.Script.Stage == stage);

    /// <summary>As the machine stands now, since packages change what they find.</summary>
    public IEnumerable<Setting> Settings() =>
        options.Only.Count > 0 ? [] : Setting.Read(configuration, run.IsInteractive, options.NoSystem);

    private bool IsSelected(ScriptStep step) =>
        (options.Only.Count == 0 || options.Only.Contains(step.Script.Topic))
        && !(step.Script.Sudo && options.NoSystem);

    private bool IsComing(string package) =>
        PackageSteps.Exists(step => step.Chore.Verb == Verb.Create && step.Stock.Name == package);

    // What stands in a setting's way, a missing shell or locale, may be among the packages.
    private Setting Foreseen(Setting setting) =>
        !setting.StaysInHome && PackageSteps.Exists(step => step.Chore.Verb == Verb.Create)
            ? setting with
            {
                Obstacle = null,
            }
            : setting;
}
