using Hearth.Config;
using Hearth.Config.Loading;
using Hearth.Config.Reading;

namespace Hearth.Tests.Config;

public class ManualTests
{
    [Theory]
    [InlineData("configuration.md")]
    [InlineData("layouts.md")]
    [InlineData("machines.md")]
    [InlineData("packages.md")]
    [InlineData("preferences.md")]
    public void Every_example_is_a_valid_config(string page)
    {
        var examples = Sandbox
            .Read(Sandbox.Project / "docs" / page)
            .Split("```toml\n")[1..]
            .Select(rest => rest.Split("```")[0])
            .ToList();
        Assert.NotEmpty(examples);
        Assert.All(examples, text =>
            Assert.NotEqual(0, Documents.Check(Documents.Parse(text, page, Syntax.Toml), RootSchema.Local).Count)
        );
    }
}
