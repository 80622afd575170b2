using Hearth.Cli.Framework;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Hearth.Cli.Documentation;

/// <summary>A part of a page, from one heading to the next.</summary>
internal sealed record Section(string Anchor, string Heading, int Level, string Text);

/// <param name="Name">Its address: <c>sync</c>, <c>reference/config</c>, or nothing for the front page.</param>
internal sealed record ManualPage(
    string Name,
    string Html,
    IReadOnlyList<Section> Sections,
    IReadOnlyList<string> Links
)
{
    public string Title => Sections[0].Heading;
}

/// <summary>The README and the pages under docs, which are embedded at build time.</summary>
internal static class Manual
{
    private const string Root = "project/";

    /// <summary>In the order in which the README's table lists them.</summary>
    public static IReadOnlyList<ManualPage> Pages => field ??= Read();

    public static ManualPage? Find(string name) => Pages.FirstOrDefault(page => page.Name == name);

    /// <summary>The sections that hold every word, the likeliest first.</summary>
    public static IEnumerable<(ManualPage Page, Section Section)> Search(string[] words) =>
        from page in Pages
        from section in page.Sections
        where words.Length > 0 && words.All(word => section.Text.Contains(word, StringComparison.OrdinalIgnoreCase))
        orderby words.Sum(word =>
            (section.Heading.Contains(word, StringComparison.OrdinalIgnoreCase) ? 20 : 0)
            + Math.Min(10, section.Text.ToLowerInvariant().AsSpan().Count(word.ToLowerInvariant()))
        ) descending
        select (page, section);

    private static List<ManualPage> Read()
    {
        var pipeline = new MarkdownPipelineBuilder()
            .UsePipeTables()
            .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
            .DisableHtml()
            .Build();
        var pages = Product
            .Assets.Below("project")
            .Select(asset => Render(asset[Root.Length..], Product.Assets.Text(asset), pipeline))
            .ToList();
        var listed = pages
            .Single(page => page.Name == "")
            .Links.Select(link => link.Split('#')[0][1..])
            .Reverse()
            .Distinct()
            .Reverse()
            .Prepend("")
            .ToList();
        return [.. pages.OrderBy(page => listed.IndexOf(page.Name) is >= 0 and var place ? place : listed.Count)];
    }

    private static string NameOf(string path) =>
        path == "README.md" ? "" : path.Replace("docs/", "").Replace(".md", "");

    private static ManualPage Render(string path, string text, MarkdownPipeline pipeline)
    {
        text = text.StartsWith("<!--", StringComparison.Ordinal) ? text[text.IndexOf('\n')..] : text;
        var (document, links) = (Markdown.Parse(text, pipeline), new List<string>());
        foreach (
            var link in document
                .Descendants<LinkInline>()
                .Where(link => !link.Url!.Contains("://", StringComparison.Ordinal))
        )
        {
            var target = new Uri(new Uri($"http://manual/{path}"), link.Url);
            if (link.IsImage)
                link.Url =
                    $"data:image/svg+xml,{Uri.EscapeDataString(Product.Assets.Text($"pictures/{target.Segments[^1]}"))}";
            else
                links.Add(link.Url = $"/{NameOf(target.AbsolutePath[1..])}{target.Fragment}");
        }
        // GitHub takes the backslash out of \| in a table's code, and Markdig does not.
        foreach (
            var code in document
                .Descendants<Markdig.Extensions.Tables.Table>()
                .SelectMany(table => table.Descendants<CodeInline>())
        )
            code.Content = code.Content.Replace("\\|", "|");

        var headings = document.Descendants<HeadingBlock>().ToList();
        var sections = headings
            .Select(
                (heading, i) =>
                    new Section(
                        heading.GetAttributes().Id!,
                        Markdown.ToPlainText(text[heading.Span.Start..(heading.Span.End + 1)], pipeline).Trim(),
                        heading.Level,
                        Markdown.ToPlainText(
                            text[
                                heading.Span.Start..(i + 1 < headings.Count ? headings[i + 1].Span.Start : text.Length)
                            ],
                            pipeline
                        )
                    )
            )
            .ToList();
        foreach (var heading in headings)
        {
            var anchor = new LinkInline($"#{heading.GetAttributes().Id}", "Link to this section");
            anchor.GetAttributes().AddClass("anchor");
            heading.Inline!.AppendChild(anchor.AppendChild(new LiteralInline("#")));
        }
        return new(NameOf(path), document.ToHtml(pipeline), sections, links);
    }
}
