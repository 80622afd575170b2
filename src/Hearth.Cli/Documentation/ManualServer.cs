using System.Net;
using System.Net.Sockets;
using System.Text;
using Hearth.Cli.Framework;
using Hearth.Host;

namespace Hearth.Cli.Documentation;

/// <summary>Serves the manual to this machine alone.</summary>
internal sealed class ManualServer : IDisposable
{
    private const int MostResults = 40;
    private const int ExcerptLength = 220;
    private readonly HttpListener listener = new() { IgnoreWriteExceptions = true };

    public ManualServer(int port)
    {
        Url = $"http://127.0.0.1:{(port > 0 ? port : FreePort())}/";
        listener.Prefixes.Add(Url);
        try
        {
            listener.Start();
        }
        catch (HttpListenerException error)
        {
            throw HearthException.Failed(
                $"cannot serve at {Url}: {error.Message}",
                "choose another --port, or leave it out"
            );
        }
    }

    public string Url { get; }

    public void Serve()
    {
        while (listener.GetContext() is var context)
        {
            var (status, type, body) = Answer(
                context.Request.Url!.AbsolutePath[1..],
                context.Request.QueryString["q"] ?? ""
            );
            (context.Response.StatusCode, context.Response.ContentType) = (status, $"{type}; charset=utf-8");
            // The browser itself then refuses any request to elsewhere.
            context.Response.Headers["Content-Security-Policy"] =
                "default-src 'self'; img-src data:; form-action 'self'";
            context.Response.Close(
                context.Request.HttpMethod == "HEAD" ? [] : Encoding.UTF8.GetBytes(body),
                willBlock: false
            );
        }
    }

    public void Dispose() => listener.Close();

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private static (int Status, string Type, string Body) Answer(string path, string query) =>
        path switch
        {
            "style.css" => (200, "text/css", Product.Assets.Text("manual/style.css")),
            "theme.js" => (200, "text/javascript", Product.Assets.Text("manual/theme.js")),
            "search" => (200, "text/html", Frame("Search", Results(query), null, query)),
            _ when Manual.Find(path.Replace(".md", "").TrimEnd('/')) is { } page => (
                200,
                "text/html",
                Frame(page.Title, page.Html, page, "")
            ),
            _ => (404, "text/html", Frame("No such page", "<h1>No such page</h1><p>Try the search.</p>", null, "")),
        };

    private static string Html(string text) => WebUtility.HtmlEncode(text);

    private static string Frame(string title, string content, ManualPage? current, string query)
    {
        var menu = new StringBuilder();
        foreach (var page in Manual.Pages.Skip(1))
        {
            menu.Append(
                $"<a href=\"/{page.Name}\"{(page == current ? " aria-current=\"page\"" : "")}>{Html(page.Title)}</a>"
            );
            foreach (var section in page.Sections.Where(section => page == current && section.Level == 2))
                menu.Append($"<a class=\"section\" href=\"#{Html(section.Anchor)}\">{Html(section.Heading)}</a>");
        }
        string[] values = [Html(title), Html(query), menu.ToString(), content];
        return string.Concat(
            Product
                .Assets.Text("manual/page.html")
                .Split("@@")
                .Select((piece, i) => piece + values.ElementAtOrDefault(i))
        );
    }

    private static string Results(string query)
    {
        var words = query.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var found = Manual.Search(words).Take(MostResults).ToList();
        var html = new StringBuilder($"<h1>{(found.Count == 0 ? "Nothing found for" : "Search:")} {Html(query)}</h1>");
        foreach (var (page, section) in found)
        {
            var text = section.Text[Math.Min(section.Heading.Length, section.Text.Length)..];
            var at = text.IndexOf(words[0], StringComparison.OrdinalIgnoreCase);
            var (start, after) = (Math.Max(0, at - (ExcerptLength / 3)), at < 0 ? 0 : at + words[0].Length);
            var excerpt =
                at < 0 ? "" : $"{(start > 0 ? "…" : "")}{Html(text[start..at])}<mark>{Html(text[at..after])}</mark>";
            var place = section.Level == 1 ? page.Title : $"{page.Title} › {section.Heading}";
            html.Append(
                $"<p class=\"result\"><a href=\"/{page.Name}#{Html(section.Anchor)}\">{Html(place)}</a>{excerpt}{Html(text[after..Math.Min(text.Length, after + (ExcerptLength * 2 / 3))])}…</p>"
            );
        }
        return html.ToString();
    }
}
