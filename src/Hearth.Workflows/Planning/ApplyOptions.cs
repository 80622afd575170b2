using Hearth.Config.Model;
using Hearth.Engine.Resources;
using Hearth.Host;

namespace Hearth.Workflows.Planning;

/// <summary>What an apply may touch, and how.</summary>
public sealed record ApplyOptions
{
    /// <summary>Topics. When any is named, shell code, packages, scripts and settings are left as they are too.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    /// <summary>A further limit, for a command that applies just its own change.</summary>
    public Func<AbsPath, Kind, bool>? Limit { get; init; }

    public bool Overwrite { get; init; }

    public bool NoBackup { get; init; }

    /// <summary>Null: as the repository was last applied.</summary>
    public bool? Copy { get; init; }

    public bool NoPackages { get; init; }

    public bool NoScripts { get; init; }

    public bool NoSystem { get; init; }

    /// <summary>What holds for the programs that templates name, if not what follows from <see cref="NoScripts"/>.</summary>
    public Permit? Programs { get; init; }

    public IReadOnlySet<AbsPath>? LeftAlone { get; init; }

    /// <summary>The repository has just taken in what the targets hold, so replacing them displaces nothing.</summary>
    public bool IsTakenIn { get; init; }

    public bool ShowsDiffs { get; init; }

    /// <summary>On a host: the secrets that were sent. Whatever needs another is left as it is.</summary>
    public IReadOnlyDictionary<string, byte[]>? Secrets { get; init; }

    /// <summary>For a preview from a scratch copy: where the repository is read, and where links would lead.</summary>
    public (AbsPath From, AbsPath To)? Relocation { get; init; }

    /// <summary>For a throwaway home: no link may lead a write out of it.</summary>
    public bool IsConfined { get; init; }

    /// <summary>Files and shell code in home; nothing runs and nothing is installed.</summary>
    public static ApplyOptions FilesOnly { get; } =
        new()
        {
            NoPackages = true,
            NoScripts = true,
            NoSystem = true,
        };

    public bool Covers(AbsPath target, Kind kind, string topic) =>
        (Only.Count == 0 || (kind is Kind.File or Kind.System && Only.Contains(topic)))
        && !(kind == Kind.System && NoSystem)
        && !(kind == Kind.Package && NoPackages)
        && LeftAlone?.Contains(target) != true
        && Limit?.Invoke(target, kind) != false;
}
