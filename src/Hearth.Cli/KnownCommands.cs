using Hearth.Cli.Commands.Assistance;
using Hearth.Cli.Commands.Core;
using Hearth.Cli.Commands.Files;
using Hearth.Cli.Commands.Machines;
using Hearth.Cli.Commands.Remote;
using Hearth.Cli.Commands.Shells;
using Hearth.Cli.Commands.Shells.Alias;
using Hearth.Cli.Commands.Sync;
using Hearth.Cli.Framework;
using Hearth.Provisioning.Running;
using Hearth.Workflows.Diagnosing;

namespace Hearth.Cli;

internal static class KnownCommands
{
    public static Catalogue All =>
        new(
            (
                "Every day",
                [
                    new("status", StatusCommand.Build),
                    new("sync", SyncCommand.Build),
                    new("add", AddCommand.Build),
                    new("edit", EditCommand.Build),
                    new("diff", DiffCommand.Build),
                    new("apply", ApplyCommand.Build),
                    new("undo", UndoCommand.Build),
                ]
            ),
            (
                "Starting",
                [
                    new("adopt", AdoptCommand.Build),
                    new("init", InitCommand.Build),
                    new("try", TryCommand.Build),
                    new("migrate", MigrateCommand.Build),
                ]
            ),
            (
                "Files",
                [
                    new("list", ListCommand.Build),
                    new("capture", CaptureCommand.Build),
                    new("remove", RemoveCommand.Build),
                    new("mv", MoveCommand.Build),
                    new("ignore", IgnoreCommand.Build),
                    new("render", RenderCommand.Build),
                    new("history", HistoryCommand.Build),
                    new("repo", RepoCommand.Build),
                ]
            ),
            (
                "Shortcuts",
                [
                    new("alias", AliasCommand.Build),
                    new("which", WhichCommand.Build),
                    new("speed", SpeedCommand.Build),
                    new("packs", PacksCommand.Build),
                    new("grammar", GrammarCommand.Build),
                    new("shell", ShellCommand.Build),
                    new("export", ExportCommand.Build),
                    new("allow", TrustCommands.BuildAllow),
                    new("deny", TrustCommands.BuildDeny),
                    new("__project", ProjectCommand.Build),
                    new("__say", SayCommand.Build),
                    new("__do", DoCommand.Build),
                    new("__flip", FlipCommand.Build),
                ]
            ),
            (
                "Machines",
                [
                    new("packages", PackagesCommand.Build),
                    new("preferences", PreferencesCommand.Build),
                    new("profile", ProfileCommand.Build),
                    new("reset", ResetCommand.Build),
                    new(PrivilegedDisk.HelperCommand, WriteAsRootCommand.Build),
                ]
            ),
            (
                "Other machines",
                [
                    new("remote", RemoteCommand.Build),
                    new("enter", EnterCommand.Build),
                    new("dev", DevCommand.Build),
                    new("projects", ProjectsCommand.Build),
                ]
            ),
            (
                "Help",
                [
                    new("doctor", DoctorCommand.Build),
                    new("docs", DocsCommand.Build),
                    new("schema", SchemaCommand.Build),
                    new("completions", CompletionsCommand.Build),
                    new("__complete", Completer.Build),
                    new(ShellChecks.DetachCommand, DetachCommand.Build),
                ]
            )
        );
}
