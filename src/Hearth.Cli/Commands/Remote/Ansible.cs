using System.CommandLine;
using System.Text;
using System.Text.Json;
using Hearth.Cli.Commands.Core;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Remote.Hosts;
using Hearth.Shells.Compiler;

namespace Hearth.Cli.Commands.Remote;

/// <summary>Runs a request through <c>ansible-playbook</c>, and serves the collection's action plugin.</summary>
internal static class Ansible
{
    public static readonly Option<string?> Inventory = Takes.Value(
        "--inventory -i",
        "FILE",
        "Run through Ansible, on the hosts of this inventory"
    );
    public static readonly Option<string?> Limit = Takes.Value(
        "--limit",
        "PATTERN",
        "Only the inventory's hosts that match"
    );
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

    public static Subcommand PackCommand() =>
        new Subcommand("pack", "Print what the Ansible action sends to a host") { Hidden = true }
            .Takes([What, HelloLine, WithFiles, .. RemotePayload.Flags, ApplyFlags.Diff])
            .Writes()
            .Runs(Pack);

    public static void Play(Workspace workspace, string action, bool dryRun, int jobs, HostResults results)
    {
        var run = workspace.Run;
        if (!run.Machine.HasCommand("ansible-playbook"))
            throw HearthException.Failed("--inventory needs ansible-playbook, which is not installed");
        using var scratch = new Scratch();
        foreach (
            var (path, text) in HostScripts
                .Collection.Select(file => ($"collections/ansible_collections/hearth/dotfiles/{file.Path}", file.Text))
                .Append(("play.yml", Playbook(workspace, action)))
        )
        {
            Disk.Local.MakeFolders((scratch.Folder / path).Parent, FileModes.PrivateFolder);
            Disk.Local.MakeFile(scratch.Folder / path, Encoding.UTF8.GetBytes(text), FileModes.PrivateFile);
        }

        string[] arguments =
        [
            $"--inventory={run.Get(Inventory)}",
            $"--forks={jobs}",
            .. run.Get(Limit) is { } limit ? [$"--limit={limit}"] : (string[])[],
            .. dryRun || action == "status" ? ["--check"] : (string[])[],
            .. run.Has(ApplyFlags.Diff) ? ["--diff"] : (string[])[],
            .. RemoteCommand.SshOptions(run) is [_, var file]
                ? [$"--ssh-common-args=-F {Quoting.Posix(file)}"]
                : (string[])[],
            (scratch.Folder / "play.yml").Value,
        ];
        var machine = run.Machine.With(("ANSIBLE_STDOUT_CALLBACK", "hearth.dotfiles.hosts"), ("ANSIBLE_NOCOLOR", "1"));
        using var process = new Invocation(machine, "ansible-playbook", arguments).Start(
            input: true,
            output: true,
            error: true
        );
        process.StandardInput.Close();
        var complaints = process.StandardError.ReadToEndAsync();
        while (process.StandardOutput.ReadLine() is { } line)
        {
            if (line.StartsWith("{\"host\":", StringComparison.Ordinal) && JsonElement.Parse(line) is var result)
            {
                var code = result.GetProperty("code") is { ValueKind: JsonValueKind.Number } number
                    ? number.GetInt32()
                    : (int?)null;
                results.Report(
                    result.GetProperty("host").ToString(),
                    new(
                        result.GetProperty("reached").GetBoolean(),
                        code,
                        [.. result.GetProperty("events").EnumerateArray()],
                        result.GetProperty("log").ToString()
                    )
                );
            }
        }
        process.WaitForExit();
        if (results.Count == 0)
            throw HearthException.Invalid($"Ansible ran on no host: {complaints.Result.Trim()}");
    }

    private static string Playbook(Workspace workspace, string action)
    {
        var run = workspace.Run;
        var variables = run.Get(GlobalOptions.Var)
            .Select(pair => pair.Split('=', 2))
            .Select(pair => $"{Text(pair[0])}: {Text(pair[^1])}");
        return $$"""
            - hosts: all
              gather_facts: false
              tasks:
                - hearth.dotfiles.hearth:
                    state: {{(action == "undo" ? "undone" : "applied")}}
                    executable: {{Text(Machine.Self.Value)}}
                    repo: {{Text(workspace.Root.Value)}}
                    profile: {{Text(workspace.Profile ?? "")}}
                    layout: {{Text(workspace.Layout ?? "")}}
                    variables: { {{string.Join(", ", variables)}} }
                    only: [{{string.Join(", ", ApplyFlags.Read(run).Only.Select(Text))}}]
                    secrets: {{run.Has(RemotePayload.Secrets)}}
                    overwrite: {{run.Has(ApplyFlags.Overwrite)}}
                    copy: {{run.Has(ApplyFlags.Copy)}}
                    backup: {{!run.Has(ApplyFlags.NoBackup)}}
                    packages: {{!run.Has(ApplyFlags.NoPackages)}}
                    scripts: {{!run.Has(ApplyFlags.NoScripts)}}
                    system: {{!run.Has(ApplyFlags.NoSystem)}}

            """;

        // !unsafe keeps Ansible from reading the user's text as a template.
        static string Text(string text) =>
            $"!unsafe \"{string.Concat(text.EnumerateRunes().Select(rune => rune.Value is >= ' ' and <= '~' and not ('"' or '\\') ? rune.ToString() : $"\\U{rune.Value:X8}"))}\"";
    }

    private static ExitCode Pack(Run run)
    {
        if (run.Get(What) == "probe")
        {
            run.Out.Raw(HostScripts.Probe);
            return ExitCode.Done;
        }
        var workspace = Workspace.Find(run);
        using var payload = new RemotePayload(workspace, workspace.Load(settingsOnly: true));
        var delivery = payload.For(
            run.Get(What) == "apply" ? "apply" : "undo",
            run.DryRun,
            run.Has(ApplyFlags.Diff) && run.Get(What) == "apply" ? ["--diff"] : []
        );
        if (run.Get(What) == "binary")
        {
            // A line about the binary, then its bytes if the host lacks it.
            var hello = HostGreeting.Parse(run.Get(HelloLine) ?? "");
            var (file, digest) = delivery.BinaryFor(hello.Platform);
            StandardStream.Output.Write(
                Encoding.UTF8.GetBytes(JsonLine.Of([("digest", digest), ("folder", hello.Folder)]))
            );
            StandardStream.Output.Write(digest == hello.Digest ? [] : FileSystem.TryRead(file));
            return ExitCode.Done;
        }
        StandardStream.Output.Write((delivery.Request with { BringsAll = run.Has(WithFiles) }).ToLine());
        foreach (var sent in delivery.Request.Files.Where(sent => run.Has(WithFiles) && sent.Digest is not null))
            StandardStream.Output.Write(delivery.Read(sent));
        return ExitCode.Done;
    }
}
