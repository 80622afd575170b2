namespace Hearth.Shells.Speed;

/// <summary>What a shell printed as it started, on both streams, and when.</summary>
/// <param name="Text">Up to the moment at which it would have shown a prompt.</param>
/// <param name="Arrivals">For each piece of the text, where it ends and when it came, in milliseconds since 1970.</param>
/// <param name="Began">When the shell was started, by the same clock.</param>
public sealed record Transcript(string Text, List<(int End, double Time)> Arrivals, double Began)
{
    public double Ended => Arrivals[^1].Time;

    public double Milliseconds => Ended - Began;

    public double TimeAt(int position) =>
        Arrivals[Math.Min(~Arrivals.BinarySearch((position, double.MaxValue)), Arrivals.Count - 1)].Time;
}
