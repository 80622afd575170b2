using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Workflows.Installing;

namespace Hearth.Cli.Commands.Machines;

internal static class PackagesCommand
{
    private static readonly Argument<string[]> Names = Takes.Many(
        "PACKAGE",
        "Packages of the configuration, or globs; default: all"
    );
    private static readonly Argument<string[]> Unwanted = Takes.Many("PACKAGE", "Packages to remove", required: true);
    private static readonly Argument<string[]> New = Takes.Many(
        "NAME",
        "The system's package of that name, or SOURCE:NAME, as in npm:prettier, cask:kitty or github:OWNER/REPO",
        required: true
    );
    private static readonly Option<bool> All = Takes.Flag(
        "--all -a",
        "Also offer, unticked, what may have come with the system"
    );
    private static readonly Option<bool> Refresh = Takes.Flag(
        "--refresh",
        "Ask again, even if the last answer is less than an hour old"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "packages",
            "List, add, install, update and remove the configuration's packages",
            "hearth packages",
            "hearth packages update"
        )
            .Takes(
                PackageList.Build(),
                new Subcommand(
                    "add",
                    "Install packages, and record them in the config",
                    "hearth packages add ripgrep npm:prettier"
                )
                    .Takes(New, ApplyFlags.Overwrite)
                    .Writes()
                    .Runs(Add),
                new Subcommand(
                    "capture",
                    "Record in the config what you have installed by hand",
                    "hearth packages capture"
                )
                    .Takes(All)
                    .Writes()
                    .Runs(call => call.Conclude(CapturePackagesWorkflow.Run(call.Session, call.Has(All)))),
                new Subcommand(
                    "install",
                    "Install what is missing, and apply nothing else",
                    "hearth packages install ripgrep"
                )
                    .Takes(Names, ApplyFlags.NoScripts, ApplyFlags.Overwrite)
                    .Writes()
                    .Runs(Install),
                new Subcommand("remove", "Take packages off this machine", "hearth packages remove starship")
                    .Takes(Unwanted)
                    .Writes()
                    .Runs(Remove),
                new Subcommand(
                    "outdated",
                    "List the packages that have a newer version",
                    "hearth packages outdated --refresh"
                )
                    .Takes(Names, Refresh)
                    .Runs(Outdated),
                new Subcommand(
                    "update",
                    "Update this profile's outdated packages, and hearth.lock",
                    "hearth packages update",
                    "hearth packages update starship -n"
                )
                    .Takes(Names, ApplyFlags.NoScripts, ApplyFlags.Overwrite)
                    .Writes()
                    .Runs(Update)
            )
            .Runs(call => PackageList.Print(call, [], all: false, allHints: false));

    private static PackagesRequest Request(CommandCall call) =>
        new(call.Get(Names), call.Has(ApplyFlags.NoScripts), call.Has(ApplyFlags.Overwrite), call.Has(Refresh));

    private static ExitCode Add(CommandCall call) =>
        call.Conclude(
            PackagesWorkflow.Add(call.Session, new(call.Get(New), Overwrite: call.Has(ApplyFlags.Overwrite)))
        );

    private static ExitCode Install(CommandCall call) =>
        call.Conclude(PackagesWorkflow.Install(call.Session, Request(call)));

    private static ExitCode Update(CommandCall call) =>
        call.Conclude(PackagesWorkflow.Update(call.Session, Request(call)));

    private static ExitCode Remove(CommandCall call) =>
        call.Conclude(PackagesWorkflow.Remove(call.Session, new(call.Get(Unwanted))));

    private static ExitCode Outdated(CommandCall call)
    {
        var (found, isComplete) = PackagesWorkflow.Outdated(call.Session, Request(call));
        foreach (var (status, newer) in found)
            call.Out.Event(
                "outdated",
                ("name", status.Name),
                ("source", status.Source!.Key),
                ("version", status.Found!.Version),
                ("newer", newer)
            );
        call.Out.Table(
            found.Select(item =>
                new[]
                {
                    Paint.Bold(item.Status.Name),
                    item.Status.Found!.Version,
                    Paint.Green(item.Newer),
                    Paint.Dim(item.Status.Source!.Key),
                }
            )
        );
        if (found.Count > 0 || isComplete)
            call.Out.Line(
                found.Count > 0
                    ? $"{found.Count} outdated; 'hearth packages update' updates them."
                    : "No package is outdated."
            );
        return isComplete ? ExitCode.Done : ExitCode.Failed;
    }
}
