using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Merging;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Syncing;

/// <summary>What to do about conflicts.</summary>
public enum Resolution
{
    None,
    OneByOne,
    Mine,
    Theirs,
}

/// <summary>What is left of a file if mine wins, and if theirs does: they differ only where the sides clash.</summary>
/// <param name="Mine">Null if this side deleted the file; empty if it cannot be shown.</param>
public sealed record ConflictShown(string Name, string Other, string? Mine, string? Theirs) : WorkflowEvent;

/// <summary>Merges by meaning what git could not, then reports the conflicts that are left, or walks the user through them.</summary>
public static class Conflicts
{
    /// <returns>Whether none is left.</returns>
    public static bool Settle(
        CommandTransaction transaction,
        Workspace workspace,
        Merge merge,
        string other,
        Resolution resolution
    )
    {
        var (session, vault, left) = (workspace.Session, new MergeVault(workspace, merge), new List<FileMerge>());
        // The config comes first, since it says whom to encrypt to.
        var overlaps = merge
            .Overlaps.Where(overlap => overlap.IsConflict || OwnFiles.KindOf(workspace, overlap.Name) is not null)
            .OrderBy(overlap => OwnFiles.KindOf(workspace, overlap.Name) != OwnFile.Config);
        foreach (var file in overlaps.Select(overlap => new FileMerge(workspace, merge, overlap, vault)))
        {
            if (file.TryMerge())
                continue;
            if (resolution is Resolution.Mine or Resolution.Theirs)
                Take(session, file, resolution == Resolution.Mine);
            else if (
                resolution == Resolution.None
                || left.Count > 0
                || !Ask(session, transaction.EditorText, file, other)
            )
                left.Add(file);
        }
        if (left.Count == 0)
            return true;
        const string hint =
            "your files are untouched and both sides are in git; 'hearth sync --resolve' walks through it, and --take mine or --take theirs decides it";
        transaction.Tell(
            left.Select(file => new Notice(
                Severity.Skipped,
                Describe(file, other),
                Hint: file == left[^1] ? hint : null
            ))
        );
        return false;
    }

    private static string Describe(FileMerge file, string other)
    {
        var what = file.ClashingKeys.Count > 0 ? Words.List(file.ClashingKeys, most: 5) : "it";
        var why = file.Obstacle is null ? "" : $", and cannot be merged: {file.Obstacle}";
        return $"conflict in {file.Name}: {what} changed both here and in {other}{why}";
    }

    private static void Take(Session session, FileMerge file, bool mine)
    {
        file.Take(mine);
        if (file.Obstacle is not null)
            session.Warn(
                $"took all of {(mine ? "your" : "their")} {file.Name}: {file.Obstacle}",
                "the other version stays in git's history"
            );
    }

    private static bool Ask(Session session, EditorText text, FileMerge file, string other)
    {
        if (!session.User.IsPresent)
            return Editor.Chosen(session.Machine) is not null
                ? file.IsText && Edit(session, text, file, other)
                : throw HearthException.Invalid(
                    "there is no terminal to resolve conflicts on",
                    hint: "pass --take mine or --take theirs"
                );

        Show(session, file, other, withText: !file.IsEncrypted);
        if (file.Obstacle is not null)
            session.Note($"one side must win whole: {file.Obstacle}");
        List<(char, string)> choices = [('m', "mine"), ('t', "theirs")];
        if (file.IsText)
            choices.Add(('e', "edit by hand"));
        if (file is { IsText: true, IsEncrypted: true })
            choices.Add(('s', "show the secret lines"));
        while (true)
        {
            switch (session.Ask.Choose("Where they clash, keep", 'q', [.. choices, ('q', "quit")]))
            {
                case var side and ('m' or 't'):
                    file.Take(mineWins: side == 'm');
                    return true;
                case 'e' when Edit(session, text, file, other):
                    return true;
                case 's':
                    Show(session, file, other, withText: true);
                    break;
                case 'q':
                    return false;
            }
        }
    }

    private static void Show(Session session, FileMerge file, string other, bool withText)
    {
        session.Report(new ConflictShown(file.Name, other, Side(mine: true), Side(mine: false)));

        string? Side(bool mine) => file.IsDeletedBy(mine) ? null : (withText ? file.Result(mine) : null) ?? "";
    }

    private static bool Edit(Session session, EditorText text, FileMerge file, string other)
    {
        var name = file.IsEncrypted ? file.Name[..^".age".Length] : file.Name;
        using var scratch = new Scratch(inMemory: true);
        var path = scratch.Folder / Path.GetFileName(name);
        // A second try goes on from what the first one saved.
        Disk.Local.MakeFile(path, file.Draft ?? file.Marked(other), FileModes.PrivateFile);
        var code = text.Edit(path, name);
        file.Draft = FileSystem.TryRead(path);
        if ((code == 0 ? file.Accept(file.Draft) : "the editor failed") is not { } problem)
            return true;
        session.Warn($"{file.Name} is not resolved: {problem}");
        return false;
    }
}
