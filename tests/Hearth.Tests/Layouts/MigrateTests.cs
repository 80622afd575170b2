using Hearth.Host.Processes;
using Hearth.Layouts.Loading;

namespace Hearth.Tests.Layouts;

public class MigrateTests : Foreign
{
    private Outcome Migrate(params string[] arguments) => Cli(["migrate", "--repo", Repo.Value, .. arguments]);

    [Fact]
    public void A_branch_is_made_without_touching_the_work_tree_and_applies_over_the_old_links()
    {
        Write(
            Repo,
            ("git/.gitconfig", "g"),
            ("vim/.vimrc", "v"),
            ("hearth.toml", "# mine\nlayout = 'stow'\nvars.a = 1\n")
        );
        Link(Repo / "vim/.exrc", "../git/.gitconfig");
        Commit(Repo);
        Git(Repo, "branch", "hearth");
        Write(Repo / "vim/.vimrc", "edited");
        Apply().Ok();
        var (repository, home, status) = (
            Snapshot.Of(Repo),
            Snapshot.Contents(Home),
            Git(Repo, "status", "-sb").Output
        );

        Migrate("-y").Ok().Says("hearth-2");

        Assert.Equal(repository, Snapshot.Of(Repo));
        Assert.Equal(status, Git(Repo, "status", "-sb").Output);
        Git(Repo, "switch", "-qf", "hearth-2");
        Apply().Ok().Says("hearth layout");
        Assert.Equal(home, Snapshot.Contents(Home));
        Assert.Equal("# mine\nvars.a = 1\n", Read(Repo / "hearth.d/00-hearth.toml"));
    }

    [Fact]
    public void What_git_ignored_filtered_or_kept_as_a_submodule_stays_so()
    {
        Write(
            Repo,
            ("rcrc", ""),
            ("vim/rc", "v"),
            ("token", "private"),
            ("my key", "plain"),
            (".gitignore", "/token\n"),
            (".gitattributes", "\"/my key\" filter=scramble\n"),
            (".gitmodules", "[submodule \"p\"]\n\tpath = vim/pack/p\n\turl = ../p\n")
        );
        Write(Repo / "vim/pack/p/plugin", "p");
        Commit(Repo / "vim/pack/p");
        Git(Repo, "init", "-qb", "main");
        Git(Repo, "config", "filter.scramble.clean", "tr a-z b-za");
        Commit(Repo);

        Migrate("-y").Ok().Says("files/token/.token");

        Assert.DoesNotContain("token", Git(Repo, "ls-tree", "-r", "hearth").Output, StringComparison.Ordinal);
        Assert.Equal("qmbjo", Git(Repo, "cat-file", "blob", "hearth:files/my-key/.my key").Output);
        Git(Repo, "ls-tree", "hearth", "files/vim/.vim/pack/p").Says("160000 commit");
        Git(Repo, "show", "hearth:.gitmodules").Says("path = files/vim/.vim/pack/p\n");
        Git(Repo, "show", "hearth:.gitignore").Says("/files/token/.token\n");
    }

    [Fact]
    public void Nothing_is_written_in_a_dry_run_without_a_yes_or_over_anything()
    {
        Touch("git/.gitconfig");
        Write(Root / "taken/file", "mine");
        var before = Snapshot.Of(Root, everything: true);

        Assert.Single(Migrate("--to", Migrated.Value, "-n", "-o", "json").Ok().Events("migration"));
        Migrate("--to", Migrated.Value).Exits(2);
        Migrate("--to", (Root / "taken").Value, "-y").Exits(2).Says("already exists");
        Migrate("--to", (Repo / "inside").Value, "-y").Exits(2).Says("inside the repository");
        Migrate("-y").Exits(2).Says("--to");

        Assert.Equal(before, Snapshot.Of(Root, everything: true));
    }

    [Fact]
    public void What_needs_a_hand_is_reported_and_kept()
    {
        Write(
            Repo,
            ("install.conf.yaml", "- link: {~/.vim: vim}\n- shell: [sh vim/setup.sh]\n- brew: [git]\n"),
            ("vim/setup.sh", ""),
            ("system/notes", "n")
        );

        Migrate("--to", Migrated.Value, "-y")
            .Exits(3)
            .Says("install.conf.yaml:3", "vim/setup.sh is now files/vim/.vim/setup.sh", "other/system/");

        Assert.Equal("n", Read(Migrated / "other/system/notes"));
        Assert.Equal(Read(Repo / "install.conf.yaml"), Read(Migrated / "other/install.conf.yaml"));
        Cli("migrate", "--repo", Migrated.Value, "-y", "--to", (Root / "again").Value).Exits(2).Says("already");
    }

    [Fact]
    public void Of_Stow_s_alternatives_the_one_in_use_stays_on()
    {
        Touch("zsh-linux/.zshrc", "zsh-mac/.zshrc", "git/.gitconfig");
        Apply("--only", "zsh-mac").Ok();

        Migrate("--to", Migrated.Value, "-y").Ok().Says("zsh-linux");

        Assert.Equal(
            ["~/.gitconfig < files/git/.gitconfig", "~/.zshrc < files/zsh-mac/.zshrc"],
            Sources(Load(new LoadOptions([Migrated])))
        );
    }
}
