using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Config.Model;
using Hearth.Engine;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files.Capturing;
using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Cli.Commands.Files;

/// <summary>Turns captured edits into changes to sources, for <c>capture</c>, <c>add</c> and an apply's conflicts.</summary>
internal static class SourceUpdates
{
    /// <summary>Adds the new sources to <paramref name="edits"/>, reports the rest, and returns the targets that were taken in.</summary>
    public static List<AbsPath> Into(
        Edits edits,
        Spool spool,
        CommandTransaction transaction,
        DesiredState desired,
        IEnumerable<FileEntry> entries
    )
    {
        var run = desired.Workspace.Run;
        var capture = new Capture(desired.Files, transaction.Store, run.Machine);
        var (taken, written) = (new List<AbsPath>(), new Dictionary<AbsPath, Captured>());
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
                Report(run, transaction, result);
            if (results.Exists(result => result.Problem is not null))
                continue;
            taken.Add(target.Key);
            foreach (var result in results.Where(result => result.Plain is not null))
                written[result.Entry.Source] = result;
        }
        SecretGate.Check(
            desired.Workspace,
            written
                .Values.Where(result => !result.Entry.IsEncrypted)
                .Select(result => IncomingContent.Over(result.Entry.Source, result.Plain!))
        );
        foreach (var (source, result) in written)
            edits.Write(
                source,
                result.Entry.IsEncrypted ? desired.Files.Vault.Encrypt(result.Plain!, spool) : result.Plain!,
                isSecret: result.IsSecret
            );
        return taken;
    }

    /// <summary>Captures one conflict of an apply; false if it is left to the user.</summary>
    public static bool Resolve(CommandTransaction transaction, DesiredState desired, AbsPath target)
    {
        var (edits, skipped) = (new Edits(transaction.Store), transaction.Counts.Skipped);
        using var spool = new Spool();
        try
        {
            if (
                Into(
                    edits,
                    spool,
                    transaction,
                    desired,
                    desired.Configuration.Files.Where(entry => entry.Target == target)
                ).Count > 0
            )
                return transaction.Offer(edits.ToPlan());
        }
        catch (HearthException refusal) when (refusal.Code == ExitCode.Invalid)
        {
            desired.Workspace.Run.Out.Error(refusal);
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

    private static void Report(Run run, CommandTransaction transaction, Captured result)
    {
        transaction.Tell([
            new(
                Severity.Skipped,
                $"{run.Show(result.Entry.Target)}: {result.Problem}",
                Hint: $"nothing was lost; the source is {run.Show(result.Entry.Source)}"
            ),
        ]);
        if (result.Left.Count == 0 || (result.IsSecret && !run.Has(DiffView.ShowSecrets)))
            return;
        run.Out.Event(
            "diff",
            ("target", result.Entry.Target),
            ("action", Verb.Skip.Name()),
            ("diff", string.Join('\n', result.Left) + "\n")
        );
        foreach (var line in result.Left)
            DiffView.PrintLine(run, line);
    }
}
