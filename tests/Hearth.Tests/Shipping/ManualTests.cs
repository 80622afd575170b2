using System.Net;
using Hearth.Host.Storage;

namespace Hearth.Tests.Shipping;

public class ManualTests : Sandbox
{
    [Fact]
    public async Task It_serves_pages_and_search_on_loopback_alone_and_asks_nothing_of_the_outside()
    {
        Write(Bin / "browser", "#!/bin/sh\necho \"$1\" > ~/opened.tmp; mv ~/opened.tmp ~/opened\n");
        Env["BROWSER"] = "browser";
        using var server = Command(Binary.Value, "docs", "sync", "--open")
            .Start(input: true, output: true, error: true);
        try
        {
            var url = new Uri((await server.StandardOutput.ReadLineAsync())!);
            using var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = url };
            var page = await client.GetStringAsync("/sync");
            Assert.Contains("<h2 id=\"daily\">", page);
            Assert.DoesNotMatch("(src|<link[^>]*href)=\"(https?:)?//", page);
            Assert.Contains("href=\"/files#capture\"", await client.GetStringAsync("/search?q=capture+three"));
            Assert.DoesNotContain("<b>", await client.GetStringAsync("/search?q=%22%3E%3Cb%3E@@"));
            Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync("/..%2f..%2fetc/passwd")).StatusCode);

            var listeners = System
                .Net.NetworkInformation.IPGlobalProperties.GetIPGlobalProperties()
                .GetActiveTcpListeners();
            Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, listener => listener.Port == url.Port).Address);
            Cli("docs", "-p", $"{url.Port}").Exits(1).Says("cannot serve");
            Assert.True(
                SpinWait.SpinUntil(
                    () => FileSystem.TryReadText(Home / "opened") == $"{url}\n",
                    TimeSpan.FromSeconds(30)
                )
            );
        }
        finally
        {
            server.Kill();
        }
    }

    [Fact]
    public void A_bad_page_or_port_is_a_usage_error()
    {
        Cli("docs", "snyc").Exits(2).Says("did you mean 'sync'?");
        Cli("docs", "-p", "99999").Exits(2).Says("not a port");
    }
}
