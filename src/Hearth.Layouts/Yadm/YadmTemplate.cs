using System.Text;
using System.Text.RegularExpressions;
using Hearth.Config.Patterns;
using Hearth.Files.Templates;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Layouts.Yadm;

/// <summary>Translates a template for yadm's default processor to Scriban.</summary>
/// <param name="paths">The repository's files, which a template may include.</param>
internal sealed partial class YadmTemplate(AbsPath root, IReadOnlyList<string> paths)
{
    /// <summary>The classes that the templates so far have asked about.</summary>
    public HashSet<string> Classes { get; } = [];

    /// <exception cref="UnrenderedException">It uses something that the processor does not have.</exception>
    public string Translate(string path, int nesting = 0)
    {
        var (scriban, depth) = (new StringBuilder(), 0);
        var lines = (FileSystem.TryReadText(root / path) ?? "").Split('\n');
        foreach (var (index, line) in (lines[^1] == "" ? lines[..^1] : lines).Index())
        {
            var at = new Location((root / path).Value, index + 1);
            var directive = Directive().Match(line.TrimEnd('\r'));
            var (word, rest) = (directive.Groups[1].Value, directive.Groups[2].Value);
            depth +=
                word == "if" ? 1
                : word == "endif" ? -1
                : 0;
            if (depth < 0 || (word == "else" && depth == 0))
                throw new UnrenderedException($"this '{word}' has no 'if'", at);
            scriban.Append(
                word switch
                {
                    "if" => $"{{{{ if {Test(rest, path, at)} ~}}}}\n",
                    "else" => "{{ else ~}}\n",
                    "endif" => "{{ end ~}}\n",
                    "elif" => throw new UnrenderedException("yadm's default templates have no 'elif'", at),
                    "include" => Include(rest.Trim('"'), path, at, nesting),
                    _ => string.Concat(
                        Parts(line, path)
                            .Select(part => part.IsCode ? $"{{{{ {part.Text} }}}}" : Escaping.BeforeCode(part.Text))
                    ) + "\n",
                }
            );
        }
        return depth == 0
            ? scriban.ToString()
            : throw new UnrenderedException("an 'if' has no 'endif'", new Location((root / path).Value, lines.Length));
    }

    private string Test(string text, string path, Location at)
    {
        if (
            Comparison().Match(text) is not { Success: true, Groups: var parts }
            || Value(parts[1].Value, path) is not { } left
        )
            throw new UnrenderedException($"the test '{text}' is not supported", at);
        if (
            parts[1].Value.StartsWith("yadm.class", StringComparison.Ordinal)
            && parts[3].Value != ""
            && !Variable().IsMatch(parts[3].Value)
        )
            Classes.Add(parts[3].Value);
        return $"{(parts[2].Value == "!=" ? "!" : "")}go.eqFold({left}, {Joined(parts[3].Value, path)})";
    }

    // The name may hold variables, so each file that it could mean gets a branch.
    private string Include(string name, string path, Location at, int nesting)
    {
        var folder = (root / path).Parent;
        var pattern = (folder / Variable().Replace(name, "*")).RelativeTo(root);
        var found = paths
            .Where(other => Glob.MatchesPath(pattern.Split('/'), other))
            .Where(other => other != path)
            .ToList();
        if (found.Count == 0 || nesting > 8)
            return $"{{{{ go.fail({Escaping.AsLiteral($"there is no plain file '{name}' in the repository to include")}) ~}}}}\n";
        if (!Variable().IsMatch(name))
            return Translate(found[0], nesting + 1);
        var branches = found.Select(other =>
            $"if go.clean({Joined(name, path)}) == {Escaping.AsLiteral((root / other).RelativeTo(folder))} ~}}}}\n{Translate(other, nesting + 1)}{{{{ else "
        );
        return $"{{{{ {string.Concat(branches)}; go.fail({Escaping.AsLiteral($"line {at.Line} includes a file that the repository lacks")}); end ~}}}}\n";
    }

    private static string Joined(string text, string path) =>
        string.Join(
            " + ",
            Parts(text, path)
                .Where(part => part.Text != "")
                .Select(part => part.IsCode ? part.Text : Escaping.AsLiteral(part.Text))
                .DefaultIfEmpty("\"\"")
        );

    private static IEnumerable<(string Text, bool IsCode)> Parts(string text, string path) =>
        Variable().Split(text).Select((part, index) => index % 2 == 0 ? (part, false) : (Value(part, path)!, true));

    private static string? Value(string name, string path) =>
        name.Split('.') switch
        {
            ["env", var variable] => $"go.env(\"{variable}\")",
            ["yadm", "source" or "filename"] => $"(home + {Escaping.AsLiteral("/" + path)})",
            ["yadm", "class" or "classes" or "arch" or "os" or "hostname" or "user" or "distro" or "distro_family"] =>
                name,
            _ => null,
        };

    [GeneratedRegex(@"^[ \t]*\{%[ \t]*(if|elif|else|endif|include)\b[ \t]*(.*?)[ \t]*%\}[ \t]*$")]
    private static partial Regex Directive();

    [GeneratedRegex("""^(\w+\.\w+)[ \t]*(==|!=)[ \t]*"([^"]*)"$""")]
    private static partial Regex Comparison();

    [GeneratedRegex(
        @"\{\{[ \t]*(env\.\w+|yadm\.(?:class|classes|arch|os|hostname|user|distro|distro_family|source|filename))[ \t]*\}\}"
    )]
    private static partial Regex Variable();
}
