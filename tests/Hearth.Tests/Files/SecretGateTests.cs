using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Tests.Files;

public class SecretGateTests : Sandbox
{
    [Fact]
    public void A_file_that_was_once_decrypted_is_still_known()
    {
        Write(Repo / "hearth.toml", "");
        Write(Home / ".vaultrc", "vault = q81f09c2d77e3b6a4Z\n");
        Cli("add", "-y", "--encrypt", ".vaultrc", "--repo", Repo.Value).Ok();
        Cli("remove", "-y", ".vaultrc").Ok();
        Write(Home / ".notes", "# pasted\n" + Read(".vaultrc"));
        Cli("add", "-y", ".notes").Exits(2).Says("~/.vaultrc");
    }

    private const string Private = "[user]\nset number\nHostName vault.corp.internal\ndoor = plum orchard seventeen\n";

    public SecretGateTests()
    {
        Write(Repo, ("hearth.toml", ""), ("files/a/.a", "a\n"));
        Env["HEARTH_REPO"] = Repo.Value;
    }

    private Outcome Add(string name, string text, params string[] flags)
    {
        Write(Home / name, text);
        return Cli(["add", name, .. flags]);
    }

    [Fact]
    public void Allowing_one_key_allows_no_other_not_even_in_its_place()
    {
        Add(".one", MadeUp.Key('A'), "--copy", "--allow-secrets").Ok();
        Add(".two", MadeUp.Key('B')).Exits(2).Says(".two:1", "a private key");
        Add(".one", MadeUp.Key('C')).Exits(2);
        Cli("capture", "-y").Exits(2);
        Add(".one", "# mine\n" + MadeUp.Key('A')).Ok();
    }

    [Fact]
    public void Records_of_format_1_allow_their_lines_but_no_key_by_its_header()
    {
        Apply().Ok();
        var line = $"export GH={MadeUp.Token()}";
        Write(
            Home / ".local/state/hearth/records/allowed-secrets",
            $"{Digest.Of(line + "\r")}\n{Digest.Of(MadeUp.KeyHeader)}\n{Digest.Of("store")}\n"
        );
        Add(".rc", $"one\r\n{line}\r\n").Ok();
        Add(".me.p12", "store").Ok();
        Add(".key", MadeUp.Key('A')).Exits(2);
        Add(".other", $"{line} {MadeUp.Token('b')}\r\n").Exits(2);
    }

    [Fact]
    public void Decrypted_text_is_refused_in_any_other_file()
    {
        Add(".private", Private, "--encrypt").Ok();
        Add(".copy", Private).Exits(2).Says(".copy:3", "~/.private");
        Assert.DoesNotContain(
            "plum",
            Add(".b", "b\nopen 'plum orchard seventeen'\n", "--template").Exits(2).Says(".b:2").Text()
        );
        Add(".c", "[user]\nset number\n").Ok();

        Write(Home / ".private", Private + $"spare {MadeUp.Password}\n");
        Add(".d", $"x{MadeUp.Password}x\n").Exits(2);
        Add(".bytes", "\0\u0001\u0002\u0003\u0004", "--encrypt").Ok();
        Add(".renamed", "\0\u0001\u0002\u0003\u0004").Exits(2).Says("~/.bytes");
    }

    [Fact]
    public void A_line_that_the_repository_holds_in_plain_is_no_secret()
    {
        Write(Repo / "files/a/.a", "HostName vault.corp.internal\n");
        Commit(Repo);
        Add(".private", Private, "--encrypt").Ok();
        Add(".b", "  HostName vault.corp.internal\n").Ok();
    }

    [Fact]
    public void A_named_secret_is_known_from_its_table_or_from_what_was_rendered()
    {
        Env["EDITOR"] = "sh -c 'echo \"mail.word = \\\"swordfish\\\"\" >> \"$0\"'";
        Cli("edit", "secrets").Ok();
        Add(".b", "say swordfish\n").Exits(2).Says("secrets.age");

        Write(Home / ".config/hearth/local.toml", "secrets.command = 'echo marmalade #'\n");
        Write(Repo / "files/m/.m.tmpl", "server mail.corp.internal\njam {{ secret 'jam' }} now\n");
        Apply().Ok();
        Add(".c", "toast and marmalade\n").Exits(2).Says("~/.m");
        Add(".d", Read(".m")).Exits(2).Says(".d:2");
        Add(".e", "server mail.corp.internal\n").Ok();
    }

    [Fact]
    public void A_refused_commit_after_an_edit_does_not_claim_that_nothing_changed()
    {
        Commit(Repo);
        Env["EDITOR"] = $"sh -c 'echo {MadeUp.Token()} >> \"$0\"'";
        Cli("edit", "~/.a", "--commit").Exits(3).Says(".a:2");
        Assert.Equal("1", Git(Repo, "rev-list", "--count", "HEAD").Line);
    }

    [Fact]
    public void A_shortcut_brings_no_secret_into_the_config()
    {
        Apply().Ok();
        var body = $"PGPASSWORD={MadeUp.Password} psql shop";
        Write(Home / "aliases", $"alias shop='{body}'\n");
        Cli("alias", "add", "shop", body).Exits(2).Says("hearth.toml", "a password");
        Cli("alias", "import", "aliases", "-y").Exits(2).Says("a password");
        Assert.Equal("", Read(Repo / "hearth.toml"));
        Cli("alias", "add", "--allow-secrets", "shop", body).Ok();
        Cli("alias", "add", "other", "echo other").Ok();
    }

    [Fact]
    public void A_migration_commits_no_secret_that_was_not_committed()
    {
        var old = Root / "old";
        Write(old, ("rcrc", ""), ("known", MadeUp.Token('a')));
        Commit(old);
        Write(old / "fresh", MadeUp.Token('b'));
        Assert.DoesNotContain("known", Cli("migrate", "--repo", old.Value, "-y").Exits(2).Says("fresh:1").Text());
        Assert.Empty(Git(old, "branch", "--list", "hearth").Lines);
        Cli("migrate", "--repo", old.Value, "-y", "--allow-secrets").Ok();
    }
}
