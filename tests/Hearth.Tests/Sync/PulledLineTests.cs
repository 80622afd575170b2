namespace Hearth.Tests.Sync;

/// <summary>An app has saved over a link, and git changes the source.</summary>
public class PulledLineTests : TwoMachines
{
    private static readonly string Pulled = Lines.Replace("1", "pulled");

    private AbsPath Source => Clone / "files/v/.vimrc";

    [Theory]
    [InlineData("pull")]
    [InlineData("rebase")]
    [InlineData("hearth")]
    public void A_line_that_came_some_pulls_ago_is_not_taken_out(string then)
    {
        SaveOverLink(Lines);
        PushFromThere(Pulled);
        if (then == "rebase")
        {
            Write(Source, Lines + "a\nb\nc\n");
            Git(Clone, "commit", "-qam", "mine");
            SaveOverLink(Read(Source));
        }
        Git(Clone, "pull", "-q", "--rebase");
        PushFromThere(Pulled.Replace("3", "later"));
        if (then == "hearth")
            Sync().Exits(3);
        else
            Git(Clone, "pull", "-q", "--rebase");
        var source = Read(Source);
        SaveOverLink(Read(".vimrc").Replace("6", "app"));
        Cli("capture", "-y").Exits(3).Says("came with a pull");
        Assert.Equal((source, true), (Read(Source), Read(".vimrc").Contains("app")));
    }

    [Fact]
    public void A_line_that_the_app_and_a_pull_both_changed_is_left()
    {
        PushFromThere(Pulled);
        Git(Clone, "pull", "-q");
        SaveOverLink(Lines.Replace("1", "app"));
        Cli("capture", "-y").Exits(3).Says("-pulled");
    }

    [Fact]
    public void A_line_that_hearth_pulled_through_a_whole_link_may_be_edited()
    {
        PushFromThere(Pulled);
        Sync().Ok();
        SaveOverLink(Lines.Replace("1", "app"));
        Cli("capture", "-y").Ok();
        Assert.Equal(Lines.Replace("1", "app"), Read(Source));
    }

    [Theory]
    [InlineData(".apprc")]
    [InlineData(".apprc.tmpl")]
    public void An_app_that_saves_stale_text_over_a_copy_takes_no_pulled_line_out(string source)
    {
        Write(
            Clone,
            ("hearth.toml", source == ".apprc" ? "files.\"~/.apprc\".mode = 'copy'\n" : ""),
            ($"files/v/{source}", Lines)
        );
        Spread();
        PushFromThere(Pulled, $".dotfiles/files/v/{source}");
        Sync().Ok();
        Write(Home / ".apprc", Lines.Replace("6", "app"));
        Cli("capture", "-y").Exits(3).Says("came with a pull");
        Assert.Equal(Pulled, Read(Clone / "files/v" / source));

        Write(Home / ".apprc", Lines.Replace("1", "my own"));
        Cli("capture", "-y").Ok();
    }

    private void SaveOverLink(string text)
    {
        File.Delete((Home / ".vimrc").Value);
        Write(Home / ".vimrc", text);
    }
}
