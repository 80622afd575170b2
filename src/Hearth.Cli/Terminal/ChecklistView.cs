using Hearth.Host.Text;
using Hearth.Workflows.Sessions;

namespace Hearth.Cli.Terminal;

/// <summary>What a checklist shows, and what each key does to it.</summary>
internal sealed class ChecklistView(Checklist list)
{
    private const int FrameLines = 5;

    private readonly List<List<ChecklistItem>> groups = list.Groups;
    private readonly HashSet<string> open = [];
    private string search = "";
    private bool isSearching;
    private (string Title, string[] Lines, int Top)? look;
    private int cursor;
    private int top;
    private int height = 1;

    /// <summary>Whether the user went on or gave up; null while they have done neither.</summary>
    public bool? Answer { get; private set; }

    private List<Row> Rows =>
        [
            .. from all in groups
            let items = all.FindAll(item =>
                $"{item.Group} {item.Label}".Contains(search, StringComparison.OrdinalIgnoreCase)
            )
            where items.Count > 0
            let isOpen = search.Length > 0 || open.Contains(items[0].Group)
            from row in (isOpen ? items : [])
                .Select(item => new Row([item], IsGroup: false, isOpen))
                .Prepend(new(items, IsGroup: true, isOpen))
            select row,
        ];

    public void Press(string key)
    {
        var step = key switch
        {
            "\e[A" or "\eOA" => -1,
            "\e[B" or "\eOB" => 1,
            "\e[5~" => -height,
            "\e[6~" => height,
            "\e[H" or "\eOH" or "\e[1~" => int.MinValue / 2,
            "\e[F" or "\eOF" or "\e[4~" => int.MaxValue / 2,
            "k" or "j" when !isSearching => key == "k" ? -1 : 1,
            _ => 0,
        };
        if (look is { } shown)
            look =
                step == 0
                    ? null
                    : shown with
                    {
                        Top = Math.Clamp(shown.Top + step, 0, Math.Max(0, shown.Lines.Length - height)),
                    };
        else if (step != 0)
            cursor += step;
        else if (isSearching)
            Type(key);
        else
            Command(key, Rows.ElementAtOrDefault(cursor));
        cursor = Math.Clamp(cursor, 0, Math.Max(0, Rows.Count - 1));
    }

    public List<string> Lines(int columns, int rows)
    {
        height = Math.Max(1, rows - FrameLines);
        if (look is var (title, text, from))
            return
            [
                Paint.Bold(Fit(title, columns)),
                .. Filled(text.Skip(from).Select(line => Fit(line, columns)), height + FrameLines - 2),
                Paint.Dim(Fit("arrows scroll; any other key goes back", columns)),
            ];

        var (all, ticked) = (Rows, list.Items.Where(item => item.IsTicked).ToList());
        top = Math.Clamp(top, cursor - height + 1, cursor);
        var labels = Math.Clamp(
            all.Select(row => Paint.Width(row.Label)).DefaultIfEmpty().Max(),
            1,
            Math.Max(1, columns * 9 / 20)
        );
        var current = all.ElementAtOrDefault(cursor);
        return
        [
            Paint.Bold(
                Fit(
                    $"{list.Question} {ticked.Count:N0} ticked, {Words.Size(ticked.Sum(item => item.Size ?? 0))}",
                    columns
                )
            ),
            .. Filled(
                all.Index().Skip(top).Select(row => Line(row.Item, row.Index == cursor, labels, columns)),
                height
            ),
            .. Filled(
                Tables.Wrap(current?.Details ?? "Nothing matches.", columns).Select(line => Fit(line, columns)),
                2
            ),
            isSearching || search.Length > 0
                ? Paint.Cyan(Fit($"/{search}{(isSearching ? "_" : "")}", columns))
                : Paint.Dim(Fit("arrows move and open   space ticks   v looks at it", columns)),
            Paint.Dim(
                Fit(
                    isSearching
                        ? "enter keeps the search   esc drops it"
                        : "/ searches   a ticks all   enter takes them   q quits",
                    columns
                )
            ),
        ];
    }

    private static IEnumerable<string> Filled(IEnumerable<string> lines, int count) =>
        lines.Concat(Enumerable.Repeat("", count)).Take(count);

    private static string Line(Row row, bool isCurrent, int labels, int columns)
    {
        var (size, reason) = Checklist.Sum(row.Items);
        var label = Fit(row.Label, labels, keepsEnd: !row.IsGroup);
        var start = Fit(
            $"{(isCurrent ? '>' : ' ')} {Checklist.Box(row.Items)} {label}{new string(' ', labels - Paint.Width(label))} {size, 8}  ",
            columns
        );
        return (isCurrent ? Paint.Cyan(start) : start) + Paint.Dim(Fit(reason, columns - Paint.Width(start)));
    }

    private static string Fit(string text, int width, bool keepsEnd = false)
    {
        text = Words.Visible(text.Replace("\t", "    ").Replace('\n', ' '));
        if (Paint.Width(text) <= width)
            return text;
        var runes = text.EnumerateRunes().Select(rune => rune.ToString());
        var used = 1;
        var kept = (keepsEnd ? runes.Reverse() : runes)
            .TakeWhile(rune => (used += Paint.Width(rune)) <= width)
            .ToList();
        return width < 1 ? ""
            : keepsEnd ? "…" + string.Concat(Enumerable.Reverse(kept))
            : string.Concat(kept) + "…";
    }

    private void Type(string key)
    {
        isSearching = key is not ("\r" or "\n" or "\e");
        search = key switch
        {
            "\e" => "",
            "\x7f" or "\b" => search[..Math.Max(0, search.Length - 1)],
            [var c] when !char.IsControl(c) => search + c,
            _ => search,
        };
        cursor = isSearching || key == "\e" ? 0 : cursor;
    }

    private void Command(string key, Row? row)
    {
        switch (key)
        {
            case "\e" when search.Length > 0:
                (search, cursor) = ("", 0);
                break;
            case "\r" or "\n" or "q" or "\e":
                Answer = key is "\r" or "\n";
                break;
            case "/":
                isSearching = true;
                break;
            case "a":
                Checklist.Toggle([.. Rows.Where(each => each.IsGroup).SelectMany(each => each.Items)]);
                break;
            case " " when row is not null:
                Checklist.Toggle(row.Items);
                break;
            case "v" or "\t" when row is { Items: [var item] }:
                look = (item.Label, Preview.Of(item).Split('\n'), 0);
                break;
            case "\e[C" or "\eOC" or "l" or "v" or "\t" when row is not null:
                open.Add(row.Items[0].Group);
                break;
            case "\e[D" or "\eOD" or "h" when row is not null:
                open.Remove(row.Items[0].Group);
                cursor = Rows.FindIndex(each => each.Items[0].Group == row.Items[0].Group);
                break;
        }
    }

    private sealed record Row(List<ChecklistItem> Items, bool IsGroup, bool IsOpen)
    {
        public string Label =>
            IsGroup ? $"{(IsOpen ? '-' : '+')} {Items[0].Group} ({Items.Count:N0})" : $"    {Items[0].Label}";

        public string Details =>
            Items is [var only]
                ? $"{only.Label}: {only.Reason}"
                : Words.List(Items.Select(item => item.Label), most: 3);
    }
}
