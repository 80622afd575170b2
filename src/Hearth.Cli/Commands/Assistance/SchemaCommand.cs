using Hearth.Cli.Framework;
using Hearth.Cli.Reference;
using Hearth.Host;

namespace Hearth.Cli.Commands.Assistance;

internal static class SchemaCommand
{
    public static Subcommand Build() =>
        new Subcommand(
            "schema",
            "Print the JSON Schema of the config, with the events under $defs",
            "hearth schema > hearth.schema.json"
        ).Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        if (call.Out.IsJson)
            call.Out.Event("schema", ("schema", System.Text.Json.JsonElement.Parse(JsonSchema.Text())));
        else
            call.Out.Raw(JsonSchema.Text());
        return ExitCode.Done;
    }
}
