using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Tests.Platforms;

/// <summary>A sandbox that hearth takes for a Mac, with stand-ins for defaults and for a brew that is not on PATH.</summary>
public class PretendMac : Sandbox
{
    public PretendMac()
    {
        (Env[Facts.PretendVariable], Env["HOMEBREW_PREFIX"], Env["DEVELOPER_DIR"]) = ("macos", Prefix.Value, "/");
        Write(Bin / "defaults", StandIn("defaults"));
        Write(Prefix / "bin/brew", StandIn("brew"));
    }

    protected AbsPath Prefix => Root / "homebrew";

    protected string[] BrewCalls => LinesOf(Prefix / "calls");

    public static string StandIn(string name) => Read(Project / $"tests/Hearth.Tests/Platforms/StandIns/{name}.py");

    protected static string[] LinesOf(AbsPath file) => (FileSystem.TryReadText(file) ?? "").Split('\n')[..^1];

    protected void Config(string toml) => Write(Repo / "hearth.toml", toml);

    protected void Brew(params string[] arguments) => Run((Prefix / "bin/brew").Value, arguments).Ok();

    /// <summary>A domain as Python prints it, which shows every type.</summary>
    protected string Domain(string name) =>
        Run(
                "/usr/bin/python3",
                "-c",
                "import plistlib, sys; print(plistlib.load(open(sys.argv[1], 'rb')))",
                $"Library/Preferences/{name}.plist"
            )
            .Ok()
            .Line;
}
