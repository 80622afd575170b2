using System.Text.RegularExpressions;
using Hearth.Host;

namespace Hearth.Files.Templates;

/// <summary>Those who come from chezmoi write <c>{{ .email }}</c>, and Scriban's error would not tell them why that fails.</summary>
internal static partial class GoSyntaxHint
{
    private const string Advice =
        "this looks like Go's syntax, which only a chezmoi repository reads; here, write {{ vars.email }} for {{ .email }}, and {{ if os == \"macos\" }} for {{ if eq .chezmoi.os \"darwin\" }}";

    public static HearthException Added(HearthException error, string template) =>
        error.Code == ExitCode.Invalid && GoAction().IsMatch(template)
            ? HearthException.Invalid(error.Message, error.At, Advice)
            : error;

    [GeneratedRegex(
        @"\{\{-?\s*(?:(?:else )?if (?:eq|ne|and|or|not) |(?:if |range |with )?\.[A-Za-z]|range \$|template ""|/\*)"
    )]
    private static partial Regex GoAction();
}
