using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Tests.Adopting;

/// <summary>A home with settings, and with all that lies among them.</summary>
public class LivedInHome : Sandbox
{
    protected AbsPath Dotfiles => Home / ".dotfiles";

    protected static string Token => MadeUp.Token();

    /// <summary>The targets whose sources are in the repository, from home.</summary>
    protected List<string> Taken =>
        [
            .. FileSystem
                .FilesBelow(Dotfiles / "files")
                .Select(file => file.RelativeTo(Dotfiles).Split('/', 3)[2])
                .Order(StringComparer.Ordinal),
        ];

    protected Outcome Adopt(params IEnumerable<string> arguments) =>
        Cli(["adopt", "-y", "--no-packages", .. arguments]);

    protected void Files(params IEnumerable<string> paths) => Write(Home, paths.Select(path => (path, $"# {path}\n")));

    /// <summary>Clones a new repository with these files to a place in home, and gives its URL.</summary>
    protected string Clone(string to, params IEnumerable<string> files)
    {
        var origin = Root / "origins" / Path.GetFileName(to).TrimStart('.');
        Write(origin, files.Select(file => (file, $"# {file}\n")));
        Commit(origin);
        Git(Root, "clone", "-q", $"file://{origin}", (Home / to).Value);
        return $"file://{origin}";
    }

    /// <summary>Syncs to a new remote, and applies that in a second home.</summary>
    protected AbsPath SecondHome()
    {
        Git(Root, "init", "-q", "--bare", "-b", "main", "remote.git");
        Cli("repo", "remote", "add", "origin", (Root / "remote.git").Value).Ok();
        Cli("sync", "-y").Ok();
        var other = Root / "other";
        Directory.CreateDirectory(other.Value);
        (
            Command(Binary.Value, "apply", $"file://{Root}/remote.git", "-y", "--no-system") with
            {
                Machine = Machine.With(("HOME", other.Value)),
            }
        )
            .Capture()
            .Ok();
        return other;
    }

    /// <summary>Leaves PATH with git and the basics, and so with no package manager.</summary>
    protected void WithoutManagers()
    {
        foreach (var name in new[] { "git", "sh", "cat", "tmux", "sleep" })
            Link(Bin / name, Machine.FindCommand(name)!.Value.Value);
        Env["PATH"] = Bin.Value;
    }
}
