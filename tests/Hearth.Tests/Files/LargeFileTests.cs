using Hearth.Engine.Resources;
using Hearth.Host.Storage;

namespace Hearth.Tests.Files;

public class LargeFileTests : Sandbox
{
    private const int HeapLimit = 64 << 20;

    public LargeFileTests()
    {
        Write(Repo / "hearth.toml", "");
        Env["HEARTH_REPO"] = Repo.Value;
    }

    private AbsPath Big => Home / ".big";

    [Theory]
    [InlineData("a line of text\n", "--topic=big")]
    [InlineData("one line ", "--copy")]
    [InlineData("\0\u0001\u0002\u0003", "--copy")]
    public void A_file_larger_than_the_heap_is_added_checked_and_captured(string filler, string flag)
    {
        Env["DOTNET_GCHeapHardLimit"] = $"{HeapLimit:x}";
        Fill(filler, HeapLimit, $" {MadeUp.Token()}");
        Cli("add", ".big", flag).Exits(2).Says("a token");
        Fill(filler, HeapLimit, "first");
        Cli("add", ".big", flag).Ok();
        var edited = Fill(filler, HeapLimit, "second");
        Cli("capture", "-y").Ok();
        File.Delete(Big.Value);
        Env.Remove("DOTNET_GCHeapHardLimit");
        Apply().Ok();
        Assert.Equal(edited, Digest.OfFile(Big));
    }

    [Fact]
    public void A_large_encrypted_file_goes_both_ways()
    {
        Env["DOTNET_GCHeapHardLimit"] = $"{HeapLimit:x}";
        Fill("text\n", HeapLimit, "first");
        Cli("add", ".big", "--encrypt").Ok();
        var edited = Fill("text\n", HeapLimit, "second");
        Cli("capture", "-y").Ok();
        Env.Remove("DOTNET_GCHeapHardLimit");
        File.Delete(Big.Value);
        Apply().Ok();
        Assert.Equal((edited, "600"), (Digest.OfFile(Big), ModeOf(Big)));
    }

    [Fact]
    public void A_large_file_that_changed_on_both_sides_keeps_both()
    {
        Fill("text\n", Content.Large, "first");
        Cli("add", ".big", "--copy").Ok();
        File.AppendAllText((Repo / "files/big/.big").Value, "theirs");
        File.AppendAllText(Big.Value, "mine");
        Cli("capture", ".big", "-y").Exits(3).Says("too large to merge");
        Assert.EndsWith("firsttheirs", Read(Repo / "files/big/.big"));
        Assert.EndsWith("firstmine", Read(Big));
    }

    // It replaces a link, as an app that saves does.
    private string Fill(string filler, int size, string end)
    {
        File.Delete(Big.Value);
        var block = string.Concat(Enumerable.Repeat(filler, 4096));
        using (var file = File.CreateText(Big.Value))
        {
            for (var written = 0; written <= size; written += block.Length)
                file.Write(block);
            file.Write(end);
        }
        return Digest.OfFile(Big);
    }
}
