using Hearth.Config.Tree;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;

namespace Hearth.Workflows.Adopting;

/// <summary>Git checkouts among the settings, which are recorded by their address and not by their files.</summary>
internal static class PluginClones
{
    public const string Group = "plugins";

    public static bool IsOne(AbsPath folder) => FileSystem.Exists(folder / ".git");

    /// <summary>The nearest checkout below home that a path lies in.</summary>
    public static AbsPath? Around(AbsPath path, Places places) =>
        path.Ancestors()
            .TakeWhile(folder => folder.IsBelow(places.Home) && folder != places.ConfigHome)
            .Where(IsOne)
            .Cast<AbsPath?>()
            .FirstOrDefault();

    /// <summary>Null if no other machine could clone it.</summary>
    public static PackageProposal? Propose(AbsPath folder, Machine machine)
    {
        var git = new GitRepository(machine, folder);
        if (
            !machine.HasCommand("git")
            || (git.Ask("config", "remote.origin.url") ?? Clones.RemoteUrls(git).FirstOrDefault()) is not { } address
        )
            return null;
        var (url, to) = (Clones.Display(address), machine.Places.Portable(folder));
        var entry = TableNode.Of(
            ("git", new ScalarNode(url)),
            ("to", new ScalarNode(to)),
            ("ref", Pinned(folder, git) is { } name ? new ScalarNode(name) : null)
        );
        var title = string.Concat(
            Path.GetFileName(url.TrimEnd('/')).Select(c => char.IsAsciiLetterOrDigit(c) || c == '.' ? c : '-')
        );
        return new(
            Group,
            $"a clone of {url}",
            (title.EndsWith(".git", StringComparison.Ordinal) ? title[..^4] : title).Trim('.', '-')
                is { Length: > 0 } plain
                ? plain
                : "plugin",
            entry
        )
        {
            Folder = folder,
            // Elsewhere, a checkout is more likely a project than a plugin.
            IsPreselected =
                to is ['~', '/', '.', ..] || ProgramCatalogue.Programs.Any(program => program.Plugins.Contains(to)),
        };
    }

    /// <summary>What a fresh clone would lack, in words; null if nothing.</summary>
    public static string? OwnWork(AbsPath folder, Machine machine, bool withNewFiles)
    {
        var git = new GitRepository(machine, folder);
        return git.Ask("status", "--porcelain", withNewFiles ? "-unormal" : "-uno") is not null ? "uncommitted changes"
            : git.Ask("rev-list", "-1", "HEAD", "--not", "--remotes", "--tags", "--") is not null ? "unpushed commits"
            : null;
    }

    /// <summary>The branch or commit that is checked out, if a plain clone would give another.</summary>
    private static string? Pinned(AbsPath folder, GitRepository git)
    {
        const string local = "ref: refs/heads/";
        var head = FileSystem.TryReadText(folder / ".git/HEAD")?.Trim();
        if (head?.StartsWith(local, StringComparison.Ordinal) != true)
            return head;
        var (branch, usual) = (
            head[local.Length..],
            FileSystem.TryReadText(folder / ".git/refs/remotes/origin/HEAD")?.Trim()
        );
        return
            usual != $"ref: refs/remotes/origin/{branch}"
            && git.Ask("rev-parse", "-q", "--verify", $"refs/remotes/origin/{branch}") is not null
            ? branch
            : null;
    }
}
