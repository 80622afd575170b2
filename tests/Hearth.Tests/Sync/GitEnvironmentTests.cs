namespace Hearth.Tests.Sync;

public class GitEnvironmentTests : TwoMachines
{
    [Theory]
    [InlineData("post-commit", 0)]
    [InlineData("reference-transaction", 1)]
    [InlineData("pre-commit", 1)]
    [InlineData("pre-push", 1)]
    public void A_hook_that_calls_hearth_does_not_wait_for_its_caller(string hook, int code)
    {
        Write(Clone / ".git/hooks" / hook, "#!/bin/sh\nhearth apply -y\n");
        Write(Home / ".vimrc", "ours\n");
        var outcome = (Command(Binary.Value, "sync", "-y") with { TimeLimit = TimeSpan.FromMinutes(2) }).Capture();
        Assert.Equal(code != 0, outcome.Exits(code).Text().Contains("one writer runs at a time"));
    }

    [Fact]
    public void A_pre_push_hook_that_fails_is_quoted()
    {
        Write(Clone / ".git/hooks/pre-push", "#!/bin/sh\necho lint failed; echo see line 3 >&2; exit 1\n");
        Write(Home / ".vimrc", "ours\n");
        Sync().Exits(1).Says("lint failed", "see line 3");
    }

    [Fact]
    public void Git_speaks_english_to_hearth_and_the_users_language_to_the_user()
    {
        (Env["LC_ALL"], Env["LC_CTYPE"], Env["LANGUAGE"]) = ("C.UTF-8", "POSIX", "de");
        Write(
            Clone / ".git/hooks/post-commit",
            "#!/bin/sh\necho \"$LANGUAGE/$LC_ALL/$LC_MESSAGES/$LC_CTYPE/$LANG\" >~/locale\n"
        );
        Write(Home / ".vimrc", "ours\n");
        Sync().Ok();
        Assert.Equal("//C//C.UTF-8\n", Read("locale"));
        Cli("repo", "commit", "--allow-empty", "-m", "mine").Ok();
        Assert.StartsWith("de/C.UTF-8//POSIX/", Read("locale"));
    }

    [Fact]
    public void A_folder_that_git_distrusts_is_named_with_the_way_to_trust_it()
    {
        Env["GIT_TEST_ASSUME_DIFFERENT_OWNER"] = "1";
        Env["GIT_CONFIG_GLOBAL"] = (Root / "gitconfig").Value;
        Sync().Exits(1).Says("safe.directory");
        Cli("sync", "status").Exits(1).Says("git does not trust");
        var hint = Cli("apply", "--pull", "-y").Exits(1).Error.Split("run: ")[1].Split('\n')[0];
        Run("sh", "-c", hint).Ok();
        Git(Root, "config", "--global", "--add", "safe.directory", Origin.Value);
        Sync().Ok();
    }

    [Theory]
    [InlineData("main")]
    [InlineData("laptop")]
    public void With_nothing_new_only_one_question_follows_the_fetch(string branch)
    {
        Git(Clone, "switch", "-qC", branch, "--track", "origin/main");
        Write(Home / ".vimrc", "ours\n");
        Sync().Ok();
        Write(Bin / "git", $"#!/bin/sh\necho \"$*\" >>~/calls\nexec '{Machine.FindCommand("git")}' \"$@\"\n");
        Sync().Ok();
        var calls = Read("calls").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Contains(" fetch ", calls[^2]);
        Assert.Single(calls, call => call.Contains(" config ") || call.Contains(" symbolic-ref "));
    }
}
