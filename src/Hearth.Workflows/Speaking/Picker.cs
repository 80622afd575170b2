using System.Collections.Concurrent;
using System.Text;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Speaking;

/// <summary>Lets the user choose among things: with fzf, or else from a numbered list. A lone match is taken unasked.</summary>
public sealed class Picker(Session session, string kind, IReadOnlyList<string> query)
{
    private const int LongestList = 40;
    private const int Cancelled = 130;

    public bool IsExact { get; init; }

    public bool TakesSeveral { get; init; }

    /// <summary>Those that match every word. Loosely, as in fzf, a word's letters need only be in order; but within a file's own name.</summary>
    public static List<Referent> Matching(IEnumerable<Referent> things, IReadOnlyList<string> query, bool isExact)
    {
        bool Matches(Referent thing, string word) =>
            isExact
                ? thing.Label.Contains(word, StringComparison.Ordinal)
                : thing.Label.Contains(word, StringComparison.OrdinalIgnoreCase)
                    || InOrder(
                        word,
                        thing.Kind is "file" or "directory" or "repository"
                            ? Path.GetFileName(thing.Label)
                            : thing.Label
                    );

        var found = things.Where(thing => query.All(word => Matches(thing, word))).ToList();
        return found.TrueForAll(thing => thing.IsPath)
            ? [.. found.OrderBy(thing => thing.Name, StringComparer.Ordinal)]
            : found;
    }

    public List<Referent> From(IEnumerable<Referent> things) =>
        session.Machine.HasCommand("fzf")
        && session.Machine.Variable("HEARTH_PICKER") != "list"
        // fzf cannot draw in Emacs's shell.
        && !session.User.SeesOnlyLines
            ? WithFzf(things)
            : FromList(Matching(things, query, IsExact));

    private static bool InOrder(string word, string text)
    {
        var at = 0;
        foreach (var c in text)
            at += at < word.Length && char.ToLowerInvariant(c) == char.ToLowerInvariant(word[at]) ? 1 : 0;
        return at == word.Length;
    }

    private static string Printable(string label) =>
        label.Any(char.IsControl)
            ? string.Concat(
                label.Select(c =>
                    c == '\t' ? ' '
                    : char.IsControl(c) ? '?'
                    : c
                )
            )
            : label;

    private List<Referent> WithFzf(IEnumerable<Referent> things)
    {
        string[] options =
        [
            "--select-1",
            "--exit-0",
            "--height=40%",
            "--reverse",
            $"--prompt={kind}> ",
            "--query=" + string.Join(' ', query),
            TakesSeveral ? "--multi" : "--no-multi",
            .. IsExact ? ["--exact", "+i"] : Array.Empty<string>(),
        ];
        using var leaveToChild = Signals.OnInterrupt(() => { });
        var source = things.GetEnumerator();
        // Anything that the search has to ask or refuse comes before fzf takes the terminal.
        if (!source.MoveNext())
            return [];
        using var fzf = new Invocation(session.Machine, "fzf", options).Start(input: true, output: true, error: false);
        var offered = new ConcurrentDictionary<string, Referent>();
        var feeder = new Thread(() => Feed(source, fzf.StandardInput.BaseStream, offered)) { IsBackground = true };
        feeder.Start();
        var chosen = fzf.StandardOutput.ReadToEnd().Split('\n');
        fzf.WaitForExit();
        // A search that is still finding things notices the closed pipe at once, and stops its program.
        feeder.Join(TimeSpan.FromMilliseconds(100));
        return fzf.ExitCode switch
        {
            0 or 1 =>
            [
                .. chosen.Select(offered.GetValueOrDefault).OfType<Referent>().Take(TakesSeveral ? int.MaxValue : 1),
            ],
            Cancelled => throw new OperationCanceledException(),
            _ => throw HearthException.Failed("fzf failed", "HEARTH_PICKER=list picks from a numbered list instead"),
        };
    }

    private static void Feed(IEnumerator<Referent> source, Stream input, ConcurrentDictionary<string, Referent> offered)
    {
        try
        {
            using (source)
            using (input)
            {
                do
                {
                    var label = Printable(source.Current.Label);
                    while (!offered.TryAdd(label, source.Current))
                        label += "\u00a0";
                    input.Write(Encoding.UTF8.GetBytes(label + "\n"));
                } while (source.MoveNext());
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The choice was made before the search ended.
        }
    }

    private List<Referent> FromList(List<Referent> things)
    {
        while (things.Count > 1)
        {
            var prompt = new ListPrompt(
                $"Which {kind}?",
                $"({(TakesSeveral ? "numbers, as in 1 3-5" : "a number")}; or text to narrow the list)",
                [.. things.Take(LongestList).Select(thing => Printable(thing.Label))],
                Math.Max(0, things.Count - LongestList)
            );
            var answer = session.User.Reply(prompt)
                ?? throw HearthException.Invalid(
                    $"{things.Count:N0} match, and there is nobody to pick one",
                    hint: "give more of the name"
                );
            var words = answer.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
            if (words.Length == 0)
                throw new OperationCanceledException();
            if (!words.All(word => word.All(c => char.IsAsciiDigit(c) || c == '-')))
                things = Matching(things, words, IsExact);
            else if (Numbers(words, things.Count) is { } numbers && (TakesSeveral || numbers.Count == 1))
                return [.. numbers.Select(number => things[number - 1])];
        }
        return things;
    }

    /// <summary>Null if one of them is not on the list.</summary>
    private static List<int>? Numbers(string[] words, int most)
    {
        List<int> numbers = [];
        foreach (var ends in words.Select(word => word.Split('-', 2)))
        {
            if (
                !int.TryParse(ends[0], out var first)
                || !int.TryParse(ends[^1], out var last)
                || first < 1
                || last < first
                || last > most
            )
                return null;
            numbers.AddRange(Enumerable.Range(first, last - first + 1));
        }
        return [.. numbers.Distinct()];
    }
}
