using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Config.Profiles;

/// <summary>Looks for each sign of a kind of machine, without starting a program. Each says what it found, or null.</summary>
internal sealed class MachineSigns(Machine machine, AbsPath root)
{
    private const long LittleMemoryKiB = 3_500_000;
    private const int FewCores = 2;

    public string? Systemd() => FileSystem.IsFolder(root / "run/systemd/system") ? "/run/systemd/system" : null;

    public string? Ssh() => Variables("SSH_CONNECTION", "SSH_CLIENT", "SSH_TTY");

    public string? MultiUserTarget()
    {
        if (Systemd() is null)
            return null;
        string[] folders = ["etc", "usr/lib", "lib"];
        var target = folders
            .Select(folder => FileSystem.ReadLink(root / folder / "systemd/system/default.target"))
            .OfType<string>()
            .FirstOrDefault();
        // Server images often keep the default graphical target, which without a display manager is the same.
        return Path.GetFileName(target) == "multi-user.target" ? "the default target"
            : target is not null
            && Gui() is null
            && !FileSystem.Exists(root / "etc/systemd/system/display-manager.service")
                ? "no display manager"
            : null;
    }

    /// <summary>Nobody sits at the machine. Where no sessions are recorded, as in a container, that is unknown.</summary>
    public string? NobodyLoggedIn()
    {
        var sessions = root / "run/systemd/sessions";
        if (Systemd() is null || !FileSystem.IsFolder(sessions) || !FileSystem.CanList(sessions))
            return null;
        var seated = FileSystem
            .List(sessions)
            .Select(session => sessions / session.Name)
            .Any(file =>
                FileSystem.CanRead(file)
                && FileSystem.TryReadText(file)?.Contains("\nSEAT=", StringComparison.Ordinal) == true
            );
        return seated ? null : "no session at the console";
    }

    // git, make and python come with most servers, so they show nothing.
    public string? DevelopmentTools() =>
        Commands("gcc", "clang", "cargo", "go", "node", "dotnet", "javac", "cmake", "ghc", "zig");

    public string? Editor() =>
        Commands("code", "codium", "cursor", "zed", "subl", "idea", "rider", "nvim", "hx", "emacs")
        ?? Folders(root / "Applications", "Visual Studio Code.app", "Xcode.app", "Zed.app", "Sublime Text.app");

    public string? ProjectFolders() =>
        Folders(
            machine.Home,
            "projects",
            "Projects",
            "code",
            "Code",
            "src",
            "dev",
            "Developer",
            "workspace",
            "repos",
            "source/repos"
        );

    public string? Gui() => machine.Facts.Os == "linux" ? Variables("WAYLAND_DISPLAY", "DISPLAY") : machine.Facts.Os;

    public string? Browser() =>
        Commands(
            "firefox",
            "firefox-esr",
            "google-chrome",
            "chromium",
            "chromium-browser",
            "brave-browser",
            "vivaldi",
            "microsoft-edge"
        )
        ?? Folders(root / "Applications", "Safari.app", "Firefox.app", "Google Chrome.app")
        ?? Folders(root / "Program Files (x86)/Microsoft", "Edge");

    public string? PersonalFolders() => Folders(machine.Home, "Documents", "Pictures", "Music", "Videos", "Movies");

    public string? PersonalHome() =>
        machine.Home.Parent.Name is "home" or "Users"
        && machine.Home.Name
            is not (
                "ubuntu"
                or "debian"
                or "admin"
                or "ec2-user"
                or "azureuser"
                or "deploy"
                or "vagrant"
                or "runner"
                or "vscode"
                or "node"
            )
            ? machine.Home.Value
            : null;

    public string? Scarcity()
    {
        var total = Lines("proc/meminfo")
            .FirstOrDefault(line => line.StartsWith("MemTotal:", StringComparison.Ordinal));
        if (
            total?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, var size, ..]
            && long.TryParse(size, out var kiB)
            && kiB < LittleMemoryKiB
        )
            return $"{kiB / 1048576.0:0.0} GiB of memory";
        var cores = root.IsRoot
            ? Environment.ProcessorCount
            : Lines("proc/cpuinfo").Count(line => line.StartsWith("processor", StringComparison.Ordinal));
        return cores is > 0 and <= FewCores ? Words.Count(cores, "core") : null;
    }

    private static string? Found(IEnumerable<string> names) =>
        string.Join(", ", names.Take(3)) is { Length: > 0 } text ? text : null;

    private static string? Folders(AbsPath parent, params string[] names) =>
        Found(names.Where(name => FileSystem.IsFolder(parent / name)));

    private string? Commands(params string[] names) => Found(names.Where(machine.HasCommand));

    private string? Variables(params string[] names) =>
        names.FirstOrDefault(name => machine.Variable(name) is not null);

    private string[] Lines(string file) => FileSystem.TryReadText(root / file)?.Split('\n') ?? [];
}
