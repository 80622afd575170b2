using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Zenops;

/// <summary>zenops: one <c>config.toml</c> for the shell, git and packages, which are detected but never installed.</summary>
internal sealed class ZenopsLayout : ILayout
{
    private const string File = "config.toml";
    private static readonly string[] Sections = ["user", "shell", "conditions", "pkg", "ssh", "git"];

    public string Name => "zenops";

    public string? Detect(RepositoryFolder repository)
    {
        if (!repository.HasFile(File))
            return null;
        // Many tools have a config.toml, and a faulty one of zenops' should still get its own error.
        var headings = (FileSystem.TryReadText(repository.Root / File) ?? "")
            .Split('\n')
            .Where(line => line.StartsWith('['))
            .Select(line => line.TrimStart('[').Split('.', ']')[0])
            .ToList();
        return headings.Count > 0 && (headings.Contains("pkg") || headings.TrueForAll(Sections.Contains))
            ? $"its {File} has [{(headings.Contains("pkg") ? "pkg" : headings[0])}]"
            : null;
    }

    public LayoutContent Read(RepositoryFolder repository)
    {
        var config = Documents.ReadForeign(repository.Root / File).AsTable;
        var content = new LayoutContent
        {
            FirstWins = true,
            Writer = new ZenopsWriter(repository, repository.Root / File),
            Support = { [repository.Root / File] = new() },
        };
        var (at, shell) = (new Location((repository.Root / File).Value), config.Table("shell"));
        content.Notices.AddRange(Nodes.Unknown(config, Name, Sections));
        var type = shell.Text("type") is "bash" or "zsh" ? shell.Text("type") : null;
        if (type is null && shell.Text("type") is not (null or "none"))
            content.Skip("zenops knows only the shells bash and zsh", shell["type"]!.At);

        var builtIn = Documents
            .Parse(new Assets(typeof(ZenopsLayout).Assembly).Text("zenops.toml"), at.File, Syntax.Toml)
            .AsTable.Table("pkg");
        var packages = Merge(
            new TableNode(
                builtIn.Entries.Where(entry => type is not null || config.Table("pkg")[entry.Key] is not null)
            ),
            config.Table("pkg")
        ).AsTable;
        var reader = new ZenopsPackages(repository, content, config, type);
        foreach (var package in packages.Entries.Where(package => package.Value.AsTable.Text("enable") != "disabled"))
            reader.Add(package);
        content.Documents.Insert(0, at.Table(("env", at.Table(("HOMEBREW_PREFIX", reader.BrewPrefix)))));
        content.Documents.Add(
            at.Table(
                ("user", config.Table("user")),
                ("shells", type is null ? null : new[] { type }),
                ("env", type is null ? null : Unquoted(shell.Table("environment"), isLiteralInSingleQuotes: true)),
                ("aliases", type is null ? null : Unquoted(shell.Table("alias"), isLiteralInSingleQuotes: false)),
                ("sync", at.Table(("require-clean", true)))
            )
        );
        content.Add(ZenopsGit.Entries(repository, config, content));
        return content;
    }

    // zenops pastes each value into shell code, so people put quotes around it.
    private static TableNode Unquoted(TableNode table, bool isLiteralInSingleQuotes) =>
        table.At.Table(
            table.Entries.Select(entry =>
                (
                    entry.Key,
                    entry.Value.AsText switch
                    {
                        ['\'', .. var inner, '\''] when !inner.Contains('\'') => isLiteralInSingleQuotes
                            ? entry.At.Table(("literal", inner))
                            : entry.At.Node(inner),
                        ['"', .. var inner, '"'] when !inner.Contains('"') => entry.At.Node(inner),
                        _ => (object?)entry.Value,
                    }
                )
            )
        );

    private static Node Merge(Node? lower, Node upper) =>
        lower is TableNode below && upper is TableNode above
            ? new TableNode(
                [
                    .. below.Entries,
                    .. above.Entries.Select(entry =>
                        entry with
                        {
                            Value = entry.Key == "detect" ? entry.Value : Merge(below[entry.Key], entry.Value),
                        }
                    ),
                ],
                above.At
            )
            : upper;
}
