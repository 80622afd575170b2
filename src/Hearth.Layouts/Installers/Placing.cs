using Hearth.Host;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Stow;

namespace Hearth.Layouts.Installers;

/// <summary>What one command of an installer puts in home.</summary>
/// <param name="Source">A file or folder in the repository.</param>
internal sealed record Placing(AbsPath Source, AbsPath Target, Location At)
{
    /// <summary>A folder becomes one link, and not a folder of files.</summary>
    public bool IsLink { get; init; }

    /// <summary>What <c>rsync --exclude</c> names.</summary>
    public IReadOnlyList<string> Excluded { get; init; } = [];

    /// <summary>Set if the source is a package that Stow is given.</summary>
    public StowOptions? Stow { get; init; }

    /// <inheritdoc cref="ProgramCall.Doubts"/>
    public int Doubts { get; init; }

    /// <summary>A README's lines may be only examples.</summary>
    public bool IsProse => Clutter.ReasonFor(new(Path.GetFileName(At.File), false)) == "documentation";
}
