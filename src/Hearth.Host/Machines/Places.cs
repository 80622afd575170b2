using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Host.Machines;

/// <summary>Home, the XDG folders, and hearth's own folders inside them.</summary>
public sealed record Places(AbsPath Home, AbsPath ConfigHome, AbsPath DataHome, AbsPath StateHome, AbsPath CacheHome)
{
    public AbsPath Config => ConfigHome / "hearth";

    public AbsPath Data => DataHome / "hearth";

    /// <summary>The state folder's usual place.</summary>
    public AbsPath State => StateHome / "hearth";

    /// <summary>Where the state folder waits while its usual place leads into a repository.</summary>
    public AbsPath StateAside => Home / ".hearth-state";

    /// <summary>Whichever of the two holds it at this moment.</summary>
    public AbsPath StateNow => FileSystem.Status(StateAside).IsFolder ? StateAside : State;

    public AbsPath Cache => CacheHome / "hearth";

    public AbsPath LocalConfig => Config / "local.toml";

    /// <summary>The folders that are closed to others whatever the umask, with all in them.</summary>
    public IEnumerable<AbsPath> AlwaysPrivate => [Home / ".ssh", Home / ".gnupg"];

    /// <summary>On Windows it can be moved, as OneDrive does.</summary>
    public AbsPath Documents =>
        OperatingSystem.IsWindows()
        && SameFile.LeadsTo(Home, AbsPath.From(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)))
        && Environment.GetFolderPath(Environment.SpecialFolder.MyDocuments, Environment.SpecialFolderOption.DoNotVerify)
            is { Length: > 0 } known
            ? AbsPath.From(known)
            : Home / "Documents";

    public AbsPath DefaultRepository => Home / ".dotfiles";

    public static Places From(IReadOnlyDictionary<string, string> env)
    {
        var homeText = env.GetValueOrDefault("HOME") is { Length: > 0 } given
            ? given
            : Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        if (!Path.IsPathRooted(homeText))
            throw HearthException.Invalid($"HOME must be an absolute path, but is '{homeText}'");
        var home = AbsPath.From(homeText);

        // The XDG specification says to ignore a relative value.
        AbsPath Xdg(string name, string usual) =>
            env.GetValueOrDefault(name) is { } value && Path.IsPathRooted(value) ? AbsPath.From(value) : home / usual;

        return new(
            home,
            Xdg("XDG_CONFIG_HOME", ".config"),
            Xdg("XDG_DATA_HOME", ".local/share"),
            Xdg("XDG_STATE_HOME", ".local/state"),
            Xdg("XDG_CACHE_HOME", ".cache")
        );
    }

    public static bool StartsAtHome(string path) =>
        path is "~" or ['~', '/', ..] || (path is ['~', '\\', ..] && OperatingSystem.IsWindows());

    /// <summary>Reads a path that may start with <c>~</c>; a relative one is taken from <paramref name="from"/>.</summary>
    public AbsPath Expand(string path, AbsPath from) =>
        path == "~" ? Home
        : StartsAtHome(path) ? Home / path[2..].TrimStart('/', Path.DirectorySeparatorChar)
        : from / path;

    /// <summary>Where a target such as <c>~/.config/git</c> lives here, following <c>XDG_CONFIG_HOME</c>.</summary>
    public AbsPath Target(string path) =>
        path == "~/.config" ? ConfigHome
        : path.StartsWith("~/.config/", StringComparison.Ordinal)
            ? ConfigHome / path["~/.config/".Length..].TrimStart('/')
        : Expand(path, Home);

    /// <summary>The inverse of <see cref="Target"/>: how a repository names this path on any machine.</summary>
    public string Portable(AbsPath path) =>
        path == ConfigHome ? "~/.config"
        : path.IsBelow(ConfigHome) && ConfigHome != Home ? "~/.config/" + path.RelativeTo(ConfigHome)
        : Abbreviate(path);

    /// <summary>The path as people write it, with <c>~</c> for home.</summary>
    public string Abbreviate(AbsPath path) =>
        path == Home ? "~"
        : path.IsBelow(Home) ? "~/" + path.RelativeTo(Home)
        : path.Value;

    /// <summary>A path for a message: with <c>~</c> for home, and on one line.</summary>
    public string Show(AbsPath path) => Words.OneLine(Abbreviate(path));

    public string Show(Location at) =>
        (at with { File = Path.IsPathRooted(at.File) ? Show(AbsPath.From(at.File)) : at.File }).ToString();

    /// <summary>Whether a folder is one program's, and not one that many share.</summary>
    public bool IsAppFolder(AbsPath folder) =>
        IsPersonal(folder)
        && !(
            Home.IsWithin(folder)
            || ConfigHome.IsWithin(folder)
            || DataHome.IsWithin(folder)
            || StateHome.IsWithin(folder)
            || CacheHome.IsWithin(folder)
        )
        && Abbreviate(folder)
            is not (
                "~/.local/bin"
                or "~/Library"
                or "~/Library/Application Support"
                or "~/Library/Preferences"
                or "~/Library/LaunchAgents"
                or "~/Documents"
            );

    /// <summary>Whether the path is the user's own business rather than the system's.</summary>
    public bool IsPersonal(AbsPath path) =>
        path.IsWithin(Home)
        || path.IsWithin(ConfigHome)
        || path.IsWithin(DataHome)
        || path.IsWithin(StateHome)
        || path.IsWithin(CacheHome);
}
