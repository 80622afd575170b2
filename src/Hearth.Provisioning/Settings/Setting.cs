using System.Text;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Settings;

/// <summary>What it takes to bring one setting of the machine in line: files to write, then commands to run.</summary>
/// <param name="Change">In words; null if it is as wanted.</param>
public sealed record Setting(string Name, string? Change, Location At)
{
    public IReadOnlyList<(AbsPath File, string Text)> Files { get; init; } = [];

    public IReadOnlyList<Command> Commands { get; init; } = [];

    /// <summary>Why it cannot be made, if it cannot.</summary>
    public string? Obstacle { get; init; }

    public bool StaysInHome { get; init; }

    /// <summary>The settings that a configuration asks for, as the machine stands now.</summary>
    /// <param name="mayAsk">Whether somebody is there to choose a passphrase.</param>
    public static IEnumerable<Setting> Read(Configuration configuration, bool mayAsk, bool onlyInHome)
    {
        var (root, machine) = (onlyInHome ? TableNode.Empty : configuration.Root, configuration.Machine);
        if (root["hostname"] is ScalarNode name)
            yield return OnUnix("hostname", name, () => HostName.Set(name, machine));
        if (root["locale"] is ScalarNode locale)
            yield return OnUnix("locale", locale, () => Locale.Set(locale, machine));
        if (root["login-shell"] is ScalarNode shell)
            yield return OnUnix("login-shell", shell, () => LoginShell.Set(shell, machine));
        foreach (var key in SystemKeys.SshKeys(configuration.Root, machine))
            yield return SshKeys.Make(key, configuration, mayAsk);

        Setting OnUnix(string key, Node value, Func<Setting> plan) =>
            machine.Facts.Os == "windows"
                ? new(key, value.AsText, value.At) { Obstacle = "set this in Windows' own settings" }
                : plan();
    }

    public PlannedAction ToAction(Sudo sudo)
    {
        var action = new PlannedAction(
            Kind.System,
            Change is null ? Verb.Keep
                : Obstacle is not null ? Verb.Skip
                : StaysInHome ? Verb.Create
                : Verb.Update,
            Name,
            Obstacle ?? Change
        )
        {
            At = At,
        };
        return action.Changes && (Files.Count > 0 || Commands.Any(command => command.AsRoot))
            ? action.ForRoot(sudo, ByHand)
            : action;
    }

    public void Run(StateStore store, Sudo sudo, ProvisioningContext context)
    {
        if (ToAction(sudo).NeedsRoot)
            sudo.Acquire();
        var action = ToAction(sudo);
        if (action.Changes)
        {
            context.Runner.Log.Write($"set {Name}: {Change}");
            if (Files.Count > 0)
                context.Commit(
                    Files
                        .Aggregate(new Edits(store), (edits, file) =>
                            edits.Write(
                                file.File,
                                Content.Of(Encoding.Latin1.GetBytes(file.Text)),
                                FileSystem.Exists(file.File) ? null : FileModes.Plain
                            )
                        )
                        .ToPlan() with
                    {
                        Steps = [],
                    }
                );
            if (Commands.Select(context.Runner.Try).FirstOrDefault(failure => failure is not null) is { } failure)
            {
                context.Fail(new(ExitCode.Failed, $"cannot set {Name}: {failure}", At));
                return;
            }
        }
        context.Report(action);
    }

    /// <summary>A file's lines. Latin-1 carries every byte through unchanged.</summary>
    internal static List<string> LinesOf(string file) =>
        FileSystem.TryRead(AbsPath.From(file)) is { Length: > 0 } bytes
            ? [.. Encoding.Latin1.GetString(bytes).TrimEnd('\n').Split('\n')]
            : [];

    /// <summary>This setting with a file to write, unless it has these lines already.</summary>
    internal Setting Writing(string file, IEnumerable<string> lines) =>
        lines.SequenceEqual(LinesOf(file))
            ? this
            : this with
            {
                Files = [.. Files, (AbsPath.From(file), string.Concat(lines.Select(line => line + "\n")))],
            };

    private IEnumerable<object> ByHand()
    {
        foreach (var (file, text) in Files)
        {
            var (old, lines) = (LinesOf(file.Value), text.TrimEnd('\n').Split('\n'));
            var isRewritten = old.TrueForAll(line => !lines.Contains(line));
            yield return $"printf '%s\\n' {string.Join(' ', lines.Except(old).Select(Command.Quote))} | sudo tee {(isRewritten ? "" : "-a ")}{file}";
        }
        foreach (var command in Commands)
            yield return command;
    }
}
