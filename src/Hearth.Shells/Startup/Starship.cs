using System.Text.RegularExpressions;
using Hearth.Shells.Compiler;
using Hearth.Shells.Nu;
using Hearth.Shells.Posix;
using Hearth.Shells.Pwsh;

namespace Hearth.Shells.Startup;

/// <summary>Starship's start-up code runs the program itself. These changes put that off until the first prompt.</summary>
internal static partial class Starship
{
    /// <summary>Any other code, and a line that a later Starship spells otherwise, stays as it is.</summary>
    public static string Lightened(Shell shell, string code) =>
        !code.Contains("STARSHIP_SHELL", StringComparison.Ordinal)
            ? code
            : shell switch
            {
                BashShell => Moved(
                    StartTime().Replace(code, "STARSHIP_START_TIME=''"),
                    BashContinuation(),
                    BashPrompt(),
                    line => $"    [[ -n ${{STARSHIP_HAS_PS2-}} ]] || {line} STARSHIP_HAS_PS2=1"
                ),
                ZshShell => ZshContinuation()
                    .Replace(code, match => $"PROMPT2={Quoting.SingleQuoted(match.Groups[1].Value)}"),
                PwshShell => Moved(code, PwshContinuation(), PwshPrompt(), line =>
                    $"if (!(Test-Path variable:script:HasContinuation)) {{ $script:HasContinuation = $true\n{line} }}"
                ),
                NuShell => NuContinuation().Replace(code, "$1{|| $2 }"),
                _ => code,
            };

    private static string Moved(string code, Regex what, Regex below, Func<string, string> once) =>
        what.Match(code) is { Success: true } found && below.IsMatch(code)
            ? below.Replace(code.Remove(found.Index, found.Length), place => $"{place.Value}\n{once(found.Value)}", 1)
            : code;

    [GeneratedRegex(@"(?m)^STARSHIP_START_TIME=\$\(.* time\)$")]
    private static partial Regex StartTime();

    [GeneratedRegex(@"(?m)^PS2=""\$\(.* prompt --continuation\)""$")]
    private static partial Regex BashContinuation();

    [GeneratedRegex(@"(?m)^ +PS1=""\$\(.* prompt .*\)""$")]
    private static partial Regex BashPrompt();

    [GeneratedRegex(@"(?m)^PROMPT2=""(\$\(.* prompt --continuation\))""$")]
    private static partial Regex ZshContinuation();

    [GeneratedRegex(
        @"Set-PSReadLineOption -ContinuationPrompt \(\s*Invoke-Native [^\n]*\s*""prompt"",\s*""--continuation""\s*\)\s*\)"
    )]
    private static partial Regex PwshContinuation();

    [GeneratedRegex(@"\$origLastExitCode = \$global:LASTEXITCODE")]
    private static partial Regex PwshPrompt();

    [GeneratedRegex(@"(PROMPT_MULTILINE_INDICATOR: )(\(\s*\^[^\n]* prompt --continuation\s*\))")]
    private static partial Regex NuContinuation();
}
