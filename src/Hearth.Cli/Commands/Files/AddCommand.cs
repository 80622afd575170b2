using System.CommandLine;
using System.Text;
using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Config.Model;
using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Cli.Commands.Files;

internal static class AddCommand
{
    private static readonly Argument<string[]> Paths = Takes.Many("PATH", "Files or folders", required: true);
    private static readonly Option<string?> Topic = Takes.Value(
        "--topic",
        "TOPIC",
        "The topic to put them in; default: the app's name"
    );
    private static readonly Option<bool> Copy = Takes.Flag("--copy", "Keep a real file in place of a link");
    private static readonly Option<bool> Template = Takes.Flag("--template", "Store it as a template");
    private static readonly Option<bool> Encrypt = Takes.Flag("--encrypt", "Store it encrypted with age");

    public static Subcommand Build() =>
        new Subcommand(
            "add",
            "Move files into the repository, and link them",
            "hearth add ~/.config/nvim",
            "hearth add ~/.netrc --encrypt"
        )
            .Takes(Paths, Topic, Copy, Template, Encrypt, SecretGate.AllowSecrets)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var style = new AddStyle(run.Get(Topic), run.Has(Copy), run.Has(Template), run.Has(Encrypt));
        if (style.Topic is { } topic && (topic is "" or ['.', ..] || topic.AsSpan().ContainsAny('/', '\\')))
            throw HearthException.Invalid(
                $"'{topic}' cannot name a topic: it must be one folder's name, and not start with a dot"
            );
        if (style is { Copy: true } and ({ Template: true } or { Encrypt: true }))
            throw HearthException.Invalid(
                "--copy does not go with --template or --encrypt, which make a real file already"
            );
        var workspace = Workspace.Find(run).Require();
        var paths = run.Get(Paths).Select(run.TargetFrom).ToList();
        using var transaction = new CommandTransaction(run, workspace.Store);
        if (workspace.InPlace is not null)
            return style == new AddStyle()
                ? InPlace.Add(transaction, workspace, paths)
                : throw HearthException.Invalid(
                    "an in-place repository holds files as they are, so add takes no --topic, --copy, --template or --encrypt"
                );

        var desired = DesiredState.Load(workspace, Targets.Only(target => paths.Exists(target.IsWithin)));
        using var spool = new Spool();
        var planner = new AddPlanner(transaction, desired, style, spool);
        paths.ForEach(planner.Take);
        var plan = planner.Plan();
        if (
            !transaction.Offer(
                plan,
                planner.Drops ? "Files that are gone here are removed from the repository. Go ahead?" : null
            )
        )
            return transaction.Declined();
        Targets.Refresh(transaction, workspace, planner.Added);
        WarnIfGitIgnores(workspace, planner.Sources);
        return transaction.Finish();
    }

    private static void WarnIfGitIgnores(Workspace workspace, List<AbsPath> sources)
    {
        var (run, git) = (workspace.Run, workspace.Git);
        if (sources.Count == 0 || !git.IsRepository || !run.Machine.HasCommand("git"))
            return;
        var names = Encoding.UTF8.GetBytes(
            string.Concat(sources.Select(source => $"./{source.RelativeTo(git.WorkTree)}\0"))
        );
        var ignored = (git.Command("check-ignore", "-z", "--stdin") with { Input = names }).Capture().Fields;
        if (ignored.Length > 0)
            run.Out.Warn(
                $"git ignores {Words.List(ignored.Select(name => name[2..]), most: 3)}, so other machines will not get that",
                "'hearth repo add --force PATH' commits it all the same"
            );
    }
}

/// <summary>How the user asked for files to be stored.</summary>
internal sealed record AddStyle(string? Topic = null, bool Copy = false, bool Template = false, bool Encrypt = false)
{
    /// <summary>Whether a managed file is stored in another way than this.</summary>
    public bool Converts(FileEntry entry) =>
        (Encrypt && !entry.IsEncrypted)
        || (Template && !entry.IsTemplate)
        || (Copy && entry.Placement == Placement.Link)
        || (Topic is not null && Topic != entry.Topic);
}
