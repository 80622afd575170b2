using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using Hearth.Config;
using Hearth.Config.Schema;
using Hearth.Config.Sections;

namespace Hearth.Cli.Reference;

/// <summary>Writes the shapes that the parser checks as a JSON Schema.</summary>
internal sealed class JsonSchema
{
    private readonly JsonObject definitions = [];
    private readonly Dictionary<Shape, string> names = new(ReferenceEqualityComparer.Instance);

    public static string Text()
    {
        var transaction = new JsonSchema();
        var schema = new JsonObject
        {
            ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
            ["title"] = "hearth configuration",
            ["description"] = "hearth.toml, the files of hearth.d, and local.toml.",
        };
        foreach (var (key, value) in transaction.Table(RootSchema.Local, null))
            schema[key] = value!.DeepClone();
        transaction.definitions["scalar"] = new JsonObject { ["type"] = Texts("string", "number", "boolean") };
        var condition = AnyOf(Reference("scalar"), transaction.Table(ConditionKeys.Tests, null));
        transaction.definitions["condition"] = AnyOf(
            condition,
            new JsonObject { ["type"] = "array", ["items"] = Reference("condition") }
        );
        foreach (var kind in JsonEvents.All)
            transaction.definitions[$"{kind.Name}-event"] = Event(kind);
        transaction.definitions["event"] = new JsonObject
        {
            ["description"] = "One line of -o json.",
            ["oneOf"] = new JsonArray([.. JsonEvents.All.Select(kind => Reference($"{kind.Name}-event"))]),
        };
        schema["$defs"] = transaction.definitions;
        return schema.ToJsonString(
                new()
                {
                    WriteIndented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            ) + "\n";
    }

    private static JsonObject Event(EventKind kind)
    {
        var properties = new JsonObject { ["event"] = new JsonObject { ["const"] = kind.Name } };
        foreach (var (name, type) in kind.Fields.Append(("host", "string")))
            properties[name] = new JsonObject { ["type"] = type };
        return new()
        {
            ["description"] = kind.About,
            ["type"] = "object",
            ["required"] = Texts("event"),
            ["properties"] = properties,
        };
    }

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/$defs/{name}" };

    private static JsonArray Texts(params IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    private static JsonObject AnyOf(params IEnumerable<JsonObject?> choices) =>
        choices.OfType<JsonObject>().ToArray() is var all && all.Length == 1
            ? all[0]
            : new() { ["anyOf"] = new JsonArray([.. all]) };

    private static JsonObject Constant(bool value) => new() { ["const"] = value };

    // false takes any entry out. A scalar may be false already.
    private JsonObject Entry(Shape shape, string name) =>
        shape is TextShape { Choices: null } or FlagShape or AnyShape or ConditionShape
            ? Of(shape, name)
            : AnyOf(Of(shape, name), Constant(false));

    private JsonObject Of(Shape shape, string name) =>
        shape switch
        {
            TextShape { Choices: { } choices } => new() { ["enum"] = Texts(choices) },
            TextShape => Reference("scalar"),
            FlagShape => new() { ["enum"] = new JsonArray(true, false, "true", "false", "yes", "no", "on", "off") },
            ConditionShape => Reference("condition"),
            ListShape list => AnyOf(
                new JsonObject { ["type"] = "array", ["items"] = Of(list.Item, name) },
                Of(list.Item, name)
            ),
            MapShape map => new()
            {
                ["type"] = Texts("object", "null"),
                ["additionalProperties"] = Entry(map.Value, name),
            },
            RecordShape record => Reference(Define(record, name)),
            _ => [],
        };

    private string Define(RecordShape record, string name)
    {
        if (names.TryGetValue(record, out var known))
            return known;
        while (names.ContainsValue(name))
            name += "_";
        names[record] = name;
        definitions[name] = AnyOf(
            Table(record, name),
            record.Shorthand is { } key ? Of(record.Find(key)!.Shape, $"{name}.{key}") : null,
            record.AcceptsTrue ? Constant(true) : null
        );
        return name;
    }

    private JsonObject Table(RecordShape record, string? name)
    {
        var properties = new JsonObject();
        Field[] conditional = record.IsConditional
            ? [ConditionKeys.When, new("else", record, "What to use where 'when' does not hold.")]
            : [];
        foreach (var field in record.Fields.Concat(conditional))
        {
            var property = Entry(field.Shape, name is null ? field.Key : $"{name}.{field.Key}");
            property["description"] = field.About;
            properties[field.Key] = property;
        }
        return new()
        {
            ["type"] = Texts("object", "null"),
            ["properties"] = properties,
            ["additionalProperties"] = record.Others is { } others ? Entry(others, $"{name}.other") : false,
        };
    }
}
