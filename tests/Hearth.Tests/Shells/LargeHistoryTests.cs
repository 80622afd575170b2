namespace Hearth.Tests.Shells;

public class LargeHistoryTests : Sandbox
{
    private const string Habit = "git log --oneline --graph";

    [Theory]
    [InlineData("")]
    [InlineData(": 1700000000:0;")]
    [InlineData("- cmd: ")]
    public void A_history_larger_than_the_heap_is_counted_exactly(string prefix)
    {
        using (var history = new StreamWriter((Home / "history").Value))
        {
            for (var i = 0; i < 500_000; i++)
                history.Write($"{prefix}{(i % 25_000 == 0 ? Habit : $"c{i} once {i}")}\n");
            for (var i = 0; i < 70; i++)
                history.Write(new string('x', 1 << 20));
            history.Write($" {Habit}\n{prefix}{Habit}");
        }
        Env["DOTNET_GCHeapHardLimit"] = $"{64 << 20:x}";
        var found = Assert.Single(
            Cli("alias", "suggest", "--history", "history", "-o", "json").Ok().Events("suggestion")
        );
        Assert.Equal((Habit, "21"), (found.Field("body"), found.Field("uses")));
    }
}
