using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Workflows.Resetting;

namespace Hearth.Cli.Commands.Machines;

internal static class ResetCommand
{
    private static readonly Option<bool> Soft = Takes.Flag("--soft", "Restore the files that were there before hearth");
    private static readonly Option<bool> Hard = Takes.Flag(
        "--hard",
        "Also remove the packages that hearth itself installed"
    );
    private static readonly Option<bool> Nuclear = Takes.Flag(
        "--nuclear",
        "Also delete hearth's history, backups and cache, and its clone in ~/.dotfiles"
    );
    private static readonly Option<bool> Force = Takes.Flag(
        "--force",
        "With --nuclear: delete unpushed work and unrestored backups too"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "reset",
            "Take hearth's changes off this machine",
            "hearth reset --soft",
            "hearth reset --soft --only vim",
            "hearth reset --hard --dry-run"
        )
            .Takes(Soft, Hard, Nuclear, Force, ApplyFlags.Only)
            .Writes()
            .Runs(Execute);

    /// <summary>The flag that was given or chosen from the menu; null if the user backs out.</summary>
    private static Option<bool>? Level(CommandCall call)
    {
        Option<bool>[] levels = [Soft, Hard, Nuclear];
        var given = Array.FindAll(levels, call.Has);
        if (given.Length == 1)
            return given[0];
        if (given.Length > 1 || !call.Session.IsInteractive)
            throw HearthException.Invalid(
                "say how far to reset: one of --soft, --hard and --nuclear",
                hint: "'hearth reset --help' explains them"
            );
        foreach (var level in levels)
            call.Out.Aside($"  {Paint.Cyan(level.Name[2..].PadRight(8))} {level.Description}");
        return levels.ElementAtOrDefault(
            "shn".IndexOf(
                call.Session.Ask.Choose("How far?", 'q', ('s', "soft"), ('h', "hard"), ('n', "nuclear"), ('q', "quit"))
            )
        );
    }

    private static ExitCode Execute(CommandCall call)
    {
        var level = Level(call);
        if (call.Has(Force) && level != Nuclear)
            throw HearthException.Invalid("--force goes with --nuclear");
        if (call.Has(ApplyFlags.Only) && level is not null && level != Soft)
            throw HearthException.Invalid("--only goes with --soft");
        return call.Conclude(
            ResetWorkflow.Run(
                call.Session,
                new(level is null ? null : Enum.Parse<ResetLevel>(level.Name[2..], ignoreCase: true), call.Has(Force))
                {
                    Only = ApplyFlags.Topics(call),
                }
            )
        );
    }
}
