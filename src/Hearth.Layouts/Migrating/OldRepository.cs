using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Migrating;

/// <summary>What git knows of the repository that is migrated. A folder that is not under git has only its files.</summary>
internal sealed class OldRepository
{
    private readonly WorkTreeListing git;

    public OldRepository(Machine machine, AbsPath root)
    {
        git = new(new(machine, root));
        Submodules = git.SubmoduleCommits();
        Ignored = [.. git.Ignored()];
        Files = [.. SourceFiles.Walk(root, (path, _) => Ignored.Contains(root / path)).Select(path => root / path)];
    }

    /// <summary>All but what git ignores.</summary>
    public List<AbsPath> Files { get; }

    public HashSet<AbsPath> Ignored { get; }

    /// <summary>The commit of each.</summary>
    public Dictionary<AbsPath, string> Submodules { get; }

    /// <summary>The files that pass through a filter, such as git-crypt's, on their way into a commit.</summary>
    public IEnumerable<(AbsPath File, string Filter)> Filtered() => git.Filtered(Files);
}
