using Hearth.Config.Editing;
using Hearth.Host.Storage;
using Hearth.Shells.Import;

namespace Hearth.Tests.Shells;

public class ImportTests : ShellSandbox
{
    [Theory]
    [InlineData(".bashrc", "alias a='ls -l' b=pwd # two", "a=ls -l|b=pwd")]
    [InlineData(".bashrc", "alias a='it'\\''s'\r\nalias -- -=\"cd -\"\r\n", "a=it's|-=cd -")]
    [InlineData(".bashrc", "if true; then\n  alias a=\"x \\\ny \\$1\"\nfi\ntrue && alias 'b!'=z", "a=x y $1|b!=z")]
    [InlineData(".bashrc", "T=tool\nalias a=\"$T run $HOME/x\"", "a=tool run ${HOME}/x")]
    [InlineData(".bashrc", "alias a='f(){ echo $1; }; f'", "a=f(){ echo $1; }; f \"$@\"")]
    [InlineData(".bashrc", "alias a=1\nalias a=2\nalias b=3\nunalias b\n# alias c=4\nalias d", "a=2")]
    [InlineData(".zshrc", "echo ${(j:':)x}\nalias a='noglob find'\nalias b=ls", "a=zsh:noglob find|b=ls")]
    [InlineData(".zshrc", "function f() { git diff \"$@\" | view - }\nalias a=ls", "a=ls")]
    [InlineData(".zshrc", "f() {echo {x,y}}\nalias a=ls\ng() { x=1 }\nalias b=pwd", "a=ls|b=pwd")]
    [InlineData(
        ".zshrc",
        "alias a='ls *(N)' b='ls **/x' c='grep \"a*(b)\"'",
        "a=zsh:ls *(N)|b=zsh:ls **/x|c=grep \"a*(b)\""
    )]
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
                new RcFile(new(name, text))
                    .Items.Where(item => item.Section == ImportSections.Aliases)
                    .Select(alias =>
                        $"{alias.Name}={alias.Value.AsText ?? $"{alias.Value.AsTable.All[0].Key}:{alias.Value.AsTable.All[0].Value.AsText}"}"
                    )
            )
        );

    [Theory]
    [InlineData("command -v x >/dev/null 2>&1 && alias a=b", "{ command = \"x\" }")]
    [InlineData("hash x &>/dev/null;\nif [ $? -eq 0 ]; then a() { b; }; fi", "{ command = \"x\" }")]
    [InlineData("(( $+commands[x] )) || return\nalias a=b", "{ command = \"x\" }")]
    [InlineData("has() { type \"$1\" &>/dev/null; }\nif ! has x; then alias a=b; fi", "{ not = { command = \"x\" } }")]
    [InlineData("if [ -x \"$(command -v x)\" -a -d ~/y ]; then alias a=b; fi", "{ command = \"x\", exists = \"~/y\" }")]
    [InlineData(
        "os=$(uname -s)\ncase $os in FreeBSD) ;; Darwin|Linux*) alias a=b;; esac",
        "{ os = [\"macos\", \"linux\"] }"
    )]
    [InlineData(
        "[[ $OSTYPE =~ ^darwin && $(uname -m) == arm64 ]] && alias a=b",
        "{ os = \"macos\", arch = \"arm64\" }"
    )]
    [InlineData(
        "[ \"$(hostname)\" = box.example.com ] || [[ $HOST = w* ]] && alias a=b",
        "{ host = [\"box\", \"w*\"] }"
    )]
    [InlineData("case $- in *i*) ;; *) return;; esac\n[ -z \"$ZSH_VERSION\" ] || alias a=b", "{ shell = \"zsh\" }")]
    [InlineData(
        "#!/usr/bin/fish\nif type -q x; and test (uname) = Linux\n alias a b\nend",
        "{ command = \"x\", os = \"linux\" }"
    )]
    public void A_definition_keeps_its_condition(string text, string expected) =>
        Assert.Equal(
            expected,
            TomlWriter.Value(new RcFile(new("rc", text)).Items.Single(item => item.Name == "a").Value.AsTable["when"]!)
        );

    [Theory]
    [InlineData("rc", "export A=~/x B=\"$A/y ${HOME}z\"", "env.A = \"~/x\"|env.B = \"$A/y ${HOME}z\"")]
    [InlineData(
        "rc",
        "d=/opt; A='$5 $x'; export A; export B=$d/b",
        "env.A = { literal = \"$5 $x\" }|env.B = \"/opt/b\""
    )]
    [InlineData("rc", "export A=x\nA=\"$A y\"\nexport LESS=\"$LESS -R\"", "env.A = \"x y\"|env.LESS = \"$LESS -R\"")]
    [InlineData(
        "rc",
        "PATH=/a:/b:$PATH:/c",
        "path.prepend./b = \"/b\"|path.prepend./a = \"/a\"|path.append./c = \"/c\""
    )]
    [InlineData(".zshrc", "path=(~/a $path)\npath+=(/b)", "path.prepend.~/a = \"~/a\"|path.append./b = \"/b\"")]
    [InlineData("a.fish", "set -gx A 1\nset B 2\nfish_add_path ~/a", "env.A = \"1\"|path.prepend.~/a = \"~/a\"")]
    [InlineData("rc", "f() { rm x; }\nalias rm='rm -i'", "functions.f = '\\rm x'|aliases.rm = \"rm -i\"")]
    [InlineData(
        "rc",
        "# Goes up\nfunction f {\n  cd ..\n  ls\n}",
        "functions.f = { run = \"cd ..\\nls\\n\", about = \"Goes up\" }"
    )]
    [InlineData(".zshrc", "f() { cd $1 }", "functions.f = { run = \"cd $1\", written-in = \"zsh\" }")]
    [InlineData(".zshrc", "f() { cd ${1:h} }", "functions.f = { zsh = \"cd ${1:h}\" }")]
    [InlineData("a.fish", "function f -a x; cd $x; end", "functions.f = { fish = \"set -l x $argv[1]\\ncd $x;\" }")]
    [InlineData(
        "rc",
        "alias a=1\nhash x && alias a=2",
        "aliases.a = { run = \"2\", when = { command = \"x\" }, else = \"1\" }"
    )]
    [InlineData(
        "rc",
        "if hash x; then export A=1; else export A=2; fi",
        "env.A = { value = \"1\", when = { command = \"x\" }, else = \"2\" }"
    )]
    public void Functions_exports_and_folders_become_settings(string name, string text, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                '|',
                new RcFile(new(name, text)).Items.Select(item =>
                    $"{item.Section}.{item.Name} = {TomlWriter.Value(item.Value)}"
                )
            )
        );

    [Theory]
    [InlineData(".zshrc", "\nalias -g G='| grep'", "global")]
    [InlineData(".zshrc", "\nalias -s md=vim", "suffix")]
    [InlineData(".bashrc", "\nalias a=\"cd $(pwd)\"", "only running")]
    [InlineData(".bashrc", "if x; then F=1; else F=2; fi\nalias a=\"ls $F\"", "$F")]
    [InlineData(".bashrc", "\nalias a=\"su -c '$USER x'\"", "no longer expand")]
    [InlineData(".bashrc", "\ncat <<END\nalias a=b\nEND", "no alias, function")]
    [InlineData(".bashrc", "\n[ -n \"$TMUX\" ] && alias a=b", "decide its condition")]
    [InlineData(".bashrc", "hash x; cd /\n[ $? = 0 ] && alias a=b", "decide its condition")]
    [InlineData(".bashrc", "\nexport A=1\n[ -n \"$SSH_TTY\" ] && export A=2", "line 3 may change it")]
    [InlineData(".bashrc", "export G=$(go env GOPATH)\nPATH=$G/bin:$PATH", "needs $G")]
    [InlineData(".bashrc", "eval \"$(brew shellenv)\"\nexport A=$HOMEBREW_PREFIX/x", "$HOMEBREW_PREFIX")]
    [InlineData(".bashrc", "\nexport HISTFILE=~/.h", "another shell")]
    [InlineData(".bashrc", "\nexport PATH=/bin", "does not just add")]
    [InlineData(".bashrc", "for x in 1; do\nalias a=b\ndone", "decide its condition")]
    [InlineData(".zshrc", "if [[ -n $x ]] {\n  alias a=b\n}", "cannot read")]
    [InlineData(".zshrc", "\nprecmd() { :; }", "shell itself calls")]
    [InlineData("a.fish", "\nabbr -a --position anywhere L '| less'", "--position")]
    public void What_cannot_be_taken_is_listed_with_its_line(string name, string text, string reason)
    {
        var file = new RcFile(new(name, text));

        Assert.Empty(file.Items);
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
            .Says(
                "old:2: hi: you already have it",
                "old:3: now",
                "old:1: touch",
                "Imported 2 shortcuts; passed over 3"
            );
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
        Write(Home / "old", "alias cat='no-such -p' free-name=no-such\nmine() { :; }\nalias rm=mine ls=show\n");
        var result = Cli("alias", "import", "old").Ok().Says("'cat' hides", "needs 'no-such'", "Imported 5 shortcuts");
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
