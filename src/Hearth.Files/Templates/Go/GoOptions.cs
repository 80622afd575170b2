using System.Text;

namespace Hearth.Files.Templates.Go;

/// <summary>What chezmoi's config and a template's directives ask of its rendering.</summary>
internal sealed record GoOptions(bool AllowsMissingKeys, string? Indent = null, Encoding? Encoding = null)
{
    public GoOptions With(string key, string value) =>
        (key, value) switch
        {
            ("missing-key", _) => this with { AllowsMissingKeys = value != "error" },
            ("format-indent", _) => this with { Indent = value },
            ("format-indent-width", _) => this with { Indent = new(' ', byte.Parse(value)) },
            (_, "utf-8" or "utf-8-bom") => this with { Encoding = new UTF8Encoding(value == "utf-8-bom") },
            (_, "utf-16-be" or "utf-16-be-bom" or "utf-16-le" or "utf-16-le-bom") => this with
            {
                Encoding = new UnicodeEncoding(value.Contains("-be"), value.EndsWith("-bom", StringComparison.Ordinal)),
            },
            _ => throw new ArgumentException($"there is no encoding '{value}'"),
        };
}
