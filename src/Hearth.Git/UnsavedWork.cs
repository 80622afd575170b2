using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Git;

/// <summary>What deleting a checkout would lose.</summary>
public static class UnsavedWork
{
    /// <summary>In words; null if all of it is on a remote.</summary>
    /// <param name="withIgnored">Also counts files that git does not track, ignored or not, and commits that only a tag leads to.</param>
    public static string? In(GitRepository git, bool withIgnored)
    {
        if (!git.IsRepository)
            return "files that are in no git repository";
        var (files, commits) = (new List<AbsPath>(), 0);
        try
        {
            Survey(git, isTop: true);
            commits += ModulesOf(git.WorkTree / ".git")
                .Sum(data => UnpushedCommits(new(git.Machine, data, data), ["--tags"]));
        }
        catch (HearthException)
        {
            return "work that git cannot read";
        }
        string?[] findings =
        [
            files.Count > 0
                ? $"uncommitted changes ({Words.List(files.Distinct().Select(file => file.RelativeTo(git.WorkTree)), most: 3)})"
                : null,
            commits > 0 ? Words.Count(commits, "unpushed commit") : null,
        ];
        return Words.List(findings.OfType<string>()) is { Length: > 0 } text ? text : null;

        void Survey(GitRepository checkout, bool isTop)
        {
            // A clone of a tag has commits that no remote branch leads to.
            string[] pinned = isTop && withIgnored ? [] : ["--tags"];
            // A submodule's commits are counted with its data, which is there even when its folder is not.
            if (isTop || FileSystem.IsFolder(checkout.WorkTree / ".git"))
                commits += UnpushedCommits(checkout, pinned);
            var inner = new List<AbsPath>();
            files.AddRange(UnsavedFiles(checkout, withIgnored, inner));
            inner.ForEach(folder => Survey(new(git.Machine, folder), isTop: false));
        }
    }

    // Stashes count: the newest has a name of its own.
    private static int UnpushedCommits(GitRepository git, string[] pinned) =>
        git.Query(["rev-list", "--all", "--not", "--remotes", .. pinned, "--"]).OrFail("list the commits").Lines.Length;

    /// <summary>The files, staged or not, that no commit holds. Checkouts inside go to <paramref name="inner"/>.</summary>
    private static List<AbsPath> UnsavedFiles(GitRepository git, bool withIgnored, List<AbsPath> inner)
    {
        var saved = SavedVersions.Behind(git, "--all");
        var staged = GitIndex.Entries(git);
        var paths = staged.ToLookup(entry => entry.IsSubmodule, entry => git.WorkTree / entry.Name);
        var present = withIgnored
            ? FileSystem.FilesBelow(git.WorkTree, Enter).Where(file => file.Name != ".git")
            : paths[false];
        inner.AddRange(withIgnored ? [] : paths[true].Where(IsCheckout));
        return
        [
            .. saved.Lacking(present.Select(file => (file, file.RelativeTo(git.WorkTree)))),
            .. staged
                .Where(entry => !entry.IsSubmodule && !saved.Has(entry.Name, entry.Id))
                .Select(entry => git.WorkTree / entry.Name),
        ];

        bool Enter(AbsPath folder)
        {
            if (IsCheckout(folder))
                inner.Add(folder);
            return folder.Name != ".git" && !IsCheckout(folder);
        }

        static bool IsCheckout(AbsPath folder) => FileSystem.Exists(folder / ".git");
    }

    private static IEnumerable<AbsPath> ModulesOf(AbsPath data) => Below(data / "modules");

    // A submodule's name may have slashes.
    private static IEnumerable<AbsPath> Below(AbsPath folder) =>
        FileSystem.IsFile(folder / "HEAD")
            ? ModulesOf(folder).Prepend(folder)
            : FileSystem.List(folder).SelectMany(entry => Below(folder / entry.Name));
}
