using Xunit.Abstractions;

namespace Hearth.Tests.Safety;

public class TwoMachineProperties(ITestOutputHelper output)
{
    private const int Steps = 40;

    /// <summary>HEARTH_MODEL_RUNS asks for a long run.</summary>
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("HEARTH_MODEL_RUNS") ?? "4"))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_line_is_lost_nothing_decrypted_reaches_a_repository_and_synced_homes_agree(int seed)
    {
        using var model = new TwoMachineModel(seed);
        for (var step = 0; step < Steps; step++)
            model.Step();
        output.WriteLine($"The homes were compared {model.Agreements} times.");
    }
}
