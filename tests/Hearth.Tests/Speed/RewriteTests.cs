using Hearth.Shells.Scripts;
using Hearth.Shells.Speed;

namespace Hearth.Tests.Speed;

public class RewriteTests
{
    [Theory]
    [InlineData("zsh", "eval \"$(@/opt/homebrew/bin/brew shellenv)\"")]
    [InlineData("zsh", "[ -s x ] && @\\. \"$(@brew --prefix nvm)/nvm.sh\" --no-use # nvm")]
    [InlineData("zsh", "if true; then source <(@kubectl completion zsh); fi")]
    [InlineData("zsh", "autoload -Uz compinit; @compinit -i -d ~/dump; compinit -C")]
    [InlineData("bash", "eval `@rbenv init - --no-rehash bash`; . <(@fzf --bash)")]
    [InlineData("bash", "x=\"$(@'/my conda/bin/conda' 'shell.bash' 'hook' 2> /dev/null)\"")]
    [InlineData("bash", "eval \"$(@\"$HOME/.local/bin/mise\" activate bash)\"")]
    [InlineData("bash", "A=$(date); eval \"$(ssh-agent)\"; eval \"$(fnm env)\"; eval \"$(rbenv init)\"")]
    [InlineData("bash", "eval \"$(A=1 zoxide init bash)\"; eval \"$(zoxide init $(echo bash))\"; compinit")]
    [InlineData("bash", "f() { eval \"$(zoxide init bash)\"; }; echo 'eval \"$(zoxide init bash)\"' # $(fzf --bash)")]
    [InlineData("bash", "cat <<'E'\n$(zoxide init bash)\nE\n. ~/.nvm/nvm.sh --install; zoxide init bash >file")]
    [InlineData("fish", "@zoxide init fish | source; and source (@rbenv init - fish | psub)")]
    [InlineData("fish", "eval \"$(@/opt/homebrew/bin/brew shellenv)\"; date | source; eval (date; fzf --fish)")]
    public void Only_commands_with_a_known_lasting_result_are_rewritten(string shell, string marked)
    {
        var script = new ShellScript("rc", marked.Replace("@", ""), shell);

        var text = FastCode.Rewritten(script, Rewrite.In(script));

        Assert.Equal(marked, text.Split("<<< hearth speed <<<\n")[^1].Replace(FastCode.Word + " ", "@"));
        Assert.Empty(Rewrite.In(new("rc", text, shell)));
    }

    [Fact]
    public void The_definition_stays_single_and_above_the_first_use_and_its_comments()
    {
        var script = new ShellScript(
            "rc",
            "#!/bin/zsh\r\n# first\r\ncompinit\r\n\r\n# second\r\ntrue; eval \"$(fzf --zsh)\"\r\n",
            "zsh"
        );

        script = new("rc", FastCode.Rewritten(script, [Rewrite.In(script)[1]]), "zsh");
        Assert.Contains("<<<\n# second\ntrue; eval", script.Text);
        var text = FastCode.Rewritten(script, Rewrite.In(script));

        Assert.StartsWith("#!/bin/zsh\r\n# >>> hearth speed >>>\r\n", text);
        Assert.EndsWith(
            "<<<\r\n# first\r\n__hearth_fast compinit\r\n\r\n# second\r\ntrue; eval \"$(__hearth_fast fzf --zsh)\"\r\n",
            text
        );
    }
}
