using System.Text;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Stow;

/// <summary>What a repository's <c>.stowrc</c> says.</summary>
/// <param name="Folder">Where the packages are.</param>
/// <param name="Target">Where they go, as a portable path such as <c>~/.config</c>.</param>
internal sealed record StowOptions(
    AbsPath Folder,
    string Target,
    bool Dotfiles,
    IReadOnlyList<(string Pattern, Location At)> Ignore
)
{
    private const string FileName = ".stowrc";

    public static StowOptions Read(RepositoryFolder repository)
    {
        var options = new StowOptions(repository.Root, "~", false, []);
        if (!repository.HasFile(FileName))
            return options;
        var file = repository.Root / FileName;
        var words = new Queue<(string Text, int Line)>(
            (FileSystem.TryReadText(file) ?? "")
                .Split('\n')
                .SelectMany((line, i) => Split(line).Select(word => (word, i + 1)))
        );
        while (words.TryDequeue(out var word))
        {
            var (name, given) = word.Text switch
            {
                ['-', '-', ..] when word.Text.Split('=', 2) is [var key, var value] => (key, value),
                ['-', 't' or 'd', _, ..] => (word.Text[..2], word.Text[2..]),
                _ => (word.Text, (string?)null),
            };
            string Value() => given ?? (words.TryDequeue(out var next) ? next.Text : "");
            options = name switch
            {
                "--dotfiles" => options with { Dotfiles = true },
                "--ignore" => options with { Ignore = [.. options.Ignore, (Value(), new(file.Value, word.Line))] },
                "--target" or "-t" => options with { Target = Portable(Value(), repository.Machine) },
                "--dir" or "-d" => options with { Folder = Inside(repository.Root, Value()) },
                _ => options,
            };
        }
        return options;
    }

    public AbsPath TargetOf(string path, Places places) =>
        Target == "~" ? SourceFiles.InHome(places, path) : places.Target($"{Target}/{path}");

    /// <summary>The inverse of <see cref="TargetOf"/>, with <c>dot-</c> names; null outside the target folder.</summary>
    public string? PathOf(AbsPath target, Places places)
    {
        var portable = places.Portable(target);
        if (!portable.StartsWith(Target + "/", StringComparison.Ordinal))
            return null;
        var path = portable[Target.Length..];
        return (Dotfiles ? path.Replace("/.", "/dot-", StringComparison.Ordinal) : path)[1..];
    }

    public string Translate(string path) =>
        Dotfiles && path.Contains("dot-", StringComparison.Ordinal)
            ? string.Join(
                '/',
                path.Split('/')
                    .Select(name =>
                        name is ['d', 'o', 't', '-', .. var rest] && rest is not ("" or ".") ? "." + rest : name
                    )
            )
            : path;

    // The file was written on another machine, so its author's home means this one, and so does a way up from the clone.
    private static string Portable(string path, Machine machine)
    {
        var names = path.Split('/', StringSplitOptions.RemoveEmptyEntries).Where(name => name != ".").ToArray();
        string[] portable = names switch
        {
            ["~" or "$HOME" or "${HOME}", .. var rest] => ["~", .. rest],
            ["$XDG_CONFIG_HOME" or "${XDG_CONFIG_HOME}", .. var rest] => ["~", ".config", .. rest],
            _ when path is not ['/', ..] => ["~", .. names.SkipWhile(name => name == "..")],
            _ when AbsPath.From(path).IsWithin(machine.Home) => [machine.Places.Abbreviate(AbsPath.From(path))],
            ["home" or "Users", _, .. var rest] => ["~", .. rest],
            ["root", .. var rest] => ["~", .. rest],
            _ => ["", .. names],
        };
        return string.Join('/', portable);
    }

    /// <summary>The longest end of a path that is a folder in the repository, wherever its author keeps the clone.</summary>
    private static AbsPath Inside(AbsPath root, string path)
    {
        var names = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        return Enumerable
            .Range(0, names.Length)
            .Select(skip => root / string.Join('/', names[skip..]))
            .FirstOrDefault(folder => folder.IsWithin(root) && FileSystem.IsFolder(folder), root);
    }

    private static IEnumerable<string> Split(string line)
    {
        var (word, quote) = (new StringBuilder(), '\0');
        foreach (var c in line.TrimStart() is ['#', ..] ? "" : line + " ")
        {
            if (c == quote)
                quote = '\0';
            else if (quote == '\0' && c is '"' or '\'')
                quote = c;
            else if (quote != '\0' || !char.IsWhiteSpace(c))
                word.Append(c);
            else if (word.Length > 0)
            {
                yield return word.ToString();
                word.Clear();
            }
        }
    }
}
