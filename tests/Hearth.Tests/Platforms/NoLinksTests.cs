using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Tests.Platforms;

/// <summary>A home without links. strace stands in for the file system, by changing what the call answers.</summary>
public class NoLinksTests : Sandbox
{
    [Theory]
    [InlineData("error=EPERM")]
    [InlineData("error=EOPNOTSUPP")]
    [InlineData("retval=0")]
    public void Files_are_copied_until_links_can_be_made(string answer)
    {
        Write(Repo / "files/a/.a", "a");

        ApplyWith(answer).Ok().Says("files are copied");
        Assert.True(FileSystem.Status(Home / ".a").IsFile);
        Cli("status", "--check").Ok();
        Assert.Equal(0, ApplyWith(answer, "-o", "json").Ok().Summary("changed"));

        Apply().Ok();
        Assert.Equal([$"-> {Repo / "files/a/.a"}"], Snapshot.Of(Home).Values);
    }

    [Fact]
    public void A_full_disk_is_no_reason_to_copy()
    {
        Write(Repo / "files/a/.a", "a");
        ApplyWith("error=ENOSPC").Exits(1).Says("No space left");
        Assert.Empty(Snapshot.Of(Home));
    }

    private Outcome ApplyWith(string answer, params string[] flags) =>
        Run(
            "strace",
            [
                "-fqqo",
                "/dev/null",
                "-e",
                "trace=symlink,symlinkat",
                "-e",
                $"inject=symlink,symlinkat:{answer}",
                Binary.Value,
                "apply",
                Repo.Value,
                "-y",
                .. flags,
            ]
        );
}
