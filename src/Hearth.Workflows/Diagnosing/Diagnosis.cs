namespace Hearth.Workflows.Diagnosing;

public enum Health
{
    Ok,

    /// <summary>Worth a look, but nothing is broken.</summary>
    Note,
    Problem,
}

/// <summary>One result of <c>doctor</c>. Whatever is not in order has a fix.</summary>
public sealed record Diagnosis(Health Health, string Message, string? Fix)
{
    public static Diagnosis Ok(string message) => new(Health.Ok, message, null);

    public static Diagnosis Note(string message, string fix) => new(Health.Note, message, fix);

    public static Diagnosis Problem(string message, string fix) => new(Health.Problem, message, fix);
}
