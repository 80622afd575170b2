using Hearth.Host.Storage;

namespace Hearth.Tests.Shells;

public class OwnCommandTests : ShellSandbox
{
    private static string Program(string name) =>
        $"#!/bin/sh\n[ \"$1\" != --description ] || {{ echo 'About {name}'; touch ~/described; exit; }}\nshow {name} \"${{PWD##*/}}\" \"$@\"\nexit 4\n";

    [Theory, MemberData(nameof(Five))]
    public void A_folder_of_programs_is_a_command_with_help_and_completion(string shell)
    {
        Write(
            Repo / "commands/ns",
            ("ns-deploy", Program("deploy")),
            ("ns-list", Program("list")),
            ("ns-notes", "text")
        );
        Write(Home / ".zshrc", "autoload -Uz compinit; compinit -uD\n");
        Configure($"shells = ['{shell}']");
        Assert.Equal("[list][my home][x]\n", Script(shell, Compile(shell), ["ns list x"]).Output);
        Apply().Ok();
        Assert.False(FileSystem.Exists(Home / "described"));
        using var session = Open(shell);
        session.Completes("ns dep", "ns deploy");
        Assert.Equal("[deploy][my home][a b]", session.Do("ns deploy 'a b'"));
        Assert.Equal("[list][my home]\n[4]", session.Do("sh -c 'ns list; show $?'"));
        session.Do("ns --help");
        Assert.Matches(@"deploy +About deploy\s+list +About list", session.Latest);
        session.Do("ns ../x");
        Assert.Contains("unknown command", session.Latest);
    }

    [Fact]
    public void A_suffix_need_not_be_typed_and_a_program_of_the_commands_own_name_takes_over()
    {
        Write(
            Repo / "commands",
            ("site/site-deploy.sh", Program("deploy")),
            ("site/site-old.py", "#!/bin/sh\n[ \"$1\" != --describe ] || echo 'The old way'\n"),
            ("site/site-v1.2", Program("dotted")),
            ("own/own.sh", "#!/bin/sh\nshow entry \"$@\"; exec own-part\n"),
            ("own/own-part", Program("part")),
            ("git-solo/git-solo", Program("solo"))
        );
        ApplyConfig("shells = ['bash']");

        Assert.Equal(
            [
                "[deploy][my home][x]",
                "[deploy][my home]",
                "[dotted][my home]",
                "[entry][--help]",
                "[part][my home]",
                "[solo][my home][y]",
            ],
            Interactive("bash", "site deploy x; site deploy.sh; site v1.2; own --help; git solo y").Lines
        );
        Assert.Matches(
            @"deploy +About deploy\s+old +The old way\s+v1.2 +About dotted",
            Interactive("bash", "site").Output
        );
    }

    [Fact]
    public void Fish_offers_the_subcommands_after_ghs_own_completions_have_loaded()
    {
        Write(Repo / "commands/gh-team/gh-team-review.sh", Program("review"));
        Write(Home / ".config/fish/completions/gh.fish", "complete -c gh -e; complete -c gh -a pr\n");
        ApplyConfig("shells = ['fish']\naliases.a = 'b'");

        Assert.Contains("review", Interactive("fish", "complete -C'gh team '").Lines);
    }

    [Fact]
    public void Git_and_gh_get_subcommands_without_any_shell()
    {
        Write(
            Repo / "commands",
            ("git-ns/git-ns-one", Program("one")),
            ("git-short/short-two", Program("two")),
            ("gh-ns/gh-ns-three", Program("three"))
        );
        Write(Home / "r/sub/keep", "");
        Commit(Home / "r");
        ApplyConfig("");
        Assert.Equal("[one][sub][a b]\n", Run("git", "-C", "r/sub", "ns", "one", "a b").Exits(4).Output);
        Assert.Equal("[two][my home]\n", Run("git", "short", "two").Output);
        Assert.Equal("[three][my home][x]\n", Run("gh", "ns", "three", "x").Output);
        Run("gh", "ns", "--help").Ok().Says("usage: gh ns", "About three");
        Run("git", "ns").Ok().Says("About one");
        Assert.False(FileSystem.Exists(Home / ".bashrc"));
    }

    [Fact]
    public void Tool_aliases_and_identity_are_set_and_the_users_other_settings_stay()
    {
        const string git = "[user]\n\tname = Old\n\tsigningkey = K\n[alias]\n\tmine = status # kept\n";
        const string gh = "# mine\ngit_protocol: ssh\naliases:\n    co: pr checkout\n";
        Write(Home, (".gitconfig", git), (".config/gh/config.yml", gh));
        ApplyConfig(
            """
            user = { name = 'Ada "A" Example', email = "ada@example.com" }
            [tools.git.aliases]
            who = "config user.email"
            both = '!f() { show "a\\b; #" "$1"; }; f'
            [tools.gh.aliases]
            proto = "config get $1"
            hi = "!show \"it's: $1\""
            """
        );
        Assert.Equal("Ada \"A\" Example", Run("git", "config", "--global", "user.name").Line);
        Assert.Equal(
            ("ada@example.com", "[a\\b; #][x]", "K"),
            (Run("git", "who").Line, Run("git", "both", "x").Line, Run("git", "config", "user.signingkey").Line)
        );
        Assert.Equal(("ssh", "[it's: x]"), (Run("gh", "proto", "git_protocol").Line, Run("gh", "hi", "x").Line));

        Run("git", "config", "--global", "core.editor", "ed").Ok();
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));
        ApplyConfig("");
        Assert.Equal((git + "[core]\n\teditor = ed\n", gh), (Read(".gitconfig"), Read(".config/gh/config.yml")));
    }

    [Fact]
    public void An_identity_stays_out_of_a_gitconfig_that_the_repository_holds()
    {
        Write(Repo / "files/git/.gitconfig", "[core]\n\teditor = ed\n");
        ApplyConfig("user.email = 'ada@example.com'");
        Assert.Equal("ada@example.com", Run("git", "config", "user.email").Line);
        Assert.DoesNotContain("ada", Read(".gitconfig"));
    }

    [Fact]
    public void A_program_on_PATH_extends_hearth()
    {
        Write(Bin / "hearth-foo", Program("foo"));
        Assert.Equal("[foo][my home][--help][a b]\n", Cli("foo", "--help", "a b").Exits(4).Output);
    }
}
