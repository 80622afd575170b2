using Hearth.Config.Tree;
using Hearth.Host.Text;
using Hearth.Shells.Compiler;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Import;

/// <param name="Shell">The one shell whose language the body is in; null for POSIX.</param>
public sealed record FoundAlias(string Name, string Body, int Line, string? Shell = null)
{
    public Node Value => Shell is null ? new ScalarNode(Body) : TableNode.Of((Shell, new ScalarNode(Body)));
}

public sealed record PassedOver(string Name, string Reason, int Line);

/// <summary>The aliases in somebody's file, found without running it.</summary>
public sealed class RcFile
{
    private readonly OrderedDictionary<string, FoundAlias> aliases = [];

    public IReadOnlyList<FoundAlias> Aliases => aliases.Values;

    public List<PassedOver> Passed { get; } = [];

    /// <summary>Every alias and function that the file may define.</summary>
    public IEnumerable<string> Names => aliases.Keys.Concat(Passed.Select(passed => passed.Name));

    /// <param name="shell">The file's language, where its name does not tell.</param>
    public static RcFile Read(string name, string text, string? shell = null)
    {
        var file = new RcFile();
        text = text.ReplaceLineEndings("\n");
        var hint = name + (text.StartsWith("#!", StringComparison.Ordinal) ? text.Split('\n', 2)[0] : "");
        shell ??=
            hint.EndsWith("fish", StringComparison.Ordinal) ? "fish"
            : hint.Contains("zsh") || name.StartsWith(".z", StringComparison.Ordinal) ? "zsh"
            : "bash";
        if (shell == "fish")
            FishAliases.Read(text, file);
        else
            new PosixAliases(text, isZsh: shell == "zsh", file).Read();
        file.Passed.Sort((a, b) => a.Line.CompareTo(b.Line));
        return file;
    }

    /// <summary>Reads a flat map, or a list of pairs.</summary>
    public static RcFile FromMap(Node document)
    {
        var file = new RcFile();
        foreach (var entry in ShakaFiles.Entries(document))
        {
            if (entry.Value is ScalarNode { IsBlank: false, Text: var text })
                file.Add(new(entry.Key, text.TrimEnd('\n'), entry.At.Line));
            else
                file.Pass(entry.Key, "its value is not plain text", entry.At.Line);
        }
        return file;
    }

    internal void Add(FoundAlias alias)
    {
        if (
            (
                Dialect.UniversalNameProblem(alias.Name)
                ?? (alias.Body.Contains('\0') ? "it holds a zero character" : null)
                ?? (StrayBytes.AreIn(alias.Name + alias.Body) ? "it is not valid UTF-8" : null)
            ) is
            { } problem
        )
        {
            Pass(alias.Name, problem, alias.Line);
            return;
        }
        if (aliases.TryGetValue(alias.Name, out var earlier) && earlier.Body != alias.Body)
            Pass(alias.Name, $"line {alias.Line} defines it again", earlier.Line);
        aliases[alias.Name] = alias;
    }

    internal void Remove(string name, int line)
    {
        if (aliases.Remove(name, out var earlier))
            Pass(name, $"line {line} removes it", earlier.Line);
    }

    internal void Pass(string name, string reason, int line) => Passed.Add(new(name, reason, line));
}
