using Hearth.Host.Storage;

namespace Hearth.Tests.Files;

public class TemplateTests : Sandbox
{
    public TemplateTests() =>
        Write(
            Repo,
            (
                "hearth.toml",
                "[user]\nname = 'Ada'\n[vars]\nfont = 'Mono'\nsize = 12\nversion = 3.10\ndark = false\nhosts = ['a', 'b']\n"
            ),
            ("parts/head", "# for {{ user.name }}\n")
        );

    [Theory]
    [InlineData(
        "{{ os }} {{ vars.font | string.upcase }} {{ vars.size + 1 }} {{ vars.version }}",
        "linux MONO 13 3.10"
    )]
    [InlineData(
        "{{ if vars.dark }}dark{{ else }}light{{ end }}{{ for h in vars.hosts }} {{ h }}{{ end }}",
        "light a b"
    )]
    [InlineData("{{ include 'parts/head' }}body", "# for Ada\nbody")]
    [InlineData(
        "{{ env.USER }} {{ env.NOPE ?? 'none' }} {{ vars.a.b ?? 1 }}{{ if env.NOPE }} set{{ end }}",
        "example none 1"
    )]
    [InlineData("{{ x = {a: 1}; x.a }} {{ func twice; ret $0 * 2; end; twice 4 }}", "1 8")]
    [InlineData("a\r\n  {{ \"x\\ny\" }}\r\n", "a\r\n  x\ny\r\n")]
    public void A_template_renders(string template, string expected)
    {
        Write(Repo / "files/t/.out.tmpl", template);
        Apply().Ok();
        Assert.Equal(expected, Read(".out"));
    }

    [Theory]
    [InlineData("{{ vars.fnot }}", "did you mean 'font'?")]
    [InlineData("{{ vars['fnot'] }}", "fnot")]
    [InlineData("{{ if vars.drak }}x{{ end }}", "did you mean 'dark'?")]
    [InlineData("{{ hots }}", "did you mean 'host'?")]
    [InlineData("{{ env.NOPE }}", "unknown name 'env.NOPE'")]
    [InlineData("{{ if }}", "if")]
    [InlineData("{{ include '/etc/passwd' }}", "outside the repository")]
    [InlineData("{{ include '../bin/show' }}", "outside the repository")]
    [InlineData("{{ include 'parts/haed' }}", "parts/haed")]
    [InlineData("{{ include './.out.tmpl' }}", "recursive")]
    [InlineData("{{ while true; end }}", "limit")]
    public void A_bad_template_names_its_line_and_nothing_is_written(string template, string message)
    {
        Write(Repo, ("files/a/.a", "a"), ("files/t/.out.tmpl", "fine\n" + template));
        Apply().Exits(2).Says(".out.tmpl:2", message);
        Assert.Empty(Snapshot.Of(Home, everything: true));
    }

    [Fact]
    public void Encodings_and_large_output_survive()
    {
        Write(
            Repo / "files/t/wide.tmpl",
            [0xFF, 0xFE, .. System.Text.Encoding.Unicode.GetBytes("é{{ vars.font }}\r\n")]
        );
        Write(Repo / "files/t/latin.tmpl", [0xE9, .. "{{ vars.font }}"u8]);
        Write(Repo / "files/t/large.tmpl", "{{ for i in 1..300000 }}12345{{ end }}");
        Apply().Ok();
        Assert.Equal(
            [0xFF, 0xFE, .. System.Text.Encoding.Unicode.GetBytes("éMono\r\n")],
            FileSystem.TryRead(Home / "wide")
        );
        Assert.Equal([0xE9, .. "Mono"u8], FileSystem.TryRead(Home / "latin"));
        Assert.Equal(1_500_000, Read("large").Length);
    }

    [Fact]
    public void Every_input_of_a_template_makes_it_render_again()
    {
        Write(Repo / "files/t/.out.tmpl", "{{ include 'parts/head' }}{{ vars.font }} {{ env.WHO ?? 'nobody' }}");
        Apply().Ok();
        Env["WHO"] = "me";
        Apply().Ok();
        Assert.Equal("# for Ada\nMono me", Read(".out"));
        Apply("--var", "font=Sans").Ok();
        Assert.Equal("# for Ada\nSans me", Read(".out"));
        Write(Repo / "parts/head", "new ");
        Apply("--var", "font=Sans").Ok();
        Assert.Equal("new Sans me", Read(".out"));
    }

    [Fact]
    public void A_target_can_depend_on_the_system()
    {
        Write(
            Repo,
            (
                "hearth.toml",
                "[files.'~/.rc']\nsource = 'parts/head'\ntarget.linux = '~/on-linux'\ntarget.macos = '~/on-mac'\n"
            )
        );
        Apply().Ok();
        Assert.Equal([OperatingSystem.IsLinux() ? "on-linux" : "on-mac"], Snapshot.Of(Home).Keys);
    }
}
