using Hearth.Host.Storage;
using Hearth.Shells.Import;

namespace Hearth.Tests.Shells;

public class ImportTests : ShellSandbox
{
    [Theory]
    [InlineData(".bashrc", "alias a='ls -l' b=pwd # two", "a=ls -l|b=pwd")]
    [InlineData(".bashrc", "alias a='it'\\''s'\r\nalias -- -=\"cd -\"\r\n", "a=it's|-=cd -")]
    [InlineData(".bashrc", "if true; then\n  alias a=\"x \\\ny \\$1\"\nfi\ntest -x y && alias 'b!'=z", "a=x y $1|b!=z")]
    [InlineData(".bashrc", "T=tool\nalias a=\"$T run $HOME/x\"", "a=tool run ${HOME}/x")]
    [InlineData(".bashrc", "alias a='f(){ echo $1; }; f'", "a=f(){ echo $1; }; f \"$@\"")]
    [InlineData(".bashrc", "alias a=1\nalias a=2\nalias b=3\nunalias b\n# alias c=4\nalias d", "a=2")]
    [InlineData(".zshrc", "echo ${(j:':)x}\nalias a='noglob find'\nalias b=ls", "a=zsh:noglob find|b=ls")]
    [InlineData(".zshrc", "function f() { git diff \"$@\" | view - }\nalias a=ls", "a=ls")]
    [InlineData(".zshrc", "f() {echo {x,y}}\nalias a=ls\ng() { x=1 }\nalias b=pwd", "a=ls|b=pwd")]
    [InlineData(".zshrc", "true && { alias a=ls }\n{alias b=pwd}", "a=ls|b=pwd")]
    [InlineData(".zshrc", "function f g { alias no=1 }\nfunction { alias a=ls }\n() { alias b=pwd }", "a=ls|b=pwd")]
    [InlineData(".bashrc", "f() ( cd /; ls )\ntrue && { alias a=ls; }", "a=ls")]
    [InlineData(".bashrc", "f() { echo }\nalias no=1; }\nalias a=ls", "a=ls")]
    [InlineData(
        "config.fish",
        "alias a 'ls -l'\nalias b=pwd\nabbr -a -g c git commit\nabbr --add -- - 'cd -'",
        "a=ls -l|b=pwd|c=git commit|-=cd -"
    )]
    [InlineData(
        "config.fish",
        "if true\n  alias a 'cd (pwd); and ls' # it's\nend; alias b \"echo 'x y'\"",
        "a=fish:cd (pwd); and ls|b=echo 'x y'"
    )]
    public void Aliases_are_read_as_their_shell_would_define_them(string name, string text, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                '|',
                RcFile
                    .Read(name, text)
                    .Aliases.Select(alias =>
                        $"{alias.Name}={(alias.Shell is null ? "" : alias.Shell + ":")}{alias.Body}"
                    )
            )
        );

    [Theory]
    [InlineData(".zshrc", "\nalias -g G='| grep'", "global")]
    [InlineData(".zshrc", "\nalias -s md=vim", "suffix")]
    [InlineData(".bashrc", "\nalias a=\"cd $(pwd)\"", "only running")]
    [InlineData(".bashrc", "if x; then F=1; else F=2; fi\nalias a=\"ls $F\"", "$F")]
    [InlineData(".bashrc", "\nalias a=\"su -c '$USER x'\"", "no longer expand")]
    [InlineData(".bashrc", "f() {\nalias a=b\n}", "calling a function")]
    [InlineData(".bashrc", "cat <<END\nalias a=b\nEND", "here-document")]
    [InlineData("a.fish", "function f\nalias a b\nend", "calling a function")]
    [InlineData("a.fish", "\nabbr -a --position anywhere L '| less'", "--position")]
    public void What_cannot_be_taken_is_listed_with_its_line(string name, string text, string reason)
    {
        var file = RcFile.Read(name, text);
        Assert.Empty(file.Aliases);
        Assert.Contains(reason, file.Passed.Single(passed => passed.Line == 2).Reason);
    }

    [Fact]
    public void Importing_runs_nothing_keeps_what_is_there_and_can_be_repeated()
    {
        ApplyConfig("shells = ['fish']\n[aliases]\nhi = 'show mine'\n");
        Write(
            Home / "old",
            "touch ~/ran\nalias hi='show theirs' yo='show yo'\nalias now=\"show $(touch ~/ran)\"\nf() { :; }\n"
        );
        Cli("alias", "import", "old")
            .Ok()
            .Says("old:2: hi: you already have it", "old:3: now", "old:4: f", "Imported 1 shortcut; passed over 3");
        Assert.Equal("[mine]\n[yo]\n", Interactive("fish", "hi; yo").Output);
        Assert.False(FileSystem.Exists(Home / "ran"));
        Assert.Equal(0, Cli("alias", "import", "old", "-o", "json").Summary("changed"));
        Cli("alias", "import", "old", "--force").Ok();
        Assert.Equal("[theirs]\n", Interactive("fish", "hi").Output);
        Cli("alias", "import", "missing").Exits(2).Says("not a file");
    }

    [Fact]
    public void An_alias_that_puts_a_missing_program_in_place_of_a_command_is_warned_of()
    {
        ApplyConfig("shells = ['bash']");
        Write(
            Home / "old",
            "if command -v no-such; then alias cat='no-such -p' free-name=no-such; fi\nmine() { :; }\nalias rm=mine ls=show\n"
        );
        var result = Cli("alias", "import", "old").Ok().Says("'cat' hides", "needs 'no-such'", "Imported 4 shortcuts");
        Assert.Single(result.Error.Split('\n'), line => line.StartsWith("warning:", StringComparison.Ordinal));
    }

    [Fact]
    public void Maps_of_aliases_and_of_folders_are_imported_and_a_large_one_gets_its_own_file()
    {
        ApplyConfig("shells = ['bash']\naliases.a0 = 'show old'");
        Write(
            Home,
            (
                "a.yaml",
                "no: show off\nnested: {a: b}\n"
                    + string.Concat(Enumerable.Range(0, 300).Select(i => $"a{i}: show {i}\n"))
            ),
            ("d.yml", $"blog: {Home}/blog\n"),
            ("blog/keep", "")
        );
        Cli("alias", "import", "a.yaml", "--force").Ok().Says("nested", "imported-01.toml");
        Cli("alias", "import", "--dirs", "d.yml").Ok();
        Assert.Contains("~/blog", Read(Repo / "hearth.toml"));
        Assert.Equal($"[off]\n[0]\n{Home}/blog\n", Interactive("bash", "no; a0; blog; pwd").Output);
    }
}
