using System.Text.RegularExpressions;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Text;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Zenops;

/// <summary>zenops' conditions and detect strategies, as hearth's conditions.</summary>
/// <param name="paths">The paths that a text with <c>${inputs}</c> may stand for.</param>
internal sealed class ZenopsConditions(
    TableNode named,
    string? shell,
    Machine machine,
    LayoutContent content,
    Func<string, IEnumerable<string>> paths
)
{
    public Node Read(Node node, int depth = 0)
    {
        var at = node.At;
        if (depth > 32)
            throw HearthException.Invalid("these conditions go in a circle", at);
        Node Inner(Node inner) => Read(inner, depth + 1);
        if (node.AsText is { } name)
            return named[name] is { } known ? Inner(known)
                : name is "linux" or "macos" ? at.Table(("os", name))
                : name is "bash" or "zsh" ? at.Node(name == shell)!
                : throw HearthException.Invalid(
                    $"no condition is named '{name}'{Words.DidYouMean(name, named.Keys)}",
                    at
                );
        return Nodes.All(
            node.AsTable.Entries.Select(test =>
                test.Key switch
                {
                    "os" => at.Table(("os", test.Value)),
                    "shell" => at.Node(test.Value.AsText == shell),
                    "hostname" => Host(test.Value.AsText ?? "", test.At),
                    "file_exists" or "exists" => Nodes.Any(
                        paths(test.Value.AsText ?? "").Select(path => at.Table(("exists", path)))
                    ),
                    "which" => Nodes.Any(paths(test.Value.AsText ?? "").Select(path => at.Table(("command", path)))),
                    "all" => Nodes.All(test.Value.AsList.Select(Inner)),
                    "any" => Nodes.Any(test.Value.AsList.Select(Inner)),
                    "not" => Nodes.Not(Inner(test.Value)),
                    "when" or "then" => Inner(test.Value),
                    _ => throw HearthException.Invalid($"zenops has no test '{test.Key}'", test.At),
                }
            )
        ) ?? at.Node(true)!;
    }

    private Node Host(string expression, Location at)
    {
        if (Regexes.AsGlobs(expression) is { } globs && !globs.Exists(glob => glob.Contains('.')))
            return at.Table(("host", globs));
        content.Caveats.Add(
            new(Severity.Warning, "no glob says the same as this expression; it was decided for this machine", at)
        );
        try
        {
            return at.Node(Regex.IsMatch(machine.Facts.Host, expression, RegexOptions.None, TimeSpan.FromSeconds(1)))!;
        }
        catch (Exception error) when (error is ArgumentException or TimeoutException)
        {
            throw HearthException.Invalid($"'{expression}' is not a regular expression that can be used", at);
        }
    }
}
