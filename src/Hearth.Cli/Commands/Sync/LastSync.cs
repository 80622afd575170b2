using Hearth.Engine.State;

namespace Hearth.Cli.Commands.Sync;

/// <summary>When the last sync ran, and in a few words how it ended.</summary>
internal sealed record LastSync(DateTimeOffset Time, string Outcome)
{
    public const string Done = "done";
    private const string Name = "sync/last";

    public static LastSync? Read(StateStore store) =>
        store.ReadRecord(Name)?.Split('\t', 2) is [var time, var outcome] && long.TryParse(time, out var seconds)
            ? new(DateTimeOffset.FromUnixTimeSeconds(seconds), outcome)
            : null;

    public void Write(StateStore store) =>
        store.WriteRecord(Name, $"{Time.ToUnixTimeSeconds()}\t{Outcome}", durable: false);
}
