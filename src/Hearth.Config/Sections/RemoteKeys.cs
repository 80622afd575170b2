using Hearth.Config.Schema;

namespace Hearth.Config.Sections;

public static class RemoteKeys
{
    public static RecordShape Target { get; } =
        new(
            new("host", Shape.Text, "The host name or address, or a Host of your SSH config."),
            new("user", Shape.Text, "The login name there."),
            new("identity", Shape.Text, "The SSH key to use."),
            new("port", Shape.Text, "The SSH port."),
            new("session", Shape.Text, "The tmux session to enter. Default: the target's name, up to any @.")
        )
        {
            Shorthand = "host",
            IsConditional = true,
        };

    public static IReadOnlyList<Field> Fields { get; } =
    [
        new("targets", new MapShape(Target), "Machines by name, for 'hearth enter' and 'hearth remote'."),
        new(
            "remote",
            new RecordShape(
                new(
                    "binaries",
                    Shape.Text,
                    "A folder with hearth for other platforms, named like hearth-linux-arm64, or its release archives."
                ),
                new("release-url", Shape.Text, "Where to download those archives. HEARTH_RELEASE_URL overrides it.")
            ),
            "Where hearth for other platforms comes from."
        ),
        new(
            "dev",
            new RecordShape(
                new("engine", Shape.OneOf("docker", "podman"), "Default: docker if it is installed, else podman."),
                new("registry", Shape.Text, "The registry of an image that names none."),
                new("tag", Shape.Text, "The tag of an image that names none.")
            ),
            "Defaults for development containers."
        ),
        new(
            "projects",
            new RecordShape(
                new Field("dir", Shape.Texts, "The folder, or folders, that hold your checkouts. Default: ~/projects.")
            ),
            "Where 'hearth projects' looks."
        ),
    ];
}
