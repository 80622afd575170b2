using System.CommandLine;
using Hearth.Cli.Printing;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using static Hearth.Cli.Framework.GlobalOptions;

namespace Hearth.Cli.Framework;

/// <summary>One call of a command: its arguments, the machine, and where to print.</summary>
internal sealed record CommandCall(CommandLine Line, Machine Machine, Output Out)
{
    public Places Places => Machine.Places;

    /// <summary>The arguments that the command leaves for another program.</summary>
    public IReadOnlyList<string> Rest => Line.Rest;

    /// <summary>What a workflow needs of the flags that many commands share.</summary>
    public Session Session =>
        new(Line.Name, Machine, new TerminalUser(Out, Machine), new EventPrinter(Out, Has(ShowSecrets)).Print)
        {
            Choice = new(Get(Repo), Get(Profile), Get(Layout), Get(Var)),
            Writes = Line.Command.Options.Contains(Yes),
            DryRun = Has(DryRun),
            Yes = Has(Yes),
            AllowsSecrets = Has(AllowSecrets),
            WantsAllOutput = Out.IsVerbose,
        };

    public bool Has(Option option) => Line.Has(option);

    public string? Get(Option<string?> option) => Line.Get(option);

    public string[] Get(Option<string[]> option) => Has(option) ? Line.Result.GetValue(option) ?? [] : [];

    public T Get<T>(Argument<T> argument) => Line.Result.GetValue(argument)!;

    public string Show(AbsPath path) => Places.Show(path);

    /// <summary>Prints a workflow's summary, and gives the exit code for it.</summary>
    public ExitCode Conclude(Summary summary)
    {
        SummaryPrinter.Print(Out, summary);
        return summary.Ending == Ending.Declined ? ExitCode.Done : summary.Counts.ToExitCode();
    }
}
