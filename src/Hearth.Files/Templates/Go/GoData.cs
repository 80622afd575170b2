using System.Globalization;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Files.Templates.Go;

/// <summary>A date that TOML has without quotes, and must get back without them.</summary>
internal sealed record GoDate(string Text)
{
    public override string ToString() => Text;
}

/// <summary>Reads data as Go does, where a number is one however it is spelt.</summary>
internal static class GoData
{
    public static object? Of(Node node) =>
        node switch
        {
            ListNode list => GoValues.ListOf(list.Items.Select(Of)),
            ScalarNode scalar => Of(scalar),
            _ => GoValues.TableOf(node.AsTable.Entries.Select(entry => (entry.Key, Of(entry.Value)))),
        };

    public static object? Parse(string text, Syntax syntax)
    {
        try
        {
            // Nothing is an empty table in TOML, and nil in YAML.
            return Of(Documents.ParseSettings(text, syntax == Syntax.Toml ? "text.toml" : "text", syntax));
        }
        catch (HearthException error)
        {
            throw new FormatException(error.Message);
        }
    }

    private static object? Of(ScalarNode scalar) =>
        scalar switch
        {
            { Kind: ScalarKind.Boolean } => scalar.IsTrue,
            { Kind: ScalarKind.Null } => IsForHearth(scalar) ? TemplateValues.Of(scalar) : null,
            { Kind: ScalarKind.Text, IsBare: false } => scalar.Text,
            _ when IsForHearth(scalar) => TemplateValues.Of(scalar),
            { WholeNumber: { } whole } => whole,
            _ when (scalar.Text.Contains('.') || !IsYaml(scalar))
                    && char.IsAsciiDigit(scalar.Text[^1])
                    && double.TryParse(
                        scalar.Text.Replace("_", ""),
                        NumberStyles.Float,
                        CultureInfo.InvariantCulture,
                        out var real
                    ) => real,
            { Text: [_, _, _, _, '-', _, _, '-', ..] or [_, _, ':', ..] }
                when Documents.SyntaxOf(scalar.At.File ?? "") == Syntax.Toml => new GoDate(scalar.Text),
            _ => scalar.Text,
        };

    private static bool IsYaml(ScalarNode scalar) =>
        scalar.IsBare && scalar.At.File?.Contains(".toml", StringComparison.Ordinal) != true;

    // What the user tells hearth itself stays as typed: the version 3.10 is not 3.1.
    private static bool IsForHearth(ScalarNode scalar) =>
        Path.GetFileName(scalar.At.File) is null or "--var" or "local.toml";
}
