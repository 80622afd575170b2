using System.CommandLine;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Engine.Planning;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Cli.Commands.Shells.Tasks;

/// <summary><c>flip-to-ln</c>. It is a transaction, so a crash loses nothing and undo takes it back.</summary>
internal static class FlipCommand
{
    private static readonly Argument<string> From = Takes.Required("PATH", "The file or folder to move");
    private static readonly Argument<string> To = Takes.Required("TO", "Its new path, or a folder to move it into");

    public static Subcommand Build() =>
        new Subcommand("__flip", "Move a file or folder, and leave a link in its place") { Hidden = true }
            .Takes(From, To)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var (from, to) = (run.PathFrom(run.Get(From)), run.PathFrom(run.Get(To)));
        using var transaction = new CommandTransaction(run, Workspace.Guarding(run)) { Purpose = new("flip-to-ln") };
        to = FileSystem.IsFolder(to) ? to / from.Name : to;
        if (FileSystem.Status(from) is { IsFile: false, IsFolder: false } status)
            throw HearthException.Invalid(
                $"{run.Show(from)} {(status.IsLink ? "is a link already" : "is not a file or a folder")}"
            );
        if (FileSystem.Exists(to))
            throw HearthException.Invalid($"{run.Show(to)} exists");
        if (SameFile.LeadsInto(to, from) || SameFile.LeadsInto(transaction.Store.Root, from))
            throw HearthException.Invalid(
                $"{run.Show(from)} holds the place that it would move to, or hearth's own state"
            );
        transaction.Offer(new Edits(transaction.Store).Copy(from, to).Link(from, to.Value).ToPlan());
        return transaction.Finish();
    }
}
