using System.Net;
using System.Text;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Provisioning.Downloads;

/// <param name="Sha256">The checksum that GitHub took at upload, where it has one.</param>
internal sealed record Asset(string Name, Request Request, long? Size = null, string? Sha256 = null);

internal sealed record Release(string Tag, IReadOnlyList<Asset> Assets);

/// <summary>GitHub's releases. As its documentation asks, requests go one at a time, carry ETags, and stop at a rate limit.</summary>
/// <param name="mayCache">False in a dry run.</param>
internal sealed class GitHub(Machine machine, Http http, bool mayCache = true) : IDisposable
{
    public const string Json = "application/vnd.github+json";
    private const int MostPages = 10;

    private readonly SemaphoreSlim turn = new(1);
    private HearthException? limit;

    private Uri Api =>
        Http.Address((machine.Variable("HEARTH_GITHUB_API") ?? "https://api.github.com").TrimEnd('/') + "/");

    private string? Token =>
        (
            machine.Variable("HEARTH_GITHUB_TOKEN") ?? machine.Variable("GH_TOKEN") ?? machine.Variable("GITHUB_TOKEN")
        )?.Trim();

    /// <summary>The error for a response that says to slow down, or null for any other.</summary>
    public static HearthException? RateLimit(HttpResponseMessage response, Request request)
    {
        string? Header(string name) => response.Headers.TryGetValues(name, out var values) ? values.First() : null;
        var now = DateTimeOffset.UtcNow;
        DateTimeOffset? until =
            (int)response.StatusCode is not (403 or 429) ? null
            : response.Headers.RetryAfter is { } retry ? retry.Date ?? now + retry.Delta
            : Header("x-ratelimit-remaining") == "0" && uint.TryParse(Header("x-ratelimit-reset"), out var reset)
                ? DateTimeOffset.FromUnixTimeSeconds(reset)
            : (int)response.StatusCode == 429 ? now.AddMinutes(1)
            : null;
        return until is not { } time
            ? null
            : HearthException.Failed(
                $"the rate limit of {request.Address.Host} is used up; it resets at {time.UtcDateTime:HH:mm} UTC, in {Minutes(time - now)}",
                request.Token is null && request.Accept == Json ? "a token in GITHUB_TOKEN raises the limit" : null
            );
    }

    /// <param name="tag">Exactly as the release has it; null for the latest.</param>
    public async Task<Release> Find(string repository, string? tag)
    {
        var releases = $"repos/{repository}/releases";
        if (
            (
                await Fetch(
                    new(Api, tag is null ? $"{releases}/latest" : $"{releases}/tags/{Uri.EscapeDataString(tag)}")
                )
            ).Body is
            { } found
        )
            return Read(found.AsTable);

        // A project with pre-releases only has no latest one, and for a wrong tag the list shows what was meant.
        var tags = new List<string>();
        Uri? next = new(Api, $"{releases}?per_page=100");
        for (var pages = 0; next is not null && pages < MostPages; pages++)
        {
            (var page, next) = await Fetch(next);
            if (page is null)
                throw HearthException.Failed(
                    $"GitHub has no repository {repository}",
                    Token is null ? "a private one needs a token in GITHUB_TOKEN" : null
                );
            var published = page
                .AsList.Select(item => item.AsTable)
                .Where(release => release.Flag("draft") != true)
                .Select(Read)
                .ToList();
            if (published.Find(release => tag is null ? release.Assets.Count > 0 : release.Tag == tag) is { } release)
                return release;
            tags.AddRange(published.Select(release => release.Tag));
        }
        throw tag is null
            ? HearthException.Failed($"{repository} has no release with files to download")
            : HearthException.Failed(
                $"{repository} has no release tagged '{tag}'{Words.DidYouMean(tag, tags)}",
                "a tag is used exactly as written"
            );
    }

    public void Dispose() => turn.Dispose();

    private static string Minutes(TimeSpan wait) =>
        Words.Count((int)Math.Max(1, Math.Ceiling(wait.TotalMinutes)), "minute");

    private Release Read(TableNode release) =>
        new(
            release.Text("tag_name") ?? throw HearthException.Failed($"{Api.Host} did not answer with a release"),
            [.. release.List("assets").Select(asset => ReadAsset(asset.AsTable))]
        );

    private Asset ReadAsset(TableNode asset)
    {
        // Only the API's own address serves a private asset; the public one does not count against the rate limit.
        var request =
            Token is not null
            && Uri.TryCreate(asset.Text("url"), UriKind.Absolute, out var address)
            && Http.IsSameServer(address, Api)
                ? new Request(address, "application/octet-stream", Token)
                : new Request(Http.Address(asset.Text("browser_download_url") ?? ""));
        return new(
            asset.Text("name") ?? "",
            Http.IsSameServer(request.Address, Api) ? request with { Token = Token } : request,
            long.TryParse(asset.Text("size"), out var size) ? size : null,
            asset.Text("digest")?.Split(':') is ["sha256", var digest] ? digest : null
        );
    }

    /// <summary>A document and the address of its next page; no document for a 404.</summary>
    private async Task<(Node? Body, Uri? Next)> Fetch(Uri address)
    {
        await turn.WaitAsync();
        try
        {
            if (limit is not null)
                throw limit;
            var file = machine.Places.Cache / "github-1" / Digest.Of(address.AbsoluteUri);
            var cached = FileSystem.TryReadText(file)?.Split('\n', 3) is [_, _, _] parts ? parts : null;
            var request = new Request(address, Json, Token, cached?[0]);
            var answer = await http.Get(request, async response =>
                response.StatusCode == HttpStatusCode.NotModified ? cached : await Take(response, request)
            );
            if (answer is not [var etag, var next, var text])
                return default;
            var body = Parse(text, address);
            if (mayCache && etag.Length > 0 && answer != cached)
            {
                Disk.Local.MakeFolders(file.Parent, FileModes.PrivateFolder);
                Disk.Local.Replace(file, Encoding.UTF8.GetBytes(string.Join('\n', answer)), durable: false);
            }
            return (
                body,
                Uri.TryCreate(next, UriKind.Absolute, out var page) && Http.IsSameServer(page, Api) ? page : null
            );
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>The ETag, the next page and the body.</summary>
    private async Task<string[]?> Take(HttpResponseMessage response, Request request)
    {
        if (response.StatusCode == HttpStatusCode.NotFound)
            return null;
        if (response.StatusCode == HttpStatusCode.Unauthorized)
            throw HearthException.Failed(
                $"{Api.Host} {(Token is null ? "needs a token" : "refused the token")}",
                "check HEARTH_GITHUB_TOKEN, GH_TOKEN and GITHUB_TOKEN"
            );
        if (!response.IsSuccessStatusCode)
            throw (limit = RateLimit(response, request)) ?? Http.Refusal(response, request);
        using var body = new MemoryStream();
        await http.Copy(response, body, Limits.Bytes);
        var links = response.Headers.TryGetValues("Link", out var values)
            ? values.SelectMany(value => value.Split(','))
            : [];
        var next = links
            .FirstOrDefault(link => link.Contains("rel=\"next\"", StringComparison.Ordinal))
            ?.Split(';')[0]
            .Trim(' ', '<', '>');
        return [response.Headers.ETag?.ToString() ?? "", next ?? "", Encoding.UTF8.GetString(body.ToArray())];
    }

    private static Node Parse(string text, Uri address)
    {
        try
        {
            return Documents.Parse(text, address.Host, Syntax.Json);
        }
        catch (HearthException)
        {
            throw HearthException.Failed(
                $"{Http.Show(address)} did not answer with JSON",
                "a proxy or a login page may be in the way"
            );
        }
    }
}
