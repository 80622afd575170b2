using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Migrating;
using Hearth.Workflows.Guarding;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Migrating;

/// <param name="To">A new folder; null for a new branch.</param>
public sealed record MigrateRequest(string? To);

public sealed record MigrationPlanned(Migration Migration, AbsPath Root) : WorkflowEvent;

public sealed record Migrated(Migration Migration, AbsPath? Folder, string? Branch) : WorkflowEvent;

/// <summary>Rewrites another tool's repository in hearth's layout.</summary>
public static class MigrateWorkflow
{
    public static Summary? Run(Session session, MigrateRequest request)
    {
        var workspace = Workspace.Find(session).Require();
        if (workspace.InPlace is not null)
            throw HearthException.Invalid(
                "an in-place repository has no layout to migrate",
                hint: "clone it to a folder, and name that with --repo"
            );
        var folder = request.To is { } text
            ? CheckedFolder(session, session.PathFrom(text), workspace.Root)
            : (AbsPath?)null;
        var branch = folder is null ? MigrationWriter.FreeBranch(workspace.Git) : null;
        var migration = Migration.Of(
            session.Machine,
            new([workspace.Root]) { Layout = workspace.Layout, Profile = session.Choice.Profile }
        );
        SecretGate.Check(workspace, Arrivals(migration, workspace.Root), "take it out, or have git ignore its file");
        var place = folder is { } path ? session.Show(path) : $"the new branch {branch}";

        session.Say(session.Show(workspace.Root), session.Show(workspace.Root), $": {migration.Layout} layout");
        session.Report(new MigrationPlanned(migration, workspace.Root));
        List<Notice> notices = [.. migration.Notices, .. Caveats(migration, isBranch: folder is null)];
        notices.ForEach(session.Notice);
        var count = Words.Count(migration.Files.Count, "file");
        if (!session.DryRun)
        {
            if (!session.Ask.Confirm($"Write {count} to {place}?"))
                return null;
            if (folder is { } destination)
                MigrationWriter.ToFolder(migration, destination);
            else
                MigrationWriter.ToBranch(migration, workspace.Git, branch!);
        }

        var skipped = notices.Count(notice => notice.Severity == Severity.Skipped);
        session.Report(new Migrated(migration, folder, branch));
        session.Say(
            $"{(session.DryRun ? "Would write" : "Wrote")} {count} to {place}{(skipped > 0 ? $"; {skipped} not migrated" : "")}. The original is unchanged."
        );
        if (!session.DryRun)
            session.Say(
                folder is null
                    ? $"To use it: hearth repo switch {branch} && hearth apply"
                    : $"To look at it: hearth try {place}    To use it: hearth apply {place}"
            );
        return new(new() { Changed = migration.Files.Count, Skipped = skipped });
    }

    // git's filters move with the files, so each is judged at its old path.
    private static IEnumerable<IncomingContent> Arrivals(Migration migration, AbsPath root) =>
        from pair in migration.Files
        let path = pair.Value.From ?? root / pair.Key
        where !migration.Uncommitted.Contains(pair.Key)
        where pair.Value.Bytes is not null || (pair.Value.LinkText is null && FileSystem.Status(path).IsFile)
        select pair.Value.Bytes is { } bytes
            ? new IncomingContent(path, path, Content.Of(bytes))
            : IncomingContent.At(path);

    private static AbsPath CheckedFolder(Session session, AbsPath folder, AbsPath repository) =>
        SameFile.LeadsInto(folder, repository)
            ? throw HearthException.Invalid(
                $"{session.Show(folder)} is inside the repository, which migrate never changes"
            )
        : FileSystem.Exists(folder) && (!FileSystem.IsFolder(folder) || FileSystem.List(folder).Count > 0)
            ? throw HearthException.Invalid(
                $"{session.Show(folder)} already exists",
                hint: "name a new or empty folder"
            )
        : folder;

    private static IEnumerable<Notice> Caveats(Migration migration, bool isBranch)
    {
        if (migration.Submodules.Count > 0)
            yield return isBranch
                ? new(Severity.Note, "after switching to the branch, run 'git submodule update --init'")
                : new(
                    Severity.Warning,
                    $"submodules are plain folders in the copy: {Words.List(migration.Submodules.Keys, most: 3)}",
                    Hint: "a migration to a branch keeps them"
                );
        var ignored = migration
            .Uncommitted.Where(path =>
                migration.Files[path].From is not null
                && !migration.Submodules.Keys.Any(folder => path.StartsWith(folder + "/", StringComparison.Ordinal))
            )
            .ToList();
        if (isBranch && ignored.Count > 0)
            yield return new(
                Severity.Warning,
                $"git does not track these, so the branch lacks them: {Words.List(ignored, most: 5)}",
                Hint: "move them there yourself after switching"
            );
    }
}
