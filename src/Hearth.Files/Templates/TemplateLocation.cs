using Hearth.Host;
using Scriban.Parsing;

namespace Hearth.Files.Templates;

internal static class TemplateLocation
{
    public static Location Of(SourceSpan span) => new(span.FileName, span.Start.Line + 1, span.Start.Column + 1);
}
