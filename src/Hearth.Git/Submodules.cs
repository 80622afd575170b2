using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Git;

public static class Submodules
{
    /// <summary>Brings each submodule to its commit on its own, so that one that is gone or holds work costs only a warning.</summary>
    public static List<Notice> Update(GitRepository git, Func<Invocation, Outcome> run) =>
        !FileSystem.IsFile(git.WorkTree / ".gitmodules")
            ? []
            :
            [
                .. GitIndex
                    .Entries(git)
                    .Where(entry => entry.IsSubmodule)
                    .SelectMany(entry => Update(git, entry.Name, entry.Id, run)),
            ];

    private static List<Notice> Update(GitRepository git, string path, string commit, Func<Invocation, Outcome> run)
    {
        var inner = new GitRepository(git.Machine, git.WorkTree / path);
        if (inner.IsRepository && WhatMovingLoses(inner, commit, run) is { } work)
            return
            [
                new(
                    Severity.Warning,
                    $"the submodule {path} is left as it is: it has {work}",
                    Hint: "save that, then run 'hearth repo submodule update'"
                ),
            ];
        var outcome = run(git.Command("--literal-pathspecs", "submodule", "update", "--init", "--", path));
        return outcome.Succeeded
            ? Update(inner, run)
            :
            [
                new(
                    Severity.Warning,
                    $"cannot fetch the submodule {path}: {Clones.Cause(outcome)}",
                    Hint: "the rest applies; try again with 'hearth repo submodule update --init --recursive'"
                ),
            ];
    }

    // git itself would overwrite ignored files, and leave commits that are on no branch behind.
    private static string? WhatMovingLoses(GitRepository git, string commit, Func<Invocation, Outcome> run)
    {
        if (git.Head is not { } head || head == commit)
            return null;
        if (!Has(commit))
            run(git.Command("fetch", "--quiet"));
        if (!Has(commit))
            run(git.Command("fetch", "--quiet", "origin", commit));
        if (!Has(commit))
            return null;
        if (git.Ask("rev-list", "-n1", head, "--not", commit, "--branches", "--remotes", "--tags", "--") is not null)
            return "commits that are on no branch";
        using var checkout = new Checkout(git, head, commit);
        return checkout.Endangered().FindAll(change => FileSystem.Exists(change.Path)) is [_, ..] files
            ? $"uncommitted or ignored files in the way ({Words.List(files.Select(change => change.Name), most: 3)})"
            : null;

        bool Has(string id) => git.Query("cat-file", "-e", $"{id}^{{commit}}").Succeeded;
    }
}
