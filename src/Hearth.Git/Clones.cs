using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Git;

/// <summary>Gets a repository onto this machine.</summary>
public static class Clones
{
    /// <summary>Whether an argument names something to clone, rather than a folder to use where it is.</summary>
    public static bool IsUrl(string text, AbsPath asPath) =>
        FileSystem.IsFolder(asPath)
            ? IsBare(asPath)
            : text.Contains("://", StringComparison.Ordinal)
                || IsScpStyle(text)
                || (text.EndsWith(".bundle", StringComparison.Ordinal) && FileSystem.IsFile(asPath));

    /// <summary>The URL that <c>@ada</c> or <c>@ada/dots</c> stands for; null for any other text.</summary>
    public static string? OnGitHub(string text) =>
        text is ['@', .. var rest]
        && rest.Split('/') is { Length: <= 2 } names
        && names.All(name =>
            name is not ("" or "." or "..") && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.')
        )
            ? $"https://github.com/{names[0]}/{(names is [_, var own] ? own : "dotfiles")}{(names is [_, [.., '.', 'g', 'i', 't']] ? "" : ".git")}"
            : null;

    public static bool IsBare(AbsPath folder) =>
        FileSystem.IsFile(folder / "HEAD")
        && FileSystem.IsFolder(folder / "objects")
        && FileSystem.IsFolder(folder / "refs");

    /// <summary>The URL without any password or token, for messages.</summary>
    public static string Display(string url) =>
        url.IndexOf("://", StringComparison.Ordinal) is > 0 and var scheme
        && url.StartsWith("http", StringComparison.Ordinal)
        && url[(scheme + 3)..].Split('/')[0].LastIndexOf('@') is >= 0 and var at
            ? url.Remove(scheme + 3, at + 1)
            : url;

    public static List<string> RemoteUrls(GitRepository git) =>
        git.IsRepository
            ?
            [
                .. git.Query("config", "--get-regexp", @"^remote\..*\.url$")
                    .Lines.Select(line => line.Split(' ', 2)[^1]),
            ]
            : [];

    /// <summary>Whether two URLs name one repository, whichever protocol each uses.</summary>
    public static bool AreSame(string one, string other) => Canonical(one) == Canonical(other);

    /// <summary>Clones into a folder that is absent or empty. It appears only once the clone is whole, and is closed to others.</summary>
    /// <param name="run">Runs a git command, showing its progress if it can.</param>
    public static void Clone(
        Machine machine,
        string url,
        AbsPath folder,
        string? branch,
        bool bare,
        Func<Invocation, Outcome> run
    )
    {
        var real = FileSystem.Resolve(folder);
        var made = Disk.Local.MakeFolders(real.Parent, FileModes.NewFolder);
        var partial = real.Parent / $"{real.Name}.hearth-clone";
        try
        {
            CloneBranch(branch);
            if (branch is null && InPlaceOfHead(new(machine, partial, bare ? partial : null), url) is { } chosen)
                CloneBranch(chosen);
            if (FileSystem.IsFolder(real))
                Disk.Local.TryRemoveFolder(real);
            Disk.Local.RenameToNew(partial, real);
        }
        catch (HearthException)
        {
            Disk.Local.DeleteTree(partial);
            Enumerable.Reverse(made).ToList().ForEach(empty => Disk.Local.TryRemoveFolder(empty));
            throw;
        }

        void CloneBranch(string? name)
        {
            Disk.Local.DeleteTree(partial);
            // git makes every file as open as the umask allows, and its own data holds them all.
            Disk.Local.MakeFolder(partial, FileModes.PrivateFolder);
            string[] options =
            [
                .. bare ? ["--bare"] : (string[])[],
                .. name is null ? (string[])[] : [$"--branch={name}"],
            ];
            run(new GitRepository(machine, real.Parent).Command(["clone", .. options, "--", url, partial.Value]))
                .OrFail($"clone {Display(url)}");
        }
    }

    /// <summary>The one line of git's complaint that says most.</summary>
    public static string Cause(Outcome outcome)
    {
        var lines = outcome.Complaint.Split(
            '\n',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        var line = Array.Find(lines, text => text.Split(':')[0] is "ssh" or "fatal" or "error") ?? lines[^1];
        return line.Split(": ", 2) is ["fatal" or "error", var cause] ? cause : line;
    }

    /// <summary>The branch to take where the remote's HEAD names none, and git has checked out nothing or a bare commit.</summary>
    private static string? InPlaceOfHead(GitRepository clone, string url)
    {
        if (
            clone.Ask("rev-parse", "--symbolic-full-name", "HEAD", "--")?.StartsWith("refs/", StringComparison.Ordinal)
            == true
        )
            return null;
        var (format, refs) = clone.GitDir is null
            ? ("%(refname:lstrip=3)", "refs/remotes")
            : ("%(refname:lstrip=2)", "refs/heads");
        var names = clone
            .Query("for-each-ref", $"--format={format}", refs)
            .Lines.Where(name => name != "HEAD")
            .ToList();
        return names.Count == 0
            ? null
            : Branch.Likeliest(names)
                ?? throw HearthException.Invalid(
                    $"{Display(url)} has no default branch",
                    hint: $"choose {Words.List(names, "or", most: 8)} with --branch NAME"
                );
    }

    private static bool IsScpStyle(string text) =>
        text.IndexOf(':') is > 1 and var colon && !text[..colon].Contains('/');

    internal static string Canonical(string url)
    {
        var text = url.StartsWith("file://", StringComparison.Ordinal)
            ? Uri.UnescapeDataString(url["file://".Length..])
            : url;
        if (Path.IsPathRooted(text))
            text = FileSystem.Resolve(AbsPath.From(text)).Value;
        else if (
            (text.Split("://", 2) is [_, var rest] ? rest.Split('/', 2) : text.Split(':', 2)) is [var host, var path]
        )
            text = $"{host.Split('@')[^1].ToLowerInvariant()}/{path.TrimStart('/')}";
        text = text.TrimEnd('/');
        return (text.EndsWith(".git", StringComparison.Ordinal) ? text[..^4] : text).TrimEnd('/');
    }
}
