using Hearth.Files.Secrets;
using Hearth.Host.Storage;

namespace Hearth.Tests.Files;

public class SecretTests : Sandbox
{
    private const string Word = "swordfish";

    public SecretTests()
    {
        Write(Repo, ("hearth.toml", ""), ("files/a/.a", "a"));
        Env["HEARTH_REPO"] = Repo.Value;
        Write(Home / ".netrc", $"machine example.com\nlogin ada\npassword {Word}\n");
    }

    [Theory]
    [InlineData("-----BEGIN OPENSSH PRIVATE " + "KEY-----")]
    [InlineData("export GITHUB_TOKEN=ghp" + "_0123456789abcdefghijklmnopqrstuvwxyz")]
    [InlineData("aws_secret_access_key = abc/DEF+123456")]
    [InlineData("  \"password\": \"hunter 2\",")]
    [InlineData("url = https://ada:hunter2@example.com/x")]
    [InlineData("//example.com/:_authToken=0123456789")]
    [InlineData("set -gx OPENAI_API_KEY abcdef123456")]
    [InlineData("set imap_pass = \"hunter2\"")]
    [InlineData("machine example.com login ada password hunter2")]
    [InlineData("header = \"Authorization: Bearer abcdef1234567890\"")]
    public void The_scan_spots(string line) => Assert.NotNull(SecretScan.WhatIs(line));

    [Theory]
    [InlineData("PasswordAuthentication no")]
    [InlineData("export TOKEN=$(pass show token)")]
    [InlineData("password = \"{{ secret 'mail' }}\"")]
    [InlineData("passwordeval pass show mail")]
    [InlineData("# Require a password right after sleep")]
    [InlineData("defaults write com.apple.screensaver askForPassword -int 1")]
    [InlineData("api_key = os.getenv('KEY')")]
    [InlineData("token_file: ~/.config/token")]
    [InlineData("\"show_password\": false,")]
    [InlineData("url = ssh://git@example.com:22/x")]
    [InlineData("ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIExampleExampleExample ada")]
    public void The_scan_lets_through(string line) => Assert.Null(SecretScan.WhatIs(line));

    [Fact]
    public void Add_refuses_a_secret_by_file_and_line_without_showing_it()
    {
        Assert.DoesNotContain(Word, Cli("add", ".netrc").Exits(2).Says(".netrc:3", "--encrypt").Text());
        Cli("add", ".netrc", "--allow-secrets").Ok();
        Commit(Repo);
        Assert.Contains(Word, Read(Repo / "files/netrc/.netrc"));
    }

    [Fact]
    public void An_encrypted_file_stays_so_and_its_text_shows_nowhere()
    {
        Cli("add", ".netrc", "--encrypt").Ok().Says("made a new key");
        Assert.Equal(["600", "600"], new[] { ".netrc", ".config/hearth/key.txt" }.Select(name => ModeOf(Home / name)));
        Write(Home / ".netrc", $"password {Word}2\n");
        string[][] commands =
        [
            ["diff"],
            ["diff", "-o", "json"],
            ["status", "-d", "-v"],
            ["capture", "-n"],
            ["add", ".netrc", "-v"],
            ["history", "2"],
        ];
        Assert.Contains(Word, Cli("diff", "--show-secrets").Output);
        Assert.All(commands, command => Assert.DoesNotContain(Word, Cli(command).Ok().Text()));
        Assert.DoesNotContain(Snapshot.Of(Repo).Values, text => text.Contains(Word));

        File.Delete((Home / ".netrc").Value);
        Run("sh", "-c", "umask 0; hearth apply -y").Ok();
        Assert.Equal(($"password {Word}2\n", "600"), (Read(".netrc"), ModeOf(Home / ".netrc")));
    }

    [Fact]
    public void Without_the_key_status_works_and_apply_does_the_rest()
    {
        Cli("add", ".netrc", "--encrypt").Ok();
        File.Delete((Home / ".config/hearth/key.txt").Value);
        Cli("status").Ok().Says("no key");
        Apply().Exits(3).Says("no key");
        Assert.Equal(("a", true), (Read(".a"), Read(".netrc").Contains(Word)));
        Cli("add", ".netrc", "--encrypt").Exits(3);
        Run("age-keygen", "-o", ".config/hearth/key.txt").Ok();
        Apply().Exits(3).Says("cannot decrypt");
    }

    [Fact]
    public void A_template_gets_secrets_from_the_encrypted_table_and_capture_keeps_them_out()
    {
        Env["EDITOR"] = $"sh -c 'echo \"mail.word = \\\"{Word}\\\"\" >> \"$0\"'";
        Cli("edit", "secrets").Ok();
        Write(Repo / "files/m/.mail.tmpl", "user ada\nkey {{ secret(\"mail.word\") }}\n");
        Assert.DoesNotContain(Word, Cli("diff").Ok().Text());
        Apply().Ok();
        Assert.Equal(($"user ada\nkey {Word}\n", "600"), (Read(".mail"), ModeOf(Home / ".mail")));

        Write(Home / ".mail", $"user {Word}\nkey {Word}\n");
        Assert.DoesNotContain(Word, Cli("capture", "-y").Exits(3).Says("value of a secret").Text());
        Write(Home / ".mail", $"user bob\nkey {Word}\n");
        Cli("capture", "-y").Ok();
        Assert.DoesNotContain(Snapshot.Of(Repo).Values, text => text.Contains(Word));

        Write(Repo / "files/m/.mail.tmpl", "{{ secret 'mail.word' | math.abs }}");
        Assert.DoesNotContain(Word, Apply().Exits(2).Text());
    }

    [Theory]
    [InlineData("['show', 'op://{name}']", "[op://a b; $(id)]")]
    [InlineData("'show get'", "[get][a b; $(id)]")]
    [InlineData("\"show 'op://{name}/x' \\\"{name}\\\" | cat\"", "[op://a b; $(id)/x][a b; $(id)]")]
    public void A_secret_command_gets_the_name_as_data(string command, string expected)
    {
        Write(Home / ".config/hearth/local.toml", $"secrets.command = {command}\n");
        Write(Repo / "files/m/.m.tmpl", "{{ secret('a b; $(id)') }}");
        Apply().Ok();
        Assert.Equal(expected, Read(".m"));
    }

    [Fact]
    public void A_repository_cannot_name_the_secret_command()
    {
        Write(Repo, ("hearth.toml", "secrets.command = 'touch ran'\n"), ("files/m/.m.tmpl", "{{ secret 'a' }}"));
        Cli("status").Exits(2).Says("only local.toml");
        Assert.False(FileSystem.Exists(Home / "ran"));
    }
}
