using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Provisioning.Preferences;

/// <summary>Reads what a command line of <c>defaults</c> or <c>gsettings</c> would set.</summary>
public static class PreferenceCommands
{
    /// <summary>Null if it sets nothing. It throws, with the reason, if a config cannot say the same.</summary>
    /// <param name="earlier">What the same script has set so far.</param>
    public static (PreferenceName Name, Node Value)? Read(
        string program,
        string[] arguments,
        Func<PreferenceName, Node?> earlier
    ) =>
        (program, arguments) switch
        {
            ("defaults", ["write", .. var rest]) => Defaults(PreferenceKeys.Mac, rest, earlier),
            ("defaults", ["-currentHost", "write", .. var rest]) => Defaults(PreferenceKeys.MacHost, rest, earlier),
            ("defaults", ["-host", _, "write", ..]) => throw Unfit("it is for one named host"),
            ("gsettings", ["set", var schema, var key, var value]) => PreferenceKeys.SchemaProblem(schema)
                is { } problem
                ? throw Unfit(problem)
                : (new(PreferenceKeys.Gnome, schema, key), VariantReader.Parse(value) ?? new ScalarNode(value)),
            ("gsettings", ["--schemadir", _, "set", ..]) => throw Unfit("its schema is in a folder of its own"),
            _ => null,
        };

    private static (PreferenceName, Node) Defaults(string store, string[] words, Func<PreferenceName, Node?> earlier)
    {
        if (words is not [var given, var key, _, ..])
            throw Unfit("it replaces a whole domain, or lacks a value");
        var domain = given is "-g" or "-globalDomain" or "Apple Global Domain" ? "NSGlobalDomain" : given;
        if (PreferenceKeys.DomainProblem(domain) is not null)
            throw Unfit("it names a file or an app, not a domain");
        var (name, rest) = (new PreferenceName(store, domain, key), new Queue<string>(words[3..]));
        Node value = words[2] switch
        {
            "-array" => new ListNode([.. Values(rest)]),
            "-array-add" when earlier(name) is ListNode list => new ListNode([.. list.Items, .. Values(rest)]),
            "-array-add" => throw Unfit("it adds to whatever list is there"),
            "-dict" => new TableNode(Pairs(rest)),
            "-dict-add" => new TableNode([.. earlier(name)?.AsTable.Entries ?? [], .. Pairs(rest)]),
            _ => Values(new(words[2..])).ToList() is [var only] ? only : throw Unfit("it has more than one value"),
        };
        // A table of the config leaves alone the keys that it does not list.
        return value is TableNode { Count: 0 } ? throw Unfit("it empties a table") : (name, value);
    }

    private static IEnumerable<Node> Values(Queue<string> words)
    {
        while (words.Count > 0)
            yield return Value(words);
    }

    private static IEnumerable<Entry> Pairs(Queue<string> words)
    {
        while (words.Count > 0)
            yield return new(Next(words), Value(words));
    }

    private static Node Value(Queue<string> words) =>
        Next(words) switch
        {
            "-string" => new ScalarNode(Next(words)),
            "-bool" or "-boolean" => ScalarNode.Of(
                Next(words).ToLowerInvariant() switch
                {
                    "true" or "yes" => true,
                    "false" or "no" => false,
                    var other => throw Unfit($"defaults takes true, false, yes or no, not '{other}'"),
                }
            ),
            "-int" or "-integer" => long.TryParse(Next(words), out var whole)
                ? PreferenceValues.Whole(whole)
                : throw Unfit("its value is not a whole number"),
            "-float" => PreferenceValues.Fraction(
                PreferenceValues.ParseFraction(Next(words)) ?? throw Unfit("its value is not a number")
            ),
            "-data" or "-date" => throw Unfit("a config has no data or dates"),
            ['-', >= 'a' and <= 'z', ..] flag => throw Unfit($"defaults has no {flag} there"),
            var plain => Untyped(plain.Trim()),
        };

    // With no flag, a value is a property list in either notation, or else text: even 1 and true.
    private static Node Untyped(string text) =>
        text switch
        {
            ['<', ..] => Plist.Parse(text) is { IsPlain: true } plist
                ? plist.ToNode()
                : throw Unfit("a config has no data or dates"),
            ['(' or '{' or '"', ..] => OldPlistReader.Parse(text) ?? throw Unfit("its value is not a property list"),
            _ => text.Contains('\\') ? throw Unfit("its value has an escape outside quotes") : new ScalarNode(text),
        };

    private static string Next(Queue<string> words) =>
        words.TryDequeue(out var word) ? word : throw Unfit("it lacks a value");

    private static HearthException Unfit(string reason) => HearthException.Invalid(reason);
}
