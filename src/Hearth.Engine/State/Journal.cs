using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Engine.State;

/// <summary>What a transaction is, for the history.</summary>
/// <param name="Command">The command that made it, such as "apply".</param>
/// <param name="Undoes">The number of the transaction that it reverts, or 0.</param>
public sealed record Purpose(string Command, int Undoes = 0);

/// <summary>Something done to the machine that is no change of a file, such as a script that ran.</summary>
public sealed record RecordedAction(Kind Kind, Verb Verb, string Name)
{
    /// <summary>What its maker needs to take it back; null if that cannot be done.</summary>
    public string? Reversal { get; init; }
}

/// <summary>The first row of a journal.</summary>
/// <param name="Round">A command that must write in several rounds has one journal for each, under one number.</param>
/// <param name="Token">Makes the names of this transaction's temporary files its own.</param>
public sealed record JournalHead(int Number, int Round, DateTimeOffset Time, Purpose Purpose, int Changes, string Token)
{
    public string FolderName { get; } = Round == 1 ? $"{Number}" : $"{Number}.{Round}";
}

/// <summary>Everything needed to roll a transaction back or undo it.</summary>
/// <param name="Earlier">The manifest's entries as they were, for each one that the transaction changed.</param>
public sealed record Journal(
    JournalHead Head,
    IReadOnlyList<Operation> Operations,
    IEnumerable<KeyValuePair<AbsPath, ManifestEntry?>> Earlier,
    IReadOnlyList<RecordedAction> Actions
)
{
    public const string FileName = "journal";

    internal void Write(Disk disk, AbsPath folder, AbsPath home)
    {
        var rows = new RowWriter(disk, folder / FileName, home);
        rows.Row("journal").Number(Head.Number).Number(Head.Round).Number(Head.Time.ToUnixTimeSeconds());
        rows.Text(Head.Purpose.Command).Number(Head.Purpose.Undoes).Number(Head.Changes).Text(Head.Token);
        foreach (var action in Actions)
            rows.Row("deed").Kind(action.Kind).Text(action.Verb.Name()).Text(action.Name).Text(action.Reversal ?? "");
        foreach (var operation in Operations)
        {
            rows.Row("change").Path(operation.Path).State(operation.Before).State(operation.After).Kind(operation.Kind);
            rows.Text(
                (operation.IsSecret ? "s" : "")
                    + (operation.Seeds is null ? "" : "u")
                    + (operation.HasHappened ? "h" : "")
                    + (operation.IsAmendment ? "a" : "")
            );
        }
        foreach (var (path, entry) in Earlier)
            ManifestRows.Write(rows, path, entry, Head.FolderName);
        rows.Finish();
    }

    /// <summary>The journal in a folder, or null if it is missing or was not written whole.</summary>
    internal static Journal? Read(AbsPath folder, AbsPath home)
    {
        if (!FileSystem.IsFile(folder / FileName))
            return null;
        using var rows = new RowReader(folder / FileName, home, shared: []);
        if (!rows.IsWhole() || ReadHead(rows) is not { } head)
            return null;
        var (operations, earlier, actions) = (
            new List<Operation>(),
            new Dictionary<AbsPath, ManifestEntry?>(),
            new List<RecordedAction>()
        );
        while (rows.Row() is { } tag)
        {
            if (tag == "deed")
                actions.Add(
                    new(rows.Kind(), Names.ToVerb(rows.Name()), rows.Text()) { Reversal = rows.OptionalText() }
                );
            else if (tag == "change")
                operations.Add(ReadOperation(rows));
            else
                ManifestRows.Read(rows, tag, earlier);
        }
        return new(head, operations, earlier, actions);
    }

    internal static JournalHead? ReadHead(AbsPath folder, AbsPath home)
    {
        if (!FileSystem.IsFile(folder / FileName))
            return null;
        using var rows = new RowReader(folder / FileName, home);
        return ReadHead(rows);
    }

    private static JournalHead? ReadHead(RowReader rows) =>
        rows.Row() != "journal"
            ? null
            : new(
                (int)rows.Number(),
                (int)rows.Number(),
                DateTimeOffset.FromUnixTimeSeconds(rows.Number()),
                new(rows.Text(), (int)rows.Number()),
                (int)rows.Number(),
                rows.Text()
            );

    private static Operation ReadOperation(RowReader rows)
    {
        var (path, before, after, kind, flags) = (
            rows.Path()!.Value,
            rows.State(),
            rows.State(),
            rows.Kind(),
            rows.Name()
        );
        return new(path, before, after)
        {
            Kind = kind,
            IsSecret = flags.Contains('s'),
            HasHappened = flags.Contains('h'),
            IsAmendment = flags.Contains('a'),
            Seeds = flags.Contains('u') ? [] : null,
        };
    }
}
