using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Config.Model;
using Hearth.Host.Text;

namespace Hearth.Cli.Apply;

/// <summary>Says which repository a plan comes from, how it was read, and what was left out.</summary>
internal static class Heading
{
    private const int MostLeftOut = 12;

    public static void Print(Run run, Configuration configuration)
    {
        foreach (var repository in configuration.Repositories)
        {
            run.Out.Event(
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
            var why = repository.Layout == "hearth" && !run.Out.IsVerbose ? "" : $" ({repository.Why})";
            var profile = configuration.Profile is { } name ? $", profile {name}" : "";
            run.Out.Line(
                $"{Paint.Bold(run.Show(repository.Root))}{Paint.Dim($": {repository.Layout} layout{why}{profile}")}"
            );
            foreach (var group in repository.LeftOut.GroupBy(item => item.Reason))
                run.Out.Line(
                    Paint.Dim(
                        $"  left out, {group.Key}: {Paint.OneLine(Words.List(group.Select(item => item.Path), most: run.Out.IsVerbose ? int.MaxValue : MostLeftOut))}"
                    )
                );
        }
    }
}
