using System.Text;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Remote.Hosts;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Shipping;
using Hearth.Workflows.Undoing;

namespace Hearth.Cli.Commands.Remote;

/// <summary>The host's end of <c>hearth remote</c>: reads one request, does it, and prints events.</summary>
internal static class ServeCommand
{
    public static Subcommand Build() =>
        new Subcommand("serve", "Carry out a request from standard input") { Hidden = true }.Runs(Execute);

    private static ExitCode Execute(CommandCall outer)
    {
        var output = outer.Out;
        ExitCode code;
        try
        {
            var input = new BufferedStream(StandardStream.Input);
            var request = HostRequest.Parse(ReadLine(input));
            var line = CommandLine.Parse(
                outer.Line.Catalogue,
                [
                    request.Action == "undo" ? "undo" : "apply",
                    .. request.Arguments,
                    "--yes",
                    .. request.Action == "status" ? ["--dry-run"] : (string[])[],
                ]
            );
            line.RequireValid();
            output = output.With(output.Style with { IsVerbose = line.Has(GlobalOptions.Verbose) });
            var call = new CommandCall(line, outer.Machine.With(("HEARTH_REPO", null)), output);
            code = call.Conclude(
                request.Action == "undo"
                    ? UndoWorkflow.Run(call.Session, new())
                    : ReceiveWorkflow.Run(call.Session, request, ApplyFlags.Read(call), input)
            );
        }
        catch (Exception error)
        {
            var known = Failures.Explain(error);
            output.Error(known);
            code = known.Code;
        }
        output.Event("exit", ("code", (int)code));
        output.Flush();
        return code;
    }

    private static string ReadLine(Stream input)
    {
        using var line = new MemoryStream();
        for (int next; (next = input.ReadByte()) != '\n'; )
            line.WriteByte(
                next >= 0 ? (byte)next : throw HearthException.Failed("the request was cut off; nothing was changed")
            );
        return Encoding.UTF8.GetString(line.ToArray());
    }
}
