using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Scripts;

public sealed record ScriptStep(Script Script, PlannedAction Action);

/// <summary>Decides which scripts are due, and runs them. Only a run that succeeds is remembered.</summary>
/// <param name="inShell">Has the PATH that scripts get. One under sudo gets sudo's own.</param>
public sealed class ScriptPlanner(Configuration configuration, StateStore store, Sudo sudo, Lazy<Machine> inShell)
{
    internal const string Record = "scripts";
    private readonly Ledger done = new(store, Record);
    private readonly ChezmoiConfig chezmoi = configuration.Chezmoi ?? new(TableNode.Empty, configuration.Machine);

    /// <summary>The texts that the scripts planned so far will have run.</summary>
    private readonly HashSet<string> coming = [];

    private ChezmoiRuns Runs => field ??= new(chezmoi);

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
        var (script, body) = (step.Script, Digest.Of(BodyOf(step.Script)));
        done.Set(
            script.Name,
            Ledger.Row(
                ("text", TextDigest(script)),
                ("watch", WatchDigest(script)),
                ("body", body),
                ("at", $"{DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()}")
            )
        );
        if (script.Repeat == Repeat.OncePerText)
            done.Set($"text {body}", Ledger.Row(("body", body)));
        return true;
    }

    internal ScriptStep Due(Script script, string? why)
    {
        var what = script.File
            ?? script.Env.FirstOrDefault(variable => variable.Name == ChezmoiConfig.SourceVariable).Value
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
        using var scratch = Stage(script, out var words);
        var folder = script.Folder is { } named ? configuration.Machine.Places.Expand(named, root) : root;
        var command = new Command(words)
        {
            AsRoot = script.Sudo,
            Folder = script.IsChezmois ? folder.Ancestors().Prepend(folder).First(FileSystem.IsFolder) : folder,
            Env =
            [
                .. ScriptEnvironment.Of(configuration, root),
                .. script.Sudo ? [] : new[] { ("PATH", inShell.Value.Variable("PATH")) },
                .. script.Env,
                .. script.IsChezmois ? chezmoi.Variables.Value : [],
                .. script.IsChezmois && context.Runner.IsVerbose ? new[] { ("CHEZMOI_VERBOSE", (string?)"1") } : [],
            ],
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

    /// <summary>Gives the words that run a script, and the folder that holds its text if they need one.</summary>
    private Scratch? Stage(Script script, out string[] words)
    {
        if (script.IsChezmois && (script.Shell is null || chezmoi.InterpreterFor(script.Name) is [_, ..]))
            return chezmoi.Stage(
                script.Name,
                script.Run is { } text ? StrayBytes.Encode(text.TrimStart()) : BodyOf(script),
                out words
            );
        if (script.Run is null || Interpreters.FileFor(script.Run, script.Shell) is not var (name, body))
        {
            words = CommandLine(script);
            return null;
        }
        var scratch = new Scratch();
        Disk.Local.MakeFile(scratch.Folder / name, StrayBytes.Encode(body), FileModes.PrivateFile);
        words = Interpreters.ForFile(scratch.Folder / name, null, configuration.Machine);
        return scratch;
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
        return why is null || (why != "what it watches changed" && HasRun(script, last))
                ? new(script, new(Kind.Script, Verb.Keep, script.Name) { At = script.At })
            : script is { IsChezmois: true, Repeat: not Repeat.Always } && Runs.Problem is { } problem
                ? new(script, new(Kind.Script, Verb.Skip, script.Name, problem) { At = script.At })
            : Due(script, why);
    }

    /// <summary>Whether a script that looks due has run all the same: under another name, or by chezmoi.</summary>
    private bool HasRun(Script script, TableNode? last)
    {
        if (script.Repeat != Repeat.OncePerText && script is not { IsChezmois: true, Repeat: Repeat.OnChange })
            return false;
        var body = BodyOf(script);
        var digest = Digest.Of(body);
        if (script.Repeat == Repeat.OnChange)
            return last?.Text("body") == digest
                || Runs.WhenRun(body, script.Name)?.ToUnixTimeMilliseconds() > long.Parse(last?.Text("at") ?? "0");
        var text = TextDigest(script);
        return done.All.Entries.Any(row =>
                row.Value.AsTable.Text("body") == digest || row.Value.AsTable.Text("text") == text
            )
            || (script.IsChezmois && Runs.WhenRun(body, null) is not null)
            || !coming.Add(digest);
    }

    private byte[] BodyOf(Script script) =>
        script.Run is { } text ? StrayBytes.Encode(text) : FileSystem.TryRead(FileOf(script))!;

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
        Digest.Of(
            $"{(script.IsChezmois ? script.Run?.TrimStart() : script.Run) ?? Digest.OfFile(FileOf(script))}\0{script.Shell}\0"
                + string.Join('\0', script.Env.Where(variable => variable.Name != ChezmoiConfig.SourceVariable))
        );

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
