using Hearth.Config.Conditions;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;
using Hearth.Provisioning.Scripts;

namespace Hearth.Provisioning.Installing;

/// <summary>The shell code of packages, made at an apply and stored, so that a starting shell only has to read it.</summary>
/// <param name="inShell">Has the PATH that <c>init</c> gets.</param>
public sealed class ShellSetups(Configuration configuration, StateStore store, Lazy<Machine> inShell)
{
    internal const string Record = "shell-setup";
    private static readonly string[] Shells = ["bash", "zsh", "fish", "pwsh", "nu"];
    private readonly Ledger stored = new(store, Record);

    /// <summary>The stored code of each listed package, in the order of the packages.</summary>
    public IEnumerable<(string Package, string Shell, string Code)> Snippets() =>
        from entry in configuration.Root.Table("packages").Entries
        where entry.Value.AsTable["init"] is not null || entry.Value.AsTable["shell-code"] is not null
        from shell in Shells
        let code = stored[entry.Key]?.Text(shell)
        where code is not null
        select (entry.Key, shell, code);

    /// <summary>Null if the stored code is still right.</summary>
    public PlannedAction? Plan(Package package, bool isPresent) =>
        !package.HasShellSetup || stored[package.Name]?.Text("for") == (isPresent ? Fingerprint(package) : null)
            ? null
            : new(
                Kind.Package,
                isPresent ? Verb.Run : Verb.Remove,
                $"{package.Name} shell set-up",
                isPresent ? package.Entry.Text("init") : "the package is gone"
            )
            {
                At = package.At,
            };

    public void Run(Package package, bool isPresent, ProvisioningContext context)
    {
        if (Plan(package, isPresent) is not { } action)
            return;
        context.Runner.Log.Write($"{action.Verb.Name()} {action.Name}");
        stored.Set(
            package.Name,
            isPresent
                ? Ledger.Row(
                    Hooked()
                        .Select(shell => (shell, CodeFor(package, shell, context)))
                        .Append(("for", Fingerprint(package)))
                )
                : null
        );
        context.Report(action);
    }

    private static string? Setting(Package package, string key, string shell) =>
        PackageKeys.PerShell.Expand(package.Entry[key] ?? TableNode.Empty) is var table && table.Find(shell) is not null
            ? table.Text(shell)
        // Plain code is POSIX shell, which the others cannot read.
        : key == "init" || shell is "bash" or "zsh" ? table.Text("default")
        : null;

    private static string? InitCommand(Package package, string shell)
    {
        var command = Setting(package, "init", shell)
            ?.Replace("{shell}", shell == "pwsh" ? "powershell" : shell, StringComparison.Ordinal);
        // For these shells, Starship otherwise prints only a line that starts it again.
        return
            command?.Split(' ') is [var program, "init", "bash" or "fish" or "powershell"]
            && Path.GetFileNameWithoutExtension(program) == "starship"
            ? command + " --print-full-init"
            : command;
    }

    private IEnumerable<string> Hooked() =>
        configuration.Root["shells"] is null
            ? Shells.Where(shell => Programs.Find(configuration.Machine, shell) is not null)
            : configuration.Root.Texts("shells");

    /// <summary>Changes with the commands, and with the program that they start, however that was updated.</summary>
    private string Fingerprint(Package package) =>
        Digest.Of(
            string.Join(
                '\0',
                from shell in Hooked()
                let command = InitCommand(package, shell)
                let program = command is null ? null : ProgramOf(command.Split(' ')[0])
                select $"{shell}\0{command}\0{Setting(package, "shell-code", shell)}\0{(program is { } path ? FileSystem.Follow(path).Stamp : 0)}"
            )
        );

    private AbsPath? ProgramOf(string name) =>
        Programs.Find(configuration.Machine, name)
        ?? (configuration.Root["path"] is null ? null : inShell.Value.FindCommand(name));

    private string? CodeFor(Package package, string shell, ProvisioningContext context)
    {
        var (code, command) = (Setting(package, "shell-code", shell), InitCommand(package, shell));
        // Tools disagree on what these two are called.
        string?[] spellings =
            shell == "nu"
                ? [command, Setting(package, "init", shell)?.Replace("{shell}", "nushell", StringComparison.Ordinal)]
            : shell == "pwsh"
                ? [command, Setting(package, "init", shell)?.Replace("{shell}", "pwsh", StringComparison.Ordinal)]
            : [command];
        string? complaint = null;
        foreach (var spelling in spellings.OfType<string>().Distinct())
        {
            try
            {
                var words = Interpreters.ForText(spelling, null, package.Name, configuration.Machine);
                var outcome = new Invocation(
                    context.Runner.Machine.With(("PATH", inShell.Value.Variable("PATH"))),
                    words[0],
                    words[1..]
                )
                {
                    Folder = configuration.Machine.Home,
                    TimeLimit = TimeSpan.FromSeconds(20),
                }.Capture();
                if (outcome.Succeeded)
                    return code is null ? outcome.Output : $"{outcome.Output}\n{code}";
                complaint ??= outcome.Complaint.Split('\n')[0];
            }
            catch (HearthException error)
            {
                complaint ??= error.Message;
            }
        }
        if (complaint is not null)
            context.Tell(
                new(
                    Severity.Warning,
                    $"{package.Name} has no set-up for {shell}: {complaint}",
                    package.Entry["init"]!.At,
                    $"if it does not support {shell}, set init.{shell} = false"
                )
            );
        return code;
    }
}
