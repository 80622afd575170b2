using Hearth.Cli.Framework;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Cli.Commands.Machines;

/// <summary>Root's rights, for the steps that need them. One process asks once.</summary>
internal static class SystemAccess
{
    private static Sudo? sudo;

    public static Sudo SudoFor(Run run) =>
        sudo ??= new(run.Machine, StandardStream.Input.IsTerminal ? program => run.Attach(program) : null);

    /// <summary>The disk that every transaction and recovery writes through.</summary>
    public static Disk DiskFor(Run run, StateStore store) =>
        Facts.IsRoot ? Disk.Local : new(new PrivilegedDisk(run.Machine, SudoFor(run), store.Repositories).Perform);

    public static bool NeedsRoot(Run run, Step step) =>
        step is { Kind: Kind.System, Changes: true } && PrivilegedDisk.NeedsRoot(step.Target, run.Places);

    /// <summary>Makes a plan in which what needs root is skipped, if root is out of reach.</summary>
    /// <param name="plan">Makes the plan without the given targets.</param>
    public static Plan Reachable(Run run, Func<IReadOnlySet<AbsPath>, Plan> plan)
    {
        var whole = plan(new HashSet<AbsPath>());
        var steps = Facts.IsRoot ? [] : whole.Steps.Where(step => NeedsRoot(run, step)).ToList();
        if (steps.Count == 0 || SudoFor(run).IsPossible)
            return whole;
        var rest = plan(steps.Select(step => step.Target).ToHashSet());
        return rest with
        {
            Steps =
            [
                .. rest.Steps,
                .. steps.Select(step =>
                    step with
                    {
                        Verb = Verb.Skip,
                        BacksUp = false,
                        Operation = null,
                        Reason = ByHand(step),
                    }
                ),
            ],
        };
    }

    public static Subcommand BuildHelper() =>
        new Subcommand(
            PrivilegedDisk.HelperCommand,
            "Carry out the writes of a hearth that started this one through sudo"
        )
        {
            Hidden = true,
        }.Runs(_ =>
        {
            // The hearth that asks decides what Ctrl-C means, and needs this one to roll back.
            using var ignored = Signals.OnInterrupt(() => { });
            PrivilegedDisk.Serve(StandardStream.Input, StandardStream.Output);
            return ExitCode.Done;
        });

    private static string ByHand(Step step) =>
        step.Operation switch
        {
            { After.Exists: false } => Sudo.ByHand(Command.Root("rm", step.Target.Value)),
            { After.IsLink: true } link => Sudo.ByHand(
                Command.Root("ln", "-sfn", link.After.Value!, step.Target.Value)
            ),
            { After.IsFile: true } file when (file.Content?.File ?? file.CopyOf) is { } source => Sudo.ByHand(
                Command.Root(
                    "install",
                    "-D",
                    "-b",
                    "-m",
                    FileModes.Octal(file.After.Mode),
                    source.Value,
                    step.Target.Value
                )
            ),
            _ => $"needs root; 'hearth diff {Command.Quote(step.Target.Value)}' shows what to write",
        };
}
