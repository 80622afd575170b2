using System.Text;
using Hearth.Host.Machines;
using Hearth.Host.Processes;

namespace Hearth.Cli.Terminal;

/// <summary>Sends output that is taller than the terminal through the user's pager.</summary>
internal static class Pager
{
    public static void Around(Output output, Machine machine, Action print)
    {
        if (
            output is not { IsJson: false, Style: { CanRedraw: true, IsAside: false }, IsHolding: false }
            || Command(machine) is not { } command
            || !StandardStream.Input.IsTerminal
            || StandardStream.Output.Size is not (var columns, > 0 and var rows)
            || !machine.HasCommand("sh")
        )
        {
            print();
            return;
        }
        var text = output.Hold(print);
        if (text.Split('\n').Sum(line => 1 + (line.Length / columns)) < rows || !Show(machine, command, text))
            output.Raw(text);
    }

    private static string? Command(Machine machine) =>
        (machine.Env.GetValueOrDefault("HEARTH_PAGER") ?? machine.Env.GetValueOrDefault("PAGER")) switch
        {
            null => machine.HasCommand("less") ? "less" : null,
            "" or "cat" => null,
            var chosen => chosen,
        };

    /// <returns>False if there is no such pager.</returns>
    private static bool Show(Machine machine, string command, string text)
    {
        const int notFound = 127;
        using var leaveToPager = Signals.OnInterrupt(() => { });
        // As for git, the variable is shell code, and less keeps colours and leaves the text on the screen.
        using var pager = new Invocation(
            machine.With(("LESS", machine.Variable("LESS") is { } own ? own + " -R" : "FRX")),
            "sh",
            "-c",
            command
        ).Start(input: true, output: false, error: false);
        try
        {
            using var input = pager.StandardInput.BaseStream;
            input.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (IOException)
        {
            // The reader has seen enough.
        }
        pager.WaitForExit();
        return pager.ExitCode != notFound;
    }
}
