using Hearth.Host.Storage;

namespace Hearth.Tests.Sync;

/// <summary><c>mv</c>, <c>remove</c>, <c>ignore</c> and <c>render</c>, and what the other machine makes of them.</summary>
public class FileCommandTests : TwoMachines
{
    [Fact]
    public void Mv_takes_the_source_and_its_options_along_and_undo_takes_it_back()
    {
        Write(
            Clone,
            ("hearth.toml", "# mine\nfiles.\"~/.apprc\".perm = '640'\n"),
            ("files/v/.apprc.tmpl", "{{ os }}\n")
        );
        Spread();
        var before = Snapshot.Of(Home);
        Cli("mv", ".apprc", ".config/app/rc").Ok();
        Cli("undo", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));

        Cli("mv", ".apprc", ".config/app/rc").Ok();
        Spread();
        Assert.Equal("{{ os }}\n", Read(Clone / "files/v/.config/app/rc.tmpl"));
        Assert.StartsWith("# mine\n", Read(Clone / "hearth.toml"));
        Assert.Equal(("640", false), (ModeOf(Other / ".config/app/rc"), FileSystem.Exists(Other / ".apprc")));
    }

    [Fact]
    public void Mv_of_a_folder_keeps_edits_strangers_and_tracking()
    {
        Write(Home / ".app/rc", "rc");
        Cli("add", "--copy", ".app", "-y").Ok();
        Write(Home / ".app", ("rc", "edited"), ("stranger", "mine"));
        Cli("mv", ".app", ".config/app").Exits(3);
        Spread("--capture");
        Assert.Equal(("edited", "mine"), (Read(Other / ".config/app/rc"), Read(Other / ".config/app/stranger")));
        Assert.False(FileSystem.Exists(Home / ".app"));
    }

    [Theory]
    [InlineData(".vimrc", "taken", "exists already")]
    [InlineData("taken", "free", "does not manage")]
    [InlineData(".vimrc", ".dotfiles/x", "inside the repository")]
    [InlineData(".vimrc", ".vimrc.swp", "editor")]
    public void Mv_refuses_what_it_cannot_do(string from, string to, string cause)
    {
        Write(Home / "taken", "mine");
        var before = Snapshot.Of(Home);
        Cli("mv", from, to).Exits(2).Says(cause);
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Theory]
    [InlineData("--yes")]
    [InlineData("--copy")]
    public void Remove_leaves_a_real_file_on_every_machine(string style)
    {
        Write(Home / ".app", ("rc", "rc"), ("run", "#!/bin/sh\n"));
        Cli("add", ".app", "-y", style).Ok();
        Spread();
        Cli("remove", ".app/run", "-y").Ok();
        Spread();
        foreach (var file in new[] { Home / ".app/run", Other / ".app/run" })
            Assert.Equal((true, "#!/bin/sh\n", "755"), (FileSystem.Status(file).IsFile, Read(file), ModeOf(file)));
        Assert.DoesNotContain("run", Git(Origin, "ls-tree", "-r", "--name-only", "main").Output);

        Cli("add", ".app/run").Ok();
        Spread();
        Assert.True(FileSystem.Status(Other / ".app/run").IsLink && !FileSystem.Exists(Clone / "hearth.released"));
    }

    [Fact]
    public void A_removal_that_plain_git_pulled_still_leaves_a_real_file()
    {
        Cli("remove", ".vimrc", "-y").Ok();
        Sync().Ok();
        Git(Other / ".dotfiles", "pull", "-q");
        There("apply", "-y").Ok();
        Assert.Equal((true, Lines), (FileSystem.Status(Other / ".vimrc").IsFile, Read(Other / ".vimrc")));
    }

    [Fact]
    public void Remove_with_delete_takes_the_file_off_every_machine_and_undo_brings_it_back()
    {
        Cli("remove", "--delete", ".vimrc").Exits(2).Says("--yes");
        Cli("remove", "--delete", ".vimrc", "-y").Ok();
        Cli("undo", "-y").Ok();
        Assert.Equal(Lines, Read(".vimrc"));
        Cli("remove", "--delete", ".vimrc", "-y").Ok();
        Spread();
        Assert.False(FileSystem.Exists(Home / ".vimrc") || FileSystem.Exists(Other / ".vimrc"));
    }

    [Fact]
    public void Ignore_takes_a_name_literally_and_refuses_a_managed_file()
    {
        Write(Home / ".app/rc", "rc");
        Cli("add", ".app", "-y").Ok();
        Write(Home / ".app", ("a*[1]", "odd"), ("ab1", "plain"), ("state/deep/x", "x"));
        Cli("ignore", ".app/a*[1]", ".app/state").Ok();
        Cli("ignore", ".app").Exits(2).Says("hearth remove");
        Spread();
        Assert.Equal(["ab1", "rc"], FileSystem.List(Other / ".app").Select(entry => entry.Name));
    }

    [Theory]
    [InlineData("hearth.toml", "ignore = [\n  # why\n  \"*.a\", # a\n]\n")]
    [InlineData("hearth.yaml", "ignore:\n  # why\n  - \"*.a\" # a\n")]
    [InlineData("hearth.jsonc", "{\n  \"ignore\": [\n    // why\n    \"*.a\" // a\n  ]\n}\n")]
    public void Ignore_keeps_the_comments_in_the_list(string name, string config)
    {
        File.Delete((Clone / "hearth.toml").Value);
        Write(Clone / name, config);
        Cli("ignore", ".app/state").Ok();
        Assert.Matches("why\n.*\\*\\.a.* a\n.*/\\.app/state", Read(Clone / name));
    }

    [Fact]
    public void Render_prints_what_an_apply_would_write_and_writes_nothing()
    {
        Write(Clone, ("hearth.toml", "vars.name = 'Ada'\n"), ("files/v/.hello.tmpl", "hi {{ vars.name }}\n"));
        var before = Snapshot.Of(Home);
        Assert.Equal("hi Ada\n", Cli("render", ".hello").Ok().Output);
        Assert.Equal("hi Ada\n", Cli("render", ".dotfiles/files/v/.hello.tmpl").Ok().Output);
        Assert.Equal(Lines, Cli("render", ".vimrc").Ok().Output);
        Cli("render", ".nothing").Exits(2).Says("does not manage");
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Fact]
    public void Render_shows_a_secret_only_when_told_to()
    {
        Write(Home / ".token", "plain words\n");
        Cli("add", "--encrypt", ".token", "-y").Ok();
        Assert.DoesNotContain("plain words", Cli("render", ".token").Exits(2).Says("--show-secrets").Text());
        Assert.Equal("plain words\n", Cli("render", ".token", "--show-secrets").Ok().Output);
    }
}
