using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells.Alias;

internal static class AliasAddCommands
{
    private static readonly Argument<string> Name = Takes.Required("NAME", "What you will type");
    private static readonly Argument<string[]> Body = Takes.Many(
        "BODY",
        "What it runs, in POSIX shell; quote it as one argument",
        required: true
    );
    private static readonly Argument<string?> Folder = Takes.Optional(
        "DIR",
        "Where it leads; default: the working folder"
    );
    private static readonly Option<bool> Force = Takes.Flag(
        "--force",
        "Add it even if it hides a command or another kind of shortcut"
    );
    private static readonly Option<bool> Function = Takes.Flag(
        "--function",
        "The body is a bash function's, and never has arguments appended"
    );
    private static readonly Option<string?> About = Takes.Value(
        "--about",
        "TEXT",
        "A description, for lists and completion"
    );

    public static Subcommand BuildAdd() =>
        new Subcommand(
            "add",
            "Add or change an alias, for every shell",
            "hearth alias add gs 'git status -sb'",
            "hearth alias add mkcd 'mkdir -p \"$1\" && cd \"$1\"'"
        )
        {
            AllowsDashedArguments = true,
        }
            .Takes(Name, Body, Function, Force, About, GlobalOptions.AllowSecrets)
            .Writes()
            .Runs(call =>
                call.Conclude(
                    AddShortcutWorkflow.Alias(call.Session, Request(call), call.Get(Body), call.Has(Function))
                )
            );

    public static Subcommand BuildDir() =>
        new Subcommand(
            "dir",
            "Add a name that changes to a folder",
            "hearth alias dir blog",
            "hearth alias dir notes ~/Documents/notes"
        )
            .Takes(Name, Folder, Force, About, GlobalOptions.AllowSecrets)
            .Writes()
            .Runs(call => call.Conclude(AddShortcutWorkflow.Folder(call.Session, Request(call), call.Get(Folder))));

    private static AddShortcutRequest Request(CommandCall call) =>
        new(call.Get(Name), call.Has(Force), call.Get(About));
}
