using Hearth.Host.Processes;

namespace Hearth.Git;

/// <summary>Why a push did not go through.</summary>
public sealed record PushRefusal(string Reason)
{
    /// <summary>Another machine pushed in between, so merging again would help.</summary>
    public bool IsBehind =>
        Reason.Contains("(fetch first)", StringComparison.Ordinal)
        || Reason.Contains("(non-fast-forward)", StringComparison.Ordinal);

    /// <summary>Null if <see cref="Branch.Push"/> succeeded.</summary>
    public static PushRefusal? Of(Outcome push)
    {
        if (push.Succeeded)
            return null;
        var said = push
            .Error.Split('\n')
            .Where(line => line.StartsWith("remote:", StringComparison.Ordinal))
            .Select(line => line["remote:".Length..].Trim());
        return new(
            push.Lines.FirstOrDefault(line => line.StartsWith('!')) is { } verdict
                ? string.Join("; ", said.Prepend(verdict.Split('\t')[^1]).Where(line => line.Length > 0))
                : Clones.Cause(push)
        );
    }
}
