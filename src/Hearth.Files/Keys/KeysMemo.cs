using System.Text;
using System.Text.Json.Nodes;
using Hearth.Host.Text;

namespace Hearth.Files.Keys;

/// <summary>A key that hearth set, and how to take that back.</summary>
/// <param name="Meaning">A digest of the value that hearth last wrote.</param>
/// <param name="Earlier">The spelling that it had before hearth; null if it was not there.</param>
/// <param name="First">The spelling that hearth first gave it.</param>
/// <param name="Put">With <paramref name="Taken"/>, the exact characters of that first change.</param>
internal sealed record OwnedKey(string[] Path, string Meaning, string? Earlier, string First, string Put, string Taken);

/// <param name="Tables">The tables that exist only for these keys.</param>
internal sealed record KeysMemo(List<OwnedKey> Keys, List<string[]> Tables)
{
    // JSON cannot hold a stray byte, so texts with one are stored a character for each byte, and this says so.
    private const string IsBytes = "bytes";

    /// <param name="file">The text that it is about. A memo that does not say was stored as bytes if that has stray ones.</param>
    public static KeysMemo Read(string? memo, string file)
    {
        if (memo is null)
            return new([], []);
        var json = JsonNode.Parse(memo)!;
        var isBytes = (bool?)json[IsBytes] ?? StrayBytes.AreIn(file);
        return new(
            [
                .. json["keys"]!
                    .AsArray()
                    .Select(key => new OwnedKey(
                        PathOf(key!["path"]),
                        (string)key["meaning"]!,
                        key["earlier"] is { } earlier ? TextOf(earlier) : null,
                        TextOf(key["first"]),
                        TextOf(key["put"]),
                        TextOf(key["taken"])
                    )),
            ],
            [.. json["tables"]!.AsArray().Select(PathOf)]
        );

        string TextOf(JsonNode? text) => isBytes ? StrayBytes.FromLatin1((string)text!) : (string)text!;

        string[] PathOf(JsonNode? names) => [.. names!.AsArray().Select(TextOf)];
    }

    public override string ToString()
    {
        var texts = Keys.SelectMany(key => (string[])[.. key.Path, key.Earlier ?? "", key.First, key.Put, key.Taken])
            .Concat(Tables.SelectMany(path => path))
            .ToList();
        var isBytes = texts.Exists(text => StrayBytes.AreIn(text));
        var keys = Keys.Select(key => new JsonObject
        {
            ["path"] = ListOf(key.Path),
            ["meaning"] = key.Meaning,
            ["earlier"] = Stored(key.Earlier),
            ["first"] = Stored(key.First),
            ["put"] = Stored(key.Put),
            ["taken"] = Stored(key.Taken),
        });
        var json = new JsonObject
        {
            ["keys"] = new JsonArray([.. keys]),
            ["tables"] = new JsonArray([.. Tables.Select(ListOf)]),
        };
        if (!texts.TrueForAll(text => Ascii.IsValid(text)))
            json[IsBytes] = isBytes;
        return json.ToJsonString();

        JsonNode? Stored(string? text) => isBytes && text is not null ? StrayBytes.ToLatin1(text) : text;

        JsonArray ListOf(string[] path) => new([.. path.Select(Stored)]);
    }
}
