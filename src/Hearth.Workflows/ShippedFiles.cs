using Hearth.Host;

namespace Hearth.Workflows;

/// <summary>The starter, and the shell code that hearth's own commands need.</summary>
public static class ShippedFiles
{
    public static Assets Assets { get; } = new(typeof(ShippedFiles).Assembly);

    public static string Completions(string shell) =>
        Assets.Text(
            $"completions/hearth.{shell switch { "powershell" or "pwsh" => "ps1", "elvish" => "elv", _ => shell }}"
        );
}
