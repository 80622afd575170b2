using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Text;
using Hearth.Remote.Hosts;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Shipping;

/// <param name="Hosts">Names for SSH; none if there is an Ansible inventory.</param>
/// <param name="Limit">A pattern for the inventory's hosts.</param>
public sealed record RemoteRequest(
    RemoteAction Action,
    RemoteOptions Options,
    IReadOnlyList<string> Hosts,
    int Jobs,
    string? SshConfig = null,
    string? Inventory = null,
    string? Limit = null
);

/// <summary>Applies, inspects or undoes on other machines, over SSH or through Ansible.</summary>
public static class RemoteWorkflow
{
    /// <returns>Null if the user declined.</returns>
    public static HostsSummed? Run(Session session, RemoteRequest request)
    {
        var (workspace, action, writes) = (
            Workspace.Find(session),
            request.Action,
            request.Action != RemoteAction.Status
        );
        var configuration = (action == RemoteAction.Undo ? workspace : workspace.Require()).Load(settingsOnly: true);
        var (verb, usesAnsible) = (action.ToString().ToLowerInvariant(), request.Inventory is not null);
        if (request.Hosts.Count > 0 == usesAnsible || (request.Limit is not null && !usesAnsible))
            throw HearthException.Invalid(
                "name hosts, or an Ansible inventory with -i and perhaps --limit",
                hint: $"see 'hearth remote {verb} --help'"
            );
        var targets = request.Hosts.Select(name => SshTarget.Resolve(configuration, name)).ToList();
        if (writes)
            session.Ask.RequireSomebody($"whether to {verb}");

        using var payload = new RemotePayload(workspace, configuration, request.Options);
        if (!writes || session.DryRun || session.Yes)
            return Visit(session.DryRun);
        var look = Visit(dryRun: true);
        return look.Total.Changed == 0 ? look
            : session.Ask.Confirm($"{action} this on {Words.Count(look.Reports.Count, "host")}?") ? Visit(dryRun: false)
            : null;

        HostsSummed Visit(bool dryRun)
        {
            var (reports, delivery) = (
                new HostReports(session, writes && !dryRun, request.Hosts),
                payload.For(action, dryRun && writes)
            );
            if (usesAnsible)
                AnsiblePlay.Run(workspace, request, dryRun, reports);
            else
                OverSsh(session, request, targets, delivery, reports);
            session.Report(reports.Sum());
            return reports.Sum();
        }
    }

    public static string[] SshOptions(Session session, string? config) =>
        config is null ? [] : ["-F", session.PathFrom(config).Value];

    private static void OverSsh(
        Session session,
        RemoteRequest request,
        List<SshTarget> targets,
        Delivery delivery,
        HostReports reports
    )
    {
        if (!session.Machine.HasCommand("ssh"))
            throw HearthException.Failed("this needs ssh, which is not installed");
        // Several hosts must not ask for passwords on one terminal at once.
        var mayPrompt = session.User.IsPresent && (targets.Count == 1 || request.Jobs == 1);
        string[] options =
        [
            "-T",
            .. SshOptions(session, request.SshConfig),
            "-o",
            "ConnectTimeout=20",
            "-o",
            "ServerAliveInterval=15",
            .. mayPrompt ? [] : (string[])["-o", "BatchMode=yes"],
        ];
        Workers.Each(targets, request.Jobs, target =>
        {
            var conversation = new Conversation(delivery, stage =>
                session.Progress($"{reports.Count} of {targets.Count} done; {target.Name}: {stage}")
            );
            reports.Add(
                target.Name,
                conversation.Hold(target.Ssh(session.Machine, options, $"sh -c '{HostScripts.Bootstrap}'"))
            );
        });
    }
}
