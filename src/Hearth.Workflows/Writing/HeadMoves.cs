using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Writing;

/// <summary>
/// Remembers which branch moved with a transaction. Whatever takes the files back moves it too; otherwise the next sync
/// would commit the old files as an edit and send them to every machine.
/// </summary>
public static class HeadMoves
{
    /// <summary>Moves a branch whose files have just been written.</summary>
    public static void Make(CommandTransaction transaction, GitRepository git, string? from, string? to)
    {
        OpenRounds.Note(transaction.Store, Row(transaction.Store, git, from, to));
        Checkout.MoveHead(git, from, to);
        Record(transaction.Store, transaction.Number, git, from, to);
    }

    public static void Record(StateStore store, int number, GitRepository git, string? from, string? to)
    {
        if (number > 0)
            store.WriteRecord(NameOf(number), store.ReadRecord(NameOf(number)) + Row(store, git, from, to));
    }

    /// <summary>
    /// Moves the branches of a transaction back, around <paramref name="restoreFiles"/>. Whenever it stops, no branch is
    /// ahead of its files, so one that goes back in history moves first.
    /// </summary>
    public static void Revert(Session session, CommandTransaction transaction, int number, Action restoreFiles)
    {
        var moves = session.DryRun
            ? []
            : Read(session.Machine, transaction.Store.ReadRecord(NameOf(number)))
                .FindAll(move => move.Git.Head == move.To);
        var early = moves.FindAll(move =>
            move.From is null || (move.To is not null && move.Git.Contains(move.To, move.From))
        );
        early.ForEach(move => Checkout.MoveHead(move.Git, move.To, move.From));
        try
        {
            restoreFiles();
        }
        catch (HearthException) when (transaction.Number == 0 && !transaction.Store.HasUnfinishedTransaction)
        {
            early.ForEach(move => Checkout.MoveHead(move.Git, move.From, move.To));
            throw;
        }
        foreach (var move in moves)
        {
            if (early.Contains(move))
                Record(transaction.Store, transaction.Number, move.Git, move.To, move.From);
            else
                Make(transaction, move.Git, move.To, move.From);
        }
    }

    /// <summary>Whether no commit was made on the branches of these rounds since.</summary>
    public static bool AreUntouched(Machine machine, OpenRounds rounds) =>
        Read(machine, rounds.Notes)
            .TrueForAll(move => move.Git.Head is var head && (head == move.To || head == move.From));

    public static void TakeBack(Machine machine, StateStore store, OpenRounds rounds)
    {
        foreach (var (git, from, to) in Read(machine, rounds.Notes))
        {
            if (git.Head == to)
                Checkout.MoveHead(git, to, from);
            else if (git.Query("diff-index", "--cached", "--quiet", to ?? Checkout.EmptyTree(git), "--").Succeeded)
                Checkout.MoveIndex(git, to, from);
        }
        if (store.ReadRecord(NameOf(rounds.Number)) is { } rows && rounds.Notes.Length > 0)
            store.WriteRecord(
                NameOf(rounds.Number),
                rows.Replace(rounds.Notes, "") is { Length: > 0 } rest && rounds.Journals is not [{ Head.Round: 1 }, ..]
                    ? rest
                    : null
            );
    }

    private static string Row(StateStore store, GitRepository git, string? from, string? to) =>
        $"{from}\t{to}\t{(git.GitDir is null ? "linked" : "in-place")}\t{store.Places.Abbreviate(git.GitDir ?? git.WorkTree)}\0";

    /// <summary>One move for each repository that is still there.</summary>
    private static List<(GitRepository Git, string? From, string? To)> Read(Machine machine, string? text) =>
        [
            .. from row in (text ?? "").Split('\0').Select(row => row.Split('\t', 4))
            where row.Length == 4
            group row by (Kind: row[2], Folder: machine.Places.Expand(row[3], machine.Home)) into rows
            where FileSystem.IsFolder(rows.Key.Folder)
            let git = rows.Key.Kind == "linked"
                ? new GitRepository(machine, rows.Key.Folder)
                : new GitRepository(machine, machine.Home, rows.Key.Folder)
            select (git, OrNull(rows.First()[0]), OrNull(rows.Last()[1])),
        ];

    private static string NameOf(int number) => $"moves/{number}";

    private static string? OrNull(string commit) => commit.Length > 0 ? commit : null;
}
