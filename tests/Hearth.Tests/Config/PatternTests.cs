using Hearth.Config.Patterns;
using Hearth.Layouts.Reading;

namespace Hearth.Tests.Config;

public class PatternTests : Loading
{
    [Fact]
    public void Ignore_patterns_leave_the_files_that_git_leaves()
    {
        string[] folders = ["", "a/", "a/b/", "b/a/c/", "ab/"];
        string[] pieces = ["a", "b", "*", "**", "?.x", "[a-c]*", "[!a]", "*.x", "a.*", "\\#h"];
        Touch([.. folders.SelectMany(folder => new[] { "a.x", "d.y", "#h", "e" }.Select(name => folder + name))]);
        Git(Repo, "init", "-q");
        var random = new Random(4);
        for (var i = 0; i < 120; i++)
        {
            var patterns = Enumerable
                .Range(0, 3)
                .Select(_ =>
                    $"{Maybe("!")}{Maybe("/")}{string.Join('/', random.GetItems(pieces, random.Next(1, 4)))}{Maybe("/")}"
                )
                .ToList();
            Write(Root / "patterns", string.Join('\n', patterns));

            var ours = SourceFiles.Walk(Repo, SourceFiles.Ignoring(new(patterns), Repo, Repo));

            var gits = Git(Repo, "ls-files", "--others", $"--exclude-from={Root / "patterns"}").Lines;
            Assert.True(gits.ToHashSet().SetEquals(ours), string.Join('\n', patterns));
        }

        string Maybe(string text) => random.Next(4) == 0 ? text : "";
    }

    [Fact]
    public void A_pattern_of_many_stars_still_ends() =>
        Assert.False(Glob.Matches(string.Concat(Enumerable.Repeat("*a", 60)) + "b", new string('a', 250)));
}
