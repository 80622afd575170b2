using System.Text.Json;
using Hearth.Cli.Reference;
using Hearth.Host.Processes;

namespace Hearth.Tests.Support;

public static class Expectations
{
    public static Outcome Ok(this Outcome outcome) => outcome.Exits(0);

    public static Outcome Exits(this Outcome outcome, int code)
    {
        var call = $"{outcome.Invocation.Program} {string.Join(' ', outcome.Invocation.Arguments)}";
        Assert.True(outcome.ExitCode == code, $"{call}\nexited {outcome.ExitCode}, not {code}\n{outcome.Text()}");
        foreach (var line in outcome.Lines.Where(line => line.StartsWith("{\"event\":", StringComparison.Ordinal)))
            AssertKnown(JsonElement.Parse(line));
        return outcome;
    }

    /// <summary>Asserts that each text appears on standard output or standard error.</summary>
    public static Outcome Says(this Outcome outcome, params IEnumerable<string> texts)
    {
        foreach (var text in texts)
            Assert.True(
                outcome.Text().Contains(text, StringComparison.Ordinal),
                $"expected '{text}' in:\n{outcome.Text()}"
            );
        return outcome;
    }

    public static string Text(this Outcome outcome) => outcome.Output + outcome.Error;

    /// <summary>The events of one name from a run with <c>-o json</c>. Every line must be an event.</summary>
    public static List<JsonElement> Events(this Outcome outcome, string name) =>
        [
            .. outcome
                .Lines.Select(line => JsonElement.Parse(line))
                .Where(e => e.GetProperty("event").GetString() == name),
        ];

    /// <summary>One count from the last summary event.</summary>
    public static int Summary(this Outcome outcome, string count) =>
        outcome.Events("summary")[^1].GetProperty(count).GetInt32();

    public static string? Field(this JsonElement element, string name) =>
        element.TryGetProperty(name, out var value) ? value.ToString() : null;

    // Every event that any test sees must be as the schema describes it.
    private static void AssertKnown(JsonElement element)
    {
        var kind = Assert.Single(JsonEvents.All, kind => kind.Name == element.Field("event"));
        foreach (var property in element.EnumerateObject().Where(property => property.Name is not ("event" or "host")))
        {
            var type = property.Value.ValueKind switch
            {
                JsonValueKind.Number => "integer",
                JsonValueKind.True or JsonValueKind.False => "boolean",
                var other => other.ToString().ToLowerInvariant(),
            };
            Assert.True(
                kind.Fields.Contains((property.Name, type)),
                $"JsonEvents.cs lacks {type} '{property.Name}' for '{kind.Name}'"
            );
        }
    }
}
