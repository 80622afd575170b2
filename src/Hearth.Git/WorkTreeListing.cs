using System.Text;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>The paths that git treats specially. A folder that is not under git has none.</summary>
public sealed class WorkTreeListing(GitRepository git)
{
    /// <summary>The commit of each submodule.</summary>
    public Dictionary<AbsPath, string> SubmoduleCommits() =>
        (git.IsRepository ? GitIndex.Entries(git) : [])
            .Where(entry => entry.IsSubmodule)
            .ToDictionary(entry => git.WorkTree / entry.Name, entry => entry.Id);

    /// <summary>A folder stands for all that is in it.</summary>
    public IEnumerable<AbsPath> Ignored() =>
        (
            git.IsRepository
                ? git.Query("ls-files", "-oiz", "--exclude-standard", "--directory")
                    .OrFail("list the repository's files")
                    .Fields
                : []
        ).Select(path => git.WorkTree / path);

    /// <summary>Those of the files that pass through a filter, such as git-crypt's, on their way into a commit.</summary>
    public IEnumerable<(AbsPath File, string Filter)> Filtered(IReadOnlyList<AbsPath> files)
    {
        var attributes = files.Where(file => file.Name == ".gitattributes").Select(FileSystem.TryReadText);
        if (!git.IsRepository || !attributes.Any(text => text?.Contains("filter=", StringComparison.Ordinal) == true))
            return [];
        var paths = string.Concat(files.Select(file => file.RelativeTo(git.WorkTree) + "\0"));
        var asked = git.Command("check-attr", "-z", "--stdin", "filter") with { Input = Encoding.UTF8.GetBytes(paths) };
        return asked
            .Capture()
            .OrFail("read the repository's attributes")
            .Output.Split('\0')
            .Chunk(3)
            .Where(fields => fields is [_, _, not ("unspecified" or "unset" or "set")])
            .Select(fields => (git.WorkTree / fields[0], fields[2]));
    }
}
