using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Text;
using Hearth.Workflows.Sessions;

namespace Hearth.Cli;

/// <summary>From arguments to an exit code. Every error ends here, as a message.</summary>
internal static class App
{
    public static int Execute(string[] arguments)
    {
        var line = CommandLine.Parse(KnownCommands.All, arguments);
        var output = new Output(line.Style(Environment.GetEnvironmentVariable));
        int code;
        try
        {
            code = (int)Dispatch(line, output);
        }
        catch (Exception error)
        {
            var known = Failures.Explain(error);
            output.Error(known);
            code = (int)known.Code;
        }
        output.Flush();
        if (StandardStream.Output.Failure is not { } failure)
            return code;
        output.Error(HearthException.Failed($"cannot write the output: {failure}"));
        return Math.Max(code, (int)ExitCode.Failed);
    }

    private static ExitCode Dispatch(CommandLine line, Output output)
    {
        if (line.Has(GlobalOptions.Version))
        {
            output.Result($"hearth {Product.Version}");
            output.Event("version", ("version", Product.Version));
            return ExitCode.Done;
        }
        if (OtherNames.Respelled(line) is { } arguments)
            return Dispatch(CommandLine.Parse(line.Catalogue, arguments), output);
        if (line.UnknownCommand is { } name)
            return RunExtension(line, name);
        if (line.Has(GlobalOptions.Help))
        {
            Help.Print(output, line);
            return ExitCode.Done;
        }
        line.RequireValid();
        if (line.Command is not Subcommand { Handler: { } handler })
        {
            Help.Print(output, line);
            return line.Command is Subcommand ? ExitCode.Invalid : ExitCode.Done;
        }

        var machine = Machine.Current();
        output.Places = machine.Places;
        var (call, code) = (new CommandCall(line, machine, output), ExitCode.Done);
        if (line.Command is not Subcommand { IsPaged: true })
            return handler(call);
        Pager.Around(output, machine, () => code = handler(call));
        return code;
    }

    private static ExitCode RunExtension(CommandLine line, string name)
    {
        var machine = Machine.Current();
        if (name.Contains('/') || !machine.HasCommand($"hearth-{name}"))
            throw HearthException.Invalid(
                $"unknown command '{name}'{(OtherNames.WayFor(name) is null ? Words.DidYouMean(name, line.Catalogue.Names) : "")}",
                hint: OtherNames.WayFor(name) ?? "see 'hearth --help'"
            );
        using var leaveToChild = Signals.OnInterrupt(() => { });
        var repository = line.Get(GlobalOptions.Repo) ?? machine.Variable("HEARTH_REPO");
        return (ExitCode)
            new Invocation(machine.With(("HEARTH_REPO", repository)), $"hearth-{name}", line.Rest).Attach();
    }
}
