using Hearth.Workflows.Reporting;

namespace Hearth.Workflows.Sessions;

/// <summary>A checklist as questions, for a terminal that shows only lines.</summary>
internal static class NumberedChecklist
{
    private const string Hint = "Numbers switch (2 5-7), ?N opens, Enter goes on, q quits:";

    /// <returns>False if the user wants none of it.</returns>
    public static bool Ask(Session session, Checklist list) => Ask(session, list.Question, list.Groups, isTop: true);

    private static bool Ask(Session session, string question, List<List<ChecklistItem>> rows, bool isTop)
    {
        while (true)
        {
            var lines = rows.ConvertAll(row => Line(row, isTop));
            switch (session.User.Reply(new ListPrompt(question, Hint, lines, Unlisted: 0))?.Trim())
            {
                case null or "q":
                    return false;
                case "":
                    return true;
                case ['?', .. var text] when Numbers(text, rows.Count) is [var number]:
                    if (!isTop)
                        session.Report(new Said(Preview.Of(rows[number][0]), IsResult: true));
                    else if (
                        !Ask(
                            session,
                            $"Which of {rows[number][0].Group}?",
                            rows[number].ConvertAll(item => new List<ChecklistItem> { item }),
                            isTop: false
                        )
                    )
                        return false;
                    break;
                case var text when Numbers(text, rows.Count) is { } numbers:
                    numbers.ForEach(number => Checklist.Toggle(rows[number]));
                    break;
                default:
                    session.Warn($"answer with numbers from 1 to {rows.Count}");
                    break;
            }
        }
    }

    private static string Line(List<ChecklistItem> items, bool isGroup)
    {
        var (size, reason) = Checklist.Sum(items);
        string[] parts = [isGroup ? $"{items[0].Group} ({items.Count:N0})" : items[0].Label, size, reason];
        return $"{Checklist.Box(items)} {string.Join("  ", parts.Where(part => part.Length > 0))}";
    }

    private static List<int>? Numbers(string text, int count)
    {
        var numbers = new List<int>();
        foreach (
            var range in text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word.Split('-', 2))
        )
        {
            if (
                !int.TryParse(range[0], out var first)
                || !int.TryParse(range[^1], out var last)
                || first < 1
                || last < first
                || last > count
            )
                return null;
            numbers.AddRange(Enumerable.Range(first - 1, last - first + 1));
        }
        return numbers;
    }
}
