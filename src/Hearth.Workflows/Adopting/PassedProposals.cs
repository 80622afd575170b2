using Hearth.Engine.State;
using Hearth.Engine.Transactions;

namespace Hearth.Workflows.Adopting;

/// <summary>What was proposed and not taken, so that the next <c>adopt</c> proposes only what is new.</summary>
internal sealed class PassedProposals(StateStore store)
{
    private const string Record = "adopt-passed";

    // Each with the transaction that passed it over: once that is undone, it is new again.
    private readonly List<(int Transaction, string Key)> rows = Read(store);

    public HashSet<string> Keys => [.. rows.Select(row => row.Key)];

    public void Add(int transaction, IEnumerable<Proposal> passed) =>
        store.WriteRecord(
            Record,
            string.Join(
                '\0',
                rows.Concat(passed.Select(each => (Transaction: transaction, each.Key)))
                    .DistinctBy(row => row.Key)
                    .Select(row => $"{row.Transaction}\t{row.Key}")
            ),
            durable: false
        );

    private static List<(int, string)> Read(StateStore store)
    {
        if (store.ReadRecord(Record) is not { } text)
            return [];
        var undone = History.Read(store).Where(entry => entry.IsUndone).Select(entry => $"{entry.Number}").ToHashSet();
        return
        [
            .. from row in text.Split('\0').Select(row => row.Split('\t', 2))
            where row.Length == 2 && !undone.Contains(row[0])
            select (int.TryParse(row[0], out var number) ? number : 0, row[1]),
        ];
    }
}
