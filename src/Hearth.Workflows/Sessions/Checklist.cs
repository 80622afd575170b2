using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Workflows.Sessions;

/// <summary>One thing to say yes or no to.</summary>
/// <param name="File">Can be looked at.</param>
public sealed record ChecklistItem(string Group, string Label, string Reason, long? Size = null, AbsPath? File = null)
{
    public bool IsTicked { get; set; }

    /// <summary>It is only listed, and cannot be ticked.</summary>
    public bool IsFixed { get; init; }

    /// <summary>Its text is not to be shown.</summary>
    public bool IsSecret { get; init; }
}

/// <summary>Items in groups, which the user ticks in place.</summary>
public sealed record Checklist(string Question, IReadOnlyList<ChecklistItem> Items)
{
    public List<List<ChecklistItem>> Groups => [.. Items.GroupBy(item => item.Group).Select(group => group.ToList())];

    /// <summary>Ticks them all, or none if all are ticked. One that holds a secret is only ever ticked by itself.</summary>
    public static void Toggle(IReadOnlyList<ChecklistItem> items)
    {
        var open = items.Where(item => !item.IsFixed).ToList();
        var deciding = open.TrueForAll(item => item.IsSecret) ? open : open.FindAll(item => !item.IsSecret);
        var ticks = !deciding.TrueForAll(item => item.IsTicked);
        (ticks ? deciding : open).ForEach(item => item.IsTicked = ticks);
    }

    /// <summary>A mark for some items: all, some or none of them are ticked.</summary>
    public static string Box(IReadOnlyList<ChecklistItem> items) =>
        items.All(item => item.IsFixed) ? "   "
        : items.All(item => item.IsTicked) ? "[x]"
        : items.Any(item => item.IsTicked) ? "[-]"
        : "[ ]";

    /// <summary>What a group holds and weighs, and why it is there.</summary>
    public static (string Size, string Reason) Sum(IReadOnlyList<ChecklistItem> items) =>
        (
            items.Any(item => item.Size is not null) ? Words.Size(items.Sum(item => item.Size ?? 0)) : "",
            string.Join(
                "; ",
                items.OrderByDescending(item => item.IsSecret).Select(item => item.Reason).Distinct().Take(3)
            )
        );
}
