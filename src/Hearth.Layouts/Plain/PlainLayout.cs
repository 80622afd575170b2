using Hearth.Layouts.Mirror;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Stow;
using Hearth.Layouts.Topics;

namespace Hearth.Layouts.Plain;

/// <summary>
/// A repository that no manager's config speaks for. Each file is placed by the best evidence for it: an installer, then
/// the repository's shape (<c>.symlink</c> names, Stow's packages, a mirror of home), then the catalogue of programs.
/// </summary>
internal sealed class PlainLayout : ILayout
{
    public const string Title = "plain";

    public string Name => Title;

    public static IReadOnlyList<ILayout> Shapes { get; } =
    [new TopicsLayout(), new RootLayout(), new StowLayout(), new MirrorLayout()];

    public string? Detect(RepositoryFolder repository) => Weigh(repository).Why;

    public LayoutContent Read(RepositoryFolder repository) => Weigh(repository).Content;

    /// <returns>The layout is named for its shape, if that placed any file. There is no reason if nothing was placed.</returns>
    public static (string Name, string? Why, LayoutContent Content) Weigh(RepositoryFolder repository)
    {
        var (shape, why) = Shapes
            .Select(layout => (layout, Why: layout.Detect(repository)))
            .FirstOrDefault(found => found.Why is not null);
        var evidence = new Evidence(repository, shape?.Name, shape?.Read(repository));
        return evidence.HasShape ? (shape!.Name, why, evidence.Content) : (Title, evidence.Summary, evidence.Content);
    }
}
