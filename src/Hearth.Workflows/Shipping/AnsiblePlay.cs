using System.Text;
using System.Text.Json;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Remote.Hosts;
using Hearth.Shells.Compiler;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Shipping;

/// <summary>Runs a request through <c>ansible-playbook</c>.</summary>
public static class AnsiblePlay
{
    public static void Run(Workspace workspace, RemoteRequest request, bool dryRun, HostReports results)
    {
        var session = workspace.Session;
        if (!session.Machine.HasCommand("ansible-playbook"))
            throw HearthException.Failed("--inventory needs ansible-playbook, which is not installed");
        using var scratch = new Scratch();
        foreach (
            var (path, text) in HostScripts
                .Collection.Select(file => ($"collections/ansible_collections/hearth/dotfiles/{file.Path}", file.Text))
                .Append(("play.yml", Playbook(workspace, request)))
        )
        {
            Disk.Local.MakeFolders((scratch.Folder / path).Parent, FileModes.PrivateFolder);
            Disk.Local.MakeFile(scratch.Folder / path, Encoding.UTF8.GetBytes(text), FileModes.PrivateFile);
        }

        string[] arguments =
        [
            $"--inventory={request.Inventory}",
            $"--forks={request.Jobs}",
            .. request.Limit is { } limit ? [$"--limit={limit}"] : (string[])[],
            .. dryRun || request.Action == RemoteAction.Status ? ["--check"] : (string[])[],
            .. request.Options.Apply.ShowsDiffs ? ["--diff"] : (string[])[],
            .. RemoteWorkflow.SshOptions(session, request.SshConfig) is [_, var file]
                ? [$"--ssh-common-args=-F {Quoting.Posix(file)}"]
                : (string[])[],
            (scratch.Folder / "play.yml").Value,
        ];
        var machine = session.Machine.With(
            ("ANSIBLE_STDOUT_CALLBACK", "hearth.dotfiles.hosts"),
            ("ANSIBLE_NOCOLOR", "1")
        );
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
                results.Add(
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

    private static string Playbook(Workspace workspace, RemoteRequest request)
    {
        var (session, options) = (workspace.Session, request.Options.Apply);
        var variables = session
            .Choice.Vars.Select(pair => pair.Split('=', 2))
            .Select(pair => $"{Text(pair[0])}: {Text(pair[^1])}");
        return $$"""
            - hosts: all
              gather_facts: false
              tasks:
                - hearth.dotfiles.hearth:
                    state: {{(request.Action == RemoteAction.Undo ? "undone" : "applied")}}
                    executable: {{Text(Machine.Self.Value)}}
                    repo: {{Text(workspace.Root.Value)}}
                    profile: {{Text(workspace.Profile ?? "")}}
                    layout: {{Text(workspace.Layout ?? "")}}
                    variables: { {{string.Join(", ", variables)}} }
                    only: [{{string.Join(", ", options.Only.Select(Text))}}]
                    secrets: {{request.Options.SendsSecrets}}
                    overwrite: {{options.Overwrite}}
                    copy: {{options.Copy == true}}
                    backup: {{!options.NoBackup}}
                    packages: {{!options.NoPackages}}
                    scripts: {{!options.NoScripts}}
                    system: {{!options.NoSystem}}

            """;

        // !unsafe keeps Ansible from reading the user's text as a template.
        static string Text(string text) =>
            $"!unsafe \"{string.Concat(text.EnumerateRunes().Select(rune => rune.Value is >= ' ' and <= '~' and not ('"' or '\\') ? rune.ToString() : $"\\U{rune.Value:X8}"))}\"";
    }
}
