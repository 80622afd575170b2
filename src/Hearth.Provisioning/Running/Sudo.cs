using Hearth.Host.Machines;
using Hearth.Host.Processes;

namespace Hearth.Provisioning.Running;

/// <summary>Root's rights for one command of hearth's: asked for only when a step needs them, and again only if sudo forgets.</summary>
/// <param name="attach">Runs a program on the user's terminal; null where nobody could type a password.</param>
public sealed class Sudo(Machine machine, Func<Invocation, int>? attach) : IDisposable
{
    private static readonly TimeSpan Renewal = TimeSpan.FromMinutes(1);
    private bool? isGranted;
    private Timer? keepAlive;

    /// <summary>Whether root's rights can be had, as far as is known without asking.</summary>
    public bool IsPossible => Facts.IsRoot || (isGranted ?? machine.HasCommand("sudo"));

    /// <summary>Asks for the password if need be.</summary>
    public bool Acquire()
    {
        if (Facts.IsRoot || !IsPossible)
            return IsPossible;
        // Checked each time, since every run of brew ends with sudo having forgotten.
        isGranted = Renew() || (attach?.Invoke(new(machine, "sudo", "-v")) == 0 && Renew());
        // A long installation would otherwise outlast sudo's memory of the password.
        if (isGranted.Value)
            keepAlive ??= new(_ => Renew(), null, Renewal, Renewal);
        return isGranted.Value;
    }

    /// <summary>The reason that a step is skipped, with what to run instead.</summary>
    public static string ByHand(params IEnumerable<object> commands) =>
        $"needs root; run: {string.Join(" && ", commands)}";

    public void Dispose() => keepAlive?.Dispose();

    private bool Renew() => new Invocation(machine, "sudo", "-n", "true").Capture().Succeeded;
}
