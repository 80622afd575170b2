using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files.Capturing;
using Hearth.Files.Rendering;
using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Workflows.Guarding;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Sources;

/// <summary>The lines of a diff that could not be captured.</summary>
public sealed record EditsLeft(AbsPath Target, IReadOnlyList<string> Lines, bool IsSecret) : WorkflowEvent;

/// <summary>Turns captured edits into changes to sources, for <c>capture</c>, <c>add</c> and an apply's conflicts.</summary>
public static class SourceUpdates
{
    /// <summary>Adds the new sources to <paramref name="edits"/>, reports the rest, and returns the targets that were taken in.</summary>
    public static List<AbsPath> Into(
        Edits edits,
        ConfigChanges options,
        Spool spool,
        CommandTransaction transaction,
        DesiredState desired,
        IEnumerable<FileEntry> entries
    )
    {
        var session = desired.Workspace.Session;
        var capture = new Capture(desired.Files, transaction.Store, session.Machine);
        var (taken, written) = (new List<AbsPath>(), new Dictionary<AbsPath, Captured>());
        var (manifest, modes) = (transaction.Store.ReadManifest(), new Dictionary<FileEntry, int>());
        foreach (var target in entries.Select(capture.Of).GroupBy(result => result.Entry.Target))
        {
            var results = target
                .Select(result =>
                    IsAtOdds(result, written)
                        ? result with
                        {
                            Problem = "another target of the same source was edited differently",
                        }
                        : result
                )
                .ToList();
            foreach (var result in results.Where(result => result.Problem is not null))
                Report(session, transaction, result);
            if (results.Exists(result => result.Problem is not null))
                continue;
            taken.Add(target.Key);
            var known = manifest.GetValueOrDefault(FileSystem.Resolve(target.Key.Parent) / target.Key.Name);
            if (ModeEdits.Capture(desired, options, results[0].Entry, known) is { } mode)
                modes[results[0].Entry] = mode;
            foreach (var result in results.Where(result => result.Plain is not null))
                written[result.Entry.Source] = result;
        }
        SecretGate.Check(
            desired.Workspace,
            written
                .Values.Where(result => !result.Entry.IsEncrypted)
                .Select(result => IncomingContent.Over(result.Entry.Source, result.Plain!))
        );
        foreach (var result in written.Values)
            Write(
                edits,
                desired,
                spool,
                result,
                modes.Keys.FirstOrDefault(entry => entry.Source == result.Entry.Source) is { } changed
                && modes.Remove(changed, out var mode)
                    ? mode
                    : null
            );
        foreach (var (entry, mode) in modes)
            Write(edits, desired, spool, new(entry), mode);
        return taken;
    }

    private static void Write(Edits edits, DesiredState desired, Spool spool, Captured result, int? mode)
    {
        var (entry, plain) = (result.Entry, result.Plain);
        var content =
            plain is null ? Content.OfFile(entry.Source)
            : entry.IsEncrypted ? desired.Files.Vault.Encrypt(entry, plain, spool)
            : plain;
        var source = ModeEdits
            .WriterOf(desired.Configuration, entry)
            ?.SourceFor(
                desired.Configuration,
                new(entry.Target, entry.Topic)
                {
                    Old = entry,
                    Mode = mode,
                    IsBlank = plain is null ? null : plain.IsBlank,
                }
            );
        mode = source is null ? mode : (mode ?? FileSystem.Follow(entry.Source).Mode) | FileModes.PrivateFile;
        if (source is not { } renamed || renamed == entry.Source)
            edits.Write(entry.Source, content, mode, result.IsSecret);
        else
            edits.Replace(renamed, content, mode, result.IsSecret).Delete(entry.Source);
    }

    /// <summary>Captures one conflict of an apply; false if it is left to the user.</summary>
    public static bool Resolve(CommandTransaction transaction, DesiredState desired, AbsPath target)
    {
        var (edits, skipped) = (new Edits(transaction.Store), transaction.Counts.Skipped);
        using var spool = new Spool();
        try
        {
            var options = new ConfigChanges(desired.Configuration);
            var taken = Into(
                edits,
                options,
                spool,
                transaction,
                desired,
                desired.Configuration.Files.Where(entry => entry.Target == target)
            );
            options.WriteTo(edits);
            if (taken.Count > 0)
                return transaction.Offer(edits.ToPlan());
        }
        catch (HearthException refusal) when (refusal.Code == ExitCode.Invalid)
        {
            desired.Workspace.Session.Error(refusal);
        }
        // The question is asked again, and its answer is what counts.
        transaction.Counts.Skipped = skipped;
        return false;
    }

    /// <summary>Before sources change, keeps the text that each replaced link last showed, for a later merge.</summary>
    public static void RememberLinkedText(Edits edits, StateStore store, IEnumerable<AbsPath> sources)
    {
        var changing = sources.Select(source => source.Value).ToHashSet();
        foreach (var (path, entry) in store.ReadManifest())
        {
            if (
                entry is { Written: { IsLink: true, Value: { } source }, Base: null }
                && changing.Contains(source)
                && FileSystem.Status(path).IsFile
                && FileSystem.IsFile(AbsPath.From(source))
            )
            {
                // A large file is never merged, so its digest is enough.
                var text = Content.OfFile(AbsPath.From(source));
                edits.Remember(path, _ =>
                    entry with
                    {
                        Base = text.Length > Content.Large ? text.Digest : edits.Keep(Content.Of(text.Read())),
                    }
                );
            }
        }
    }

    private static bool IsAtOdds(Captured result, Dictionary<AbsPath, Captured> written) =>
        result.Plain is not null
        && written.TryGetValue(result.Entry.Source, out var other)
        && other.Plain!.Digest != result.Plain.Digest;

    private static void Report(Session session, CommandTransaction transaction, Captured result)
    {
        transaction.Tell([
            new(
                Severity.Skipped,
                $"{session.Show(result.Entry.Target)}: {result.Problem}",
                Hint: $"nothing was lost; the source is {session.Show(result.Entry.Source)}"
            ),
        ]);
        if (result.Left.Count > 0)
            session.Report(new EditsLeft(result.Entry.Target, result.Left, result.IsSecret));
    }
}
