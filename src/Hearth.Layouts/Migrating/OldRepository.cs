using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Layouts.Migrating;

/// <summary>What git knows of the repository that is migrated. A folder that is not under git has only its files.</summary>
internal sealed class OldRepository
{
    private readonly GitRepository git;

    public OldRepository(Machine machine, AbsPath root)
    {
        git = new(machine, root);
        Submodules = Ask("ls-files", "-sz")
            .Select(line => line.Split([' ', '\t'], 4))
            .Where(fields => fields[0] == "160000")
            .ToDictionary(fields => root / fields[3], fields => fields[1]);
        Ignored = [.. Ask("ls-files", "-oiz", "--exclude-standard", "--directory").Select(path => root / path)];
        Files = [.. SourceFiles.Walk(root, (path, _) => Ignored.Contains(root / path)).Select(path => root / path)];
    }

    /// <summary>All but what git ignores.</summary>
    public List<AbsPath> Files { get; }

    public HashSet<AbsPath> Ignored { get; }

    /// <summary>The commit of each.</summary>
    public Dictionary<AbsPath, string> Submodules { get; }

    /// <summary>The files that pass through a filter, such as git-crypt's, on their way into a commit.</summary>
    public IEnumerable<(AbsPath File, string Filter)> Filtered()
    {
        var attributes = Files.Where(file => file.Name == ".gitattributes").Select(FileSystem.TryReadText);
        if (!git.IsRepository || !attributes.Any(text => text?.Contains("filter=", StringComparison.Ordinal) == true))
            return [];
        var paths = string.Concat(Files.Select(file => file.RelativeTo(git.WorkTree) + "\0"));
        var asked = git.Command("check-attr", "-z", "--stdin", "filter") with
        {
            Input = System.Text.Encoding.UTF8.GetBytes(paths),
        };
        return asked
            .Capture()
            .OrFail("read the repository's attributes")
            .Output.Split('\0')
            .Chunk(3)
            .Where(fields => fields is [_, _, not ("unspecified" or "unset" or "set")])
            .Select(fields => (git.WorkTree / fields[0], fields[2]));
    }

    private string[] Ask(params string[] arguments) =>
        git.IsRepository ? git.Query(arguments).OrFail("list the repository's files").Fields : [];
}
