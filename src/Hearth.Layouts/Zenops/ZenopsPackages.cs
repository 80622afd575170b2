using System.Text.RegularExpressions;
using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Zenops;

/// <summary>Each <c>[pkg.NAME]</c>. Its files and shell actions count only where it is detected.</summary>
internal sealed partial class ZenopsPackages(
    RepositoryFolder repository,
    LayoutContent content,
    TableNode config,
    string? shell
)
{
    private const string BrewVariable = "${HOMEBREW_PREFIX}";
    private static readonly string[] BrewFolders = ["/opt/homebrew", "/usr/local", "/home/linuxbrew/.linuxbrew"];
    private bool usesBrew;

    /// <summary>The entry of <c>[env]</c> that shell actions need in place of <c>${brew_prefix}</c>, if any does.</summary>
    public Node? BrewPrefix =>
        usesBrew
            ? Enumerable
                .Reverse(BrewFolders)
                .Aggregate((Node?)null, (other, folder) =>
                    config.At.Table(
                        ("value", folder),
                        ("when", config.At.Table(("exists", folder + "/bin/brew"))),
                        ("else", other)
                    )
                )
            : null;

    public void Add(Entry entry)
    {
        var (package, at) = (entry.Value.AsTable, entry.At);
        content.Notices.AddRange(
            Nodes.Unknown(
                package,
                "zenops",
                "name",
                "description",
                "enable",
                "when",
                "detect",
                "install_hint",
                "inputs",
                "shell",
                "configs"
            )
        );
        var conditions = new ZenopsConditions(config.Table("conditions"), shell, repository.Machine, content, text =>
            Expand(text, package) is not { } path
                ? []
                : BrewFolders.Select(folder => path.Replace(BrewVariable, folder, StringComparison.Ordinal)).Distinct()
        );
        var (when, detect) = (
            package["when"] is { } gate ? conditions.Read(gate) : null,
            package["detect"] is { } test ? conditions.Read(test) : null
        );
        var present = Nodes.All(when, detect);
        content.Add(
            package
                .List("configs")
                .SelectMany(item => Files(entry.Key, item.AsTable))
                .Select(file => file with { When = present })
        );

        var code = string.Join(
            '\n',
            Actions(package).Select(action => Apply(action, package, present)).OfType<string>()
        );
        var isExpected = detect is not null && package.Text("enable") != "detect";
        if (code == "" && !isExpected)
            return;
        var hints = package
            .Table("install_hint")
            .Entries.Where(hint => hint.Key is "brew" or "apt" or "dnf" or "pacman" or "cargo");
        content.Documents.Add(
            at.Table(
                (
                    "packages",
                    at.Table(
                        (
                            entry.Key,
                            at.Table([
                                ("about", package.Text("description")),
                                ("when", isExpected ? when : present),
                                ("install", false),
                                ("detect", detect ?? at.Node(true)),
                                .. hints.Select(hint => (hint.Key, (object?)hint.Value.AsTable.Texts("packages"))),
                                (
                                    "hint",
                                    package.Table("install_hint").Table("brew").Texts("packages") is [_, ..] formulas
                                    && hints.Count() == 1
                                        ? $"brew install {string.Join(' ', formulas)}"
                                        : null
                                ),
                                ("shell-code", code == "" ? null : at.Table((shell!, code + "\n"))),
                            ])
                        )
                    )
                )
            )
        );
    }

    /// <summary>Where a config's files go, from home; null for a type that zenops does not have.</summary>
    public static string? FolderOf(string key, TableNode item) =>
        item.Text("type") switch
        {
            ".config" => ".config/" + (item.Text("name") ?? key),
            "home" => item.Text("dir") ?? "",
            _ => null,
        };

    // zenops links the files that are listed, and does nothing with the others.
    private IEnumerable<FileEntry> Files(string key, TableNode item)
    {
        var folder = FolderOf(key, item);
        if (
            folder is null
            || item.Text("source") is not { } source
            || item.Texts("symlinks")
                .Append(folder)
                .Append(source)
                .Any(path => path.StartsWith('/') || path.Split('/').Contains(".."))
        )
        {
            content.Skip("a config needs the type .config or home, a source, and paths that stay inside", item.At);
            return [];
        }
        return item.List("symlinks")
            .Where(link => link.AsText is not null)
            .SelectMany(link =>
                NamedLinks.For(
                    repository,
                    SourceFiles.InHome(repository.Machine.Places, $"{folder}/{link.AsText}".TrimStart('/')),
                    repository.Root / source / link.AsText!,
                    link.At
                )
            )
            .Select(file => file with { Topic = key });
    }

    private IEnumerable<TableNode> Actions(TableNode package) =>
        from stage in shell is null ? [] : "env_init login_init interactive_init".Split(' ')
        let byShell = package.Table("shell").Table(stage)
        from action in (byShell[shell!] ?? byShell["both"])?.AsList ?? []
        select action.AsTable;

    /// <summary>Adds an action to <c>[env]</c> or <c>[path]</c> where it fits there, and otherwise gives its code.</summary>
    private string? Apply(TableNode action, TableNode package, Node? present)
    {
        var (type, at) = (action.Text("type"), action.At);
        var words = action
            .Texts(
                type switch
                {
                    "source" => "path",
                    "line" => "line",
                    "eval_output" or "source_output" => "command",
                    _ => "value",
                }
            )
            .Select(text => Expand(text, package))
            .ToList();
        if (words.Contains(null))
        {
            if (action.Flag("optional") != true)
                content.Skip("this action uses an input that has no value", at);
            return null;
        }
        var text = string.Join(' ', words);
        usesBrew |= text.Contains(BrewVariable, StringComparison.Ordinal);
        var inQuotes = text is ['~', '/', .. var rest] ? "$HOME/" + rest : text;
        var isPlain = !text.Contains("$(", StringComparison.Ordinal) && !text.AsSpan().ContainsAny('`', '\\');
        TableNode? layer = (type, isPlain) switch
        {
            ("export", true) => at.Table(
                ("env", at.Table((action.Text("name") ?? "", at.Table(("value", text), ("when", present)))))
            ),
            ("path_prepend" or "path_append", true) => at.Table(
                ("path", at.Table((type["path_".Length..], new[] { at.Table(("path", text), ("when", present)) })))
            ),
            _ => null,
        };
        if (layer is not null)
        {
            content.Documents.Add(layer);
            return null;
        }
        var code = type switch
        {
            "source" => $". \"{inQuotes}\"",
            // A Mac's bash 3.2 would read nothing from 'source <(...)'.
            "eval_output" or "source_output" => $"eval \"$({text})\"",
            "export" => $"export {action.Text("name")}=\"{text}\"",
            "path_prepend" => $"export PATH=\"{inQuotes}:$PATH\"",
            "path_append" => $"export PATH=\"$PATH:{inQuotes}\"",
            "line" => text,
            _ => null,
        };
        if (code is null && type != "comment")
            content.Skip($"zenops has no action '{type}'", at);
        return code;
    }

    /// <summary>Null if an input has no value.</summary>
    private string? Expand(string text, TableNode package, int depth = 0)
    {
        var expanded = Input()
            .Replace(text, match => (match.Groups[1].Value, package.Table("inputs").Text(match.Groups[1].Value)) switch
                {
                    (_, { } own) => depth < 8 ? Expand(own, package, depth + 1) : null,
                    ("brew_prefix", _) => BrewVariable,
                    ("shell", _) => shell,
                    ("os", _) => ThisSystem(package.At),
                    ("user.name" or "user.email", _) => config.Dig(match.Groups[1].Value.Split('.'))?.AsText,
                    _ => null,
                } ?? "\0");
        return expanded.Contains('\0') ? null : expanded;
    }

    private string ThisSystem(Location at)
    {
        content.Caveats.Add(new(Severity.Warning, $"${{os}} was written as {repository.Machine.Facts.Os}", at));
        return repository.Machine.Facts.Os;
    }

    [GeneratedRegex(@"\$\{([\w.]+)\}")]
    private static partial Regex Input();
}
