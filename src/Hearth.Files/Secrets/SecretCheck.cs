using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host;

namespace Hearth.Files.Secrets;

/// <summary>A file, or a message, on its way into a repository or to a remote.</summary>
/// <param name="File">What the user knows it as.</param>
public sealed record TextToCheck(AbsPath File, Func<Stream> Open)
{
    /// <summary>Names text that is no file, such as "the message".</summary>
    public string? Label { get; init; }

    /// <summary>The commit that brings it, if it is in one.</summary>
    public string? Commit { get; init; }

    /// <summary>Its earlier version, whose secrets are no news.</summary>
    public Func<Stream>? Earlier { get; init; }

    /// <summary>Opens what git would store in its place; that gives null where git stores it as it is.</summary>
    public Func<Stream?>? Filtered { get; init; }
}

public sealed record Finding(TextToCheck Passage, Suspect Suspect);

/// <summary>Decides which secrets are new to the place where they are going, and remembers those that the user allows.</summary>
public sealed class SecretCheck(StateStore store, Func<DecryptedText> learn)
{
    private const string Record = "allowed-secrets";

    private DecryptedText Known => field ??= learn();

    /// <param name="held">What that place holds already. It is read only as far as suspects remain.</param>
    public List<Finding> Find(IEnumerable<TextToCheck> passages, IEnumerable<TextToCheck> held)
    {
        var allowed = (store.ReadRecord(Record) ?? "").Split('\n').ToHashSet();
        var findings = new List<Finding>();
        foreach (var passage in passages)
        {
            var suspects = NotAllowed(passage.File, passage.Open(), allowed);
            if (suspects.Count > 0 && passage.Filtered?.Invoke() is { } stored)
                suspects = NotAllowed(passage.File, stored, allowed);
            if (suspects.Count > 0 && passage.Earlier is { } earlier && IdentitiesIn(passage.File, earlier) is var old)
                suspects.RemoveAll(suspect => old.Contains(suspect.Identity));
            findings.AddRange(suspects.Select(suspect => new Finding(passage, suspect)));
        }
        using var rest = held.GetEnumerator();
        while (findings.Count > 0 && rest.MoveNext() && IdentitiesIn(rest.Current.File, rest.Current.Open) is var there)
            findings.RemoveAll(finding => there.Contains(finding.Suspect.Identity));
        return findings;
    }

    public void Allow(IEnumerable<Finding> findings) =>
        store.WriteRecord(
            Record,
            store.ReadRecord(Record)
                + string.Concat(findings.Select(finding => finding.Suspect.Fingerprints[0] + "\n").Distinct())
        );

    private List<Suspect> NotAllowed(AbsPath file, Stream stream, HashSet<string> allowed)
    {
        using (stream)
        {
            var (suspects, digest) = SecretScan.Of(file, stream, Known);
            return allowed.Contains(digest)
                ? []
                : suspects.FindAll(suspect => !suspect.Fingerprints.Any(allowed.Contains));
        }
    }

    private HashSet<string> IdentitiesIn(AbsPath file, Func<Stream> open)
    {
        using var stream = open();
        var (suspects, digest) = SecretScan.Of(file, stream, Known);
        return [digest, .. suspects.Select(suspect => suspect.Identity)];
    }
}
