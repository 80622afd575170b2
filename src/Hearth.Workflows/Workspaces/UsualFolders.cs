using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts;
using Hearth.Layouts.Reading;

namespace Hearth.Workflows.Workspaces;

/// <summary>Where a repository is looked for when none is named, and none has been applied.</summary>
internal static class UsualFolders
{
    public static AbsPath Repository(Machine machine) =>
        FileSystem.Exists(machine.Places.DefaultRepository)
            ? machine.Places.DefaultRepository
            : OfOtherTools(machine).FirstOrDefault(machine.Places.DefaultRepository);

    /// <summary>The folders in which zenops and flow keep their own, where they hold one.</summary>
    public static IEnumerable<AbsPath> OfOtherTools(Machine machine)
    {
        var places = machine.Places;
        (string Layout, AbsPath Folder)[] candidates =
        [
            ("zenops", places.ConfigHome / "zenops"),
            ("flow", places.DataHome / "flow/dotfiles"),
            ("flow", places.ConfigHome / "flow"),
        ];
        return from candidate in candidates
            where FileSystem.CanList(candidate.Folder)
            where
                KnownLayouts.Named(candidate.Layout).Detect(new RepositoryFolder(candidate.Folder, machine)) is not null
            select candidate.Folder;
    }
}
