using System.IO.Compression;
using System.Text;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host.Storage;
using Hearth.Tests.Provisioning;

namespace Hearth.Tests.Platforms;

/// <summary>What a user does from the first apply to the last reset, on whichever system this runs.</summary>
[Trait(nameof(Runs), Runs.Anywhere)]
public class PortableTests : Sandbox
{
    private static bool IsWindows => OperatingSystem.IsWindows();

    [Fact]
    public void An_apply_is_complete_the_first_time_and_an_undo_gives_every_byte_back()
    {
        Write(Home, (".vimrc", "mine\r\n"), (".config/app/rc/inner", "a folder in the way"));
        Write(
            Repo / "files",
            ("vim/.vimrc", "theirs\n"),
            ("app/.config/app/rc", "rc"),
            ("app/.config/app/grüße 日本.txt", "é"),
            ("ssh/.ssh/config", "Host a\n")
        );
        var before = Snapshot.Of(Home);

        Assert.Contains(
            (Home / ".config/app/grüße 日本.txt").Value,
            Apply("-o", "json").Ok().Events("change").Select(change => change.Field("target"))
        );
        Assert.Equal(["é", "rc", "Host a\n", "theirs\n"], Snapshot.Contents(Home).Values);
        Cli("status", "--check").Ok();
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));

        Cli("undo", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
        Cli("undo", "2", "-y").Ok();
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void A_folder_as_source_arrives_whole_and_goes_with_its_entry()
    {
        Write(Repo, ("parts/nvim/init.lua", "a"), ("parts/nvim/lua/b.lua", "b"));
        Config("files.'~/.config/nvim'.source = 'parts/nvim'");
        Apply().Ok();
        Assert.Equal(["a", "b"], Snapshot.Contents(Home).Values);

        Config("layout = 'hearth'");
        Apply().Ok();
        Assert.Empty(Snapshot.Of(Home));
        Assert.Equal("b", Read(Repo / "parts/nvim/lua/b.lua"));
    }

    [Fact]
    public void A_template_and_a_condition_see_this_system()
    {
        var os =
            IsWindows ? "windows"
            : OperatingSystem.IsMacOS() ? "macos"
            : "linux";
        Write(Repo / "files", ("a/.a.tmpl", "{{ os }} {{ arch }} {{ home }}"), ("b/.b", "for others"));
        Config($"topics.b.when.not.os = '{os}'");

        Apply().Ok();

        Assert.Equal([$"{os} {Arch} {Home}"], Snapshot.Contents(Home).Values);
    }

    [Fact]
    public void A_file_is_added_edited_captured_moved_and_let_go()
    {
        Config("");
        Apply().Ok();
        Write(Home / ".config/app/rc", "one\r\n");
        Cli("add", Path.Combine("~", ".config", "app", "rc"), "-y").Ok();

        File.AppendAllText((Home / ".config/app/rc").Value, "two\r\n");
        Cli("capture", "-y").Ok();
        Cli("mv", Path.Combine(".config", "app", "rc"), "~/.apprc", "-y").Ok();
        Assert.Equal("one\r\ntwo\r\n", Read(Repo / "files/app/.apprc"));
        Cli("status", "--check").Ok();

        Cli("remove", "~/.apprc", "-y").Ok();
        Assert.True(FileSystem.Status(Home / ".apprc").IsFile);
        Assert.Equal("one\r\ntwo\r\n", Read(".apprc"));
        Assert.False(FileSystem.Exists(Repo / "files/app/.apprc"));
    }

    [Fact]
    public void Blocks_and_keys_leave_the_rest_of_a_file_as_it_is()
    {
        Write(Home, (".conf", "own\r\n"), ("settings.json", "{\r\n  \"a\": 1\r\n}\r\n"));
        Write(Repo, ("block", "ours\n"), ("keys.json", "{\"b\": 2}"));
        Config(
            "files.'~/.conf' = { source = 'block', mode = 'block' }\r\nfiles.'~/settings.json' = { source = 'keys.json', mode = 'keys' }"
        );
        var before = Snapshot.Of(Home);

        Apply().Ok();
        Assert.Matches("(?s)^own\r\n.*\r\nours\r\n", Read(".conf"));
        Assert.Equal("{\r\n  \"a\": 1,\r\n  \"b\": 2\r\n}\r\n", Read("settings.json"));

        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Fact]
    public void An_editor_with_flags_gets_the_source()
    {
        Write(Repo / "files/a/.a & b", "old");
        Write(Bin / Program("editor"), IsWindows ? "@echo %1>%2\r\n" : "#!/bin/sh\necho \"$1\" >\"$2\"\n");
        Env["EDITOR"] = "editor --wait";
        Apply().Ok();

        Cli("edit", "~/.a & b", "-y").Ok();

        Assert.Equal("--wait", Read(".a & b").Trim());
    }

    [Fact]
    public void Scripts_run_whole_with_their_variables_and_a_failure_is_reported()
    {
        var (shell, value) = IsWindows ? ("cmd", "%HEARTH_VAR_who%") : ("sh", "$HEARTH_VAR_who");
        Write(Repo / Program("own"), IsWindows ? "@echo file>>log\r\n" : "echo file >>log");
        Config(
            $$"""
            vars.who = "ada"
            scripts.line = { shell = "{{shell}}", run = 'echo {{value}}>"a b"' }
            scripts.lines = { shell = "{{shell}}", run = "echo one>>log\necho two>>log" }
            scripts.own.file = "{{Program("own")}}"
            scripts.failing = { shell = "{{shell}}", run = "exit 7" }
            """
        );

        Apply().Exits(1).Says("code 7");

        Assert.Equal("ada", Read(Repo / "a b").Trim());
        Assert.Equal(["one", "two", "file"], File.ReadAllLines((Repo / "log").Value));
    }

    [Fact]
    public void A_download_runs_with_the_files_beside_it_and_a_reset_takes_it_away()
    {
        var archive = Zip(
            ("tool-1/tool", "#!/bin/sh\ncat \"$(dirname \"$(readlink \"$0\")\")/data/words\"\n"),
            ("tool-1/tool.bat", "@type \"%~dp0data\\words\"\r\n"),
            ("tool-1/data/words", "it works")
        );
        using var server = new WebServer();
        var url = server.Serve("/tool.zip", new(archive));
        Config($"packages.tool.url = '{url}'");

        Apply().Ok();
        Assert.Equal("it works", Run((Home / ".local/bin/tool").Value).Ok().Line);
        Cli("status", "--check").Ok();

        Cli("reset", "--hard", "-y").Ok();
        Assert.Empty(Snapshot.Of(Home));
    }

    [Fact]
    public void PowerShell_is_hooked_where_it_looks()
    {
        Config("shells = ['pwsh']\naliases.gs = 'git status'");

        Apply().Ok();

        Assert.Contains(
            "init.ps1",
            Read($"{(IsWindows ? "Documents/PowerShell" : ".config/powershell")}/Microsoft.PowerShell_profile.ps1"),
            StringComparison.Ordinal
        );
        Cli("which", "gs").Ok().Says("git status");
    }

    [Fact]
    public void A_trial_has_a_home_of_its_own_and_hearth_on_its_path()
    {
        Write(Repo / "files/a/.a", "a");
        Env["USERPROFILE"] = Home.Value;
        string[] line = IsWindows
            ? ["cmd", "/c", "echo x>\"%USERPROFILE%\\left\" && hearth list"]
            : ["sh", "-c", "echo x >~/left && hearth list"];

        Cli(["try", Repo.Value, "--", .. line]).Ok().Says("files/a/.a");

        Assert.Empty(Snapshot.Of(Home, everything: true));
    }

    [Fact]
    public void A_second_writer_waits_for_the_first()
    {
        Write(Repo / "files/a/.a", "a");
        using var first = WriterLock.TryTake(new StateStore(Machine.Places, []))!;
        using var second = Command(Binary.Value, "apply", Repo.Value, "-y")
            .Start(input: true, output: true, error: true);

        Assert.Contains("waiting for another hearth", second.StandardError.ReadLine(), StringComparison.Ordinal);
        Assert.False(FileSystem.Exists(Home / ".a"));
        first.Dispose();

        second.WaitForExit();
        Assert.Equal((0, "a"), (second.ExitCode, Read(".a")));
    }

    [Fact]
    public void A_nuclear_reset_leaves_nothing_though_files_are_read_only()
    {
        Write(Home / ".dotfiles", ("files/a/.a", "a"), ("objects/pack", "as git's are"));
        File.SetAttributes((Home / ".dotfiles/objects/pack").Value, FileAttributes.ReadOnly);
        Cli("apply", "-y").Ok();

        Cli("reset", "--nuclear", "--force", "-y").Ok();

        Assert.Empty(Snapshot.Contents(Home));
        Assert.False(FileSystem.Exists(Machine.Places.State));
    }

    [Fact]
    public void A_bad_config_is_named_with_its_line_and_changes_nothing()
    {
        Write(
            Repo / "hearth.toml",
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes("\r\n[alaises]\r\n")]
        );

        Apply().Exits(2).Says("hearth.toml:2", "aliases");

        Assert.Empty(Snapshot.Of(Home, everything: true));
    }

    [GitFact]
    public void A_clone_is_applied_and_an_added_file_is_pushed()
    {
        Write(Repo / "files/a/.a", "a");
        Cli("apply", Publish(), "-y").Ok();
        Write(Home / ".b", "b");

        Cli("add", "~/.b", "-y").Ok();
        Cli("sync", "-y").Ok();

        Assert.Equal("b", Git(Root / "origin.git", "show", "main:files/b/.b").Output);
        Cli("reset", "--nuclear", "--force", "-y").Ok();
        Assert.False(FileSystem.Exists(Home / ".dotfiles"));
    }

    [WindowsFact]
    public void A_file_that_a_program_holds_open_fails_the_apply_and_nothing_changes()
    {
        Write(Home, (".a", "mine"), (".b", "mine"));
        Write(Repo / "files/a", (".a", "new"), (".b", "new"));

        using (File.Open((Home / ".b").Value, FileMode.Open, FileAccess.Read, FileShare.Read))
            Apply().Exits(1).Says(".b", "nothing was changed");

        Assert.Equal(["mine", "mine"], Snapshot.Contents(Home).Values);
    }

    [WindowsFact]
    public void What_a_batch_file_is_given_stays_text()
    {
        Write(Bin / "pass on.cmd", $"@\"{Binary}\" %*\r\n");
        string[] words = ["a&echo>pwned", "a b|c", "^1.2", @"a b\", "grüße"];
        // Wine's cmd goes on to expand what a variable held.
        string[] percents = Environment.GetEnvironmentVariable("WINEPREFIX") is null ? ["%PATH%", "100%"] : [];
        foreach (var word in words.Concat(percents))
            Run("pass on", word).Exits(2).Says($"'{word}'");

        Assert.Empty(Snapshot.Of(Home));
        Assert.Throws<HearthException>(() => Run("pass on", "a\necho b"));
    }

    private void Config(string toml) => Write(Repo / "hearth.toml", toml);

    private static string Program(string name) => IsWindows ? name + ".cmd" : name;

    private static byte[] Zip(params (string Path, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, text) in files)
            {
                using var entry = zip.CreateEntry(path).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        return bytes.ToArray();
    }
}
