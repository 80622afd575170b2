using Hearth.Host;

namespace Hearth.Layouts.Scripts;

/// <summary>What a shell would know at one point of a script.</summary>
/// <param name="Arguments">From <c>$0</c> on.</param>
internal sealed record ScriptState(string Folder, List<string> Arguments)
{
    /// <summary>Stands in a text for what only running the script would tell.</summary>
    public const char Unknown = '\u0001';

    /// <summary>Stands for a blank that must not split a word.</summary>
    public const char KeptBlank = '\u0002';

    private const int LongestValue = 1 << 16;

    // A plain variable is an array of one.
    private Dictionary<string, KeyValuePair<string, string>[]> variables = [];

    public string Folder { get; set; } = Folder;

    public List<string> Arguments { get; set; } = Arguments;

    public Dictionary<string, (Statement Body, AbsPath File)> Functions { get; private init; } = [];

    public string[] Unsplit { get; init; } = [];

    public Verdict LastVerdict { get; set; } = Verdict.Yes;

    /// <summary>Null if it is not set.</summary>
    public string? this[string name]
    {
        get =>
            int.TryParse(name, out var number)
                ? Arguments.ElementAtOrDefault(number)
                : name switch
                {
                    "PWD" => Folder,
                    "#" => $"{Arguments.Count - 1}",
                    "?" => LastVerdict.IsSure ? (LastVerdict.Holds ? "0" : "1") : $"{Unknown}",
                    "$" or "!" or "-" or "RANDOM" => $"{Unknown}",
                    _ => Items(name).FirstOrDefault().Value,
                };
        set => SetItems(name, value is null ? [] : [new("0", value.Length > LongestValue ? $"{Unknown}" : value)]);
    }

    public static bool IsKnown(string text) => !text.Contains(Unknown);

    public KeyValuePair<string, string>[] Items(string name) =>
        name is "@" or "*"
            ? [.. Arguments.Skip(1).Select((value, index) => KeyValuePair.Create($"{index + 1}", value))]
            : variables.GetValueOrDefault(name, []);

    public void SetItems(string name, IEnumerable<KeyValuePair<string, string>> items) =>
        variables[name] = [.. items.Take(LongestValue)];

    /// <summary>The author of a script did not count on a blank in the name of home or of the clone.</summary>
    public string KeepingBlanks(string value) =>
        Unsplit.Aggregate(value, (text, folder) => text.Replace(folder, folder.Replace(' ', KeptBlank)));

    public IEnumerable<string> Split(string value, char[] separators) =>
        KeepingBlanks(value).Split(separators).Select(word => word.Replace(KeptBlank, ' '));

    public ScriptState Copy() => this with { variables = new(variables), Functions = new(Functions) };
}
