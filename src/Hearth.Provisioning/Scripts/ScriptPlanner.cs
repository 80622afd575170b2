using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Sections;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Scripts;

public sealed record ScriptStep(Script Script, PlannedAction Action);

/// <summary>Decides which scripts are due, and runs them. Only a run that succeeds is remembered.</summary>
public sealed class ScriptPlanner(Configuration configuration, StateStore store, Sudo sudo)
{
    internal const string Record = "scripts";
    private readonly Ledger done = new(store, Record);

    public List<ScriptStep> Plan() =>
        [
            .. ScriptKeys
                .Read(configuration.Root)
                .Where(script => script.Topic is null || configuration.IsTopicOn(script.Topic))
                .Select(Plan),
        ];

    /// <summary>Runs a script of <c>[scripts]</c>, and remembers it. Returns whether it succeeded.</summary>
    public bool RunAndRemember(ScriptStep step, ProvisioningContext context)
    {
        if (!Run(step, context))
            return false;
        // Taken afterwards, since a script may change what it watches.
        done.Set(step.Script.Name, Ledger.Row(("text", TextDigest(step.Script)), ("watch", WatchDigest(step.Script))));
        return true;
    }

    internal ScriptStep Due(Script script, string? why)
    {
        var what = script.File
            ?? (
                script.Run!.Trim().Split('\n') is [var first, .. var rest] && (rest.Length > 0 || first.Length > 60)
                    ? $"{first[..Math.Min(60, first.Length)]} ..."
                    : script.Run.Trim()
            );
        var action = new PlannedAction(
            Kind.Script,
            Verb.Run,
            script.Name,
            $"{(why is null ? "" : why + ": ")}{(script.Sudo ? "as root, " : "")}{what}"
        )
        {
            At = script.At,
        };
        return new(
            script,
            script.Sudo ? action.ForRoot(sudo, () => [new Command(CommandLine(script)) { AsRoot = true }]) : action
        );
    }

    internal bool Run(ScriptStep step, ProvisioningContext context)
    {
        var script = step.Script;
        if (script.Sudo && !sudo.Acquire())
        {
            context.Report(Due(script, null).Action);
            return false;
        }
        var root = configuration.FolderOf(script.At);
        using var scratch = script.Run is ['#', '!', ..] && script.Shell is null ? new Scratch() : null;
        if (scratch is not null)
            Disk.Local.MakeFile(
                scratch.Folder / "script",
                System.Text.Encoding.UTF8.GetBytes(script.Run!),
                FileModes.PrivateFile
            );
        var command = new Command(
            scratch is null
                ? CommandLine(script)
                : Interpreters.ForFile(scratch.Folder / "script", null, configuration.Machine)
        )
        {
            AsRoot = script.Sudo,
            Folder = script.Folder is { } folder ? configuration.Machine.Places.Expand(folder, root) : root,
            Env = [.. ScriptEnvironment.Of(configuration, root), .. script.Env],
        };
        context.Announce($"Running {script.Name}");
        if (context.Runner.TryAttached(command, $"script {script.Name}") is { } failure)
        {
            context.Fail(
                new(
                    ExitCode.Failed,
                    $"the script '{script.Name}' failed: {failure}",
                    script.At,
                    "the next apply runs it again"
                )
            );
            return false;
        }
        context.Report(step.Action);
        return true;
    }

    private ScriptStep Plan(Script script)
    {
        var (last, text) = (done[script.Name], TextDigest(script));
        var why =
            script.Repeat == Repeat.Always ? "every apply"
            : last is null ? "first run"
            : script.Repeat == Repeat.Once ? null
            : last.Text("text") != text ? "it changed"
            : last.Text("watch") != WatchDigest(script) ? "what it watches changed"
            : null;
        return why is null
            ? new(script, new(Kind.Script, Verb.Keep, script.Name) { At = script.At })
            : Due(script, why);
    }

    private string[] CommandLine(Script script) =>
        script.Run is { } text
            ? Interpreters.ForText(text, script.Shell, script.Name, configuration.Machine)
            : Interpreters.ForFile(FileOf(script), script.Shell, configuration.Machine);

    private AbsPath FileOf(Script script) =>
        configuration.Machine.Places.Expand(script.File!, configuration.FolderOf(script.At)) is var file
        && FileSystem.IsFile(file)
            ? file
            : throw HearthException.Invalid($"the script file '{script.File}' does not exist", script.At);

    private string TextDigest(Script script) =>
        Digest.Of($"{script.Run ?? Digest.OfFile(FileOf(script))}\0{script.Shell}\0{string.Join('\0', script.Env)}");

    private string WatchDigest(Script script)
    {
        var (root, home) = (configuration.FolderOf(script.At), configuration.Machine.Home);
        var files = script
            .Watch.SelectMany(glob => glob is ['~', '/', .. var rest] ? Glob.Find(home, rest) : Glob.Find(root, glob))
            .SelectMany(path =>
                FileSystem.IsFolder(path) ? FileSystem.FilesBelow(path, folder => folder.Name != ".git") : [path]
            )
            .Where(FileSystem.IsFile);
        // By relative path, so that moving the repository is no change.
        return Digest.Of(
            string.Join(
                '\0',
                files
                    .Distinct()
                    .Order()
                    .Select(file =>
                        $"{(file.IsWithin(root) ? file.RelativeTo(root) : file.Value)}\0{Digest.OfFile(file)}"
                    )
            )
        );
    }
}
