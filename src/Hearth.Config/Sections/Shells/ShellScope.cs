using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Config.Sections.Shells;

/// <summary>What the whole configuration, one environment or one project gives a shell.</summary>
public sealed record ShellScope(TableNode Table)
{
    public IEnumerable<AliasEntry> Aliases => Table.Table("aliases").Entries.Select(entry => new AliasEntry(entry));

    /// <summary>The aliases, then the functions. Of two with one name, the later wins.</summary>
    public IEnumerable<AliasEntry> AliasesAndFunctions =>
        Aliases.Concat(Table.Table("functions").Entries.Select(entry => new AliasEntry(entry, IsFunction: true)));

    public IEnumerable<FolderSetting> Dirs =>
        Table.Table("dirs").Entries.Select(entry => Folder(entry.Key, entry.Value, entry.At));

    public IEnumerable<FolderSetting> Prepend => Folders("prepend");

    public IEnumerable<FolderSetting> Append => Folders("append");

    public IEnumerable<(string Name, ShellScope Scope)> Environments =>
        Table.Table("environments").Entries.Select(entry => (entry.Key, new ShellScope(entry.Value.AsTable)));

    /// <summary>The variables that have a value here. One whose programs are all missing has none.</summary>
    /// <param name="isInstalled">Decides <c>first-of</c>.</param>
    public IEnumerable<VariableSetting> Variables(Func<string, bool> isInstalled)
    {
        foreach (var entry in Table.Table("env").Entries)
        {
            var table = ShellKeys.Variable.Expand(entry.Value);
            // "code --wait" is installed if code is.
            var text = table.Text("literal")
                ?? table.Text("value")
                ?? table
                    .Texts("first-of")
                    .FirstOrDefault(choice => isInstalled(choice) || isInstalled(choice.Split(' ')[0]));
            if (text is not null)
                yield return new(entry.Key, text, table["literal"] is not null, entry.At);
        }
    }

    private static FolderSetting Folder(string name, Node value, Location at)
    {
        var table = ShellKeys.Folder.Expand(value);
        return new(
            name,
            table.Text("path") ?? throw HearthException.Invalid("'path' is missing", at),
            table.Text("about"),
            at
        );
    }

    private IEnumerable<FolderSetting> Folders(string key) =>
        Table.Table("path").List(key).Select(item => Folder("", item, item.At));
}

/// <summary>One key of <c>[aliases]</c> or <c>[functions]</c>, in either of its forms.</summary>
public readonly record struct AliasEntry(Entry Entry, bool IsFunction = false)
{
    public string Name => Entry.Key;

    /// <summary>The body in POSIX shell; an alias may have only code for certain shells.</summary>
    public string? Run => Entry.Value.AsText ?? Entry.Value.AsTable.Text("run");

    /// <summary>A pack's description does not carry over to a body that replaces the pack's.</summary>
    public string? About =>
        Entry.Value.AsTable is var table
        && table["about"] is { } about
        && (Path.IsPathRooted(about.At.File) || about.At.File == (table["run"] ?? about).At.File)
            ? about.AsText
            : null;

    public string? CodeFor(string shell) =>
        Entry.Value.AsTable.Text(shell)
        ?? (shell != "bash" && Entry.Value.AsTable.Text("written-in") == shell ? Run : null);
}

/// <param name="Name">Empty for a folder of PATH.</param>
public sealed record FolderSetting(string Name, string Path, string? About, Location At);

/// <param name="IsLiteral">Nothing in the text expands.</param>
public sealed record VariableSetting(string Name, string Text, bool IsLiteral, Location At);
