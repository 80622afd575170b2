using Hearth.Host.Processes;

namespace Hearth.Tests.Sync;

/// <summary>This home, and another that has applied the same remote.</summary>
public class TwoMachines : Sandbox
{
    protected const string Lines = "1\n2\n3\n4\n5\n6\n7\n8\n";

    public TwoMachines()
    {
        Write(Repo, ("hearth.toml", ""), ("files/v/.vimrc", Lines));
        Url = Publish();
        Cli("apply", Url, "-y").Ok();
        There("apply", Url, "-y").Ok();
    }

    protected string Url { get; }

    protected AbsPath Clone => Home / ".dotfiles";

    protected AbsPath Other => Root / "other";

    protected AbsPath Origin => Root / "origin.git";

    protected Outcome There(params IEnumerable<string> arguments) =>
        (Command(Binary.Value, arguments) with { Machine = Machine.With(("HOME", Other.Value)) }).Capture();

    protected Outcome Sync(params IEnumerable<string> arguments) => Cli(["sync", "--force", "-y", .. arguments]);

    /// <summary>Syncs both machines, after which neither has anything waiting.</summary>
    protected void Spread(params IEnumerable<string> arguments)
    {
        Sync(arguments).Ok();
        There("sync", "--force", "-y").Ok();
        Cli("status", "--check").Ok().Says("Up to date");
        There("status", "--check").Ok();
    }

    protected void PushFromThere(string text, string path = ".vimrc")
    {
        Write(Other / path, text);
        There("sync", "--force", "-y").Ok();
    }
}
