using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Hearth.Tests.Provisioning;

public sealed record Visit(string Path, Dictionary<string, string> Headers);

/// <param name="Length">What the header claims, if not the truth.</param>
public sealed record Reply(byte[] Body, int Status = 200, string Headers = "", int? Length = null)
{
    public Reply(string body, int status = 200, string headers = "")
        : this(Encoding.UTF8.GetBytes(body), status, headers) { }
}

/// <summary>An HTTP server on loopback that can also misbehave. A route that returns null never answers.</summary>
public sealed class WebServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Thread accepting;
    private volatile bool isClosing;

    public WebServer()
    {
        listener.Start();
        accepting = new(Accept) { IsBackground = true };
        accepting.Start();
    }

    public string Url => $"http://{listener.LocalEndpoint}";

    public ConcurrentDictionary<string, Func<Visit, Reply?>> Routes { get; } = [];

    public ConcurrentQueue<Visit> Visits { get; } = [];

    public string Serve(string path, Reply reply)
    {
        Routes[path] = _ => reply;
        return Url + path;
    }

    // Under Wine, closing a socket that another thread waits on hangs. So that thread is woken first.
    public void Dispose()
    {
        if (isClosing)
            return;
        isClosing = true;
        using (var waking = new TcpClient())
        {
            waking.Connect((IPEndPoint)listener.LocalEndpoint);
            accepting.Join();
        }
        listener.Dispose();
    }

    private void Accept()
    {
        while (listener.AcceptTcpClient() is var client && !isClosing)
            new Thread(() => Answer(client)) { IsBackground = true }.Start();
    }

    private void Answer(TcpClient client)
    {
        using var stream = client.GetStream();
        using var reader = new StreamReader(stream);
        try
        {
            var visit = new Visit((reader.ReadLine() ?? " ").Split(' ')[1], new(StringComparer.OrdinalIgnoreCase));
            while (reader.ReadLine()?.Split(": ", 2) is [var name, var value])
                visit.Headers[name] = value;
            Visits.Enqueue(visit);
            if ((Routes.TryGetValue(visit.Path, out var route) ? route(visit) : new("{}", 404)) is not { } reply)
                reader.Read();
            else
                stream.Write([
                    .. Encoding.ASCII.GetBytes(
                        $"HTTP/1.1 {reply.Status} Status\r\nConnection: close\r\n{reply.Headers}Content-Length: {reply.Length ?? reply.Body.Length}\r\n\r\n"
                    ),
                    .. reply.Body,
                ]);
        }
        catch (IOException)
        {
            // The client gave up.
        }
    }
}
