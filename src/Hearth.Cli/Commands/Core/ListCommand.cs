using Hearth.Cli.Framework;
using Hearth.Cli.Printing;
using Hearth.Cli.Terminal;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Inspecting;

namespace Hearth.Cli.Commands.Core;

internal static class ListCommand
{
    public static Subcommand Build() =>
        new Subcommand("list", "List all that is managed, and where it comes from", "hearth list --only git")
        {
            IsPaged = true,
        }
            .Takes(ApplyFlags.Scope)
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var rows = new List<string[]>();
        foreach (var (change, mode, repository, fullSource) in ListWorkflow.Run(call.Session, ApplyFlags.Read(call)))
        {
            call.Out.Event(
                "entry",
                ("kind", change.Kind.Name()),
                ("target", change.Target),
                ("source", change.Source),
                ("repository", repository),
                ("topic", change.Topic),
                ("mode", mode),
                ("state", change.State?.Name() ?? (change.Verb == Verb.Keep ? "current" : "pending"))
            );
            rows.Add([
                StatusPrinter.Label(change),
                mode ?? change.Kind.Name(),
                Path.IsPathRooted(change.Target) ? change.Name(call.Places) : Words.OneLine(change.Target),
                Paint.Dim(fullSource is { } source ? call.Show(source) : Words.OneLine(change.Source ?? "")),
            ]);
        }
        if (rows.Count > 0 && !call.Out.Style.IsQuiet)
            rows.Insert(0, [.. "STATE MODE TARGET SOURCE".Split(' ').Select(Paint.Bold)]);
        call.Out.Table(rows, endsInPath: true);
        if (rows.Count == 0)
            call.Out.Line("Nothing is managed yet; 'hearth add PATH' takes a file in.");
        return ExitCode.Done;
    }
}
