using System.CommandLine;
using Hearth.Cli.Commands.Files;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Migrating;

namespace Hearth.Cli.Commands.Layouts;

internal static class MigrateCommand
{
    private static readonly Option<string?> To = Takes.Value(
        "--to",
        "DIR",
        "Write a new folder; without it, a new branch"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "migrate",
            "Rewrite another tool's repository in hearth's layout",
            "hearth migrate --to ~/dotfiles-new",
            "hearth migrate --repo ~/.local/share/chezmoi --dry-run"
        )
            .Takes(To, SecretGate.AllowSecrets)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var workspace = Workspace.Find(run).Require();
        if (workspace.InPlace is not null)
            throw HearthException.Invalid(
                "an in-place repository has no layout to migrate",
                hint: "clone it to a folder, and name that with --repo"
            );
        var folder = run.Get(To) is { } text ? CheckedFolder(run, run.PathFrom(text), workspace.Root) : (AbsPath?)null;
        var branch = folder is null ? MigrationWriter.FreeBranch(workspace.Git) : null;
        var migration = Migration.Of(
            run.Machine,
            new([workspace.Root]) { Layout = workspace.Layout, Profile = run.Get(GlobalOptions.Profile) }
        );
        SecretGate.Check(workspace, Arrivals(migration, workspace.Root), "take it out, or have git ignore its file");
        var place = folder is { } path ? run.Show(path) : $"the new branch {branch}";

        run.Out.Line($"{Paint.Bold(run.Show(workspace.Root))}{Paint.Dim($": {migration.Layout} layout")}");
        Show(run, migration, workspace.Root);
        List<Notice> notices = [.. migration.Notices, .. Caveats(migration, isBranch: folder is null)];
        notices.ForEach(run.Out.Notice);
        var count = Words.Count(migration.Files.Count, "file");
        if (!run.DryRun)
        {
            if (!run.Ask.Confirm($"Write {count} to {place}?"))
                return ExitCode.Done;
            if (folder is { } destination)
                MigrationWriter.ToFolder(migration, destination);
            else
                MigrationWriter.ToBranch(migration, workspace.Git, branch!);
        }

        var skipped = notices.Count(notice => notice.Severity == Severity.Skipped);
        run.Out.Event(
            "migration",
            ("layout", migration.Layout),
            ("path", folder?.Value),
            ("branch", branch),
            ("files", migration.Files.Count)
        );
        run.Out.Event(
            "summary",
            ("changed", migration.Files.Count),
            ("unchanged", 0),
            ("skipped", skipped),
            ("backed_up", 0),
            ("failed", 0)
        );
        run.Out.Line(
            $"{(run.DryRun ? "Would write" : "Wrote")} {count} to {place}{(skipped > 0 ? $"; {skipped} not migrated" : "")}. The original is unchanged."
        );
        if (!run.DryRun)
            run.Out.Line(
                folder is null
                    ? $"To use it: hearth repo switch {branch} && hearth apply"
                    : $"To look at it: hearth try {place}    To use it: hearth apply {place}"
            );
        return skipped > 0 ? ExitCode.NeedsUser : ExitCode.Done;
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

    private static AbsPath CheckedFolder(Run run, AbsPath folder, AbsPath repository) =>
        SameFile.LeadsInto(folder, repository)
            ? throw HearthException.Invalid($"{run.Show(folder)} is inside the repository, which migrate never changes")
        : FileSystem.Exists(folder) && (!FileSystem.IsFolder(folder) || FileSystem.List(folder).Count > 0)
            ? throw HearthException.Invalid($"{run.Show(folder)} already exists", hint: "name a new or empty folder")
        : folder;

    private static void Show(Run run, Migration migration, AbsPath root)
    {
        const int most = 20;
        var changed = migration
            .Files.Select(file => (Path: file.Key, From: file.Value.From?.RelativeTo(root)))
            .Where(file => file.Path != file.From)
            .ToList();
        foreach (var (index, (path, from)) in changed.Index())
        {
            run.Out.Event("migrated", ("path", path), ("source", from));
            if (index < most || run.Out.IsVerbose)
                run.Out.Line(
                    $"  {Paint.OneLine(path)}{(from is null ? "" : Paint.Dim($"  from {Paint.OneLine(from)}"))}"
                );
        }
        if (changed.Count > most && !run.Out.IsVerbose)
            run.Out.Line(Paint.Dim($"  and {changed.Count - most:N0} more; -v lists them"));
    }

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
