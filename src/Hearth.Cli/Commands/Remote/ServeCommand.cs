using System.Text;
using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Commands.Core;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Remote.Hosts;

namespace Hearth.Cli.Commands.Remote;

/// <summary>The host's end of <c>hearth remote</c>: reads one request, does it, and prints events.</summary>
internal static class ServeCommand
{
    private const string ProfileRecord = "remote-profile";

    public static Subcommand Build() =>
        new Subcommand("serve", "Carry out a request from standard input") { Hidden = true }.Runs(Execute);

    private static ExitCode Execute(Run outer)
    {
        var output = outer.Out;
        ExitCode code;
        try
        {
            var input = new BufferedStream(StandardStream.Input);
            var request = HostRequest.Parse(ReadLine(input));
            var line = CommandLine.Parse([
                request.Action == "undo" ? "undo" : "apply",
                .. request.Arguments,
                "--yes",
                .. request.Action == "status" ? ["--dry-run"] : (string[])[],
            ]);
            line.RequireValid();
            output = output.With(output.Style with { IsVerbose = line.Has(GlobalOptions.Verbose) });
            var run = new Run(line, outer.Machine.With(("HEARTH_REPO", null)), output);
            code = request.Action == "undo" ? ((Subcommand)line.Command).Handler!(run) : Apply(run, request, input);
        }
        catch (Exception error)
        {
            var known = App.Explain(error);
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

    private static ExitCode Apply(Run run, HostRequest request, Stream input)
    {
        var folder = ReceivedRepositories.FolderIn(run.Places);
        var workspace = At(folder);
        using var transaction = new CommandTransaction(run, workspace.Store);
        using var scratch = new Scratch();
        var mirror = new ReceivedRepositories(transaction.Store, request, run.Has(ApplyFlags.Overwrite));
        run.Out.Event("need", ("files", mirror.Needed));
        run.Out.Flush();
        mirror.Receive(input, scratch.Folder);

        var options = ApplyFlags.Read(run) with { Copy = run.Has(ApplyFlags.Copy), Secrets = request.Secrets };
        var update = mirror.IsCurrent ? null : mirror.Update(transaction.Store, folder, scratch.Folder);
        DesiredState? desired = null;
        if (update is not null)
        {
            // The new files are tried in a copy first, so that a fault in them changes nothing on the host.
            var trial = Rehearse(run, mirror, request, scratch.Folder);
            desired = DesiredState.Load(At(trial), options with { Relocation = (trial, folder) });
            foreach (var step in update.Steps.Where(_ => options.ShowsDiffs))
                DiffView.Print(run, step);
            transaction.Run(update);
        }
        transaction.Tell(mirror.Conflicts);
        if (!run.DryRun)
        {
            foreach (var root in workspace.Roots)
                Disk.Local.MakeFolders(root, FileModes.PrivateFolder);
            transaction.Store.WriteRecord(ProfileRecord, workspace.Profile);
        }
        return ApplyCommand.Apply(
            transaction,
            desired is not null && run.DryRun ? desired : DesiredState.Load(workspace, options)
        );

        Workspace At(AbsPath place) =>
            new(run, place / request.Layers[^1], [.. request.Layers.Select(layer => place / layer)])
            {
                Layout = run.Get(GlobalOptions.Layout),
                Profile = run.Get(GlobalOptions.Profile) ?? new StateStore(run.Places, []).ReadRecord(ProfileRecord),
            };
    }

    /// <summary>Makes the repositories as they will be, in the scratch folder.</summary>
    private static AbsPath Rehearse(Run run, ReceivedRepositories mirror, HostRequest request, AbsPath scratch)
    {
        var trial = scratch / "trial";
        foreach (var layer in request.Layers)
            Disk.Local.MakeFolders(trial / layer, FileModes.PrivateFolder);
        foreach (var sent in request.Files)
        {
            var path = trial / sent.Path;
            Disk.Local.MakeFolders(path.Parent, FileModes.PrivateFolder);
            if (sent.LinkTo is { } text)
                Disk.Local.MakeLink(path, text);
            else if (
                new[] { scratch / sent.Digest!, mirror.Folder / sent.Path }.FirstOrDefault(FileSystem.IsFile) is
                { Value: not null } from
            )
                Disk.Local.CopyFile(from, path, sent.IsExecutable ? FileModes.Program : FileModes.Plain, like: null);
        }
        run.Out.Repositories = [trial / request.Layers[^1], mirror.Folder / request.Layers[^1]];
        return trial;
    }
}
