using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Dotbot;

/// <summary>One item of a <c>link</c> directive.</summary>
internal sealed class DotbotLink(DotbotTasks tasks, Entry item, TableNode options)
{
    private readonly RepositoryFolder repository = tasks.Repository;

    public List<FileEntry> Entries()
    {
        var written = item.Value is TableNode ? options["path"] : item.Value;
        var name = item.Key.Split('/')[^1];
        var text =
            written is ScalarNode { Kind: not ScalarKind.Null } path ? path.Text
            : name is ['.', .. var rest] ? rest
            : name;
        if (tasks.PathOf(item.Key, item.At) is not { } target || tasks.PathOf(text, item.At) is not { } source)
            return [];
        var isGlob = options.Flag("glob") == true && Glob.IsPattern(text);
        tasks.Note(item, target, isGlob ? wanted => MatchFor(wanted, source, target) : null);
        var pairs = isGlob ? Matches(text, source, target) : [(target, InRepository(source))];
        var entries = pairs
            .SelectMany(pair =>
                NamedLinks.For(repository, pair.Target, pair.Source, item.At, options.Flag("ignore-missing") == true)
            )
            .Select(entry =>
                entry with
                {
                    Relink = options.Flag("relink") == true || options.Flag("force") == true,
                    Held = options.Text("type") is null or "symlink"
                        ? entry.Held
                        : $"{item.At.In(repository.Root)}: only symbolic links are supported",
                }
            )
            .ToList();
        return options["if"] is { IsBlank: false } test ? Conditional(entries, test) : entries;
    }

    /// <summary>People name their own repository by where they keep it.</summary>
    private AbsPath InRepository(AbsPath source) =>
        repository.Machine.Places.Abbreviate(source).Split('/', 3) is ["~", ".dotfiles" or "dotfiles", var rest]
        && FileSystem.Exists(repository.Root / rest)
            ? repository.Root / rest
            : source;

    private List<(AbsPath Target, AbsPath Source)> Matches(string text, AbsPath pattern, AbsPath folder)
    {
        var excluded = options
            .Texts("exclude")
            .SelectMany(other => tasks.PathOf(other, item.At) is { } path ? Find(other, path) : [])
            .ToHashSet();
        var start = StartOf(pattern);
        return
        [
            .. Find(text, pattern)
                .Where(match => !excluded.Contains(match) && match != start)
                .Select(match => (folder / (options.Text("prefix") + match.RelativeTo(start)), match)),
        ];
    }

    private AbsPath StartOf(AbsPath pattern) =>
        pattern
            .Ancestors()
            .First(above =>
                above == repository.Root
                || !Glob.IsPattern(above.IsBelow(repository.Root) ? above.RelativeTo(repository.Root) : above.Value)
            );

    /// <summary>The source that the glob would link to a target, if there were such a file.</summary>
    private AbsPath? MatchFor(AbsPath target, AbsPath pattern, AbsPath folder)
    {
        var (start, prefix, path) = (StartOf(pattern), options.Text("prefix") ?? "", target.RelativeTo(folder));
        var names = pattern.RelativeTo(start).Split('/');
        return
            options["exclude"] is null
            && options["if"] is null
            && start.IsWithin(repository.Root)
            && target.IsBelow(folder)
            && path.StartsWith(prefix, StringComparison.Ordinal)
            && path[prefix.Length..] is var rest
            && Glob.MatchesPath(names, rest)
            && (names[0][0] == '.' || !$"/{rest}".Contains("/.", StringComparison.Ordinal))
            ? start / rest
            : null;
    }

    // In Python a wildcard passes over names with a dot, and with ** dotbot takes files only.
    private IEnumerable<AbsPath> Find(string text, AbsPath pattern)
    {
        var start = pattern.IsWithin(repository.Root) ? repository.Root : pattern.Ancestors().LastOrDefault(pattern);
        var names = pattern.RelativeTo(start).Split('/');
        return Expand(start, names)
            .Distinct()
            .Where(match =>
                text.EndsWith('/')
                    ? FileSystem.IsFolder(match)
                    : !text.Contains("**", StringComparison.Ordinal) || FileSystem.IsFile(match)
            );
    }

    private static IEnumerable<AbsPath> Expand(AbsPath here, string[] names)
    {
        IEnumerable<AbsPath> Children(string pattern) =>
            FileSystem
                .List(here)
                .Where(entry =>
                    entry.Name != ".git"
                    && (entry.Name[0] != '.' || pattern[0] == '.')
                    && Glob.Matches(pattern, entry.Name)
                )
                .Select(entry => here / entry.Name);

        return names switch
        {
            [] => FileSystem.Exists(here) ? [here] : [],
            ["**", .. var rest] => Expand(here, rest)
                .Concat(
                    Children("*")
                        .Where(child => !FileSystem.Resolve(here).IsWithin(FileSystem.Resolve(child)))
                        .SelectMany(child => Expand(child, names))
                ),
            [var name, .. var rest] => Glob.IsPattern(name)
                ? Children(name).SelectMany(child => Expand(child, rest))
                : Expand(here / name, rest),
        };
    }

    private List<FileEntry> Conditional(List<FileEntry> entries, Node test)
    {
        var (code, places) = (test.AsText ?? "", repository.Machine.Places);
        if (new ShellTest(test.At).Read(test.IsTrue || test.IsFalse ? code.ToLowerInvariant() : code) is { } condition)
            return
            [
                .. entries.Select(entry =>
                    // "Unless it is there" would take the link away again at the next apply.
                    condition.AsTable
                        is { Count: 1 } only
                    && only.Table("not").Text("exists") == places.Portable(entry.Target)
                    && FileSystem.IsFile(entry.Source)
                        ? entry with
                        {
                            Placement = Placement.Copy,
                            OnlyIfAbsent = true,
                            Relink = false,
                        }
                        : entry with
                        {
                            When = Nodes.All(entry.When, condition),
                        }
                ),
            ];

        // Any other test runs as a script, after the user has agreed, and leaves its answer for the plan to see.
        var answer = $"~/.cache/hearth/tests/{Digest.Of(code)[..16]}";
        tasks.AddScript(
            $"test for {item.Key}",
            test.At.Table(
                (
                    "run",
                    $"if bash -c {ShellWords.Quote(code)} >/dev/null 2>&1; then answer=yes; else answer=no; fi\nmkdir -p ~/.cache/hearth/tests\nrm -f {answer}.*\n: > {answer}.$answer\n"
                ),
                ("stage", "after-packages"),
                ("repeat", "always")
            )
        );
        return
        [
            .. entries.Select(entry =>
                entry with
                {
                    When = Nodes.All(entry.When, test.At.Table(("exists", answer + ".yes"))),
                }
            ),
            .. entries.Select(entry =>
                entry with
                {
                    When = Nodes.Not(test.At.Table(("exists", answer + ".*"))),
                    Held = $"{test.At.In(repository.Root)}: its 'if' is decided when scripts run",
                }
            ),
        ];
    }
}
