using Hearth.Host;

namespace Hearth.Config.Model;

/// <summary>Whether a repository's code may run while its files are worked out.</summary>
public enum Permit
{
    Granted,

    /// <summary>The plan names what would run, and it runs once the user has agreed to that plan.</summary>
    AfterThePlan,

    NotAgreed,

    /// <summary>The command runs no scripts.</summary>
    Never,
}

/// <summary>Something that a source would do, and that waits for the user's consent.</summary>
/// <param name="What">Completes "it would", such as "run gpg".</param>
public sealed record AwaitedCode(AbsPath Source, string What);

/// <summary>Stands between a repository and the programs that its templates and modify_ scripts name.</summary>
/// <param name="permitOf">Is given a repository's root.</param>
public sealed class RepositoryCode(Func<AbsPath, Permit> permitOf)
{
    private readonly Dictionary<AbsPath, Permit> permits = [];

    public List<AwaitedCode> Awaited { get; } = [];

    /// <summary>What password managers have said, so that one command asks each thing once.</summary>
    public Dictionary<string, string> Secrets { get; init; } = [];

    public Permit For(AbsPath repository) =>
        permits.TryGetValue(repository, out var known) ? known : permits[repository] = permitOf(repository);

    /// <summary>Why a source may not do something now; null if it may.</summary>
    public string? Refusal(FileEntry entry, string what)
    {
        var permit = For(entry.Repository);
        if (permit == Permit.AfterThePlan && !Awaited.Exists(other => other.Source == entry.Source))
            Awaited.Add(new(entry.Source, what));
        return permit switch
        {
            Permit.Granted => null,
            Permit.Never => $"it would {what}, and this command runs no scripts",
            _ => $"it would {what}, which waits until you have agreed to 'hearth apply'",
        };
    }
}
