using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Layouts.Chezmoi;
using Hearth.Layouts.Dotbot;
using Hearth.Layouts.Dotctl;
using Hearth.Layouts.Flow;
using Hearth.Layouts.Mirror;
using Hearth.Layouts.Native;
using Hearth.Layouts.Plain;
using Hearth.Layouts.Rcm;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Stow;
using Hearth.Layouts.Topics;
using Hearth.Layouts.Yadm;
using Hearth.Layouts.Zenops;

namespace Hearth.Layouts;

public static class KnownLayouts
{
    public static ILayout Native { get; } = new NativeLayout();

    /// <summary>Those that a file of their own gives away, whatever else the repository holds.</summary>
    internal static IReadOnlyList<ILayout> Marked { get; } =
    [new ChezmoiLayout(), new DotbotLayout(), new DotctlLayout(), new FlowLayout(), new ZenopsLayout()];

    /// <summary>Those that a manager reads, with the surest signs first.</summary>
    internal static IReadOnlyList<ILayout> Managed { get; } = [.. Marked, Native, new YadmLayout(), new RcmLayout()];

    public static IReadOnlyList<ILayout> All { get; } = [.. Managed, .. PlainLayout.Shapes, new PlainLayout()];

    public static IEnumerable<string> Names => All.Select(layout => layout.Name);

    public static ILayout Named(string name, Location? at = null) =>
        All.FirstOrDefault(layout => layout.Name == name)
        ?? throw HearthException.Invalid(
            $"no layout is named '{name}'{Words.DidYouMean(name, Names)}",
            at,
            $"the layouts are {Words.List(Names)}"
        );
}
