using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Config.Profiles;

/// <summary>One sign of a kind of machine.</summary>
/// <param name="Found">What showed it, or null if it is absent.</param>
public sealed record Evidence(string Kind, string Sign, int Points, string? Found);

/// <summary>What kind of machine this looks like, and why.</summary>
/// <param name="Scarce">What the machine has little of, if anything.</param>
public sealed record MachineKind(IReadOnlyList<Evidence> Evidence, string? Scarce)
{
    /// <summary>The record in which an apply remembers the kind, so that a login over SSH does not change it.</summary>
    public const string Record = "machine-kind";

    public static IReadOnlyList<string> Names { get; } = ["minimal", "server", "dev-lite", "dev", "personal"];

    /// <summary>The kind with the highest score; of equals, the leaner.</summary>
    public string Name =>
        Names.MaxBy(Score) switch
        {
            "dev" when Scarce is not null => "dev-lite",
            var best => best!,
        };

    public static string? Remembered(Machine machine) =>
        FileSystem.TryReadText(machine.Places.StateNow / "records" / Record) is { } kind && Names.Contains(kind)
            ? kind
            : null;

    public static string Of(Machine machine) => Remembered(machine) ?? Detect(machine).Name;

    /// <param name="root">Stands in for <c>/</c>.</param>
    public static MachineKind Detect(Machine machine, AbsPath? root = null)
    {
        var signs = new MachineSigns(machine, root ?? AbsPath.From("/"));
        return new(
            [
                new("server", "systemd running", 30, signs.Systemd()),
                new("server", "SSH connection", 25, signs.Ssh()),
                new("server", "multi-user target", 20, signs.MultiUserTarget()),
                new("server", "nobody logged in", 10, signs.NobodyLoggedIn()),
                new("dev", "development tools", 30, signs.DevelopmentTools()),
                new("dev", "a code editor", 25, signs.Editor()),
                new("dev", "project folders", 20, signs.ProjectFolders()),
                new("dev", "a GUI", 15, signs.Gui()),
                new("personal", "a browser", 25, signs.Browser()),
                new("personal", "personal folders", 20, signs.PersonalFolders()),
                new("personal", "a personal home path", 15, signs.PersonalHome()),
            ],
            signs.Scarcity()
        );
    }

    public int Score(string kind) =>
        Evidence.Where(sign => sign.Kind == kind && sign.Found is not null).Sum(sign => sign.Points);
}
