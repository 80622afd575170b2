using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Remote.Containers;
using Hearth.Remote.Hosts;

namespace Hearth.Cli.Commands.Remote;

internal static class DevCommand
{
    // The shell of the user's own machine if the image has it, else the best that it does have.
    private const string OpenShell =
        "for s in \"$0\" bash zsh sh; do if command -v \"$s\" >/dev/null; then exec \"$s\" -l; fi; done";
    private static readonly Argument<string> Name = Takes.Required("CONTAINER", "The container's name");
    private static readonly Option<string?> Image = Takes.Value(
        "--image -i",
        "IMAGE",
        "The image; dev.registry and dev.tag complete it"
    );
    private static readonly Option<string?> Project = Takes.Value(
        "--project -p",
        "DIR",
        "A folder to mount at /workspace"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "dev",
            "Development containers with your dotfiles inside, on Docker or Podman",
            "hearth dev create api -i debian -p ."
        ).Takes(
            new Subcommand(
                "create",
                "Start a container, and apply your repository in it",
                "hearth dev create api -i debian -p ."
            )
                .Takes([Name, Image, Project, .. RemotePayload.Flags])
                .Writes()
                .Runs(Create),
            new Subcommand("connect", "Open a shell in one", "hearth dev connect api")
                .Takes(Name)
                .Runs(run => Enter(run, ["sh", "-c", OpenShell, Starter.LoginShell(run.Machine) ?? "bash"])),
            new Subcommand("exec", "Run a command in one", "hearth dev exec api -- make test")
                .Takes(Name)
                .TakesTail(Tail.AfterDashes, "-- CMD...")
                .Runs(run => Enter(run, run.Rest)),
            new Subcommand("list", "List those that hearth made", "hearth dev list").Runs(List),
            new Subcommand("stop", "Stop one, keeping its files", "hearth dev stop api")
                .Takes(Name)
                .Writes()
                .Runs(Stop),
            new Subcommand("remove", "Delete one; the project's folder stays", "hearth dev remove api")
                .Takes(Name)
                .Writes()
                .Runs(run => Remove(run, again: false)),
            new Subcommand("respawn", "Delete one, and make it afresh from its image", "hearth dev respawn api")
                .Takes([Name, .. RemotePayload.Flags])
                .Writes()
                .Runs(run => Remove(run, again: true))
        );

    private static ContainerEngine EngineOf(Run run) =>
        ContainerEngine.For(Workspace.Find(run).Load(settingsOnly: true));

    private static ExitCode Create(Run run)
    {
        var (engine, name) = (EngineOf(run), ContainerEngine.CheckedName(run.Get(Name)));
        var image = engine.Qualify(run.Get(Image) ?? throw HearthException.Invalid("name an image with --image"));
        if (engine.List().Exists(container => container.Name == name))
            throw HearthException.Invalid(
                $"there is already a container named '{name}'",
                hint: $"'hearth dev respawn {name}' makes it afresh"
            );
        return Start(
            run,
            engine,
            new("", name, image, run.Get(Project) is { } folder ? run.PathFrom(folder) : null, false)
        );
    }

    /// <param name="container">What to make. If it has an id, that one is deleted once all is known to be in order.</param>
    private static ExitCode Start(Run run, ContainerEngine engine, DevContainer container)
    {
        if (container.Project is { } project && !FileSystem.IsFolder(project))
            throw HearthException.Invalid($"{run.Show(project)} is not a folder");
        var workspace = Workspace.Find(run).Require();
        using var payload = new RemotePayload(workspace, workspace.Load(settingsOnly: true));
        var delivery = payload.For("apply", dryRun: false);
        if (container.Id.Length > 0)
            Do(run, engine.Command("rm", "--force", container.Id), $"remove {container.Name}");
        if (
            Do(run, engine.Create(container.Name, container.Image, container.Project), $"start {container.Name}")
            is not { } id
        )
            return ExitCode.Done;

        var results = new HostResults(run, isDone: true);
        results.Report(
            container.Name,
            new Conversation(delivery, stage => run.Out.Progress(stage)).Hold(
                engine.Exec(id, withTerminal: false, ["sh", "-c", HostScripts.Bootstrap])
            )
        );
        run.Out.Line(
            results.Total.Failed == 0
                ? $"'hearth dev connect {container.Name}' opens a shell there."
                : $"The container is there; 'hearth dev respawn {container.Name}' tries again."
        );
        return results.Finish([]) is var code && code == ExitCode.Invalid ? ExitCode.Failed : code;
    }

    private static ExitCode Enter(Run run, IReadOnlyList<string> command)
    {
        if (command.Count == 0)
            throw HearthException.Invalid("give a command after --");
        var engine = EngineOf(run);
        var container = engine.Find(run.Get(Name));
        if (!container.IsRunning)
            Do(run, engine.Command("start", container.Id), $"start {container.Name}");
        return (ExitCode)
            run.Attach(
                engine.Exec(
                    container.Id,
                    StandardStream.Input.IsTerminal && StandardStream.Output.IsTerminal && !run.Out.IsJson,
                    command
                ),
                isResult: run.Rest.Count > 0
            );
    }

    private static ExitCode List(Run run)
    {
        var containers = EngineOf(run).List();
        foreach (var container in containers)
            run.Out.Event(
                "container",
                ("name", container.Name),
                ("running", container.IsRunning),
                ("image", container.Image),
                ("project", container.Project)
            );
        run.Out.Table(
            containers.Select(container =>
                new[]
                {
                    Paint.Bold(container.Name),
                    container.IsRunning ? Paint.Green("running") : "stopped",
                    container.Image,
                    container.Project is { } folder ? run.Show(folder) : "",
                }
            )
        );
        if (containers.Count == 0)
            run.Out.Line("There are none; 'hearth dev create NAME -i IMAGE' makes one.");
        return ExitCode.Done;
    }

    private static ExitCode Stop(Run run)
    {
        var engine = EngineOf(run);
        var container = engine.Find(run.Get(Name));
        if (Do(run, engine.Command("stop", container.Id), $"stop {container.Name}") is not null)
            run.Out.Line($"Stopped {container.Name}.");
        return ExitCode.Done;
    }

    private static ExitCode Remove(Run run, bool again)
    {
        var engine = EngineOf(run);
        var container = engine.Find(run.Get(Name));
        if (!run.DryRun && !run.Ask.Confirm($"Delete {container.Name}, with all that is in it outside the project?"))
            return ExitCode.Done;
        if (again)
            return Start(run, engine, container);
        if (Do(run, engine.Command("rm", "--force", container.Id), $"remove {container.Name}") is not null)
            run.Out.Line($"Removed {container.Name}.");
        return ExitCode.Done;
    }

    /// <returns>The last line that it printed; null in a dry run.</returns>
    private static string? Do(Run run, Invocation command, string purpose)
    {
        if (run.DryRun)
        {
            DryRuns.Show(run, command);
            return null;
        }
        run.Out.Progress($"{command.Program} {command.Arguments[0]}");
        return command.Capture().OrFail(purpose).Lines.LastOrDefault("");
    }
}
