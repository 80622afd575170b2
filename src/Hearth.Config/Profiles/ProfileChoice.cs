using Hearth.Config.Loading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Text;

namespace Hearth.Config.Profiles;

public enum ProfileOrigin
{
    None,
    Flag,
    LocalSettings,
    Condition,
    Detected,
}

/// <summary>The profile in use, and how it was chosen.</summary>
public sealed record ProfileChoice(string? Name, ProfileOrigin Origin)
{
    public string Why =>
        Origin switch
        {
            ProfileOrigin.Flag => "named by --profile",
            ProfileOrigin.LocalSettings => "set in local.toml",
            ProfileOrigin.Condition => "its 'when' holds",
            ProfileOrigin.Detected => "detected",
            _ => "none is named, and none fits this machine",
        };

    public static ProfileChoice Make(
        Overlays overlays,
        string? flag,
        LocalSettings local,
        Machine machine,
        List<Notice> notices
    )
    {
        var profiles = overlays.Profiles;
        if (flag is not null)
            return profiles[flag] is null ? throw overlays.Unknown(flag, null) : new(flag, ProfileOrigin.Flag);
        // A machine keeps its profile when it tries a repository that has none.
        if (local.Profile is { } set)
            return profiles[set] is null && profiles.Count > 0
                ? throw overlays.Unknown(set, local.Document["profile"]!.At)
                : new(set, ProfileOrigin.LocalSettings);
        if (profiles.Count == 0)
            return new(null, ProfileOrigin.None);

        var conditions = overlays.Conditions(null);
        var fitting = profiles
            .Keys.Where(name => profiles.Table(name)["when"] is { } when && conditions.Holds(when))
            .ToList();
        var specific = fitting
            .Where(name => !fitting.Any(other => other != name && overlays.Chain(other).Contains(name)))
            .ToList();
        if (specific.Count > 1)
            notices.Add(
                new(
                    Severity.Warning,
                    $"the profiles {Words.List(specific)} all fit this machine; using {specific[0]}",
                    profiles.Find(specific[1])!.At,
                    "choose with 'hearth profile set NAME'"
                )
            );
        if (specific.Concat(fitting).FirstOrDefault() is { } fits)
            return new(fits, ProfileOrigin.Condition);

        // A profile whose own 'when' fails has said that it is not for this machine.
        bool IsOffered(string kind) => profiles[kind] is TableNode profile && profile["when"] is null;
        return MachineKind.Names.Any(IsOffered) && MachineKind.Of(machine) is var detected && IsOffered(detected)
            ? new(detected, ProfileOrigin.Detected)
            : new(null, ProfileOrigin.None);
    }
}
