using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Generating;

namespace Hearth.Shells.Packs;

/// <summary>A built-in set of shortcuts: a configuration like any other, whose first line describes it.</summary>
public sealed record Pack(string Name)
{
    public const string GrammarName = "grammar";

    public static IEnumerable<Pack> All =>
        Helpers.Assets.Below("packs").Select(path => new Pack(Path.GetFileNameWithoutExtension(path)));

    public string About => Text.Split('\n', 2)[0].TrimStart('#', ' ');

    /// <summary>What a location in this pack is called.</summary>
    public string Label => "pack " + Name;

    public TableNode Document => Documents.Check(Documents.Parse(Text, Label, Syntax.Toml));

    private string Text => Helpers.Assets.Text($"packs/{Name}.toml");

    /// <summary>Whether something comes with hearth, rather than from a file of the user's.</summary>
    public static bool IsBuiltIn(Location at) => !Path.IsPathRooted(at.File);

    public static Pack Named(string name, Location? at = null) =>
        All.FirstOrDefault(pack => pack.Name == name)
        ?? throw HearthException.Invalid(
            $"no pack is named '{name}'{Words.DidYouMean(name, All.Select(pack => pack.Name))}",
            at,
            "'hearth packs' lists them"
        );
}
