using System.Buffers;
using System.Text;
using System.Text.Json;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Shells.Projects;

public enum Trust
{
    Unknown,
    Allowed,

    /// <summary>It was allowed, and its bytes are no longer those.</summary>
    Changed,
    Denied,
}

/// <summary>The project files that the user has allowed or denied. It keeps their bytes, so there is no hash to forge.</summary>
public sealed class TrustStore
{
    public const string Record = "trust.json";
    private const int Format = 1;

    private readonly StateStore store;

    // Null bytes stand for a denial.
    private readonly SortedDictionary<string, byte[]?> files = new(StringComparer.Ordinal);

    public TrustStore(StateStore store)
    {
        this.store = store;
        if (store.ReadRecord(Record) is not { } text)
            return;
        try
        {
            var root = JsonElement.Parse(text);
            if (root.GetProperty("format").GetInt32() > Format)
                throw HearthException.Invalid(
                    "a newer hearth wrote this; upgrade hearth",
                    new(store.RecordPath(Record).Value)
                );
            foreach (var file in root.GetProperty("files").EnumerateObject())
                files[file.Name] = file.Value.ValueKind == JsonValueKind.Null ? null : file.Value.GetBytesFromBase64();
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            // A damaged record trusts nothing, and the next 'allow' writes a sound one.
            files.Clear();
        }
    }

    public Trust Of(ProjectFile file) =>
        !files.TryGetValue(file.Identity, out var bytes) ? Trust.Unknown
        : bytes is null ? Trust.Denied
        : bytes.AsSpan().SequenceEqual(file.Bytes) ? Trust.Allowed
        : Trust.Changed;

    public void Set(ProjectFile file, bool allowed) => files[file.Identity] = allowed ? file.Bytes : null;

    /// <summary>Denies what was allowed in a folder, even if the files are gone. Returns their paths.</summary>
    public List<string> DenyAllIn(AbsPath folder)
    {
        var known = files.Keys.Where(path => AbsPath.From(path).Parent == FileSystem.Resolve(folder)).ToList();
        foreach (var path in known)
            files[path] = null;
        return known;
    }

    public void Save()
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            foreach (var (path, bytes) in files)
            {
                if (bytes is null)
                    json.WriteNull(path);
                else
                    json.WriteBase64String(path, bytes);
            }
            json.WriteEndObject();
        }
        // A shell reads the first line at its prompt, to see whether anything has changed.
        store.WriteRecord(
            Record,
            $"{{\"format\":{Format},\"revision\":\"{Digest.Of(buffer.WrittenSpan)}\",\n\"files\":{Encoding.UTF8.GetString(buffer.WrittenSpan)}}}\n"
        );
    }
}
