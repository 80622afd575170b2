using Hearth.Cli.Terminal;
using Hearth.Config.Model;
using Hearth.Host.Text;
using Hearth.Workflows.Sessions;

namespace Hearth.Cli.Printing;

/// <summary>Says which repository a plan comes from, how it was read, and what was left out.</summary>
internal static class HeadingPrinter
{
    private const int MostLeftOut = 12;

    public static void Print(Output output, Session session, Configuration configuration)
    {
        foreach (var repository in configuration.Repositories)
        {
            output.Event(
                "repository",
                ("path", repository.Root),
                ("layout", repository.Layout),
                ("why", repository.Why),
                ("profile", configuration.Profile),
                (
                    "left_out",
                    repository.LeftOut.Select(item =>
                        new (string, object?)[] { ("path", item.Path), ("reason", item.Reason) }
                    )
                )
            );
            var why = repository.Layout == "hearth" && !output.IsVerbose ? "" : $" ({repository.Why})";
            var profile = configuration.Profile is { } name ? $", profile {name}" : "";
            output.Line(
                $"{Paint.Bold(session.Show(repository.Root))}{Paint.Dim($": {repository.Layout} layout{why}{profile}")}"
            );
            foreach (var group in repository.LeftOut.GroupBy(item => item.Reason))
                output.Line(
                    Paint.Dim(
                        $"  left out, {group.Key}: {Words.OneLine(Words.List(group.Select(item => item.Path), most: output.IsVerbose ? int.MaxValue : MostLeftOut))}"
                    )
                );
        }
    }
}
