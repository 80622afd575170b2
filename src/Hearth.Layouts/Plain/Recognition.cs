using Hearth.Host;
using Hearth.Layouts.Programs;

namespace Hearth.Layouts.Plain;

/// <summary>A file or folder of a repository, and the place that the catalogue of programs has for it.</summary>
/// <param name="Place">Spelled from <c>~</c>.</param>
internal sealed record Recognition(AbsPath Source, string Place, string Reason, KnownProgram? Program = null)
{
    /// <summary>The names in the folder that do not go with it.</summary>
    public IReadOnlyList<string> Without { get; init; } = [];

    public static Recognition Of(AbsPath source, string place, KnownProgram program) =>
        new(source, place, $"a known name for {program.Name}", program);
}
