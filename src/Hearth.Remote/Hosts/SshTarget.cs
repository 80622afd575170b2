using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;

namespace Hearth.Remote.Hosts;

/// <summary>A machine to reach with the user's own ssh, by a name from <c>[targets]</c> or as ssh itself would name it.</summary>
public sealed record SshTarget(string Name, string Host, string? User, string Session)
{
    public AbsPath? Identity { get; init; }

    public string? Port { get; init; }

    public string Destination => User is null ? Host : $"{User}@{Host}";

    public static SshTarget Resolve(Configuration configuration, string typed)
    {
        var targets = configuration.Root.Table("targets");
        var (user, name) =
            targets[typed] is null && typed.Split('@', 2) is [var first, var rest]
                ? (first, rest)
                : ((string?)null, typed);
        if (targets.Find(name) is not { IsRemoved: false } entry)
            return new(typed, Checked(name, null), user is null ? null : Checked(user, null), "main");

        var table = RemoteKeys.Target.Expand(entry.Value);
        if (table.Text("port") is { } port && !ushort.TryParse(port, out _))
            throw HearthException.Invalid($"'{port}' is not a port", entry.At);
        user ??= table.Text("user");
        return new(
            typed,
            Checked(table.Text("host") ?? name, entry.At),
            user is null ? null : Checked(user, entry.At),
            SessionName(table.Text("session") ?? name.Split('@')[0])
        )
        {
            Identity = table.Text("identity") is { } key
                ? configuration.Machine.Places.Expand(key, configuration.Machine.Home)
                : null,
            Port = table.Text("port"),
        };
    }

    /// <summary>ssh with these options, running one command there. Nothing here touches host-key checking.</summary>
    public Invocation Ssh(Machine machine, IEnumerable<string> options, string command) =>
        new(
            machine,
            "ssh",
            [
                .. options,
                .. Identity is { } key ? ["-i", key.Value] : (string[])[],
                .. Port is { } port ? ["-p", port] : (string[])[],
                // The user's config may have a RemoteCommand, which ssh refuses beside ours.
                "-o",
                "RemoteCommand=none",
                "--",
                Destination,
                command,
            ]
        );

    /// <summary>The command that opens a shell there, in tmux unless told otherwise.</summary>
    public string EnterCommand(bool useTmux)
    {
        var lines = HostScripts.Text("enter.sh").Split('\n').Where(line => line is not ("" or ['#', ..]));
        return $"sh -c '{string.Join("; ", lines)}' sh '{Destination}' '{(useTmux ? Session : "")}'";
    }

    // ssh pastes these into a ProxyCommand's shell, and takes a leading dash for an option.
    private static string Checked(string name, Location? at) =>
        name is not ("" or ['-', ..])
        && name.All(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_' or '@' or ':' or '%' or '+')
            ? name
            : throw HearthException.Invalid(
                $"'{name}' cannot be a host or user name",
                at,
                "use letters, digits and . - _ : @, with no dash first"
            );

    public static string SessionName(string name) =>
        string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) || c == '_' ? c : '-')).TrimStart('-')
            is { Length: > 0 } clean
            ? clean
            : "main";
}
