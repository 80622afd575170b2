using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Tests.Layouts;

public class ChezmoiConsentTests : Foreign
{
    private AbsPath Ran => Root / "ran";

    public ChezmoiConsentTests()
    {
        Write(Bin / "spy", $"#!/bin/sh\necho \"$1\" >> '{Ran}'; echo said");
        Write(Root / "download", "x");
        Write(
            Repo,
            (
                ".chezmoi.toml.tmpl",
                "data.word = {{ output \"spy\" \"config\" | trim | quote }}\nsecret.command = 'spy'\ngpg = { command = 'spy', args = ['gpg'] }"
            ),
            (".chezmoiignore", "{{ if not (exec \"spy\" \"ignore\") }}.plain{{ end }}"),
            (
                ".chezmoiexternal.toml",
                $"['.ext']\ntype = 'file'\nurl = 'file://{Root}/download'\nfilter = {{ command = 'spy', args = ['filter'] }}"
            ),
            ("dot_plain", "plain"),
            ("dot_word.tmpl", "{{ .word }} {{ secret \"secret\" }}"),
            ("dot_out.tmpl", "{{ output \"spy\" \"output\" }}"),
            ("modify_dot_mod", "#!/bin/sh\nspy modify"),
            ("encrypted_dot_enc.asc", "x"),
            ("run_once_a.sh.tmpl", "#!/bin/sh\necho {{ output \"spy\" \"script\" | trim }} > ~/.script")
        );
    }

    [Fact]
    public void Nothing_runs_until_an_apply_with_scripts_is_agreed_to()
    {
        Cli("status", "--repo", Repo.Value).Says("dot_out.tmpl", "would run spy output");
        Cli("diff", "--repo", Repo.Value);
        Cli("render", "~/.out", "--repo", Repo.Value).Exits(3);
        Apply("-n");
        Cli("apply", Repo.Value).Exits(2);
        Cli("try", Repo.Value, "--", "sh", "-c", "hearth apply -y; hearth status");
        Apply("--no-scripts").Exits(3).Says("runs no scripts");
        Cli("status");
        Assert.False(FileSystem.Exists(Ran));

        Apply().Ok();

        Assert.Equal(
            "config filter gpg ignore modify output script secret".Split(' '),
            Read(Ran).Split('\n')[..^1].Distinct().Order()
        );
        Assert.Equal(("said said", "said\n", 1), (Read(".word"), Read(".script"), Read(Ran).AsSpan().Count("secret")));
        Cli("status", "--check").Ok();
        File.Delete(Ran.Value);
        Env["HEARTH_UNATTENDED"] = "1";
        Cli("status");
        Assert.False(FileSystem.Exists(Ran));
    }

    [Fact]
    public void The_plan_asks_even_if_a_program_is_all_that_it_has()
    {
        var other = Root / "other";
        Write(other / "dot_out.tmpl", "{{ output \"spy\" \"output\" }}");
        using (var terminal = new Terminal(this, "hearth", "apply", other.Value))
            terminal.Await("would run spy output").Await("Apply 1 change?").Type("n").Await("[exit");
        Assert.False(FileSystem.Exists(Ran));

        using (var terminal = new Terminal(this, "hearth", "apply", other.Value))
            terminal.Await("Apply 1 change?").Type("y").Await("[exit 0]");
        Assert.Equal("said\n", Read(".out"));
    }

    [Fact]
    public void A_repository_that_is_not_from_chezmoi_runs_nothing()
    {
        Write(Root / "own", ("hearth.toml", ""), ("files/a/.a.tmpl", "{{ go.output(\"spy\", \"x\") }}"));

        Cli("apply", (Root / "own").Value, "-y").Exits(3).Says("only a repository from chezmoi may");

        Assert.False(FileSystem.Exists(Ran));
    }
}
