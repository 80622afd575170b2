using Hearth.Config.Model;
using Hearth.Engine.State;
using Hearth.Git;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Files.Capturing;

/// <summary>
/// hearth keeps no copy of a linked file, and cannot tell when an app saved over the link. So the common text of a
/// merge is a guess, and what comes of it is checked against each pull.
/// </summary>
internal sealed class LinkedText(FileEntry entry, ManifestEntry link, Machine machine)
{
    private readonly FileHistory? history = FileHistory.Of(
        new(machine, entry.Repository),
        entry.Source,
        entry.Target.Parent / link.Written.Value!
    );

    private readonly Dictionary<string, string> texts = [];

    /// <summary>Whether the source is sure to hold what it did then. It reads neither file.</summary>
    public bool IsAsWhenReplaced =>
        IsSourceOlder && !(history?.Arrivals() is [{ IsByHearth: false } last, ..] && history.IsCurrent(last.After));

    private bool IsSourceOlder =>
        FileSystem.Follow(entry.Source).ModifiedNanoseconds <= FileSystem.Status(entry.Target).ModifiedNanoseconds;

    /// <summary>What the source most likely held when the link was replaced; null if there is nothing to go by.</summary>
    public byte[]? WhenReplaced(byte[] current, string live) =>
        IsSourceOlder
            ? current
            // Of two that are as close, the older makes a clash where the newer would overwrite.
            : history
                ?.Recent()
                .Select(history.Read)
                .Prepend(current)
                .Reverse()
                .MinBy(bytes => PulledVersions.Distance(EncodedText.Decode(bytes).Text, live));

    /// <summary>Whether a new source would take back something that a pull brought, which the live file may never have had.</summary>
    public bool UndoesPull(string current, string live, string wanted)
    {
        var arrivals = history?.Arrivals() ?? [];
        foreach (var (index, arrival) in arrivals.Index())
        {
            var (before, after) = (TextOf(arrival.Before), TextOf(arrival.After));
            if (PulledVersions.GoesBack(before, after, current, wanted))
                return true;
            // hearth notes the common text if it pulls while a link is replaced. With no note, the link was whole.
            if (arrival.IsByHearth && link.Base is null)
                return false;
            if (!arrival.IsByHearth && DropsLines(before, after, current, wanted))
                return true;
            // A live file that shows this pull has had all earlier ones.
            if (
                Counts(after).Keys.Except(Counts(before).Keys).Intersect(Counts(live).Keys).Any()
                && arrivals
                    .Skip(index)
                    .Take(10)
                    .All(earlier => PulledVersions.IsCloser(live, after, than: TextOf(earlier.Before)))
            )
                return false;
        }
        return false;
    }

    /// <summary>Whether a line that a pull added goes again, or one that it removed comes back.</summary>
    private static bool DropsLines(string before, string after, string current, string wanted)
    {
        var (old, pulled, now, next) = (Counts(before), Counts(after), Counts(current), Counts(wanted));
        return old
            .Keys.Union(pulled.Keys)
            .Any(line =>
                Math.Sign(pulled.GetValueOrDefault(line) - old.GetValueOrDefault(line)) is not 0 and var direction
                && Math.Sign(pulled.GetValueOrDefault(line) - next.GetValueOrDefault(line)) == direction
                && Math.Sign(now.GetValueOrDefault(line) - next.GetValueOrDefault(line)) == direction
            );
    }

    private static Dictionary<string, int> Counts(string text) =>
        text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .CountBy(line => line)
            .ToDictionary();

    private string TextOf(string blob) =>
        texts.TryGetValue(blob, out var text) ? text : texts[blob] = EncodedText.Decode(history!.Read(blob)).Text;
}
