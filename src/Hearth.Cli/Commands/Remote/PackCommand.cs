using System.CommandLine;
using System.Text;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Remote.Hosts;
using Hearth.Workflows.Shipping;
using Hearth.Workflows.Workspaces;

namespace Hearth.Cli.Commands.Remote;

/// <summary>Serves the action plugin of the Ansible collection.</summary>
internal static class PackCommand
{
    private static readonly Argument<string> What = Takes.Required(
        "WHAT",
        "What to print",
        "probe",
        "binary",
        "apply",
        "undo"
    );
    private static readonly Option<string?> HelloLine = Takes.Value(
        "--hello",
        "LINE",
        "The host's answer to the probe"
    );
    private static readonly Option<bool> WithFiles = Takes.Flag(
        "--with-files",
        "Every file's bytes follow the request"
    );

    public static Subcommand Build() =>
        new Subcommand("pack", "Print what the Ansible action sends to a host") { Hidden = true }
            .Takes([What, HelloLine, WithFiles, .. RemoteFlags.Apply, ApplyFlags.Diff])
            .Writes()
            .Runs(Pack);

    private static ExitCode Pack(CommandCall call)
    {
        if (call.Get(What) == "probe")
        {
            call.Out.Raw(HostScripts.Probe);
            return ExitCode.Done;
        }
        var workspace = Workspace.Find(call.Session);
        var (isApply, options) = (call.Get(What) == "apply", RemoteFlags.Read(call));
        using var payload = new RemotePayload(
            workspace,
            workspace.Load(settingsOnly: true),
            options with
            {
                Apply = options.Apply with { ShowsDiffs = isApply && options.Apply.ShowsDiffs },
            }
        );
        var delivery = payload.For(isApply ? RemoteAction.Apply : RemoteAction.Undo, call.Session.DryRun);
        if (call.Get(What) == "binary")
        {
            // A line about the binary, then its bytes if the host lacks it.
            var hello = HostGreeting.Parse(call.Get(HelloLine) ?? "");
            var (file, digest) = delivery.BinaryFor(hello.Platform);
            StandardStream.Output.Write(
                Encoding.UTF8.GetBytes(JsonLine.Of([("digest", digest), ("folder", hello.Folder)]))
            );
            StandardStream.Output.Write(digest == hello.Digest ? [] : FileSystem.TryRead(file));
            return ExitCode.Done;
        }
        StandardStream.Output.Write((delivery.Request with { BringsAll = call.Has(WithFiles) }).ToLine());
        foreach (var sent in delivery.Request.Files.Where(sent => call.Has(WithFiles) && sent.Digest is not null))
            StandardStream.Output.Write(delivery.Read(sent));
        return ExitCode.Done;
    }
}
