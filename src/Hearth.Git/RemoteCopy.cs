using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>Another repository, and where its branches are kept here as of the last fetch.</summary>
/// <param name="Address">What git is given: a remote's name, or a URL that has none.</param>
/// <param name="Key">Stands for the repository, whatever the remote is called and whichever protocol reaches it.</param>
public sealed record RemoteCopy(string Address, string Key, bool IsNamed)
{
    private const string Remotes = "refs/remotes/";

    public string Refs => IsNamed ? $"{Remotes}{Address}/" : $"refs/hearth/{Key}/";

    public string AllBranches => $"--glob={Refs}*";

    public string Shown => Clones.Display(Address);

    public static RemoteCopy Named(string name, string url) => new(name, KeyOf(url), IsNamed: true);

    public static RemoteCopy At(string url) => new(url, KeyOf(url), IsNamed: false);

    /// <summary>A ref as the user would give it to git.</summary>
    public static string Typed(string reference) =>
        reference.StartsWith(Remotes, StringComparison.Ordinal) ? reference[Remotes.Length..] : reference;

    public string RefOf(string branch) => Refs + branch;

    // The refspec is spelled out because a bare clone has none. The log is what tells of a forced update later.
    public Invocation Fetch(GitRepository git) =>
        git.Command([
            "-c",
            "core.logAllRefUpdates=always",
            "fetch",
            "--quiet",
            "--prune",
            "--no-recurse-submodules",
            .. IsNamed ? (string[])[] : ["--no-tags"],
            "--",
            Address,
            $"+refs/heads/*:{Refs}*",
        ]);

    private static string KeyOf(string url) => Digest.Of(Clones.Canonical(url))[..16];
}
