namespace Hearth.Tests.Sync;

public class CommitMessageTests : TwoMachines
{
    [Fact]
    public void A_message_says_what_changed_and_holds_no_value()
    {
        Write(
            Clone,
            ("files/nvim/.config/nvim/lua/keys.lua", "x"),
            ("hearth.toml", "shells = []\n[aliases]\ngs = 'git status'\n")
        );
        Assert.Equal("nvim: add lua/keys.lua; set shells; alias gs", Message());
        Write(
            Clone / "hearth.toml",
            "shells = []\npacks = ['nav']\n[aliases]\ngs = 'git st'\n[profiles.work.env]\nA = 'b'\n"
        );
        Assert.Equal("profile work: env var A; pack nav; change alias gs", Message());
        File.Move(Clone + "/files/v/.vimrc", Clone + "/files/v/.exrc");
        Chmod(Clone / "files/nvim/.config/nvim/lua/keys.lua", "755");
        Assert.Equal("nvim: chmod +x lua/keys.lua; v: rename .vimrc to .exrc", Message());
        Directory.Delete(Clone + "/files/nvim", recursive: true);
        Write(Home / ".exrc", "other");
        Assert.Equal("nvim: remove lua/keys.lua; v: edit .exrc", Message());
    }

    [Fact]
    public void Many_files_make_a_short_subject_and_a_body()
    {
        Write(Clone, Enumerable.Range(0, 60).Select(i => ($"files/many/.file{i}", $"{i}")));
        var message = Message();
        Assert.StartsWith("many: add 60 files\n\n- many: add .file0\n", message);
        Assert.EndsWith("- and 10 more", message);
    }

    [Fact]
    public void A_topic_that_is_named_like_a_secret_does_not_stop_the_push()
    {
        Write(Clone, ("files/password/.store1", "1"), ("files/token/.helper2", "2"));
        Assert.Equal("password: add .store1; token: add .helper2", Message());
    }

    [Fact]
    public void The_host_joins_the_trailers_of_a_given_message()
    {
        Write(Home / ".vimrc", "other");
        Sync("--message", "Tune\n\nReviewed-by: Ada").Ok();
        Assert.Equal(
            $"Reviewed-by: Ada\nHearth-Host: {Machine.Facts.Host}",
            Git(Origin, "log", "-1", "--format=%(trailers)").Line
        );
    }

    private string Message()
    {
        Sync().Ok();
        var (message, trailer) = (
            Git(Origin, "log", "-1", "--format=%B").Line,
            $"\n\nHearth-Host: {Machine.Facts.Host}"
        );
        Assert.EndsWith(trailer, message);
        return message[..^trailer.Length];
    }
}
