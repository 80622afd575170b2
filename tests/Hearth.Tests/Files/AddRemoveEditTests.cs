using Hearth.Host.Storage;

namespace Hearth.Tests.Files;

public class AddRemoveEditTests : Sandbox
{
    public AddRemoveEditTests()
    {
        Write(Repo / "hearth.toml", "# mine\n");
        Env["HEARTH_REPO"] = Repo.Value;
        Write(Home, (".config/app/rc", "rc {{ x }}\n"), (".config/app/sub/run", "#!/bin/sh\n"));
    }

    [Theory]
    [InlineData("--topic=app", "rc")]
    [InlineData("--copy", "rc")]
    [InlineData("--template", "rc.tmpl")]
    public void Add_then_remove_gives_home_and_repository_back(string flag, string stored)
    {
        Chmod(Home / ".config/app/rc", "600");
        var (home, repository) = (Snapshot.Of(Home), Snapshot.Of(Repo));
        Cli("add", ".config/app", flag, "-n").Ok();
        Assert.Equal(repository, Snapshot.Of(Repo));

        Cli("add", ".config/app", flag).Ok();
        Assert.True(FileSystem.IsFile(Repo / "files/app/.config/app" / stored));
        Assert.Equal(
            (flag == "--topic=app", "rc {{ x }}\n"),
            (FileSystem.Status(Home / ".config/app/rc").IsLink, Read(".config/app/rc"))
        );
        Cli("status", "--check").Ok();

        Cli("remove", ".config/app", "-y").Ok();
        Apply().Ok();
        Assert.Equal(home, Snapshot.Of(Home));
        Assert.Equal(["hearth.toml"], Snapshot.Of(Repo).Keys);
        Assert.Equal("# mine", Read(Repo / "hearth.toml").TrimEnd());
    }

    [Fact]
    public void One_undo_takes_an_add_back()
    {
        var before = Snapshot.Of(Root).Where(pair => !pair.Key.Contains(".local"));
        Cli("add", ".config/app", "--copy").Ok();
        Cli("undo", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Root).Where(pair => !pair.Key.Contains(".local")));
    }

    [Fact]
    public void Adding_a_folder_again_takes_in_what_is_new_and_drops_what_is_gone()
    {
        Cli("add", ".config/app").Ok();
        Write(Repo / "files/app/.config/app/pulled", "not applied yet");
        Write(Home, (".config/app/new", "new"), (".config/app/plugin/.git/HEAD", "x"));
        File.Delete((Home / ".config/app/sub/run").Value);
        Cli("add", ".config/app").Exits(2).Says("--yes");
        Cli("add", ".config/app", "-y").Ok().Says("passed over");
        Assert.Equal(["new", "pulled", "rc"], Snapshot.Of(Repo / "files/app/.config/app").Keys);
    }

    [Fact]
    public void A_linked_file_can_become_a_template_in_another_topic()
    {
        Cli("add", ".config/app/rc").Ok();
        Cli("add", ".config/app/rc", "--template", "--topic", "other").Ok();
        Assert.Equal(["other/.config/app/rc.tmpl"], Snapshot.Contents(Repo / "files").Keys);
        Assert.Equal(
            ("rc {{ x }}\n", true),
            (Read(".config/app/rc"), FileSystem.Status(Home / ".config/app/rc").IsFile)
        );
    }

    [Fact]
    public void A_name_that_ends_like_a_template_stays_itself()
    {
        Write(Home, (".config/app/mail.tmpl", "{{ name }}"), (".config/app/old.age", "42"));
        var before = Snapshot.Contents(Home);
        Cli("add", ".config/app").Ok();
        Apply().Ok();
        Assert.Equal(before, Snapshot.Contents(Home));
    }

    [Fact]
    public void A_file_that_cannot_be_written_is_copied()
    {
        Chmod(Home / ".config/app/rc", "444");
        this.Unprivileged("add", ".config/app/rc").Ok().Says("copied, not linked");
        Assert.Equal(
            (true, "444"),
            (FileSystem.Status(Home / ".config/app/rc").IsFile, ModeOf(Home / ".config/app/rc"))
        );
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void Caches_histories_and_large_files_get_a_warning()
    {
        Write(
            Home,
            (".config/app/Cache/x", "x"),
            (".config/app/app_history", "x"),
            (".config/app/big", new string('x', 3 << 20))
        );
        Cli("add", ".config/app").Ok().Says("a cache", "a history", "a large file (3 MiB)");
    }

    [Theory]
    [InlineData("nope", "does not exist")]
    [InlineData(".", "your whole home")]
    [InlineData("../repo/hearth.toml", "inside the repository")]
    [InlineData(".config/hearth/key.txt", "this machine alone")]
    [InlineData("elsewhere", "is a link to")]
    public void What_cannot_be_added_is_refused(string path, string message)
    {
        Write(Home / ".config/hearth/key.txt", "key");
        Link(Home / "elsewhere", ".config/app/rc");
        Cli("add", path, "--allow-secrets").Exits(2).Says(message);
        Assert.Equal(["hearth.toml"], Snapshot.Of(Repo).Keys);
    }

    [Fact]
    public void Remove_through_a_folded_folder_and_of_a_whole_folder_leaves_real_files()
    {
        Write(
            Repo,
            ("hearth.toml", "[files.'~/whole']\nsource = 'whole'\n"),
            ("whole/a", "a"),
            ("files/f/folded/b", "b"),
            ("files/f/folded/c", "c")
        );
        Link(Home / "folded", (Repo / "files/f/folded").Value);
        Apply().Ok();
        Cli("remove", "whole/a", "-y").Exits(2).Says("linked whole");
        Cli("remove", "whole", "folded/b", "-y").Ok();
        Assert.True(FileSystem.Status(Home / "whole").IsFolder && FileSystem.Status(Home / "folded/b").IsFile);
        Assert.Equal(("a", "b", "c"), (Read("whole/a"), Read("folded/b"), Read("folded/c")));
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void Edit_opens_the_source_applies_commits_and_can_be_undone()
    {
        Write(Repo / "files/t/.t.tmpl", "{{ os }}\n");
        Commit(Repo);
        Apply().Ok();
        Write(Repo / "unrelated", "stays uncommitted");
        Write(Bin / "my editor", "#!/bin/sh\nshow \"$@\"; echo more >> \"$2\"\n");
        Env["VISUAL"] = "'my editor' --wait";

        Cli("edit", ".t", "--commit").Ok().Says($"[--wait][{Repo}/files/t/.t.tmpl]");
        Assert.EndsWith("more\n", Read(".t"));
        Assert.Equal("?? unrelated", Git(Repo, "status", "--porcelain").Line);
        Cli("undo", "-y").Ok();
        Assert.Equal(("{{ os }}\n", false), (Read(Repo / "files/t/.t.tmpl"), Read(".t").Contains("more")));
    }

    [Fact]
    public void Edit_takes_a_topic_and_applies_nothing_when_the_editor_fails()
    {
        Cli("add", ".config/app").Ok();
        Env["EDITOR"] = "sh -c 'echo new > \"$0/added\"'";
        Cli("edit", "app").Ok();
        Assert.Equal("new\n", Read(".config/app/added"));
        Env["EDITOR"] = "false";
        Cli("edit", "app").Exits(1).Says("editor exited");
        Cli("edit", "ap").Exits(2).Says("did you mean 'app'?");
    }

    [Fact]
    public void With_layers_add_goes_to_the_last_or_the_named_one_and_list_says_which()
    {
        Env.Remove("HEARTH_REPO");
        Write(Root / "team", ("hearth.toml", ""), ("files/t/.shared", "team"));
        Write(Home / ".config/hearth/local.toml", $"repos = ['{Root}/team', '{Repo}']\n");
        Cli("apply", "-y").Ok();
        Cli("add", ".config/app/rc").Ok();
        Cli("add", ".config/app/sub", "--repo", "../team").Ok();

        var origins = Cli("list", "-o", "json")
            .Events("entry")
            .ToDictionary(e => Path.GetFileName(e.Field("target")!), e => Path.GetFileName(e.Field("repository")));
        Assert.Equal(["team", "repo", "team"], new[] { ".shared", "rc", "run" }.Select(name => origins[name]));
        Assert.Equal(
            $"{Root}/team",
            Cli("which", "~/.shared", "-o", "json").Ok().Events("which").Single().Field("repository")
        );
        Cli("remove", ".shared", "-y").Exits(2).Says("others may share");
        Cli("add", ".config/app/rc", "--repo", "../team").Ok().Says("still wins on this machine");
    }
}
