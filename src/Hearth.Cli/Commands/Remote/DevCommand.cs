using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Printing;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Workflows.Shipping;

namespace Hearth.Cli.Commands.Remote;

internal static class DevCommand
{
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
                .Takes([Name, Image, Project, .. RemoteFlags.Apply])
                .Writes()
                .Runs(call =>
                    Conclude(
                        ContainerWorkflow.Create(
                            call.Session,
                            new(call.Get(Name), RemoteFlags.Read(call), call.Get(Image), call.Get(Project))
                        )
                    )
                ),
            new Subcommand("connect", "Open a shell in one", "hearth dev connect api")
                .Takes(Name)
                .Runs(call => Enter(call, null)),
            new Subcommand("exec", "Run a command in one", "hearth dev exec api -- make test")
                .Takes(Name)
                .TakesTail(Tail.AfterDashes, "-- CMD...")
                .Runs(call => Enter(call, call.Rest)),
            new Subcommand("list", "List those that hearth made", "hearth dev list").Runs(List),
            new Subcommand("stop", "Stop one, keeping its files", "hearth dev stop api")
                .Takes(Name)
                .Writes()
                .Runs(call =>
                {
                    ContainerWorkflow.Stop(call.Session, call.Get(Name));
                    return ExitCode.Done;
                }),
            new Subcommand("remove", "Delete one; the project's folder stays", "hearth dev remove api")
                .Takes(Name)
                .Writes()
                .Runs(call => Remove(call, again: false)),
            new Subcommand("respawn", "Delete one, and make it afresh from its image", "hearth dev respawn api")
                .Takes([Name, .. RemoteFlags.Apply])
                .Writes()
                .Runs(call => Remove(call, again: true))
        );

    private static ExitCode Conclude(HostsSummed? applied) => applied?.Total.ToExitCode() ?? ExitCode.Done;

    private static ExitCode Remove(CommandCall call, bool again) =>
        Conclude(ContainerWorkflow.Remove(call.Session, new(call.Get(Name), RemoteFlags.Read(call)), again));

    private static ExitCode Enter(CommandCall call, IReadOnlyList<string>? command) =>
        (ExitCode)
            ContainerWorkflow.Enter(
                call.Session,
                call.Get(Name),
                command,
                StandardStream.Input.IsTerminal && StandardStream.Output.IsTerminal && !call.Out.IsJson
            );

    private static ExitCode List(CommandCall call)
    {
        var containers = ContainerWorkflow.EngineOf(call.Session).List();
        foreach (var container in containers)
            call.Out.Event(
                "container",
                ("name", container.Name),
                ("running", container.IsRunning),
                ("image", container.Image),
                ("project", container.Project)
            );
        call.Out.Table(
            containers.Select(container =>
                new[]
                {
                    Paint.Bold(container.Name),
                    container.IsRunning ? Paint.Green("running") : "stopped",
                    container.Image,
                    container.Project is { } folder ? call.Show(folder) : "",
                }
            )
        );
        if (containers.Count == 0)
            call.Out.Line("There are none; 'hearth dev create NAME -i IMAGE' makes one.");
        return ExitCode.Done;
    }
}
