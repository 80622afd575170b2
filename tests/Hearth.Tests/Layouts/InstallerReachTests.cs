namespace Hearth.Tests.Layouts;

/// <summary>Installers that must be understood to their end, as a guess would otherwise fill the gap.</summary>
public class InstallerReachTests : Foreign
{
    [Theory]
    [InlineData("i=0; while [ $i -lt ${#l[@]} ]; do put ${l[$i]} ${l[$((i + 1))]}; i=$((i + 2)); done")]
    [InlineData("for ((i = 0; i < ${#l[@]}; i += 2)); do put ${l[i]} ${l[i+1]}; continue; done")]
    [InlineData("i=0; while ((i <= 1)); do put ${l[i * 2]} ${l[i * 2 + 1]}; ((i++)); done")]
    [InlineData("i=0; until [[ $i -ge 4 ]]; do put ${l[$i]} ${l[$i+1]}; let i+=2; done")]
    public void A_loop_that_counts_is_followed_round_by_round(string loop)
    {
        Touch("own/a", "own/b");
        Write(Repo / "install.sh", $"l=(a .one b .two)\nput() {{ ln -s $PWD/own/$1 ~/$2; }}\n{loop}\n");

        Assert.Equal(["~/.one", "~/.two"], Targets(Load()));
    }

    [Theory]
    [InlineData("for f in $(ls own | grep -v b | sort | cut -c 1); do ln -s $PWD/own/$f ~/.$f; done")]
    [InlineData("for f in $(ls own | grep -v -e b -e c); do ln -s $PWD/own/$f ~/.$f; done")]
    [InlineData("if [ ! -d ~/dotfiles ]; then git clone $URL ~/dotfiles; ln -s ~/dotfiles/own/a ~/.a; fi")]
    [InlineData("ln -s $PWD/own/a ~/.a; for p in ~/.browser/*.default/; do ln -s $PWD/own/b $p/b; done")]
    [InlineData("while [ 1 -lt 2 ]; do : $((1 / 0)) $((2 ** 3)) $((+)) $(()); done; ln -s $PWD/own/a ~/.a")]
    public void Only_what_the_script_would_link_is_placed(string script)
    {
        Touch("own/a", "own/b");
        Write(Repo / "install.sh", script);

        Assert.Equal(["~/.a"], Targets(Load()));
    }

    [Theory]
    [InlineData("", "~/.own/a")]
    [InlineData("-L", "~/.own/a ~/.own/b ~/.own/more/b")]
    public void Find_follows_links_only_if_it_is_told_to(string option, string targets)
    {
        Touch(".own/a", "parts/b");
        foreach (var (name, to) in new[] { ("b", "../parts/b"), ("more", "../parts"), ("up", "..") })
            File.CreateSymbolicLink((Repo / ".own" / name).Value, to);
        Write(Repo / "install.sh", $"for f in $(find {option} .own -type f); do ln -s $PWD/$f ~/$f; done");

        Assert.Equal(targets.Split(' '), Targets(Load()));
    }

    [Fact]
    public void A_link_to_an_installed_program_leaves_no_doubt()
    {
        Touch(".vimrc", ".zshrc");
        Write(Repo / "install.sh", "ln -s $PWD/.vimrc ~/.vimrc\nln -s /opt/tool-$(latest)/tool ~/.local/bin/tool\n");

        Assert.Equal(["~/.vimrc"], Targets(Load()));
    }

    [Fact]
    public void Installers_further_down_count_where_each_folder_has_one()
    {
        Touch("apps/one/install.sh", "apps/two/install.sh", "apps/own/rc");
        Write(Repo / "apps/own/install.sh", "ln -s $(dirname $0)/rc ~/.own");

        Assert.Equal(["~/.own"], Targets(Load()));
    }
}
