using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Diagnosing;

namespace Hearth.Cli.Commands.Assistance;

internal static class DoctorCommand
{
    public static Subcommand Build() =>
        new Subcommand("doctor", "Check this machine's set-up, and say how to fix what is wrong", "hearth doctor").Runs(
            Execute
        );

    private static ExitCode Execute(CommandCall call)
    {
        var (rows, problems) = (new List<string[]>(), 0);
        foreach (var (name, found) in DoctorWorkflow.Run(call.Session))
        {
            problems += found.Health == Health.Problem ? 1 : 0;
            var status = found.Health.ToString().ToLowerInvariant();
            call.Out.Event("check", ("name", name), ("status", status), ("message", found.Message), ("fix", found.Fix));
            if (found.Health != Health.Ok || !call.Out.Style.IsQuiet)
                rows.Add([
                    found.Health switch
                    {
                        Health.Ok => Paint.Green(status),
                        Health.Note => Paint.Yellow(status),
                        _ => Paint.Red(status),
                    },
                    name,
                    Words.OneLine(found.Message),
                ]);
            if (found.Fix is not null)
                rows.Add(["", "", Paint.Dim($"fix: {Words.OneLine(found.Fix)}")]);
        }
        call.Out.Table(rows);
        call.Out.Line(
            problems == 0 ? "Nothing needs you." : $"{Words.Count(problems, "problem needs", "problems need")} you."
        );
        return problems == 0 ? ExitCode.Done : ExitCode.NeedsUser;
    }
}
