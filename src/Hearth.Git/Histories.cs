namespace Hearth.Git;

/// <summary>Tells what two histories have to do with each other.</summary>
public static class Histories
{
    private static readonly string[] Boilerplate = ["README", "LICENSE", "LICENCE", "UNLICENSE", "COPYING"];

    public static bool AreRelated(GitRepository git, string one, string other) =>
        git.Query("merge-base", one, other).Succeeded;

    /// <summary>Whether a commit holds only what a hosting service puts in a new repository.</summary>
    public static bool IsBoilerplate(GitRepository git, string commit) => !OwnFiles(git, commit).Any();

    /// <summary>Whether at least half of a commit's files are in another too, by name.</summary>
    internal static bool Resembles(GitRepository git, string commit, string other) =>
        OwnFiles(git, commit).ToList() is [_, ..] files
        && files.Intersect(OwnFiles(git, other)).Count() * 2 >= files.Count;

    private static IEnumerable<string> OwnFiles(GitRepository git, string commit) =>
        git.Query("ls-tree", "-r", "-z", "--name-only", "--full-tree", commit)
            .OrFail("list a commit's files")
            .Fields.Where(name =>
                name is not (".gitignore" or ".gitattributes")
                && (
                    name.Contains('/')
                    || !Boilerplate.Contains(name.Split('.', '-')[0], StringComparer.OrdinalIgnoreCase)
                )
            );
}
