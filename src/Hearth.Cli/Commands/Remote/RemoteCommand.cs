using System.CommandLine;
using Hearth.Cli.Commands.Core;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Text;
using Hearth.Remote.Hosts;

namespace Hearth.Cli.Commands.Remote;

internal static class RemoteCommand
{
    private const int UsualJobs = 10;
    private static readonly Argument<string[]> Hosts = Takes.Many(
        "HOST",
        "Names from [targets] or your SSH config, or USER@HOST"
    );
    private static readonly Option<string?> Jobs = Takes.Value(
        "--jobs -j",
        "N",
        $"How many hosts at once; default {UsualJobs}"
    );
    public static readonly Option<string?> SshConfig = Takes.Value(
        "--ssh-config -F",
        "FILE",
        "An SSH config to use instead of your own"
    );
    private static readonly Option<bool> Check = Takes.Flag("--check", "Exit 3 if any host differs");

    public static Subcommand Build() =>
        new Subcommand(
            "remote",
            "Apply your repository on other machines, over SSH",
            "hearth remote apply web1 web2 --profile server"
        ).Takes(
            Action(
                    "apply",
                    "Send hearth and the repository, and apply it there",
                    "hearth remote apply web1 web2 --profile server",
                    "hearth remote apply -i inventory.ini --limit web"
                )
                .Takes([.. RemotePayload.Flags, ApplyFlags.Diff])
                .Writes(),
            Action("status", "Show what an apply would change there", "hearth remote status web1 --check")
                .Takes([.. RemotePayload.Flags, ApplyFlags.Diff, Check]),
            Action("undo", "Revert the newest transaction there", "hearth remote undo web1").Writes(),
            ServeCommand.Build(),
            Ansible.PackCommand()
        );

    public static string[] SshOptions(Run run) =>
        run.Get(SshConfig) is { } file ? ["-F", run.PathFrom(file).Value] : [];

    private static Subcommand Action(string name, string description, params string[] examples) =>
        new Subcommand(name, description, examples)
            .Takes(Hosts, Jobs, SshConfig, Ansible.Inventory, Ansible.Limit)
            .Runs(run => Execute(run, name));

    private static ExitCode Execute(Run run, string action)
    {
        var workspace = Workspace.Find(run);
        var configuration = (action == "undo" ? workspace : workspace.Require()).Load(settingsOnly: true);
        var (names, usesAnsible) = (run.Get(Hosts).Distinct().ToList(), run.Has(Ansible.Inventory));
        if (names.Count > 0 == usesAnsible || (run.Has(Ansible.Limit) && !usesAnsible))
            throw HearthException.Invalid(
                "name hosts, or an Ansible inventory with -i and perhaps --limit",
                hint: $"see 'hearth remote {action} --help'"
            );
        var targets = names.ConvertAll(name => SshTarget.Resolve(configuration, name));
        var jobs = run.Get(Jobs) is { } text ? Takes.Count(text, "--jobs") : UsualJobs;
        if (action != "status")
            run.Ask.RequireSomebody($"whether to {action}");

        using var payload = new RemotePayload(workspace, configuration);
        if (action != "status" && !run.DryRun && !run.Yes)
        {
            var look = Visit(dryRun: true);
            var code = look.Finish(names);
            if (look.Total.Changed == 0)
                return code;
            if (!run.Ask.Confirm($"{(action == "undo" ? "Undo" : "Apply")} this on {Words.Count(look.Count, "host")}?"))
                return ExitCode.Done;
        }
        return Visit(run.DryRun).Finish(names, run.Has(Check));

        HostResults Visit(bool dryRun)
        {
            var results = new HostResults(run, isDone: action != "status" && !dryRun);
            var delivery = payload.For(
                action,
                dryRun && action != "status",
                run.Has(ApplyFlags.Diff) ? ["--diff"] : []
            );
            if (usesAnsible)
                Ansible.Play(workspace, action, dryRun, jobs, results);
            else
                OverSsh(run, targets, jobs, delivery, results);
            return results;
        }
    }

    private static void OverSsh(Run run, List<SshTarget> targets, int jobs, Delivery delivery, HostResults results)
    {
        if (!run.Machine.HasCommand("ssh"))
            throw HearthException.Failed("this needs ssh, which is not installed");
        // Several hosts must not ask for passwords on one terminal at once.
        var mayPrompt = StandardStream.Input.IsTerminal && (targets.Count == 1 || jobs == 1);
        string[] options =
        [
            "-T",
            .. SshOptions(run),
            "-o",
            "ConnectTimeout=20",
            "-o",
            "ServerAliveInterval=15",
            .. mayPrompt ? [] : (string[])["-o", "BatchMode=yes"],
        ];
        Workers.Each(targets, jobs, target =>
        {
            var conversation = new Conversation(delivery, stage =>
                run.Out.Progress($"{results.Count} of {targets.Count} done; {target.Name}: {stage}")
            );
            results.Report(
                target.Name,
                conversation.Hold(target.Ssh(run.Machine, options, $"sh -c '{HostScripts.Bootstrap}'"))
            );
        });
    }
}
