using Hearth.Host;

namespace Hearth.Config.Reading;

/// <summary>Sizes past which input is refused, so that no file can exhaust time, memory or the stack.</summary>
public static class Limits
{
    public const int Bytes = 64 << 20;
    public const int Depth = 64;
    public const int Entries = 1_000_000;
    public const int Files = 1_000_000;

    /// <summary>Leaves room for the most aliases, each with a description.</summary>
    public const int Values = 3_500_000;

    public static void CheckDepth(int depth, Location at)
    {
        if (depth > Depth)
            throw HearthException.Invalid($"nested too deeply: the limit is {Depth} levels", at);
    }

    internal static void CheckEntries(int count, Location at)
    {
        if (count > Entries)
            throw HearthException.Invalid(
                $"too many entries in one table, or in all lists together: the limit is {Entries:N0}",
                at
            );
    }

    internal static void CheckValues(long count, Location at)
    {
        if (count > Values)
            throw HearthException.Invalid($"too many values in one file: the limit is {Values:N0}", at);
    }
}
