using System.Text;
using Hearth.Host;
using Hearth.Shells.Compiler;

namespace Hearth.Shells.Generating;

/// <summary>
/// The shell functions that generated code calls. In their files a blank line ends a helper, and the first
/// <c>__hearth_</c> name in it is its own. Code gets only those that it needs, without their comments.
/// </summary>
internal static class Helpers
{
    private const string Prefix = "__hearth_";
    private const string HandBack = "@HAND_BACK@";

    private static readonly Dictionary<string, List<Helper>> Files = [];

    public static Assets Assets { get; } = new(typeof(Helpers).Assembly);

    /// <summary>The code, after the helpers that it calls.</summary>
    public static string Link(Shell shell, string code) => shell.Shielded(For(shell, code)) + code;

    public static string For(Shell shell, string code) =>
        Join(UsedBy(shell, code, [])) is var helpers && helpers.Contains(HandBack, StringComparison.Ordinal)
            ? helpers.Replace(HandBack, shell.Quote(Text("runtime/hand-back.sh")))
            : helpers;

    /// <summary>
    /// The same for bash's start, where parsing them all would show: those that a new shell and its prompt do not call
    /// wait in a string, behind stand-ins that evaluate it.
    /// </summary>
    public static string Lazily(Shell bash, string code)
    {
        string[] rare =
        [
            "__hearth_complete",
            "__hearth_enter",
            "__hearth_leave",
            "__hearth_reload",
            "__hearth_shed",
            "__hearth_trace",
        ];
        var reached = UsedBy(bash, code + " __hearth_plainly", rare);
        var eager = reached.FindAll(helper => !rare.Contains(helper.Name));
        var standIns = reached
            .Except(eager)
            .Select(helper => $"{helper.Name}() {{ __hearth_plainly \"$__hearth_later\"; {helper.Name} \"$@\"; }}\n");
        return $"{Join(eager)}__hearth_later={Quoting.SingleQuoted(Join(UsedBy(bash, code, []).Except(eager)))}\n{string.Concat(standIns)}";
    }

    /// <summary>The helpers that some code names.</summary>
    public static IEnumerable<string> NamedIn(string code)
    {
        for (var at = Find(code, 0); at >= 0; at = Find(code, at + 1))
            yield return NameAt(code, at).ToString();
    }

    /// <summary>An asset without its comment lines.</summary>
    public static string Text(string path)
    {
        var text = new StringBuilder();
        foreach (var line in Assets.Text(path).AsSpan().TrimEnd().EnumerateLines())
        {
            if (line.TrimStart() is not ['#', ..])
                text.Append(line).Append('\n');
        }
        return text.ToString();
    }

    /// <param name="unopened">Helpers whose own calls are not followed.</param>
    private static List<Helper> UsedBy(Shell shell, string code, string[] unopened)
    {
        var known = shell.HelperFiles.SelectMany(Read).ToList();
        var waiting = known.ToDictionary(helper => helper.Name, helper => helper.Code);
        var lookup = waiting.GetAlternateLookup<ReadOnlySpan<char>>();
        var unread = new Stack<string>([code]);
        while (unread.TryPop(out var text))
        {
            for (var at = Find(text, 0); at >= 0; at = Find(text, at + 1))
            {
                if (lookup.Remove(NameAt(text, at), out var name, out var used) && !unopened.Contains(name))
                    unread.Push(used);
            }
        }
        return known.FindAll(helper => !waiting.ContainsKey(helper.Name));
    }

    private static string Join(IEnumerable<Helper> helpers) => string.Concat(helpers.Select(helper => helper.Code));

    private static List<Helper> Read(string path)
    {
        lock (Files)
        {
            return Files.TryGetValue(path, out var helpers)
                ? helpers
                : Files[path] = [
                    .. Text(path)
                        .Split("\n\n", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                        .Select(code => new Helper(NameAt(code, Find(code, 0)).ToString(), code + "\n")),
                ];
        }
    }

    private static int Find(string text, int from) => text.IndexOf(Prefix, from, StringComparison.Ordinal);

    private static ReadOnlySpan<char> NameAt(string text, int start)
    {
        var end = start;
        while (end < text.Length && (char.IsAsciiLetterLower(text[end]) || text[end] == '_'))
            end++;
        return text.AsSpan(start..end);
    }

    private sealed record Helper(string Name, string Code);
}
