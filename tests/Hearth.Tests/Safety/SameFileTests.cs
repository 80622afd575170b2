using System.Runtime.InteropServices;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Tests.Safety;

/// <summary>A bind mount gives one folder two spellings, as a disk that ignores case does.</summary>
public class SameFileTests : Sandbox
{
    [MountFact]
    public void A_repository_under_another_name_keeps_its_files()
    {
        Write(Home / "dotfiles/editor/.config/editor/rc", "mine");
        Link(Home / ".config/editor", "../dotfiles/editor/.config/editor");
        Link(Home / ".vimrc", "dotfiles/vim/.vimrc");
        Write(Home / "dotfiles/vim/.vimrc", "vim");
        var before = Snapshot.Of(Home / "dotfiles");

        this.WithMounts(
                """
                mkdir Dotfiles; mount --bind dotfiles Dotfiles
                hearth apply Dotfiles --layout stow -y --overwrite
                hearth status --check
                hearth apply dotfiles --layout stow -y --copy
                hearth reset --soft -y
                """
            )
            .Ok();

        Assert.Equal(before, Snapshot.Of(Home / "dotfiles"));
        Assert.Equal(("mine", "vim"), (Read(".config/editor/rc"), Read(".vimrc")));
    }

    [MountFact]
    public void Removing_a_file_that_is_linked_under_another_name_leaves_a_real_one()
    {
        Write(Repo, ("hearth.toml", ""), ("files/vim/.vimrc", "vim"));
        Apply().Ok();
        this.WithMounts("mkdir ../Repo; mount --bind \"$repo\" ../Repo; hearth --repo ../Repo remove -y .vimrc").Ok();
        Assert.Equal("vim", Read(".vimrc"));
    }

    [MountFact]
    public void A_source_renamed_only_in_case_keeps_its_target()
    {
        Write(
            Repo,
            (
                "hearth.toml",
                "files.\"~/App/copied\".mode = 'copy'\nfiles.\"~/App/shared\" = { source = 'part', mode = 'block' }"
            ),
            ("part", "line\n"),
            ("files/a/App/linked", "linked"),
            ("files/a/App/copied", "copied")
        );
        Apply().Ok();

        this.WithMounts(
                """
                mkdir app; mount --bind App app
                mv "$repo/files/a/App" "$repo/files/a/app"; sed -i s/App/app/ "$repo/hearth.toml"
                hearth apply -y
                hearth status --check
                """
            )
            .Ok();

        Assert.Equal(("linked", "copied"), (Read("App/linked"), Read("App/copied")));
        Assert.Contains("line\n", Read("App/shared"));
    }

    [MountFact]
    public void A_pull_that_renames_only_in_case_keeps_the_file()
    {
        Write(Repo / "App/rc", "text");
        Cli("init", "--in-place", "-y", Publish()).Ok();
        Git(Repo, "mv", "App", "app");
        Commit(Repo);
        Git(Repo, "push", "-q", (Root / "origin.git").Value, "main");
        this.WithMounts("mkdir app; mount --bind App app; hearth sync -y --force").Ok();
        Assert.Equal("text", Read("App/rc"));
    }

    [Fact]
    public void Two_hard_links_are_two_files()
    {
        Write(Home / "one", "text");
        Run("ln", "one", "two").Ok();
        Link(Home / "here", ".");
        Assert.False(SameFile.Is(Home / "one", Home / "two"));
        Assert.True(SameFile.Is(Home / "one", Home / "here/one"));
    }

    [Fact]
    public void Apples_status_is_read_as_a_compiler_lays_it_out()
    {
        Write(
            Home / "stat.c",
            """
            #include <stdint.h>
            #include <stdio.h>
            struct when { int64_t seconds, nanoseconds; };
            struct { int32_t dev; uint16_t mode, nlink; uint64_t ino; uint32_t uid, gid; int32_t rdev;
                     struct when atime, mtime, ctime, birth; int64_t size, blocks; int32_t blksize;
                     uint32_t flags, gen; int32_t lspare; int64_t qspare[2]; }
              s = { .dev = 7, .mode = 0010640, .nlink = 2, .ino = 1ull << 40, .uid = 501, .gid = 20, .mtime = { 3, 4 }, .size = 99 };
            int main(void) { return fwrite(&s, sizeof s, 1, stdout) != 1; }
            """
        );
        var bytes = Run("sh", "-c", "cc stat.c && ./a.out").Ok().Bytes;

        var status = FileStatus.From(MemoryMarshal.Read<Libc.DarwinStat>(bytes));

        Assert.Equal(bytes.Length, Marshal.SizeOf<Libc.DarwinStat>());
        Assert.Equal(
            (FileType.Pipe, "640", 99, 3_000_000_004),
            (status.Type, FileModes.Octal(status.Mode), status.Size, status.ModifiedNanoseconds)
        );
        Assert.Equal(
            (501u, 20u, 2u, (7ul, 1ul << 40)),
            (status.Owner, status.Group, status.HardLinks, status.Identity!.Value)
        );
    }

    [Fact]
    public void On_a_Mac_one_full_flush_follows_the_single_ones()
    {
        var files = Enumerable.Range(0, 30).Select(i => Home / $"{i}").ToList();
        files.ForEach(file => Write(file, ""));
        var writes = new List<WriteKind>();
        new Disk(write => writes.Add(write.Kind)).Flush(files, isMac: true);
        Assert.Equal([.. files.Select(_ => WriteKind.Flush), WriteKind.FlushFileSystem], writes);
    }
}
