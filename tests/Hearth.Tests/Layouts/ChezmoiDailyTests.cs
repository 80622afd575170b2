using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Tests.Layouts;

/// <summary>After each command, the real chezmoi must agree with the home.</summary>
public class ChezmoiDailyTests : BesideChezmoi
{
    public ChezmoiDailyTests() => Write(Repo / "dot_start", "start");

    private string[] SourceNames =>
        [
            .. FileSystem
                .FilesBelow(Repo, folder => folder.Name != ".git")
                .Select(file => file.RelativeTo(Repo))
                .Where(name => name != "dot_start"),
        ];

    [ChezmoiFact]
    public void Add_writes_the_names_that_chezmoi_would()
    {
        Apply().Ok();
        Write(
            Home / ".app",
            ("empty", ""),
            ("blank", "\n"),
            ("run_x", "#!/bin/sh\n"),
            ("once_x", "x"),
            ("a.tmpl", "{{ x"),
            ("dot_dir/.rc", "rc"),
            ("closed/fixed", "f")
        );
        Write(Home / ".text", "{{ a }} {% b\n");
        Chmod(Home / ".app/closed", "700");
        Chmod(Home / ".app/closed/fixed", "400");

        Cli("add", "~/.app", "-y").Ok();
        Cli("add", "--template", "~/.text", "~/.start", "-y").Ok();

        Assert.Equal(
            ".chezmoiignore dot_app/a.tmpl.literal dot_app/empty_blank dot_app/empty_empty dot_app/executable_literal_run_x dot_app/literal_dot_dir/dot_rc dot_app/literal_once_x dot_app/private_closed/private_readonly_fixed dot_start.tmpl dot_text.tmpl hearth.toml".Split(
                ' '
            ),
            SourceNames
        );
        BothAreContent();
        Chmod(Home / ".app", "700");
        Cli("add", "~/.app", "-y").Ok();
        Assert.True(FileSystem.IsFolder(Repo / "private_dot_app"));
        BothAreContent();
    }

    [ChezmoiFact]
    public void Capture_renames_for_a_mode_or_an_emptied_file_and_edits_a_Go_template()
    {
        Write(
            Repo,
            ("dot_a", "a"),
            ("empty_dot_b", ""),
            ("dot_t.tmpl", "one\n{{ if true -}}\ntwo\n{{ end -}}\nos {{ .chezmoi.os }}\nlast\n")
        );
        Apply().Ok();
        Chmod(Home / ".start", "700");
        Write(Home, (".a", ""), (".b", "b"), (".t", "one\n{{ 2 }}\nos linux\nlast\nmore\n"));

        Cli("capture", "-y").Ok();

        Assert.Equal(["dot_b", "dot_t.tmpl", "empty_dot_a", "private_executable_dot_start"], SourceNames);
        Assert.Contains("{{ .chezmoi.os }}", Read(Repo / "dot_t.tmpl"));
        BothAreContent();
    }

    [ChezmoiFact]
    public void Mv_keeps_attributes_and_takes_a_folders_other_sources_along()
    {
        Write(
            Repo,
            ("exact_private_dot_app/executable_a.tmpl", "{{ 1 }}"),
            ("exact_private_dot_app/mac", "m"),
            ("exact_private_dot_app/sub/.keep", ""),
            ("create_dot_c", "c"),
            ("hearth.toml", "files.'~/.app/sub' = { mode = 'folder', perm = '755' }"),
            ("symlink_dot_l", ".c"),
            (".chezmoiignore", ".app/mac # why\nhearth.toml\n")
        );
        Apply().Ok();

        Cli("mv", "~/.app", "~/.config/app", "-y").Ok();
        Cli("mv", "~/.c", "~/run_c", "-y").Ok();
        Cli("mv", "~/.l", "~/.m", "-y").Ok();

        Assert.Equal(
            [
                ".chezmoiignore",
                "create_literal_run_c",
                "dot_config/exact_private_app/executable_a.tmpl",
                "dot_config/exact_private_app/mac",
                "dot_config/exact_private_app/sub/.keep",
                "hearth.toml",
                "symlink_dot_m",
            ],
            SourceNames
        );
        Assert.StartsWith(".config/app/mac # why\n", Read(Repo / ".chezmoiignore"));
        BothAreContent();
    }

    [ChezmoiFact]
    public void A_file_that_is_removed_from_an_exact_folder_stays_until_it_is_added_again()
    {
        Write(
            Repo,
            ("exact_dot_app/a", "a"),
            ("exact_dot_app/b", "b"),
            ("dot_void/.keep", ""),
            (".chezmoiignore", "{{ if false -}}\nx\n{{ end -}}")
        );
        Commit(Repo);
        Apply().Ok();

        Cli("remove", "~/.app/a", "~/.void", "-y").Ok();
        BothAreContent();
        Assert.Equal([".chezmoiignore", "exact_dot_app/b", "hearth.released"], SourceNames);

        Write(Home / ".app/c", "c");
        Cli("add", "~/.app/a", "~/.app/c", "-y").Ok();
        Assert.DoesNotContain(".app/a", Read(Repo / ".chezmoiignore"));
        BothAreContent();
        Assert.Equal("abc", Read(".app/a") + Read(".app/b") + Read(".app/c"));
    }

    [ChezmoiFact]
    public void Encrypted_files_pass_between_the_two_with_age()
    {
        Write(Home / ".token", "one\n");
        Apply().Ok();
        Cli("add", "--encrypt", "~/.token", "-y").Exits(2).Says("sets no encryption");
        Run("age-keygen", "-o", (Root / "key").Value).Ok();

        PassesBetween(
            $"encryption = 'age'\n[age]\nidentity = '{Root / "key"}'\nrecipient = '{Run("age-keygen", "-y", (Root / "key").Value).Line}'",
            ".age"
        );
    }

    [ChezmoiFact]
    public void Encrypted_files_pass_between_the_two_with_gpg()
    {
        Directory.CreateDirectory(Env["GNUPGHOME"] = (Root / "g").Value);
        try
        {
            Run("gpg", "--batch", "--passphrase", "", "--quick-generate-key", "test@example.com", "future-default")
                .Ok();
            PassesBetween("encryption = 'gpg'\n[gpg]\nrecipient = 'test@example.com'", ".asc");
        }
        finally
        {
            Run("gpgconf", "--kill", "gpg-agent");
        }
    }

    private void PassesBetween(string config, string suffix)
    {
        Write(Home, (".config/chezmoi/chezmoi.toml", config), (".token", "one\n"), (".theirs", "{{ .chezmoi.os }}\n"));
        Chmod(Home / ".token", "600");
        Chmod(Home / ".theirs", "600");
        Chezmoi(Home, "add", "--encrypt", "--template", (Home / ".theirs").Value);
        Apply().Ok();
        Write(Bin / "append", "#!/bin/sh\necho three >> \"$1\"");
        Env["EDITOR"] = "append";

        Cli("add", "--encrypt", "~/.token", "-y").Ok();
        Write(Home, (".token", "one\ntwo\n"), (".theirs", "first\nlinux\n"));
        Cli("capture", "-y").Ok();
        Cli("edit", "~/.token", "-y").Ok();

        Assert.Equal(
            [$"encrypted_private_dot_theirs.tmpl{suffix}", $"encrypted_private_dot_token{suffix}"],
            SourceNames
        );
        Assert.Equal(("one\ntwo\nthree\n", "first\nlinux\n"), (Read(".token"), Read(".theirs")));
        Assert.DoesNotContain("three", Read(Repo / SourceNames[1]));
        BothAreContent();
    }
}
