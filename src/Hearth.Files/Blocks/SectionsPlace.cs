using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Engine.Parts;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Files.Blocks;

/// <summary>In TOML and INI nothing ends a section, so a block that starts with keys goes above the first one.</summary>
internal sealed class SectionsPlace(bool isToml) : BlockPlace
{
    public override int Find(string text, string body)
    {
        if (Settings(body).FirstOrDefault().Text is not { } first || IsHeader(first))
            return text.Length;
        var at = isToml ? Documents.FirstTomlHeader(text) : FirstIniHeader(text);
        if (at is not { } start)
            return text.Length;
        // A comment right above a header introduces it; one at the very top is about the file.
        var above = start = Lines.Start(text, start);
        while (above > 0 && Lines.Start(text, above - 1) is var line && IsPlainComment(text[line..above]))
            above = line;
        return above > 0 ? above : start;
    }

    public override bool RulesOutEnd(string text, string body) => isToml && Find(text, body) < text.Length;

    public override Resets ResetsFor(string before, string body, string after, Resets? present) =>
        isToml
        && Documents.FirstTomlHeader(body) is not null
        && Settings(after).FirstOrDefault().Text is { } next
        && !IsHeader(next)
        && Documents.FirstTomlHeader(before) is null
        && present is null
            ? throw HearthException.Invalid(
                "the block's last table would take in the keys below it; mode = \"keys\" merges instead"
            )
            : default;

    public override void Check(string before, string after)
    {
        if (isToml)
            DataPlace.Check(before, after, Syntax.Toml);
    }

    // Many readers refuse keys outside a section, so those stay in the last one unless the file has such keys itself.
    private static int? FirstIniHeader(string text) =>
        Settings(text).Index().FirstOrDefault(line => IsHeader(line.Item.Text)) is { Index: > 0 } header
            ? header.Item.Start
            : null;

    private static IEnumerable<(int Start, string Text)> Settings(string text) =>
        Statements(text).Where(line => line.Text.TrimStart()[0] != ';');

    private static bool IsHeader(string line) => line.TrimStart()[0] == '[';

    private static bool IsPlainComment(string line) =>
        line.TrimStart(' ', '\t') is ['#' or ';', ..] && !line.Contains("<<<", StringComparison.Ordinal);
}
