using Hearth.Cli.Terminal;
using Hearth.Host.Text;
using Hearth.Workflows.Adopting;
using Hearth.Workflows.Sessions;

namespace Hearth.Cli.Printing;

/// <summary>Shows what <c>adopt</c> has found, where no checklist does.</summary>
internal static class AdoptionPrinter
{
    private const int MostNamed = 4;

    public static void Print(Output output, Session session, HomeSurveyed survey)
    {
        foreach (var proposal in survey.Proposals)
            Emit(output, proposal);
        foreach (var left in survey.Left)
            output.Event("left", ("path", left.Path), ("reason", left.Why));
        if (output.Style.IsQuiet && !session.DryRun)
            return;
        var items = survey.Proposals.ConvertAll(proposal => AdoptWorkflow.ItemFor(session, proposal));
        var most = output.IsVerbose || session.DryRun ? int.MaxValue : MostNamed;
        Section("To take in", Rows(items.Where(item => item.IsTicked)));
        var naming = items.Exists(item => item is { IsTicked: false, File: not null })
            ? ", or name them: hearth adopt PATH"
            : "";
        Section($"Only if you tick them{naming}", Rows(items.Where(item => !item.IsTicked)));
        Section(
            "Left alone",
            survey
                .Left.GroupBy(left => left.Why)
                .Select(group =>
                    new[]
                    {
                        group.Key,
                        Paint.Dim(Words.List(group.Select(left => session.Show(left.Path)), most: most)),
                    }
                )
        );
        if (survey.Earlier > 0)
            output.Line(Paint.Dim($"{survey.Earlier:N0} more were passed over before; --all proposes them again."));

        IEnumerable<string[]> Rows(IEnumerable<ChecklistItem> some) =>
            from item in some
            group item by (item.Group, item.Reason) into row
            select new[]
            {
                Paint.Cyan(Words.OneLine(row.Key.Group)),
                Checklist.Sum([.. row]).Size,
                $"{Words.List(row.Select(item => item.Label), most: most)} {Paint.Dim($"({row.Key.Reason})")}",
            };

        void Section(string title, IEnumerable<string[]> rows)
        {
            if (rows.ToList() is not [_, ..] list)
                return;
            output.Result(Paint.Bold(title));
            output.Table(list, indent: 2);
        }
    }

    private static void Emit(Output output, Proposal proposal)
    {
        var (file, package) = (proposal as FileProposal, proposal as PackageProposal);
        output.Event(
            "proposal",
            ("kind", file is null ? "package" : "file"),
            ("target", file?.File.Value ?? package!.Name),
            ("program", proposal.Group),
            ("reason", proposal.Reason),
            (
                "mode",
                file switch
                {
                    null => null,
                    { IsSecret: true } => "secret",
                    { IsCopied: true } => "copy",
                    _ => "link",
                }
            ),
            ("size", file?.Size),
            ("selected", proposal.IsPreselected)
        );
    }
}
