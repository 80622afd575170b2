using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells.Alias;

internal static class AliasSuggestCommand
{
    private const int UsualLimit = 10;
    private static readonly Option<string[]> Accept = Takes.Values(
        "--accept",
        "NAME",
        "Add the suggestion of this name or number; N=NAME gives it a name of your own"
    );
    private static readonly Option<string[]> Files = Takes.Values(
        "--history",
        "FILE",
        "Read this file instead of the usual ones"
    );
    private static readonly Option<string?> Limit = Takes.Value(
        "--limit",
        "N",
        $"How many to suggest; default {UsualLimit}"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "suggest",
            "Find in your history the shortcuts that would save the most typing",
            "hearth alias suggest",
            "hearth alias suggest --accept gs"
        )
            .Takes(Accept, Files, Limit, GlobalOptions.AllowSecrets)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        SuggestWorkflow.Run(
            call.Session,
            new(
                call.Get(Accept),
                call.Get(Files),
                call.Get(Limit) is { } text ? Takes.Count(text, "--limit") : UsualLimit,
                MayAsk: !call.Out.IsJson
            )
        )
            is { } summary
            ? call.Conclude(summary)
            : ExitCode.Done;
}
