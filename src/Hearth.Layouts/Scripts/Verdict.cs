namespace Hearth.Layouts.Scripts;

/// <summary>How a command or a test ends, as far as reading can tell.</summary>
public readonly record struct Verdict(bool Holds, bool IsSure = true)
{
    public static Verdict Yes => new(true);

    public static Verdict No => new(false);

    public static Verdict Probably => new(true, IsSure: false);

    public Verdict Not => this with { Holds = !Holds };

    public Verdict And(Verdict other) =>
        this == No || other == No ? No : new(Holds && other.Holds, IsSure && other.IsSure);

    public Verdict Or(Verdict other) => Not.And(other.Not).Not;
}
