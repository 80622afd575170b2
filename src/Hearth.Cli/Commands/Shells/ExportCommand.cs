using System.CommandLine;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Compiler;
using Hearth.Shells.Setup;
using Hearth.Shells.Startup;

namespace Hearth.Cli.Commands.Shells;

internal static class ExportCommand
{
    private static readonly Argument<string> Folder = Takes.Required("DIR", "Where the files go");
    private static readonly Option<string[]> Shells = Takes
        .Values("--shell", "SHELL", "Only this shell; default: bash, zsh, fish, pwsh and nu")
        .AcceptOnlyFromAmong([.. Dialect.Names]);
    private static readonly Option<string[]> Only = Takes
        .Values("--only", "PART", "Only this part")
        .AcceptOnlyFromAmong([.. PortableCode.Parts]);

    public static Subcommand Build() =>
        new Subcommand(
            "export",
            "Write start-up files that work without hearth",
            "hearth export ~/rc",
            "hearth export out --shell bash --only aliases"
        )
            .Takes(Folder, Shells, Only)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var folder = run.PathFrom(run.Get(Folder));
        if (FileSystem.Follow(folder) is { Exists: true, IsFolder: false })
            throw HearthException.Invalid($"{run.Show(folder)} is not a folder");
        var configuration = ShellSetupLoader.Configuration(run);
        var files = new List<(AbsPath Path, string Code)>();
        foreach (
            var name in run.Get(Shells) is { Length: > 0 } named
                ? named.Distinct()
                : Shell.All.Select(shell => shell.Name)
        )
        {
            var compiled = new ShellSetup(
                configuration,
                name == "pwsh-conflict" ? name : "pwsh",
                standsAlone: true
            ).For(Dialect.Named(name)!);
            files.Add((folder / FileName(name, compiled.Dialect), PortableCode.Write(compiled, run.Get(Only))));
            ShellSetupLoader.Warn(run, compiled);
            if (files.Count == 1 && compiled.Setup.Withheld.Count > 0)
                run.Out.Note(
                    $"left out of the packs, as they need hearth or hide a command: {Words.List(compiled.Setup.Withheld.Select(each => each.Name), most: 8)}"
                );
        }

        using var transaction = new CommandTransaction(run, Workspace.Find(run).Store);
        var edits = files.Aggregate(new Edits(transaction.Store), (all, file) =>
            all.Replace(
                FileSystem.IsFile(file.Path) ? FileSystem.Resolve(file.Path) : file.Path,
                Content.Of(StrayBytes.Encode(file.Code))
            )
        );
        transaction.Offer(edits.ToPlan());
        run.Out.Line("Read each from its shell's start-up file, as in: source " + Quoting.Posix(files[0].Path.Value));
        return transaction.Finish();
    }

    private static string FileName(string name, Dialect dialect) =>
        name switch
        {
            "pwsh-conflict" => "hearth-conflict.ps1",
            "cmder" => "user_aliases.cmd",
            _ => $"hearth.{(dialect as Shell)?.Extension ?? name}",
        };
}
