using System.Text.Json;
using System.Text.Json.Serialization;
using Hearth.Host;

namespace Hearth.Remote.Hosts;

/// <summary>One file of the repositories, by its path from the folder that holds them all.</summary>
/// <param name="Digest">Null for a link.</param>
public sealed record SentFile(
    string Path,
    string? Digest,
    long Size = 0,
    bool IsExecutable = false,
    string? LinkTo = null
)
{
    /// <summary>The same for two files only if they would put the same on a host.</summary>
    [JsonIgnore]
    public string Fingerprint =>
        LinkTo is not null ? $"link {LinkTo}" : $"{(IsExecutable ? "program" : "file")} {Digest}";
}

/// <summary>What a host is asked to do. It is the first line that <c>hearth remote serve</c> reads.</summary>
/// <param name="Action">apply, status or undo.</param>
/// <param name="Arguments">Flags of hearth's own command line, such as <c>--profile</c>.</param>
public sealed record HostRequest(string Action, IReadOnlyList<string> Arguments)
{
    public const int CurrentProtocol = 1;

    public int Protocol { get; set; } = CurrentProtocol;

    /// <summary>The folders of the layers, lowest first.</summary>
    public IReadOnlyList<string> Layers { get; set; } = [];

    [JsonPropertyName("parcels")]
    public IReadOnlyList<SentFile> Files { get; set; } = [];

    /// <summary>Plain text, by the key that <c>Vault</c> asks for. It stays in memory on both ends.</summary>
    public Dictionary<string, byte[]> Secrets { get; set; } = [];

    /// <summary>Every file's bytes follow unasked, for a transport that cannot hold a conversation.</summary>
    public bool BringsAll { get; set; }

    [JsonIgnore]
    public bool Writes => Action != "status" && !Arguments.Contains("--dry-run");

    public static HostRequest Parse(string line) =>
        JsonSerializer.Deserialize(line, RequestJson.Default.HostRequest) is { Protocol: <= CurrentProtocol } request
            ? request
            : throw HearthException.Invalid(
                "the hearth for this host's platform is older than the one that sent it",
                hint: "upgrade hearth in remote.binaries"
            );

    public byte[] ToLine() =>
        [.. JsonSerializer.SerializeToUtf8Bytes(this, RequestJson.Default.HostRequest), (byte)'\n'];
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault
)]
[JsonSerializable(typeof(HostRequest))]
[JsonSerializable(typeof(Dictionary<string, string>))]
public sealed partial class RequestJson : JsonSerializerContext;
