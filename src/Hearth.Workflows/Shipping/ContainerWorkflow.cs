using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Remote.Containers;
using Hearth.Remote.Hosts;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Starting;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Shipping;

/// <param name="Project">A folder to mount.</param>
public sealed record ContainerRequest(string Name, RemoteOptions Options, string? Image = null, string? Project = null);

/// <summary>Development containers with the repository applied inside.</summary>
public static class ContainerWorkflow
{
    // The shell of the user's own machine if the image has it, else the best that it does have.
    private const string OpenShell =
        "for s in \"$0\" bash zsh sh; do if command -v \"$s\" >/dev/null; then exec \"$s\" -l; fi; done";

    public static ContainerEngine EngineOf(Session session) =>
        ContainerEngine.For(Workspace.Find(session).Load(settingsOnly: true));

    /// <returns>How the apply inside went; null in a dry run.</returns>
    public static HostsSummed? Create(Session session, ContainerRequest request)
    {
        var (engine, name) = (EngineOf(session), ContainerEngine.CheckedName(request.Name));
        var image = engine.Qualify(request.Image ?? throw HearthException.Invalid("name an image with --image"));
        if (engine.List().Exists(container => container.Name == name))
            throw HearthException.Invalid(
                $"there is already a container named '{name}'",
                hint: $"'hearth dev respawn {name}' makes it afresh"
            );
        return Start(
            session,
            request.Options,
            engine,
            new("", name, image, request.Project is { } folder ? session.PathFrom(folder) : null, false)
        );
    }

    /// <param name="container">What to make. If it has an id, that one is deleted once all is known to be in order.</param>
    private static HostsSummed? Start(
        Session session,
        RemoteOptions options,
        ContainerEngine engine,
        DevContainer container
    )
    {
        if (container.Project is { } project && !FileSystem.IsFolder(project))
            throw HearthException.Invalid($"{session.Show(project)} is not a folder");
        var workspace = Workspace.Find(session).Require();
        using var payload = new RemotePayload(workspace, workspace.Load(settingsOnly: true), options);
        var delivery = payload.For(RemoteAction.Apply, dryRun: false);
        if (container.Id.Length > 0)
            Do(session, engine.Command("rm", "--force", container.Id), $"remove {container.Name}");
        if (
            Do(session, engine.Create(container.Name, container.Image, container.Project), $"start {container.Name}")
            is not { } id
        )
            return null;
        var results = new HostReports(session, isDone: true, []);
        results.Add(
            container.Name,
            new Conversation(delivery, stage => session.Progress(stage)).Hold(
                engine.Exec(id, withTerminal: false, ["sh", "-c", HostScripts.Bootstrap])
            )
        );
        session.Say(
            results.Sum().Total.Failed == 0
                ? $"'hearth dev connect {container.Name}' opens a shell there."
                : $"The container is there; 'hearth dev respawn {container.Name}' tries again."
        );
        session.Report(results.Sum());
        return results.Sum();
    }

    /// <param name="command">Null for a shell.</param>
    /// <returns>Its exit code.</returns>
    public static int Enter(Session session, string name, IReadOnlyList<string>? command, bool withTerminal)
    {
        if (command is [])
            throw HearthException.Invalid("give a command after --");
        var engine = EngineOf(session);
        var container = engine.Find(name);
        if (!container.IsRunning)
            Do(session, engine.Command("start", container.Id), $"start {container.Name}");
        return session.Attach(
            engine.Exec(
                container.Id,
                withTerminal,
                command ?? ["sh", "-c", OpenShell, Starter.LoginShell(session.Machine) ?? "bash"]
            ),
            isResult: command is not null
        );
    }

    public static void Stop(Session session, string name)
    {
        var engine = EngineOf(session);
        var container = engine.Find(name);
        if (Do(session, engine.Command("stop", container.Id), $"stop {container.Name}") is not null)
            session.Say($"Stopped {container.Name}.");
    }

    public static HostsSummed? Remove(Session session, ContainerRequest request, bool again)
    {
        var engine = EngineOf(session);
        var container = engine.Find(request.Name);
        if (
            !session.DryRun
            && !session.Ask.Confirm($"Delete {container.Name}, with all that is in it outside the project?")
        )
            return null;
        if (again)
            return Start(session, request.Options, engine, container);
        if (Do(session, engine.Command("rm", "--force", container.Id), $"remove {container.Name}") is not null)
            session.Say($"Removed {container.Name}.");
        return null;
    }

    /// <returns>The last line that it printed; null in a dry run.</returns>
    private static string? Do(Session session, Invocation command, string purpose)
    {
        if (session.DryRun)
        {
            session.Report(new ProgramSkipped(command));
            return null;
        }
        session.Progress($"{command.Program} {command.Arguments[0]}");
        return command.Capture().OrFail(purpose).Lines.LastOrDefault("");
    }
}
