using Hearth.Host.Storage;

namespace Hearth.Tests.Files;

public class CaptureTests : Sandbox
{
    private const string Lines = "one\ntwo\nthree\nfour\nfive\n";

    public CaptureTests() => Write(Repo / "hearth.toml", "[vars]\nfont = 'Mono'\n[files.'~/copy']\nmode = 'copy'\n");

    [Fact]
    public void Edits_on_both_sides_of_a_copy_meet_and_one_undo_parts_them()
    {
        Start("copy", Lines);
        Write(Home / "copy", Lines.Replace("one", "mine"));
        Write(Repo / "files/t/copy", Lines.Replace("five", "theirs"));
        var before = (Read("copy"), Read(Repo / "files/t/copy"));

        Cli("capture", "-n").Ok().Says("+mine");
        Cli("capture", "-y").Ok();
        Assert.Equal(
            ["mine\ntwo\nthree\nfour\ntheirs\n"],
            new[] { Read("copy"), Read(Repo / "files/t/copy") }.Distinct()
        );
        Cli("status", "--check").Ok();
        Cli("undo", "-y").Ok();
        Assert.Equal(before, (Read("copy"), Read(Repo / "files/t/copy")));
    }

    [Fact]
    public void After_an_undone_capture_the_edit_counts_as_an_edit_again()
    {
        Start("copy", Lines);
        Write(Home / "copy", Lines + "mine\n");
        Cli("capture", "-y").Ok();
        Cli("undo", "-y").Ok();
        Apply().Exits(3);
        Cli("remove", "copy", "-y").Ok();
        Cli("undo", "-y").Ok();
        Apply().Exits(3);
        Assert.Equal(Lines + "mine\n", Read("copy"));
    }

    [Fact]
    public void A_clash_changes_neither_side()
    {
        Start("copy", Lines);
        Write(Home / "copy", Lines.Replace("two", "mine"));
        Write(Repo / "files/t/copy", Lines.Replace("two", "theirs"));
        Cli("capture", "-y").Exits(3).Says("same lines", "+mine", "-theirs");
        Assert.Contains("mine", Read("copy"));
        Assert.Contains("theirs", Read(Repo / "files/t/copy"));
    }

    [Fact]
    public void A_link_that_an_app_replaced_is_taken_in_and_linked_again()
    {
        Start("linked", Lines);
        File.Delete((Home / "linked").Value);
        Write(Home / "linked", "saved\n");
        Cli("capture", "-y").Ok();
        Assert.Equal(("saved\n", true), (Read(Repo / "files/t/linked"), FileSystem.Status(Home / "linked").IsLink));
    }

    [Fact]
    public void A_source_changed_after_its_link_was_replaced_is_merged_through_git_or_left()
    {
        Start("linked", Lines);
        File.Delete((Home / "linked").Value);
        Write(Home / "linked", Lines.Replace("one", "mine"));
        File.SetLastWriteTimeUtc((Home / "linked").Value, DateTime.UtcNow.AddMinutes(-5));
        Cli("capture", "-y").Exits(3).Says("unknown");

        Commit(Repo);
        Write(Repo / "files/t/linked", Lines.Replace("five", "theirs"));
        Cli("capture", "-y").Ok();
        Assert.Equal("mine\ntwo\nthree\nfour\ntheirs\n", Read("linked"));
    }

    [Theory]
    [InlineData(
        "a\n{{ vars.font }}\nb\n",
        "top\na\nMono\nB {{ x }} {%{ y\nend",
        "top\na\n{{ vars.font }}\nB {{ \"{{\" }} x }} {{ \"{%\" }}{ y\nend"
    )]
    [InlineData(
        "{{ if os == 'plan9' -}}\nsame\n{{ else -}}\nsame\n{{ end -}}\nz\n",
        "edited\nz\n",
        "{{ if os == 'plan9' -}}\nsame\n{{ else -}}\nedited\n{{ end -}}\nz\n"
    )]
    [InlineData(
        "{{ for i in 1..2 -}}\n{{ i }}\n{{ end -}}\n",
        "1\n2\nafter\n",
        "{{ for i in 1..2 -}}\n{{ i }}\n{{ end -}}\nafter\n"
    )]
    [InlineData("a {{ \"{{\" }} b\n{{ vars.font }}\n", "c {{ b\nMono\n", "c {{ \"{{\" }} b\n{{ vars.font }}\n")]
    [InlineData("a\r\n{{ vars.font }}\r\nb\r\n", "Mono\r\nb\r\n", "{{ vars.font }}\r\nb\r\n")]
    [InlineData(
        "{{ if true }}\nin\n{{- end }}\n{{ vars.font }}\n",
        "\nout\nMono\n",
        "{{ if true }}\nout\n{{- end }}\n{{ vars.font }}\n"
    )]
    public void An_edit_to_literal_lines_goes_into_the_template(string template, string live, string expected)
    {
        Start("out.tmpl", template);
        Write(Home / "out", live);
        Cli("capture", "-y").Ok();
        Assert.Equal((expected, live), (Read(Repo / "files/t/out.tmpl"), Read("out")));
    }

    [Theory]
    [InlineData("a\nfont {{ vars.font }}\n", "a\nfont Sans\n", "+font Sans")]
    [InlineData("{{ for i in 1..2 -}}\n{{ i }}\nsame\n{{ end -}}\n", "1\nsame\n2\nother\n", "+other")]
    public void An_edit_to_a_generated_line_is_shown_and_left(string template, string live, string shown)
    {
        Start("out.tmpl", template);
        Write(Home / "out", live);
        Cli("capture", "-y").Exits(3).Says("generates line", shown);
        Assert.Equal((template, live), (Read(Repo / "files/t/out.tmpl"), Read("out")));
    }

    [Fact]
    public void A_token_that_an_app_wrote_does_not_flow_back()
    {
        Start("copy", Lines);
        Write(Home / "copy", Lines + "oauth_token: abc123def456\n");
        Assert.DoesNotContain("abc123", Cli("capture", "-y").Exits(2).Says("copy:6").Text());
        Assert.Equal(Lines, Read(Repo / "files/t/copy"));
    }

    [Fact]
    public void An_interactive_apply_offers_to_capture()
    {
        Start("copy", Lines);
        Write(Home / "copy", Lines + "six\n");
        using var terminal = new Terminal(this, "hearth", "apply");
        terminal.Await("[c]apture").Type("d").Await("-six").Type("c").Await("[exit 0]");
        Assert.Equal(Lines + "six\n", Read(Repo / "files/t/copy"));
    }

    private void Start(string name, string text)
    {
        Write(Repo / "files/t" / name, text);
        Apply().Ok();
    }
}
