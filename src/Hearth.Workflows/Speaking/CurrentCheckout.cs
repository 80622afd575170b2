using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Text;
using Hearth.Shells.Grammar;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Speaking;

/// <summary>The git repository that the shell is in.</summary>
public sealed class CurrentCheckout(Session session, AbsPath here)
{
    private static readonly string[] MainNames = ["main", "master", "trunk"];
    private static readonly string[] DevelopNames = ["develop", "development", "dev", "devel"];

    public AbsPath Top =>
        AbsPath.From(Command("rev-parse", "--show-toplevel").Capture().OrFail("find a git repository here").Line);

    /// <summary>Null when HEAD is detached.</summary>
    public string? Branch =>
        Command("branch", "--show-current").Capture().OrFail("read the branch").Line is { Length: > 0 } name
            ? name
            : null;

    public string? MainBranch =>
        field ??= Ask("symbolic-ref", "--short", "refs/remotes/origin/HEAD")?.Split('/', 2)[^1] ?? FirstOf(MainNames);

    public string DevelopBranch =>
        FirstOf(DevelopNames)
        ?? throw HearthException.Failed($"this repository has no {Words.List(DevelopNames, "or")} branch");

    /// <summary>The forge of this branch's remote, or of origin, or of the only one.</summary>
    public RemoteUrl Forge
    {
        get
        {
            var remotes = Command("remote").Capture().OrFail("list the remotes").Lines;
            var name = new[] { Ask("config", $"branch.{Branch}.remote"), "origin" }.FirstOrDefault(remotes.Contains)
                ?? remotes.FirstOrDefault()
                ?? throw HearthException.Failed("this repository has no remote");
            return RemoteUrl.Parse(Ask("remote", "get-url", name) ?? "")
                ?? RemoteUrl.Parse(Ask("config", $"remote.{name}.url") ?? "")
                ?? throw HearthException.Failed($"the remote '{name}' is not on a forge");
        }
    }

    public Invocation Command(params IEnumerable<string> arguments) =>
        new(session.Machine, "git", [.. arguments]) { Folder = here };

    /// <summary>Runs git on the terminal.</summary>
    public int Do(params IEnumerable<string> arguments) => session.Attach(Command(arguments));

    public string? Ask(params IEnumerable<string> arguments) =>
        Command(arguments).Capture() is { Succeeded: true, Line: { Length: > 0 } line } ? line : null;

    public bool HasRef(string name) => Command("show-ref", "--verify", "--quiet", "refs/" + name).Capture().Succeeded;

    /// <summary>A name for a branch that git also finds when it is only on origin.</summary>
    public string Revision(Referent thing) =>
        thing.Kind == "branch" && !HasRef("heads/" + thing.Name) && HasRef("remotes/origin/" + thing.Name)
            ? "origin/" + thing.Name
            : thing.Name;

    public string[] Refs(string space, string order) =>
        Command("for-each-ref", "--sort=" + order, "--format=%(refname:lstrip=2)", "refs/" + space)
            .Capture()
            .OrFail("read the repository")
            .Lines;

    public IEnumerable<Referent> Commits(params string[] range)
    {
        _ = Top;
        return Records
            .Of(Command(["log", "-z", "--no-show-signature", "--format=%H %h %B", .. range, "--"]), '\0')
            .Select(record => record.Split(' ', 3))
            .Select(parts => new Referent("commit", parts[0])
            {
                Label = $"{parts[1]} {parts[2].Split('\n')[0]}",
                Text = parts[2].TrimEnd(),
            });
    }

    private string? FirstOf(string[] names)
    {
        var known = Refs("heads", "refname")
            .Concat(Refs("remotes/origin", "refname").Select(name => name.Split('/', 2)[^1]))
            .ToHashSet();
        return names.FirstOrDefault(known.Contains);
    }
}
