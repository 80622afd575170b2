using Hearth.Config.Model;
using Hearth.Engine.Parts;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Shells.Fish;
using Hearth.Shells.Generating;
using Hearth.Shells.Parsing;
using Hearth.Shells.Posix;
using Hearth.Shells.Pwsh;
using Hearth.Shells.Scripts;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Startup;

/// <summary>Finds each shell's start-up files, and gives the blocks that go into them.</summary>
internal sealed class Hooks(Configuration configuration)
{
    private const string InitId = "hearth";
    private const string EnvId = "hearth env";
    private const string LoginId = "hearth login";

    private Machine Machine => configuration.Machine;

    private AbsPath Home => Machine.Home;

    /// <param name="hasEnv">Whether there is anything for shells that are not interactive.</param>
    public IEnumerable<PartResource> For(CompiledShell compiled, bool hasEnv)
    {
        // The variables go at the top, before any early return; the aliases at the bottom, where they win.
        var config = Machine.Places.ConfigHome;
        switch (compiled.Dialect)
        {
            case BashShell:
                if (hasEnv)
                    yield return Block(Home / ".bashrc", EnvId, "env.sh", "env.sh");
                yield return Block(Home / ".bashrc", InitId, "init.sh", "init.bash");
                // A login bash reads only the first of these. A new .bash_profile would hide the others.
                yield return Block(
                    Home / (StartupSearch.BashLogin.FirstOrDefault(name => WillExist(Home / name)) ?? ".profile"),
                    LoginId,
                    "login.sh"
                );
                break;
            case ZshShell:
                var folder = StartupSearch.ZshFolder(
                    compiled.Machine,
                    Planned(Home / ".zshenv")?.Source ?? Home / ".zshenv"
                );
                // The first zsh of a session reads ~/.zshenv if that is where ZDOTDIR gets set; nested ones do not.
                if (
                    hasEnv
                    && folder != Home
                    && (
                        WillExist(Home / ".zshenv")
                        || compiled.Variables.Assignments.Exists(each => each.Name == "ZDOTDIR")
                    )
                )
                    yield return Block(Home / ".zshenv", EnvId, "env.sh", "env.zsh");
                if (hasEnv)
                    yield return Block(folder / ".zshenv", EnvId, "env.sh", "env.zsh");
                // In between, /etc/zprofile may put the system's folders first, as macOS does.
                if (hasEnv && compiled.Variables is { Prepend.Count: > 0, SparesLogin: false })
                    yield return Block(folder / ".zprofile", LoginId, "env.sh", "env.zsh");
                yield return Block(folder / ".zshrc", InitId, "init.sh", "init.zsh");
                break;
            case FishShell:
                if (hasEnv)
                    yield return Block(config / "fish/config.fish", EnvId, "env.fish");
                yield return Block(config / "fish/config.fish", InitId, "init.fish");
                break;
            case PwshShell:
                var profiles =
                    Machine.Facts.Os == "windows" ? Machine.Places.Documents / "PowerShell" : config / "powershell";
                yield return Block(profiles / "Microsoft.PowerShell_profile.ps1", InitId, "init.ps1");
                break;
            default:
                yield return Block(NuFolder() / "nushell/config.nu", InitId, "init.nu");
                break;
        }
    }

    private static PartResource Block(AbsPath target, string id, string asset, string file = "") =>
        new(
            target,
            new BlockFormat { Place = new ShellPlace(ShellSyntax.LanguageOf(target)!.Value, atTop: id == EnvId) },
            id,
            Helpers.Text("hooks/" + asset).Replace("@FILE@", file)
        )
        {
            Kind = Kind.Shell,
            IsGenerated = true,
        };

    private AbsPath NuFolder() =>
        Machine.Variable("XDG_CONFIG_HOME") is not null ? Machine.Places.ConfigHome
        : Machine.Facts.Os == "macos" ? Home / "Library/Application Support"
        : Machine.Facts.Os == "windows" ? Home / "AppData/Roaming"
        : Machine.Places.ConfigHome;

    private FileEntry? Planned(AbsPath target) => configuration.Files.FirstOrDefault(file => file.Target == target);

    private bool WillExist(AbsPath file) => FileSystem.IsFile(file) || Planned(file) is not null;
}
