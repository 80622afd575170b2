using Hearth.Host.Storage;

namespace Hearth.Tests.Layouts;

/// <summary>Habits that people bring from other tools.</summary>
public class MovingOverTests : Foreign
{
    [Theory]
    [InlineData(".config/zenops", "config.toml", "[shell]\ntype = 'bash'\nalias.hi = \"'show hi'\"\n", "zenops")]
    [InlineData(".local/share/flow/dotfiles", "_shared/vim/.vimrc", "set number", "flow")]
    [InlineData(".config/flow", "config.yaml", "paths: {projects_dir: ~/work}", "flow")]
    public void A_tools_usual_folder_needs_no_naming(string folder, string file, string text, string layout)
    {
        Write(Home / folder / file, text);
        Touch("files/git/.gitconfig");
        var url = Publish();

        Cli("status").Ok().Says($"~/{folder}: {layout} layout");

        Cli("apply", url, "-y").Ok().Says("~/.dotfiles: hearth layout");
    }

    [Fact]
    public void Flow_s_config_may_be_outside_its_repository()
    {
        Touch("_shared/vim/.vimrc");
        Write(Home / ".config/flow/config.yaml", "profiles: {box: {os: linux, packages: [fd]}}");

        Assert.Equal(["fd"], Load(Options with { Profile = "box" }).Root.Table("packages").Keys);
    }

    [Fact]
    public void Apply_p_pulls_first()
    {
        Touch("files/vim/.vimrc");
        Cli("apply", Publish(), "-y").Ok();
        Touch("files/git/.gitconfig");
        Commit(Repo);
        Git(Repo, "push", "-q", (Root / "origin.git").Value, "HEAD");

        Cli("apply", "-p", "-y").Ok();

        Assert.Equal("files/git/.gitconfig", Read(".gitconfig"));
    }

    [Theory]
    [InlineData("{{ .email }}", true)]
    [InlineData("{{ if eq .chezmoi.os \"darwin\" }}x{{ end }}", true)]
    [InlineData("{{ vars.missing }}", false)]
    public void A_template_in_gos_syntax_gets_a_hint(string template, bool isGo)
    {
        Write(Repo / "files/git/.gitconfig.tmpl", template);

        Assert.Equal(isGo, Apply().Exits(2).Says(".gitconfig.tmpl:1").Text().Contains("Go's syntax"));
    }

    [Fact]
    public void One_topic_can_be_reset_while_the_others_stay()
    {
        Touch("files/vim/.vimrc", "files/vim/.config/vim/a", "files/vim/.ssh/vim", "files/ssh/.ssh/config");
        Write(Repo / "hearth.toml", "aliases.hi = 'show hi'\nfiles.'~/.ssh' = { mode = 'folder', perm = '700' }");
        Write(Home, (".vimrc", "mine"), (".ssh/own", "mine"));
        Chmod(Home / ".ssh", "755");
        Apply().Ok();
        var before = Snapshot.Of(Home);

        Cli("reset", "--soft", "--only", "vm", "-y").Exits(2).Says("did you mean 'vim'?");
        Cli("reset", "--hard", "--only", "vim", "-y").Exits(2).Says("--only goes with --soft");
        Cli("reset", "--soft", "--only", "vim", "-y").Ok().Says("topics.vim = false");

        Assert.Equal(["mine", "files/ssh/.ssh/config"], [Read(".vimrc"), Read(".ssh/config")]);
        Assert.False(FileSystem.Exists(Home / ".config/vim") || FileSystem.Exists(Home / ".ssh/vim"));
        Assert.Equal("700", ModeOf(Home / ".ssh"));
        Run("bash", "-ic", "eval hi").Says("[hi]");
        Cli("undo", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
    }
}
