using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host.Storage;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Sources;

/// <summary>Modes that the user changed in home, and how the repository comes to keep them.</summary>
public static class ModeEdits
{
    /// <summary>
    /// The linked files that were closed to others. git does not see that, so the next machine would open them. A source
    /// in a closed folder, or under a closed umask, is closed for no reason of its own.
    /// </summary>
    public static List<FileEntry> ClosedLinks(DesiredState desired)
    {
        if (OperatingSystem.IsWindows() || FileModes.IsClosed(FileModes.NewFile) || desired.Files.CopyAll)
            return [];
        var places = desired.Workspace.Session.Places;
        return
        [
            .. desired.Configuration.Files.Where(entry =>
                entry is { Placement: Placement.Link, Perm: null }
                && FileSystem.Status(entry.Source) is { IsFile: true } status
                && FileModes.IsClosed(status.Mode)
                && entry.Repository == desired.Workspace.Root
                && desired.Options.Covers(entry.Target, Kind.File, entry.Topic)
                && !places.AlwaysPrivate.Any(entry.Target.IsWithin)
                && (
                    entry.Source.Parent == entry.Repository
                    || !FileModes.IsClosed(FileSystem.Status(entry.Source.Parent).Mode)
                )
                && SameFile.LeadsTo(entry.Target, entry.Source)
            ),
        ];
    }

    /// <summary>Writes down the live file's mode if it is not the one that it was given.</summary>
    /// <param name="known">What hearth last wrote there.</param>
    /// <returns>The mode that the source must get, if that is to change. Where its name says the mode, the one to say.</returns>
    public static int? Capture(DesiredState desired, ConfigChanges options, FileEntry entry, ManifestEntry? known)
    {
        var (live, source) = (
            FileSystem.Follow(entry.Target).Mode & FileModes.Everyone,
            FileSystem.Follow(entry.Source).Mode
        );
        var isLinked = SameFile.LeadsTo(entry.Target, entry.Source);
        // An app that saves over a link picks a mode of its own, which is no edit.
        var given =
            isLinked ? FileModes.WithExecutable(FileModes.NewFile, FileModes.IsExecutable(live))
            : known is { Written.IsFile: true } ? known.Written.Mode
            : live;
        if (
            entry.Placement is Placement.Block or Placement.Keys
            || (entry.Perm is null ? FileModes.AreAlike(live, given) : live == given || isLinked)
        )
            return null;
        if (
            FileModes.IsClosed(given)
            && !FileModes.IsClosed(live)
            && known is not null
            && !WasOpenedOnPurpose(desired, entry, known)
        )
            return null;
        if (WriterOf(desired.Configuration, entry) is not null)
            return live;
        var isExecutable = FileModes.IsExecutable(live);
        if (
            entry is not { Perm: null, IsExecutable: null }
            || !FileModes.AreAlike(live, FileModes.WithExecutable(given, isExecutable))
        )
        {
            var repository = desired.Configuration.Repositories.First(each => each.Root == entry.Repository);
            if (isLinked)
                options.Set(repository, entry.Target, "mode", "link");
            options.Set(repository, entry.Target, "perm", FileModes.Octal(live));
        }
        return entry.IsExecutable is null && isExecutable != FileModes.IsExecutable(source)
            ? FileModes.WithExecutable(source, isExecutable)
            : null;
    }

    /// <summary>What names an entry's source, unless that is an entry of <c>[files]</c>, or this overrides its mode.</summary>
    public static ILayoutWriter? WriterOf(Configuration configuration, FileEntry entry) =>
        configuration.Repositories.FirstOrDefault(each => each.Root == entry.Repository)?.Writer
            is { NamesSayHowStored: true } writer
        && !FileKeys
            .Read(configuration.Root, configuration.Machine)
            .Any(option =>
                (option.Source is not null || option.Perm is not null)
                && entry.Target.IsWithin(configuration.Machine.Places.Target(option.Target ?? option.Key))
                && option.Placement != Placement.Folder
            )
            ? writer
            : null;

    // A secret never is, and an app that saves new text picks the usual mode without a thought.
    private static bool WasOpenedOnPurpose(DesiredState desired, FileEntry entry, ManifestEntry known) =>
        !entry.IsEncrypted
        && !known.IsSecret
        && !desired.Workspace.Session.Places.AlwaysPrivate.Any(entry.Target.IsWithin)
        && known.Written.Value == Digest.OfFile(entry.Target);
}
