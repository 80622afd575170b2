using Hearth.Host.Processes;

namespace Hearth.Git;

/// <summary>Why a push did not go through.</summary>
public sealed record PushRefusal(string Reason)
{
    /// <summary>Another machine pushed in between, so merging again would help.</summary>
    public bool IsBehind =>
        Reason.Contains("(fetch first)", StringComparison.Ordinal)
        || Reason.Contains("(non-fast-forward)", StringComparison.Ordinal)
        || Reason.Contains("(stale info)", StringComparison.Ordinal);

    /// <summary>Null if <see cref="Branch.Push"/> succeeded.</summary>
    public static PushRefusal? Of(Outcome push)
    {
        if (push.Succeeded)
            return null;
        var errors = push.Error.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var said = errors
            .Where(line => line.StartsWith("remote:", StringComparison.Ordinal))
            .Select(line => line["remote:".Length..].Trim());
        if (push.Lines.FirstOrDefault(line => line.StartsWith("!\t", StringComparison.Ordinal)) is { } verdict)
            return Saying(said.Prepend(verdict.Split('\t')[^1]));
        // Of a pre-push hook that fails, git itself says only this.
        if (push.ExitCode == 1 && errors is [.. var words, var last] && last.Contains("failed to push some refs"))
            return Saying(push.Lines.Concat(words).DefaultIfEmpty("the pre-push hook failed without a word"));
        return Saying(said.Append(Clones.Cause(push)));
    }

    private static PushRefusal Saying(IEnumerable<string> lines) =>
        new(string.Join("; ", lines.Where(line => line.Length > 0)));
}
