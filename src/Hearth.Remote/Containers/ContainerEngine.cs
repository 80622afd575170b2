using System.Text.Json;
using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Text;

namespace Hearth.Remote.Containers;

/// <summary>A container that hearth made.</summary>
public sealed record DevContainer(string Id, string Name, string Image, AbsPath? Project, bool IsRunning);

/// <summary>Docker or Podman, through the flags that both have. Containers are found by hearth's label alone.</summary>
public sealed record ContainerEngine(Machine Machine, string Program, TableNode Defaults)
{
    private const string Label = "hearth.dev";

    // SELinux would keep the container from the project. The other way, relabelling, changes the user's files for good.
    private const string NoLabels = "--security-opt=label=disable";
    private const string Idle = "trap exit TERM; while :; do sleep 3600 & wait; done";

    public static ContainerEngine For(Configuration configuration)
    {
        var defaults = configuration.Root.Table("dev");
        string[] choices = defaults.Text("engine") is { } chosen ? [chosen] : ["docker", "podman"];
        return new(
            configuration.Machine,
            choices.FirstOrDefault(configuration.Machine.HasCommand)
                ?? throw HearthException.Failed($"this needs {Words.List(choices, "or")}, which is not installed"),
            defaults
        );
    }

    public static string CheckedName(string name) =>
        name.Length is > 0 and <= 63
        && char.IsAsciiLetterOrDigit(name[0])
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.')
            ? name
            : throw HearthException.Invalid(
                $"'{name}' cannot name a container",
                hint: "use up to 63 letters, digits and . - _, starting with a letter or digit"
            );

    /// <summary>An image's full name, with the default registry and tag where it has none.</summary>
    public string Qualify(string image)
    {
        var hasRegistry =
            image.Split('/') is [var first, _, ..] && (first.AsSpan().ContainsAny('.', ':') || first == "localhost");
        var full =
            (hasRegistry || Defaults.Text("registry") is not { } registry ? "" : registry.TrimEnd('/') + "/") + image;
        full +=
            image.Split('/')[^1].AsSpan().ContainsAny(':', '@') || Defaults.Text("tag") is not { } tag ? "" : $":{tag}";
        return
            image.Length > 0
            && char.IsAsciiLetterOrDigit(image[0])
            && char.IsAsciiLetterOrDigit(full[0])
            && full.All(c => char.IsAsciiLetterOrDigit(c) || "._-/:@".Contains(c))
            ? full
            : throw HearthException.Invalid($"'{full}' is not the name of an image");
    }

    public Invocation Command(params IEnumerable<string> arguments) => new(Machine, Program, [.. arguments]);

    public List<DevContainer> List()
    {
        var ids = Command("ps", "--all", "--quiet", "--no-trunc", "--filter", $"label={Label}")
            .Capture()
            .OrFail("list containers")
            .Lines;
        if (ids.Length == 0)
            return [];
        var details = JsonElement.Parse(
            Command(["container", "inspect", .. ids]).Capture().OrFail("inspect containers").Output
        );
        return
        [
            .. from container in details.EnumerateArray()
            let labels = container.GetProperty("Config").GetProperty("Labels")
            let name = Text(labels, Label)
            // An image that was committed from one of ours passes its labels on to containers that are not.
            where name is not null && Text(container, "Name")?.TrimStart('/') == EngineName(name)
            orderby name
            select new DevContainer(
                Text(container, "Id")!,
                name,
                Text(labels, $"{Label}.image") ?? "",
                Text(labels, $"{Label}.project") is { Length: > 0 } project ? AbsPath.From(project) : null,
                container.GetProperty("State").GetProperty("Running").GetBoolean()
            ),
        ];

        static string? Text(JsonElement table, string key) =>
            table.ValueKind == JsonValueKind.Object && table.TryGetProperty(key, out var value)
                ? value.GetString()
                : null;
    }

    public DevContainer Find(string name)
    {
        CheckedName(name);
        var all = List();
        return all.Find(container => container.Name == name)
            ?? throw HearthException.Invalid(
                $"hearth has made no container named '{name}'{Words.DidYouMean(name, all.Select(container => container.Name))}",
                hint: "see 'hearth dev list'"
            );
    }

    /// <summary>Starts a container that idles, with the project at /workspace. It prints the new id.</summary>
    public Invocation Create(string name, string image, AbsPath? project) =>
        Command([
            "run",
            "--detach",
            $"--name={EngineName(name)}",
            $"--hostname={name}",
            $"--label={Label}={name}",
            $"--label={Label}.image={image}",
            $"--label={Label}.project={project}",
            .. project is { } folder
                ? [$"--mount=type=bind,{Field($"source={folder}")},target=/workspace", "--workdir=/workspace", NoLabels]
                : (string[])[],
            "--entrypoint=sh",
            image,
            "-c",
            Idle,
        ]);

    public Invocation Exec(string id, bool withTerminal, IEnumerable<string> command) =>
        Command(["exec", "--interactive", .. withTerminal ? ["--tty"] : (string[])[], id, .. command]);

    private static string EngineName(string name) => $"hearth-{name}";

    // Both engines read --mount as one line of CSV.
    private static string Field(string text) =>
        text.AsSpan().ContainsAny(",\"\n\r") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
