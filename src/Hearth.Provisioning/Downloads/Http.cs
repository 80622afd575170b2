using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Provisioning.Downloads;

/// <summary>A GET request.</summary>
/// <param name="Token">Sent to this address's own server, and to no other that a redirect names.</param>
internal sealed record Request(Uri Address, string Accept = "*/*", string? Token = null, string? ETag = null);

/// <summary>HTTP with time-outs and retries. Every failure is a <see cref="HearthException"/>.</summary>
internal sealed class Http(Machine machine) : IDisposable
{
    private const int Attempts = 3;
    private const int MostRedirects = 10;
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);

    // Redirects are followed by hand, to decide for each server whether it gets the token.
    private readonly HttpClient client = new(new SocketsHttpHandler { AllowAutoRedirect = false })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    /// <summary>How long a server may stay silent. A slow download that keeps coming is never cut off.</summary>
    private readonly TimeSpan patience = TimeSpan.FromSeconds(
        int.TryParse(machine.Variable("HEARTH_HTTP_TIMEOUT"), out var seconds) && seconds > 0
            ? Math.Min(seconds, 86400)
            : 30
    );

    public static bool IsSameServer(Uri one, Uri other) =>
        (one.Scheme, one.Authority) == (other.Scheme, other.Authority);

    public static Uri Address(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "https" or "http"
            ? address
            : throw HearthException.Failed($"'{text}' is not an http or https address");

    /// <summary>An address without the password or signed query that it may hold.</summary>
    public static string Show(Uri address) =>
        address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

    /// <summary>Gives the final response to <paramref name="read"/>, starting again after a passing fault.</summary>
    public async Task<T> Get<T>(Request request, Func<HttpResponseMessage, Task<T>> read)
    {
        Cryptography.Require();
        for (var attempt = 1; ; attempt++)
        {
            var wait = TimeSpan.FromMilliseconds(250 << attempt);
            try
            {
                using var response = await Follow(request);
                var asked = response.Headers.RetryAfter?.Delta;
                var isPassing =
                    (int)response.StatusCode is 408 or >= 500
                    || (asked is not null && (int)response.StatusCode is 403 or 429);
                if (!isPassing || attempt == Attempts || asked > LongestWait)
                    return await read(response);
                wait = asked ?? wait;
            }
            catch (Exception error)
                when (error
                        is HttpRequestException
                            or HttpIOException
                            or OperationCanceledException
                            or IOException { InnerException: System.Net.Sockets.SocketException }
                )
            {
                if (attempt == Attempts)
                {
                    var cause =
                        error is OperationCanceledException
                            ? $"no answer for {Words.Count((int)patience.TotalSeconds, "second")}"
                        : error is HttpIOException ? "the download was cut off"
                        : error.GetBaseException().Message;
                    throw HearthException.Failed(
                        $"cannot fetch {Show(request.Address)}: {cause} ({Attempts} attempts)"
                    );
                }
            }
            await Task.Delay(wait);
        }
    }

    /// <summary>Saves a file and returns its SHA-256.</summary>
    /// <param name="progress">Told the bytes so far, and all the bytes or 0.</param>
    public Task<string> Download(Request request, AbsPath to, long most, Action<long, long> progress) =>
        Get(request, async response =>
        {
            if (response.StatusCode != HttpStatusCode.OK)
                throw Refusal(response, request);
            await using var file = new FileStream(to.Value, FileMode.Create);
            await Copy(response, file, most, progress);
            file.Position = 0;
            return Cryptography.Checksum(HashAlgorithmName.SHA256, file);
        });

    public async Task Copy(HttpResponseMessage response, Stream to, long most, Action<long, long>? progress = null)
    {
        var (buffer, length) = (new byte[81920], response.Content.Headers.ContentLength ?? 0);
        await using var body = await response.Content.ReadAsStreamAsync();
        for (long done = 0; ; )
        {
            using var silence = new CancellationTokenSource(patience);
            var count = await body.ReadAsync(buffer, silence.Token);
            if (count == 0)
                return;
            if (Math.Max(done += count, length) > most)
                throw Archive.TooLarge(most);
            await to.WriteAsync(buffer.AsMemory(0, count));
            progress?.Invoke(done, length);
        }
    }

    public static HearthException Refusal(HttpResponseMessage response, Request request) =>
        GitHub.RateLimit(response, request)
        ?? HearthException.Failed(
            $"{Show(request.Address)} answered {(int)response.StatusCode} {response.ReasonPhrase}"
        );

    public void Dispose() => client.Dispose();

    private async Task<HttpResponseMessage> Follow(Request request)
    {
        var address = request.Address;
        for (var hop = 0; hop <= MostRedirects; hop++)
        {
            using var message = new HttpRequestMessage(HttpMethod.Get, address);
            message.Headers.UserAgent.ParseAdd("hearth");
            message.Headers.Accept.ParseAdd(request.Accept);
            if (request.Accept == GitHub.Json)
                message.Headers.Add("X-GitHub-Api-Version", "2022-11-28");
            if (request.ETag is not null)
                message.Headers.TryAddWithoutValidation("If-None-Match", request.ETag);
            if (request.Token is not null && IsSameServer(address, request.Address))
                message.Headers.Authorization = new AuthenticationHeaderValue("Bearer", request.Token);

            using var silence = new CancellationTokenSource(patience);
            var response = await client.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, silence.Token);
            if (
                (int)response.StatusCode is not (301 or 302 or 303 or 307 or 308)
                || response.Headers.Location is not { } location
            )
                return response;
            response.Dispose();
            var next = Address(new Uri(address, location).AbsoluteUri);
            address =
                address.Scheme == "https" && next.Scheme != "https"
                    ? throw HearthException.Failed($"{Show(address)} redirects to an address without https")
                    : next;
        }
        throw HearthException.Failed($"{Show(request.Address)} redirects more than {MostRedirects} times");
    }
}
