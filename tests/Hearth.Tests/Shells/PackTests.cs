using System.Net;
using System.Net.Sockets;
using Hearth.Shells.Packs;

namespace Hearth.Tests.Shells;

public class PackTests : ShellSandbox
{
    private static string AllPacks => $"packs = [{string.Join(", ", Pack.All.Select(pack => $"'{pack.Name}'"))}]\n";

    /// <summary>A line for every entry, and what its output must hold. They run in order, in one shell.</summary>
    private static (string Line, string Expected)[] Uses =>
        [
            ("md a/b/c/d/gone; rd a/b/c/d/gone; mdd 'a/b/c/d/n w'; here; ls -A ..", "/a/b/c/d/n w>\nn w\n"),
            ("..; here; ... c; here; ....; here", "/c/d>\n<~/a/b/c>\n<~>"),
            ("find-dir 'n*'", "a/b/c/d/n w"),
            ("cd-to deep.txt; here; cd-to nothing-like-it; here", "<~/tree/sub>\n<~/tree/sub>"),
            ("ad spot -q; cd ..; hearth alias list spot", "cd ~/tree/sub"),
            ("ls", "file\nlink\nsub"),
            ("l", "link@\nsub/"),
            ("la", ".hidden/"),
            ("ll", " link -> file"),
            ("lla", " .hidden/"),
            ("lt", " file"),
            ("lta", " .hidden/"),
            ("lsd | wc -l; lsd", "1\nd"),
            ("lsda | wc -l", "2"),
            ("lsl", "./link -> file"),
            ("lsd su; lsda .hi", "./sub\nd"),
            ("lsl 'li*'; lsl -l 'l?nk' 'none*'", "./link\nl"),
            ("p3 -c 'print(6 * 7)'", "42"),
            ("dsize", "./sub"),
            ("df .", "Size"),
            ("free", "Mem:"),
            ("ports", "[ss][-tulpn]"),
            ("myip", "203.0.113.7"),
            ("pstree-for 1", "1 "),
            ("cls", "\e[H\e[2J"),
            ("flip-to-ln file sub -q; readlink file; cat sub/file", "/tree/sub/file\ncontent"),
            ("pkg-update", "[apt-get][update]\n[apt-get][upgrade]"),
            ("pkg-install one two", "[apt-get][install][one][two]"),
            ("g init -qb main; ga sub; gs", "A  sub/file"),
            ("gc -qm first; gg", "main) first"),
            ("gcb topic; gco main; g branch", "* main\n  topic"),
            ("g init -q --bare ../o.git; g remote add origin ../o.git; gp -qu origin main; gpr", "up to date"),
            (
                "g remote add up ssh://me@forge.example:2222/a/b.git; git-remote-https up; git-remote-https up",
                "up: ssh://me@forge.example:2222/a/b.git\n -> https://forge.example/a/b.git\nup: https://forge.example/a/b.git\nup: https://forge.example/a/b.git"
            ),
            ("git-remote-toggle up; git-remote-ssh up; g remote get-url up", "\nssh://me@forge.example:2222/a/b.git"),
            ("git-convert up https; g remote get-url up", "\nhttps://forge.example/a/b.git"),
            ("c; b; r 'x y'", "[cbr][check]\n[cbr][build]\n[cbr][run][x y]"),
            ("setenv LIST 'a b:c'; showpath -n LIST; clrenv LIST; printenv LIST; echo end", "  1  a b\n  2  c\nend"),
            ("switch-path; showpath | grep -c /added; switch-path; showpath | grep -c /added", "0\n1"),
            ("sanitize-path; showpath | grep -c /added", "0"),
            ("set-title my title", "\e]0;my title\a"),
            ("info-shell", "login shell"),
            ("setenv XDG_CURRENT_DESKTOP sway; info-desktop", "sway"),
            ("setenv HEARTH_TITLE mine; info-prompt", "HEARTH_TITLE  mine"),
            ("info-rosetta2", "Mac"),
            ("use-info; showpath INFO; unuse-info", "/usr/share/info\n"),
            (
                "use-diff show -u\ndiff a 'b c'; use-diff\ndiff sub/file sub/file && echo same; unuse-other-diff",
                "[-u][a][b c]\nsame"
            ),
            (
                "use-rust\ncgb; cgc; cgr; cgt; printenv RUST_BACKTRACE; unuse-rust",
                "[cargo][build]\n[cargo][check]\n[cargo][run]\n[cargo][test]\n1"
            ),
            ("use-homebrew; printenv PATH; unuse-homebrew", "brew/bin:"),
            ("use-gcc; printenv CC CXX; unuse-gcc", "gcc\ng++"),
            ("use-emacs-man\nman 3 printf; unuse-emacs-man", "(man \"3 printf\"))]"),
        ];

    [Theory, MemberData(nameof(Three))]
    public async Task Every_entry_of_every_pack_works(string shell)
    {
        // These would change this machine, or need what it may lack.
        foreach (var name in new[] { "apt-get", "ss", "cargo", "emacsclient" })
            Write(Bin / name, $"#!/bin/sh\nshow {name} \"$@\"\n");
        Write(
            Bin,
            ("sudo", "#!/bin/sh\nexec \"$@\"\n"),
            ("here", "#!/bin/sh\npwd -P | sed \"s|^$HOME|~|; s/.*/<&>/\"\n")
        );
        Write(
            Home / "tree",
            ("file", "content\n"),
            ("sub/deep.txt", ""),
            (".hidden/keep", ""),
            (".hidden/cbr", "#!/bin/sh\nshow cbr \"$@\"\n")
        );
        Link(Home / "tree/link", "file");
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        Env["MYIP_URL"] = $"http://{server.LocalEndpoint}/";
        var served = AnswerOnce(server);
        ApplyConfig(AllPacks.Replace("'grammar', ", "") + "shells = []\npath.append = ['/added']");

        // A program of this machine, such as Ghostscript's gs, may have taken a name.
        var taken = Cli("alias", "check", "-o", "json")
            .Events("finding")
            .Where(each => each.Field("kind") == "withheld")
            .Select(each => each.Field("name")!)
            .ToList();
        var uses = Uses.Where(use => !use.Line.Split(' ', ';', '\n').Any(taken.Contains)).ToList();
        var lines = uses.Select(use =>
            $"echo CASE\n{(use.Line.StartsWith("c; ", StringComparison.Ordinal) ? "cp .hidden/cbr cbr; " : "")}{use.Line}"
        );
        var outcome = Script(shell, Compile(shell), lines);
        Assert.All(uses.Zip(outcome.Output.Split("CASE\n")[1..]), pair =>
            Assert.True(pair.Second.Contains(pair.First.Expected), $"{pair.First.Line}\n{pair.Second}\n{outcome.Error}")
        );
        Assert.Equal(uses.Count, outcome.Output.Split("CASE\n").Length - 1);
        await served;
    }

    [Fact]
    public void The_uses_above_leave_out_no_entry()
    {
        var typed = Uses.SelectMany(use => use.Line.Split(' ', ';', '\n'))
            .Concat(["reload", "help", "use-other-diff"])
            .ToHashSet();
        var names = Pack
            .All.Select(pack => pack.Document)
            .SelectMany(pack =>
                pack.Table("aliases")
                    .Keys.Concat(
                        pack.Table("environments")
                            .Entries.SelectMany(each =>
                                each.Value.AsTable.Table("aliases").Keys.Append("use-" + each.Key)
                            )
                    )
            );
        Assert.All(names, name => Assert.Contains(name, typed));
    }

    [Theory, MemberData(nameof(Five))]
    public void All_packs_load_together_and_a_shell_can_replace_itself(string shell)
    {
        ApplyConfig(AllPacks + $"shells = ['{shell}']\n");
        using var session = Open(shell);
        Assert.DoesNotContain("rror", session.Terminal.Screen);
        session.Do("mdd 'a b/c'; ..; setenv WHERE here");
        Assert.Equal($"[here][{Home}/a b]", session.Do("sh -c 'show \"$WHERE\" \"$(pwd -P)\"'"));
        session.Do("info-shell");
        Assert.Matches($@"shell +{shell} \d", session.Latest);
        session.Do("reload");
        session.Do("e.d");
        Assert.StartsWith($"{Home}/a b", session.Latest);
    }

    [Fact]
    public void Help_knows_zshs_builtins()
    {
        Write(Home / "help/cd", "about cd\n");
        (Env["HELPDIR"], Env["PAGER"]) = ($"{Home}/help", "cat");
        ApplyConfig("packs = ['env']");
        Assert.Contains("about cd", Interactive("zsh", "help cd").Output);
        Assert.Contains("Change the shell working directory", Interactive("bash", "help cd").Output);
    }

    [Theory, MemberData(nameof(Three))]
    public void With_everything_on_a_new_shell_and_its_prompts_start_no_process(string shell)
    {
        int Processes(params string[] lines)
        {
            Write(Root / "typed", string.Concat(lines.Select(line => line + "\n")));
            var call = shell == "fish" ? "fish -ic 'source \"$HOME/../typed\"'" : $"{shell} -i <\"$HOME/../typed\"";
            Run("sh", "-c", $"exec strace -fqqo ../trace -e trace=execve,fork,vfork,clone,clone3 {call}");
            return Read(Root / "trace").Split('\n').Count(line => line.Contains('(') && !line.Contains("CLONE_THREAD"));
        }
        Git(Home, "init", "-q");
        string[] typed =
            shell == "fish" ? ["cd .git", "emit fish_prompt", "fish_prompt", "fish_title"] : ["cd .git", "false", ":"];
        // fish sets itself up on its first start.
        Processes(typed[..2]);
        var empty = Processes(typed[..2]);
        ApplyConfig(AllPacks + "prompt = 'plain'\nenv.A = '1'\npath.prepend = ['/x']\nenvironments.rust.always = true");
        Assert.Equal(empty, Processes(typed));
    }

    [Fact]
    public void Your_entry_wins_and_a_pack_never_hides_a_command()
    {
        Write(Bin / "gg", "#!/bin/sh\nshow program\n");
        Write(Home / "d/keep", "");
        ApplyConfig(
            "packs = ['git', 'nav']\nshells = ['bash']\ndirs.md = '~/d'\n[aliases]\ngco = 'show mine'\ngp = false\nmdd = 'show too'"
        );
        Assert.Equal($"[program]\n[mine]\n{Home}/d\n", Interactive("bash", "gg; gco; md; pwd; alias gp").Output);
        Cli("alias", "check").Ok().Says($"gg is left out: it would hide {Bin}/gg");
        Assert.DoesNotContain("go there", Cli("which", "mdd").Says("overrode  pack nav").Output);
        Cli("alias", "remove", "ga").Ok();
        Assert.Contains("ga = false", Read(Repo / "hearth.toml"));
        Cli("packs").Ok().Says("git        on", "Moving between folders");
        Cli("packs", "rust").Ok().Says("use-rust", "RUST_BACKTRACE");
        Cli("packs", "gti").Exits(2).Says("did you mean 'git'");
    }

    [Theory, MemberData(nameof(Five))]
    public void Packs_find_hearth_when_it_is_not_on_PATH_and_an_export_leaves_those_out(string shell)
    {
        File.Delete($"{Bin}/hearth");
        Env["LIST"] = "a:b";
        ApplyConfig($"packs = ['env']\nshells = ['{shell}']");
        Interactive(shell, "showpath LIST; info-shell").Says("a\nb\n", "login shell");
        Cli("export", "out", "--shell", shell).Ok().Says("showpath");
        Assert.DoesNotContain("__do", Read($"out/hearth.{ShellNamed(shell).Extension}"));
    }

    [Theory]
    [InlineData("Makefile", "all:\ntest: all\n", "[make][test]|[make]|[make][run][x]")]
    [InlineData("Cargo.toml", "", "[cargo][check]|[cargo][build]|[cargo][run][--][x]")]
    [InlineData("a.csproj", "", "[dotnet][build]|[dotnet][build]|[dotnet][run][--][x]")]
    [InlineData(
        "package.json",
        "{\"scripts\": {\"lint\": \"\", \"dev\": \"\"}}",
        "[npm][run][lint]|[npm][run][build]|[npm][run][dev][--][x]"
    )]
    [InlineData("go.mod", "", "[go][vet][./...]|[go][build][./...]|[go][run][.][x]")]
    public void The_project_at_hand_is_found_from_a_folder_below_it(string file, string text, string expected)
    {
        foreach (var name in new[] { "make", "cargo", "dotnet", "npm", "go" })
            Write(Bin / name, $"#!/bin/sh\ntest -f {file} && show {name} \"$@\"\n");
        Write(Home / "p", (file, text), ("src/keep", ""));
        Configure("packs = ['cbr']");
        Assert.Equal(expected.Split('|'), Script("bash", Compile("bash"), ["c", "b", "r x"], Home / "p/src").Lines);
    }

    [Fact]
    public void One_C_file_is_a_project_and_only_building_leaves_a_program()
    {
        Write(Home / "p/hi.c", "#include <stdio.h>\nint main(int n, char **v) { puts(v[n - 1]); return 3; }\n");
        Configure("packs = ['cbr']");
        Assert.Equal(
            ["x", "3", "hi.c", "hi", "hi.c"],
            Script("bash", Compile("bash"), ["c && r x; echo $?", "ls", "b; ls"], Home / "p").Lines
        );
    }

    private static async Task AnswerOnce(TcpListener server)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using var client = await server.AcceptSocketAsync(limit.Token).ConfigureAwait(false);
        await client.ReceiveAsync(new byte[4096], limit.Token).ConfigureAwait(false);
        await client.SendAsync("HTTP/1.0 200 OK\r\n\r\n203.0.113.7"u8.ToArray(), limit.Token).ConfigureAwait(false);
    }
}
