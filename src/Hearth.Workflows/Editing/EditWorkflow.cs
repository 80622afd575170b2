using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Files.Diffs;
using Hearth.Files.Secrets;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Committing;
using Hearth.Workflows.Guarding;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Editing;

/// <param name="What">A target, a topic or "secrets"; null for the config.</param>
public sealed record EditRequest(string? What, bool Commit = false);

/// <summary>Opens a source in the user's editor, and then applies it.</summary>
public static class EditWorkflow
{
    public static Summary Run(Session session, EditRequest request)
    {
        var workspace = Workspace.Find(session).Require();
        var (source, options) = Find(workspace, request.What);
        if (session.DryRun)
        {
            session.Say($"Would open {session.Show(source)}.");
            return new(new()) { IsDryRun = true };
        }

        CommandTransaction.RefuseAnotherUsersHome(session.Machine);
        // The editor runs before the lock is taken, since it may stay open for hours.
        using var text = new EditorText(session, workspace.Store);
        var record = EncryptedEntry(workspace, source) is { } entry
            ? EditEncrypted(workspace, entry, text)
            : EditPlain(session, source);
        using var transaction = new CommandTransaction(session, workspace.Store);
        transaction.Offer(record(new(transaction.Store)).ToPlan());
        // What the user wrote stays, whatever becomes of applying it.
        transaction.Settle();
        if (transaction.Counts.Skipped == 0)
            text.Release();
        if (
            !PlanRunner.Run(
                transaction,
                DesiredState.LoadAfter(transaction, workspace, options),
                ask: options.Limit is null && session.IsInteractive
            )
        )
            return transaction.Declined();
        if (request.Commit)
        {
            var git = workspace.InPlace is null
                ? new GitRepository(session.Machine, workspace.Roots.Last(source.IsWithin))
                : workspace.Git;
            CheckedCommits.Commit(
                workspace,
                CheckedCommits.Ready(workspace, git),
                Commits.Pending(git).FindAll(change => change.Path.IsWithin(source)),
                all: false
            );
        }
        return transaction.Finish();
    }

    private static (AbsPath Source, ApplyOptions Options) Find(Workspace workspace, string? text)
    {
        var session = workspace.Session;
        if (text is null)
        {
            // Not through the loader: a config that does not load is the one most in need of editing.
            var files = Documents.Extensions.Select(extension => workspace.Root / $"hearth{extension}").ToList();
            return (
                files.FirstOrDefault(FileSystem.IsFile, files[0]),
                ApplyOptions.FilesOnly with
                {
                    Programs = Permit.NotAgreed,
                }
            );
        }
        if (
            text is "secrets" or Vault.FileName && !FileSystem.IsFolder(workspace.Root / "files/secrets")
            || text == Vault.FileName
        )
            return (workspace.Root / Vault.FileName, Targets.Only(_ => true));
        if (workspace.InPlace is not null)
            return (session.TargetFrom(text), Targets.Only(_ => false));

        var configuration = workspace.Load();
        var entries = configuration.Files.Where(entry => entry.Topic == text).ToList();
        if (entries.Count > 0)
            return (
                SourceOf(session, entries),
                new()
                {
                    Only = [text],
                    NoPackages = true,
                    NoScripts = true,
                    Limit = (_, _) => true,
                }
            );
        var path = new[] { session.TargetFrom(text), session.Places.Home / text }.FirstOrDefault(
            place => configuration.Files.Any(entry => entry.Target.IsWithin(place) || place.IsWithin(entry.Target)),
            workspace
                .Roots.Select(root => root / text)
                .LastOrDefault(
                    source =>
                        !Path.IsPathRooted(text)
                        && !FileSystem.Exists(session.TargetFrom(text))
                        && FileSystem.Exists(source),
                    session.TargetFrom(text)
                )
        );
        if (
            configuration.Files.FirstOrDefault(entry =>
                path.IsBelow(entry.Source) && entry.Placement == Placement.Link
            ) is
            { } linked
        )
            return (path, Targets.Only(target => target == linked.Target));
        if (configuration.Files.FirstOrDefault(entry => path.IsBelow(entry.Target)) is { } folder)
            return (folder.Source / path.RelativeTo(folder.Target), Targets.Only(target => target == folder.Target));
        if ((entries = Targets.Named(configuration, path)).Count == 0)
            throw HearthException.Invalid(
                $"'{text}' is neither a managed file nor a topic{Words.DidYouMean(text, configuration.Topics)}",
                hint: "'hearth add' takes a file in"
            );
        return (
            SourceOf(session, entries),
            Targets.Only(target => target.IsWithin(path) || entries.Exists(entry => entry.Target == target))
        );
    }

    private static AbsPath SourceOf(Session session, List<FileEntry> entries)
    {
        var common = entries[0]
            .Source.Ancestors()
            .Prepend(entries[0].Source)
            .First(folder => entries.TrueForAll(entry => entry.Source.IsWithin(folder)));
        return common.IsWithin(entries[0].Repository)
            ? common
            : throw HearthException.Invalid(
                $"that comes from several repositories; name one file, such as {session.Show(entries[0].Target)}"
            );
    }

    private static Func<Edits, Edits> EditPlain(Session session, AbsPath source)
    {
        var before = FilesAt(source)
            .ToDictionary(file => file, file => (Bytes: FileSystem.TryRead(file), FileSystem.Follow(file).Mode));
        if (Editor.Open(session, source) is not 0 and var code)
            throw HearthException.Failed(
                $"the editor exited with code {code}, so nothing was applied",
                $"anything that you saved is in {session.Show(source)}"
            );
        return edits =>
            before
                .Keys.Union(FilesAt(source))
                .Aggregate(edits, (all, file) =>
                    all.Happened(file, before.GetValueOrDefault(file).Bytes, before.GetValueOrDefault(file).Mode)
                );

        static IEnumerable<AbsPath> FilesAt(AbsPath path) =>
            FileSystem.IsFolder(path)
                ? FileSystem
                    .FilesBelow(path, folder => folder.Name != ".git")
                    .Where(file => FileSystem.Status(file).IsFile)
                : [path];
    }

    // hearth's own names say it at their end, and need no config that loads.
    private static FileEntry? EncryptedEntry(Workspace workspace, AbsPath source) =>
        (
            source.Name.Contains("encrypted_", StringComparison.Ordinal)
                ? workspace.Load().Files.FirstOrDefault(entry => entry.IsEncrypted && entry.Source == source)
                : null
        ) ?? (source.Name.EndsWith(".age", StringComparison.Ordinal) ? new(source, source, "", workspace.Root) : null);

    private static Func<Edits, Edits> EditEncrypted(Workspace workspace, FileEntry entry, EditorText text)
    {
        var (session, source) = (workspace.Session, entry.Source);
        var configuration = workspace.Load();
        var vault = new Vault(configuration);
        var isTable = source == workspace.Root / Vault.FileName;
        if (!entry.IsChezmois)
            AgeKey.MakeIfFirst(workspace, configuration, vault);
        var before = FileSystem.Exists(source)
            ? vault.Decrypt(entry)
            : "# One a line, for secret(\"name\") in templates:\n# name = \"value\"\n"u8.ToArray();

        // A recipient that age refuses must show before there is an edit to lose.
        Encrypt([]);
        var stored = FileSystem.TryRead(source);
        using var scratch = new Scratch(inMemory: true);
        var plain = scratch.Folder / (isTable ? "secrets.toml" : Path.GetFileNameWithoutExtension(source.Name));
        Disk.Local.MakeFile(plain, before, FileModes.PrivateFile);
        if (text.Edit(plain, plain.Name) is not 0 and var code)
            throw HearthException.Failed($"the editor exited with code {code}, so the source was left as it was");
        if (FileSystem.TryRead(plain) is not { } after || after.AsSpan().SequenceEqual(before))
            return edits => edits;
        return edits =>
        {
            // A sync may have changed the source while the editor was open.
            if (FileSystem.TryRead(source) is { } now && !now.AsSpan().SequenceEqual(stored))
                after = Merged(session, source, before, after, vault.Decrypt(entry));
            return edits.Write(source, Encrypt(after), isSecret: true);
        };

        Content Encrypt(byte[] bytes) =>
            Content.Of(entry.IsChezmois ? vault.Chezmois.Encrypt(entry, bytes) : vault.Encrypt(bytes));
    }

    private static byte[] Merged(Session session, AbsPath source, byte[] common, byte[] mine, byte[] theirs)
    {
        var text = EncodedText.Decode(mine);
        if (
            !text.IsBinary
            && ThreeWay.Merge(EncodedText.Decode(common).Text, text.Text, EncodedText.Decode(theirs).Text) is { } merged
        )
            return text.Encode(merged);
        session.Warn(
            $"{session.Show(source)} changed in the same lines while the editor was open",
            "your version is saved; 'hearth undo' brings back the other"
        );
        return mine;
    }
}
