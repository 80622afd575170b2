using System.Text;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>The paths that git treats specially. A folder that is not under git has none.</summary>
public sealed class WorkTreeListing(GitRepository git)
{
    /// <summary>The commit of each submodule.</summary>
    public Dictionary<AbsPath, string> SubmoduleCommits() =>
        List("-sz")
            .Select(line => line.Split([' ', '\t'], 4))
            .Where(fields => fields[0] == "160000")
            .ToDictionary(fields => git.WorkTree / fields[3], fields => fields[1]);

    /// <summary>A folder stands for all that is in it.</summary>
    public IEnumerable<AbsPath> Ignored() =>
        List("-oiz", "--exclude-standard", "--directory").Select(path => git.WorkTree / path);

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

    private string[] List(params string[] options) =>
        git.IsRepository ? git.Query(["ls-files", .. options]).OrFail("list the repository's files").Fields : [];
}
