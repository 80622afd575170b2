using Hearth.Git;
using Hearth.Host.Storage;

namespace Hearth.Tests.Sync;

public class MergeTests : TwoMachines
{
    private AbsPath Theirs => Other / ".dotfiles";

    [Fact]
    public void A_config_merges_by_key_and_a_clash_names_its_key()
    {
        Write(Theirs / "hearth.d/more.yaml", "vars:\n  b: theirs\n");
        PushFromThere("[vars]\nsame = 'theirs'\nt = '1'\n", ".dotfiles/hearth.toml");
        Write(Clone, ("hearth.toml", "[vars]\nsame = 'mine'\nm = '1'\n"), ("hearth.d/more.yaml", "vars:\n  a: mine\n"));
        Assert.DoesNotContain(
            "conflict in hearth.d",
            Sync().Exits(3).Says("conflict in hearth.toml: vars.same changed").Text()
        );
        Sync("--take", "theirs").Ok();
        Assert.Equal("[vars]\nsame = 'theirs'\nm = '1'\nt = '1'\n", Read(Clone / "hearth.toml"));
        Assert.Equal("vars:\n  a: mine\n  b: theirs\n", Read(Clone / "hearth.d/more.yaml"));
        Assert.Equal(
            Machine.Facts.Host,
            Git(Origin, "log", "-1", "--merges", "--format=%(trailers:key=Hearth-Host,valueonly)").Line
        );
    }

    [Fact]
    public void A_config_resolved_by_hand_must_parse_and_is_kept_if_it_does_not()
    {
        PushFromThere("prompt = 'plain'\n", ".dotfiles/hearth.toml");
        Write(Clone / "hearth.toml", "prompt = false\n");
        Env["EDITOR"] = "sed -i -e '/^[<=>]/d'";
        Sync("--resolve").Exits(3).Says("a key twice", "is kept in");
        Env["EDITOR"] = "sed -i -e '/^[<=>]/d' -e /plain/d";
        Sync("--resolve").Ok();
        Assert.Equal("prompt = false\n", Read(Clone / "hearth.toml"));
    }

    [Fact]
    public void The_config_of_an_in_place_repository_merges_by_key()
    {
        const string config = ".config/hearth/hearth.toml";
        Write(Root / "seed" / config, "shells = []\n");
        Commit(Root / "seed");
        Git(Root, "clone", "-q", "--bare", "seed", "home.git");
        string[] names = ["one", "two"];
        foreach (var name in names)
        {
            Directory.CreateDirectory(Env["HOME"] = (Root / name).Value);
            Cli("init", "--in-place", "file://" + (Root / "home.git"), "-y").Ok();
            Write(Root / name / config, $"shells = []\n[vars]\n{name} = 'x'\n");
        }
        foreach (var name in names)
        {
            Env["HOME"] = (Root / name).Value;
            Sync().Ok();
        }
        Assert.Equal("shells = []\n[vars]\ntwo = 'x'\none = 'x'\n", Read(Root / "two" / config));
        Assert.Equal("var two", Git(Root / "home.git", "log", "-1", "--format=%s", "HEAD^").Line);
    }

    [Fact]
    public void Encrypted_files_merge_as_plain_text_that_git_never_sees()
    {
        var key = ShareKey();
        Seal(Clone / "files/s/.private.age", Lines, key);
        Seal(Clone / "secrets.age", "a = '1'\n", key);
        Sync().Ok();
        There("sync", "--force", "-y").Ok();

        // The other side adds a recipient, whom the merged files must not lock out.
        Run("age-keygen", "-o", (Root / "third.key").Value).Ok();
        Seal(Theirs / "files/s/.private.age", Lines.Replace("1", "hush-theirs").Replace("8", "hush-end"), key);
        Seal(Theirs / "secrets.age", "a = '1'\nb = 'hush-b'\n", key);
        PushFromThere(
            $"[secrets]\nrecipients = ['{Run("age-keygen", "-y", (Root / "third.key").Value).Line}']\n",
            ".dotfiles/hearth.toml"
        );
        Seal(Clone / "files/s/.private.age", Lines.Replace("1", "hush-mine").Replace("4", "hush-middle"), key);
        Seal(Clone / "secrets.age", "a = '1'\nc = 'hush-c'\n", key);

        File.Move(key.Value, key + ".away");
        Sync().Exits(3).Says("conflict in secrets.age", "there is no key");
        File.Move(key + ".away", key.Value);
        using (var terminal = new Terminal(this, "hearth", "sync", "--resolve", "--force"))
        {
            Assert.DoesNotContain("hush", terminal.Await("Where they clash").Screen);
            terminal.Type("s").Await("+hush-theirs").Type("q").Await("[exit 3]");
        }
        Assert.DoesNotContain("hush", Sync("--take", "theirs").Ok().Text());
        Assert.Equal("hush-theirs\n2\n3\nhush-middle\n5\n6\n7\nhush-end\n", Read(".private"));
        Assert.Equal(
            "a = '1'\nc = 'hush-c'\nb = 'hush-b'\n",
            Run("age", "-d", "-i", (Root / "third.key").Value, (Clone / "secrets.age").Value).Ok().Output
        );
        Assert.DoesNotContain("hush", Git(Clone, "cat-file", "--batch-all-objects", "--batch").Output);
    }

    [GitCryptFact]
    public void A_file_under_git_crypt_merges_and_stays_encrypted()
    {
        Run("sh", "-c", "cd .dotfiles && git-crypt init && git-crypt export-key \"$0\"", (Root / "key").Value).Ok();
        Write(Clone, (".gitattributes", ".locked filter=git-crypt diff=git-crypt\n"), ("files/v/.locked", Lines));
        Sync().Ok();
        There("sync", "--force", "-y").Exits(3).Says("locked");
        Run("sh", "-c", "cd \"$1\" && git-crypt unlock \"$0\"", (Root / "key").Value, Theirs.Value).Ok();
        There("apply", "-y").Ok();
        PushFromThere(Lines.Replace("1", "hush-theirs"), ".locked");
        Write(Home / ".locked", Lines.Replace("8", "hush-mine"));
        Sync().Ok();
        Assert.Equal(Lines.Replace("1", "hush-theirs").Replace("8", "hush-mine"), Read(".locked"));
        Assert.DoesNotContain("hush", Git(Clone, "cat-file", "--batch-all-objects", "--batch").Output);
    }

    [Theory]
    [InlineData("text eol=crlf", "theirs\n")]
    [InlineData("filter=rot", "gurvef\n")]
    public void A_side_wins_only_the_clashing_lines_of_a_file_that_git_converts(string attribute, string stored)
    {
        foreach (var clone in new[] { Clone, Theirs })
        foreach (var direction in new[] { "clean", "smudge" })
            Git(clone, "config", $"filter.rot.{direction}", "./tools/rot");
        Git(Clone, "config", "filter.rot.required", "true");
        Write(Clone / "tools/rot", "#!/bin/sh\nexec tr a-z n-za-m\n");
        Sync().Ok();
        There("sync", "--force", "-y").Ok();
        Write(Theirs / ".gitattributes", $".vimrc {attribute}\n");
        PushFromThere(Lines);
        Sync().Ok();
        var ending = attribute.Contains("crlf") ? "\r\n" : "\n";
        PushFromThere(Lines.Replace("1", "theirs"));
        Write(Home / ".vimrc", Lines.Replace("1", "mine").Replace("8", "end").Replace("\n", ending));
        Sync("--take", "theirs").Ok();
        Assert.Equal(Lines.Replace("1", "theirs").Replace("8", "end").Replace("\n", ending), Read(".vimrc"));
        Assert.StartsWith(stored, Git(Origin, "cat-file", "blob", "HEAD:files/v/.vimrc").Output);
    }

    [Fact]
    public void A_worktree_of_the_user_that_is_out_of_reach_stays_one()
    {
        Git(Clone, "worktree", "add", "-qb", "side", (Root / "drive").Value);
        Directory.Move(Root + "/drive", Root + "/unplugged");
        PushFromThere("theirs\n" + Lines);
        Write(Home / ".vimrc", Lines + "mine\n");
        Sync().Ok();
        Directory.Move(Root + "/unplugged", Root + "/drive");
        Assert.Equal("side", Git(Root / "drive", "branch", "--show-current").Line);
    }

    [Fact]
    public void A_file_renamed_differently_on_both_sides_gets_no_markers()
    {
        File.Delete((Theirs / "files/v/.vimrc").Value);
        PushFromThere(Lines.Replace("1", "t"), ".dotfiles/files/v/.theirs");
        File.Delete((Clone / "files/v/.vimrc").Value);
        Write(Clone / "files/v/.mine", Lines.Replace("1", "m"));
        Sync("--take", "mine").Ok();
        Assert.Equal((Lines.Replace("1", "m"), false), (Read(".mine"), FileSystem.Exists(Home / ".theirs")));
    }

    [Fact]
    public void Histories_with_nothing_in_common_merge()
    {
        Write(Root / "readme/README.md", "hello");
        Commit(Root / "readme");
        Git(Clone, "fetch", "-q", (Root / "readme").Value);
        using var merge = new Merge(new(Machine, Clone), "FETCH_HEAD");
        Assert.Equal(
            ["README.md", "files", "hearth.toml"],
            Git(Clone, "ls-tree", "--name-only", merge.Commit("Join")).Lines
        );
    }

    private AbsPath ShareKey()
    {
        var key = Home / ".config/hearth/key.txt";
        Write(key, Run("age-keygen").Ok().Output);
        Write(Other / ".config/hearth/key.txt", Read(key));
        return key;
    }

    private void Seal(AbsPath file, string text, AbsPath key) =>
        Write(
            file,
            (Command("age", "-e", "-a", "-i", key.Value) with { Input = System.Text.Encoding.UTF8.GetBytes(text) })
                .Capture()
                .Ok()
                .Bytes
        );
}
