using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Config.Model;

/// <summary>chezmoi's own config: the one on this machine, or else what the repository's template makes of it.</summary>
public sealed record ChezmoiConfig(TableNode Table, Machine Machine)
{
    /// <summary>The variable that marks a script as one of chezmoi's.</summary>
    public const string Mark = "CHEZMOI";

    public const string SourceVariable = "CHEZMOI_SOURCE_FILE";

    /// <summary>Where it is, or where chezmoi would write it.</summary>
    public AbsPath File { get; init; } = Machine.Places.ConfigHome / "chezmoi/chezmoi.toml";

    /// <summary>All that chezmoi puts in the environment of the programs that it starts.</summary>
    public Lazy<IReadOnlyList<(string Name, string? Value)>> Variables { get; init; } = new([]);

    public int Umask =>
        (Find("umask") as ScalarNode)?.WholeNumber is { } mask ? (int)mask & FileModes.Everyone : FileModes.Umask;

    public bool LinksFiles => Text("mode") == "symlink";

    /// <summary>age, gpg or transparent; null if none is set up.</summary>
    public string? Encryption =>
        Text("encryption")
        ?? (
            Find("gpg") is TableNode ? "gpg"
            : Find("age") is TableNode ? "age"
            : null
        );

    public string EncryptedSuffix =>
        Encryption switch
        {
            "transparent" => "",
            "gpg" => Text("gpg", "suffix") ?? ".asc",
            _ => Text("age", "suffix") ?? ".age",
        };

    public AbsPath StateFile => PathAt("persistentState") ?? File.Parent / "chezmoistate.boltdb";

    /// <summary>A value by its keys, whose case does not matter to chezmoi.</summary>
    public Node? Find(params IEnumerable<string> keys) =>
        keys.Aggregate((Node?)Table, (node, key) =>
            node
                ?.AsTable.Entries.FirstOrDefault(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase))
                ?.Value
        );

    public string? Text(params IEnumerable<string> keys) =>
        Find(keys) is ScalarNode { IsBlank: false, Text: not "" and var text } ? text : null;

    public bool? Flag(params IEnumerable<string> keys) => (Find(keys) as ScalarNode)?.Flag;

    public List<string> Texts(params IEnumerable<string> keys) =>
        [.. (Find(keys)?.AsList ?? []).Select(item => item.AsText).OfType<string>()];

    public AbsPath? PathAt(params IEnumerable<string> keys) =>
        Text(keys) is { } path ? Machine.Places.Expand(path, Machine.Home) : null;

    /// <summary>The program for a script of this name. Empty if it runs by itself, null if its ending means nothing.</summary>
    public string[]? InterpreterFor(string name) =>
        Path.GetExtension(name).TrimStart('.').ToLowerInvariant() switch
        {
            var ending when Find("interpreters", ending) is not null => Text("interpreters", ending, "command")
                is { } program
                ? [program, .. Texts("interpreters", ending, "args")]
                : [],
            "nu" => ["nu"],
            "pl" => ["perl"],
            "py" => ["python3"],
            "rb" => ["ruby"],
            "ps1" when Machine.HasCommand("pwsh") => ["pwsh", "-NoLogo", "-File"],
            "ps1" or "bat" or "cmd" or "com" or "exe" => [],
            _ => null,
        };

    /// <summary>Writes a script to a private folder, and gives the words that run it from there.</summary>
    public Scratch Stage(string name, byte[] script, out string[] words)
    {
        var scratch = new Scratch(within: PathAt("scriptTempDir"));
        var file = scratch.Folder / Path.GetFileName(name);
        Disk.Local.MakeFile(file, script, FileModes.PrivateFolder);
        words = InterpreterFor(name) is [_, ..] program
            ? [.. program, file.Value]
            : Interpreters.ForFile(file, null, Machine);
        return scratch;
    }
}
