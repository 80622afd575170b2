using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Tests.Adopting;

public class FirstStepsTests : LivedInHome
{
    [Fact]
    public void The_starter_changes_nothing_until_an_example_is_switched_on()
    {
        Files(".vimrc", ".bashrc", ".gitconfig");
        var before = Snapshot.Of(Home);
        Cli("init", "-y").Ok();
        Assert.Equal(0, Cli("apply", "-y", "-o", "json").Ok().Summary("changed"));
        Assert.All(before, file => Assert.Equal(file.Value, Snapshot.Of(Home)[file.Key]));
        Assert.DoesNotMatch(@"(?m)^(shells|\[user)", Read(".dotfiles/hearth.toml"));

        Write(
            Dotfiles / "hearth.toml",
            Read(".dotfiles/hearth.toml").Replace("#example-vim", "example-vim").Replace("#mkcd", "mkcd")
        );
        Cli("apply", "-y").Ok();
        Assert.Contains("smartcase", Read(".vimrc"));
        Run("bash", "-ic", "mkcd new").Ok();
    }

    [Fact]
    public void An_empty_remote_is_called_so()
    {
        Git(Root, "init", "-q", "--bare", "remote.git");

        Cli("apply", $"file://{Root}/remote.git", "-y").Ok().Says("remote.git is empty");
    }

    [Theory]
    [InlineData("--topic=bash")]
    [InlineData("--copy")]
    public void The_first_shortcut_reaches_a_start_up_file_that_hearth_provides(string how)
    {
        Files(".bashrc", ".vimrc");
        Adopt("~/.vimrc").Ok();
        Cli("add", "~/.bashrc", how).Ok();

        Cli("alias", "add", "hi", "show hi").Ok();

        Run("bash", "-ic", "eval hi").Says("[hi]");
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void Oh_my_zsh_s_own_folder_is_found_where_a_variable_puts_it()
    {
        Files(".my-zsh/keys.zsh");
        Write(Home / ".zshrc", "export ZSH_CUSTOM=$HOME/.my-zsh\n");

        Adopt().Ok();

        Assert.Equal([".my-zsh/keys.zsh", ".zshrc"], Taken);
    }

    [Fact]
    public void An_apply_says_where_the_shortcuts_have_not_arrived()
    {
        Env["SHELL"] = "/bin/bash";
        Write(Repo / "hearth.toml", "shells = ['zsh']\naliases.a = 'show a'");
        Apply().Ok().Says("your login shell, bash, gets no shortcuts");
        Write(Repo / "hearth.toml", "shells = ['zsh', 'bash']\naliases.a = 'show a'");
        Apply().Ok().Says("'exec bash'");
        Assert.DoesNotContain("note:", Apply().Ok().Text());
    }

    [Theory]
    [InlineData("@ada", "ada/dotfiles.git")]
    [InlineData("@ada/dots", "ada/dots.git")]
    public void An_at_sign_names_a_repository_on_github(string typed, string path)
    {
        Write(Root / "github" / path / "files/a/.a", "a");
        Commit(Root / "github" / path);
        Write(Home / ".gitconfig", $"[url \"file://{Root}/github/\"]\n\tinsteadOf = https://github.com/\n");
        Cli("apply", typed, "-y").Ok();
        Assert.Equal("a", Read(".a"));
        Cli("repo", "remote", "add", "other", typed).Ok();
        Assert.Equal($"https://github.com/{path}", Cli("repo", "config", "remote.other.url").Line);

        Write(Home / typed / "files/b/.b", "b");
        Cli("apply", typed, "-y").Ok();
        Assert.Equal("b", Read(".b"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_first_sync_asks_for_a_remote(bool withGh)
    {
        // A stand-in, since gh needs GitHub.
        Write(
            Bin / "gh",
            $"#!/bin/sh\necho \"$*\" >>\"{Root}/gh\"\n[ $1 != repo ] || echo file://{Root}/remote.git\nexit {(withGh ? 0 : 1)}\n"
        );
        Git(Root, "init", "-q", "--bare", "-b", "main", "remote.git");
        Env.Keys.Where(name => name.StartsWith("GIT_AUTHOR", StringComparison.Ordinal))
            .ToList()
            .ForEach(name => Env.Remove(name));
        Files(".vimrc");
        Adopt().Ok();

        using var terminal = new Terminal(this, "hearth", "sync");
        terminal
            .Await("Your name")
            .Type("Ada")
            .Await("Your email")
            .Type("ada@example.com")
            .Await("Commit these")
            .Type("y");
        if (withGh)
            terminal.Await("Where should it go?").Type("g").Await("Its name").Type("");
        else
            terminal.Await("The URL").Type("nowhere").Await("cannot reach").Type((Root / "remote.git").Value);
        terminal.Await("Pushed").Await("[exit 0]");

        Assert.Equal("Ada", Git(Root / "remote.git", "log", "--format=%an").Line);
        Assert.Equal(withGh, Read(Root / "gh").Contains("repo create --private -- dotfiles"));
    }

    [Fact]
    public void Adding_the_ssh_folder_offers_to_leave_the_key()
    {
        Files(".ssh/config");
        Run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", ".ssh/work").Ok();
        Cli("init", "-y").Ok();
        Cli("add", ".ssh").Exits(2).Says("2 other files");
        Cli("add", ".ssh", "-y").Ok().Says("~/.ssh/work");
        Assert.Equal(["config", "work.pub"], FileSystem.List(Dotfiles / "files/ssh/.ssh").Select(entry => entry.Name));
    }

    [Fact]
    public void The_words_of_other_tools_work_or_name_the_command()
    {
        Write(Repo, ("files/a/.a", "a"), ("hearth.toml", "aliases.rm2 = 'show'"));
        Apply().Ok();
        Assert.Equal(Cli("--version").Output, Cli("version").Ok().Output);
        Cli("alias", "ls").Ok().Says("rm2");
        Cli("alias", "rm", "rm2", "-y").Ok();
        Cli("ls").Ok().Says("TARGET", "~/.a");
        Cli("rm", ".a", "-y").Ok();
        Assert.All(["push", "pull", "update"], word => Cli(word).Exits(2).Says("'hearth sync'"));
        Cli("cd").Exits(2).Says("cd \"$(hearth repo)\"");
        Write(Bin / "hearth-rm", "#!/bin/sh\necho mine\n");
        Assert.Equal("mine", Cli("rm").Ok().Line);
        Assert.Equal("Every day:", Cli("--help").Lines[2]);
    }

    [Fact]
    public void A_plan_is_summed_up_counted_as_shown_and_its_diff_is_folded_and_paged()
    {
        Write(Repo, Enumerable.Range(0, 60).Select(number => ($"files/app/.config/app/{number}", "text\n")));
        Write(Repo / "hearth.toml", "shells = ['zsh', 'fish']\naliases.a = 'show a'");
        Env["PAGER"] = $"cat >'{Root}/paged'";
        using var terminal = new Terminal(this, "hearth", "apply", Repo.Value);
        terminal
            .Await("~/.config/app/ (60 files)")
            .Await("Apply 63 changes?")
            .Type("d")
            .Await("Apply 63 changes?", 2)
            .Type("y")
            .Await("63 changed")
            .Await("[exit 0]");

        Assert.Contains("generated shell code", Read(Root / "paged"));
        Assert.DoesNotContain("show a", Read(Root / "paged"));
        Assert.InRange(Cli("undo", "-y").Ok().Says("(60 files)").Lines.Length, 1, 12);
    }

    [Fact]
    public void A_list_breaks_a_path_only_after_a_slash()
    {
        Write(Repo / "files/app/.config/application/with-a-long-name/and-another-folder/settings.conf", "");
        Apply().Ok();
        using var terminal = new Terminal(this, "sh", "-c", "read -r _; hearth list");
        terminal.Resize(60, 20).Type("").Await("[exit 0]");
        Assert.All(["with-a-long-name", "and-another-folder", "settings.conf"], name =>
            Assert.Equal(2, terminal.Lines.Count(line => line.Contains(name)))
        );
    }
}
