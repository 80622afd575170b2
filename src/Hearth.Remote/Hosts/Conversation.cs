using System.Text;
using System.Text.Json;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Remote.Hosts;

/// <summary>A request, and where to get what the host lacks for it.</summary>
/// <param name="BinaryFor">hearth for a platform, with its digest.</param>
public sealed record Delivery(
    HostRequest Request,
    Func<SentFile, byte[]> Read,
    Func<string, (AbsPath File, string Digest)> BinaryFor
);

/// <summary>How it went on one host.</summary>
/// <param name="Code">hearth's exit code there; null if it never gave one.</param>
/// <param name="Log">Standard error of the transport, of hearth and of scripts.</param>
public sealed record HostOutcome(
    bool WasReached,
    int? Code,
    IReadOnlyList<JsonElement> Events,
    string Log,
    long BytesSent = 0
);

/// <summary>Takes a host through one request, over the standard streams of one program such as ssh.</summary>
public sealed class Conversation(Delivery delivery, Action<string> progress)
{
    private readonly List<JsonElement> events = [];
    private (AbsPath File, string Digest) binary;
    private bool wasReached;
    private int? code;
    private long sent;

    /// <param name="transport">Runs <see cref="HostScripts.Bootstrap"/> under sh on the host.</param>
    public HostOutcome Hold(Invocation transport)
    {
        using var process = transport.Start(input: true, output: true, error: true);
        var log = Task.Factory.StartNew(process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
        var (input, trouble) = (process.StandardInput.BaseStream, "");
        try
        {
            Say(input, HostScripts.Opening);
            while (code is null && process.StandardOutput.ReadLine() is { } line)
                Answer(line, input);
        }
        catch (IOException)
        {
            // The connection is gone, and its own words are in the log.
        }
        catch (HearthException error)
        {
            trouble = $"\n{error.Message}{(error.Hint is null ? "" : $"; {error.Hint}")}";
        }
        Close(input);
        // A daemon that a script started can hold the connection open.
        if (!process.WaitForExit(TimeSpan.FromSeconds(5)))
            process.Kill();
        return new(wasReached, code, events, (log.Wait(TimeSpan.FromSeconds(2)) ? log.Result : "") + trouble, sent);
    }

    private static void Say(Stream input, string line)
    {
        input.Write(Encoding.UTF8.GetBytes(line + "\n"));
        input.Flush();
    }

    private static void Close(Stream input)
    {
        try
        {
            input.Dispose();
        }
        catch (IOException)
        {
            // Nobody is listening any more.
        }
    }

    // Any other line is chatter from the host's start-up files.
    private static JsonElement? EventOf(string line)
    {
        try
        {
            return line.StartsWith("{\"event\":", StringComparison.Ordinal) ? JsonElement.Parse(line) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void Answer(string line, Stream input)
    {
        if (!wasReached && line.StartsWith(HostGreeting.Marker, StringComparison.Ordinal))
        {
            wasReached = true;
            binary = delivery.BinaryFor(HostGreeting.Parse(line).Platform);
            Say(
                input,
                $"{binary.Digest} {FileSystem.Follow(binary.File).Size} {(delivery.Request.Writes ? "keep" : "once")}"
            );
        }
        else if (wasReached && line == "hearth-send")
        {
            progress("sending hearth");
            using var file = FileSystem.OpenRead(binary.File);
            file.CopyTo(input);
            sent += file.Length;
        }
        else if (wasReached && line == "hearth-ready")
            input.Write(delivery.Request.ToLine());
        else if (wasReached && EventOf(line) is { } element)
            Take(element, input);
    }

    private void Take(JsonElement element, Stream input)
    {
        switch (element.GetProperty("event").ToString())
        {
            case "need":
                progress("sending files");
                var wanted = element
                    .GetProperty("files")
                    .EnumerateArray()
                    .Select(index => index.GetInt32())
                    .ToHashSet();
                foreach (
                    var bytes in delivery
                        .Request.Files.Where((_, index) => wanted.Contains(index))
                        .Select(delivery.Read)
                )
                {
                    input.Write(bytes);
                    sent += bytes.Length;
                }
                // Scripts there get no input.
                Close(input);
                progress("working");
                break;
            case "exit":
                code = element.GetProperty("code").GetInt32();
                break;
            default:
                events.Add(element);
                break;
        }
    }
}
