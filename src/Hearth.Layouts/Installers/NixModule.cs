using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Installers;

/// <summary>What one Nix file says in so many words: the paths that it has, and its plain <c>a.b = value;</c> lines.</summary>
internal sealed partial class NixModule(AbsPath file, AbsPath root)
{
    /// <summary>Stands among the names of sets for a function that is given one, as <c>mkIf</c> is.</summary>
    private const string Call = "()";

    private readonly string text = Quoted()
        .Replace(ScriptFiles.Read(file) ?? "", match =>
            match.Value[0] == '"' ? match.Value : new string('\n', match.ValueSpan.Count('\n'))
        );

    /// <summary>But for those whose text goes into a file that Nix writes.</summary>
    public List<AbsPath> Paths => field ??= [.. PathsIn(Inlined().Replace(text, ""))];

    private List<Binding> Bindings => field ??= [.. ReadBindings()];

    public IEnumerable<Placing> Placings(Machine machine)
    {
        foreach (var binding in Bindings)
        {
            var (folder, name) = binding.Names switch
            {
                [.., "home", "file", var key, "source"] => ("~", key),
                [.., "xdg", "configFile", var key, "source"] => ("~/.config", key),
                [.., "xdg", "dataFile", var key, "source"] => ("~/.local/share", key),
                _ => ("", ""),
            };
            string? Beside(string option) =>
                Bindings.Find(other => other.Names.SequenceEqual([.. binding.Names[..^1], option]))?.Value;
            if (folder == "" || Beside("enable") is not (null or "true") || SourceIn(binding.Value) is not { } source)
                continue;
            var place = $"{folder}/{Beside("target")?.Trim('"') ?? name}";
            if (!PlainPlace().IsMatch(place) || place.Split('/').Contains(".."))
                continue;
            var target = machine.Places.Target(place.Replace("/./", "/"));
            var fits = FileSystem.IsFolder(source) || !InstallerPaths.IsKnownFolder(target, machine.Places);
            if (fits && machine.Places.IsPersonal(target))
                yield return new(source, target, new(file.Value, text.AsSpan(0, binding.Offset).Count('\n') + 1));
        }
    }

    private AbsPath? SourceIn(string value)
    {
        if (Computed().IsMatch(value))
            return null;
        if (
            InVariable().Match(value) is { Success: true, Groups: var parts }
            && Bindings.Find(binding => binding.Names[^1] == parts[1].Value)?.Value is { } start
            && PathsIn(start).ToList() is [var folder]
            && start[0] == '.'
        )
            return folder / parts[2].Value;
        return PathsIn(value).ToList() is [var only] ? only : null;
    }

    // A link out of the store spells the clone's place, and then a path from its top.
    private IEnumerable<AbsPath> PathsIn(string code) =>
        from match in PathText().Matches(code)
        select match.Groups[1].Success ? file.Parent / match.Value : root / match.Groups[2].Value;

    private IEnumerable<Binding> ReadBindings()
    {
        // For each set that is open, its names; null if it is only for another system, or for one of several.
        var sets = new Stack<string[]?>([
            [],
        ]);
        foreach (Match token in Token().Matches(text))
        {
            var value = token.Groups["value"].Value.Trim();
            string[]? names = sets.Peek() is { } outer
                ? [.. outer, .. token.Groups["name"].Captures.Select(name => name.Value.Trim('"'))]
                : null;
            if (token.Value == "}" && sets.Count > 1)
                sets.Pop();
            else if (token.Value.EndsWith('{'))
                sets.Push(
                    names is null || OnSomeMachines().IsMatch(value) ? null
                    : value is "" or "rec" && token.Value != "{" ? names
                    : [.. names, Call]
                );
            else if (token.Value.EndsWith(';') && names is not null)
                yield return new(names, value, token.Index);
        }
    }

    private sealed record Binding(string[] Names, string Value, int Offset);

    [GeneratedRegex("""(?s)"(?:\\.|[^"\\])*"|#[^\n]*|/\*.*?\*/|''(?:''[$'\\]|(?!'').)*''""")]
    private static partial Regex Quoted();

    [GeneratedRegex(
        """
            (?x) (?<![\w.-]) (?<name>[\w-]+|"[^"\n]*") (?:\.(?<name>[\w-]+|"[^"\n]*"))* \s*=(?!=)
                 (?<value>(?>"[^"]*"|\$\{[^}]*\}|[^;{}"=]|[=!]=)*) [;{]
            | "(?:\\.|[^"\\])*" | [{}]
            """
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"(?i)darwin|\bif\b|==|!")]
    private static partial Regex OnSomeMachines();

    [GeneratedRegex(@"\b(?:if|mkIf|readFile|pkgs|inputs)\b|\+|/[^\s""]*\$\{")]
    private static partial Regex Computed();

    [GeneratedRegex(@"readFile\s+\S+")]
    private static partial Regex Inlined();

    [GeneratedRegex(@"""\$\{([\w-]+)\}/([\w./-]+)""")]
    private static partial Regex InVariable();

    [GeneratedRegex(@"^~(?:/[\w. @+-]+)+$")]
    private static partial Regex PlainPlace();

    [GeneratedRegex(@"(?<![\w/])(\.\.?/[\w./-]+)|(?:\}|dotfiles)/([\w.][\w./-]*)")]
    private static partial Regex PathText();
}
