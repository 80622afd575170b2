namespace Hearth.Files.Templates;

/// <summary>What one rendering drew on, with the templates that it called.</summary>
internal sealed class Usage
{
    public const string CauseWithheld = "this expression failed; the cause is withheld, as it may show a secret";

    public bool IsSecret { get; set; }

    /// <summary>The files and variables that were looked at.</summary>
    public HashSet<string> Read { get; } = [];

    /// <summary>The output may differ next time even if all that was read stays the same.</summary>
    public bool IsVolatile { get; set; }

    /// <summary>The template has said that it comes to nothing.</summary>
    public bool IsAborted { get; set; }

    public static string VariableInput(string name) => "$" + name;
}
