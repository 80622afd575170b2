using Hearth.Shells.Speed;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Speeding;

/// <summary>Holds a shell to the state that it started in when this was made.</summary>
internal sealed class Comparison
{
    private readonly Session session;
    private readonly ShellRunner runner;
    private readonly ShellState old;
    private readonly HashSet<string> varying = [];

    public Comparison(Session session, ShellRunner runner)
    {
        session.Progress("looking at the old shell");
        (this.session, this.runner, old) = (session, runner, runner.State());
        // So that whatever holds the time shows itself.
        Thread.Sleep(TimeSpan.FromSeconds(1));
        NoteWhatVaries();
    }

    /// <summary>With the files as they were, leaves out what differs from one start to the next anyway.</summary>
    public void NoteWhatVaries() => varying.UnionWith(runner.State().DifferencesFrom(old));

    /// <summary>Of a start that fills the caches, and of one that uses them.</summary>
    public List<string> Differences()
    {
        session.Progress("comparing the new shell with it");
        return [.. runner.State().DifferencesFrom(old).Concat(runner.State().DifferencesFrom(old)).Except(varying)];
    }
}
