using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Writing;

/// <summary>Root's rights, for the steps that need them. One process asks once.</summary>
public static class SystemAccess
{
    private static Sudo? sudo;

    public static Sudo SudoFor(Session session) =>
        sudo ??= new(session.Machine, session.User.IsPresent ? program => session.Attach(program) : null);

    /// <summary>The disk that every transaction and recovery writes through.</summary>
    public static Disk DiskFor(Session session, StateStore store) =>
        Facts.IsRoot
            ? Disk.Local
            : new(new PrivilegedDisk(session.Machine, SudoFor(session), store.Repositories).Perform);

    public static bool NeedsRoot(Session session, Step step) =>
        step is { Kind: Kind.System, Changes: true } && PrivilegedDisk.NeedsRoot(step.Target, session.Places);

    /// <summary>Makes a plan in which what needs root is skipped, if root is out of reach.</summary>
    /// <param name="plan">Makes the plan without the given targets.</param>
    public static Plan Reachable(Session session, Func<IReadOnlySet<AbsPath>, Plan> plan)
    {
        var whole = plan(new HashSet<AbsPath>());
        var steps = Facts.IsRoot ? [] : whole.Steps.Where(step => NeedsRoot(session, step)).ToList();
        if (steps.Count == 0 || SudoFor(session).IsPossible)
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

    // GNU's -D would make the folders, but Apple's means something else.
    private static IEnumerable<Command> Install(AbsPath source, AbsPath target, int mode)
    {
        if (!FileSystem.IsFolder(target.Parent))
            yield return Command.Root("mkdir", "-p", target.Parent.Value);
        yield return Command.Root("install", "-b", "-m", FileModes.Octal(mode), source.Value, target.Value);
    }

    private static string ByHand(Step step) =>
        step.Operation switch
        {
            { After.Exists: false } => Sudo.ByHand(Command.Root("rm", step.Target.Value)),
            { After.IsLink: true } link => Sudo.ByHand(
                Command.Root("ln", "-sfn", link.After.Value!, step.Target.Value)
            ),
            { After.IsFile: true } file when (file.Content?.File ?? file.CopyOf) is { } source => Sudo.ByHand(
                Install(source, step.Target, file.After.Mode)
            ),
            _ => $"needs root; 'hearth diff {Command.Quote(step.Target.Value)}' shows what to write",
        };
}
