namespace Hearth.Tests.Speed;

/// <summary>nvm and conda are stand-ins here. The benchmark has the real nvm.</summary>
public class LazyLoadingTests : SpeedSandbox
{
    [Theory, InlineData("bash"), InlineData("zsh")]
    public void Nvm_loads_at_its_first_use_and_its_default_is_on_path_before(string shell)
    {
        Write(Home / ".nvm/alias/default", "v1\n");
        Write(Home / ".nvm/versions/node/v1/bin/node", "#!/bin/sh\necho one\n");
        Write(Home / ".nvm/versions/node/v2/bin/node", "#!/bin/sh\necho two\n");
        Write(
            Home / ".nvm/nvm.sh",
            $$"""
            echo "nvm.sh $1" >>'{{Calls}}'
            nvm_bin() { echo "$NVM_DIR/versions/node/$1/bin"; }
            nvm() { export NVM_BIN="$(nvm_bin "$2")"; export PATH="$NVM_BIN:$PATH"; }
            [ "$1" = --no-use ] || nvm use "$(cat "$NVM_DIR/alias/default")"
            """
        );
        Rc(
            shell,
            "set -o noclobber\nalias rm=false mv=false\nexport NVM_DIR=\"$HOME/.nvm\"\n[ -s \"$NVM_DIR/nvm.sh\" ] && \\. \"$NVM_DIR/nvm.sh\"\nalias export=false\n"
        );

        Fix(shell).Ok();

        Assert.Equal("", CallsOfStart(shell));
        Assert.Equal("one\ntwo\n", Interactive(shell, "sh -c node; nvm use v2; node").Output);
        Assert.Equal("nvm.sh --no-use\n", Read(Calls));
        Write(Home / ".nvm/alias/default", "v2\n");
        Assert.Equal("two\n", Interactive(shell, "node").Output);
    }

    [Fact]
    public void Conda_is_active_without_being_run()
    {
        Tool(
            "conda",
            """
            case $2 in
              hook) printf '%s\n' 'conda() { eval "$(PS1=$PS1 command conda shell.posix "$@")"; }' "conda activate 'base'" ;;
              activate) echo "export CONDA_DEFAULT_ENV=$3" ;;
            esac
            """
        );
        Rc(
            "zsh",
            $"__conda_setup=\"$('{Bin}/conda' 'shell.zsh' 'hook' 2> /dev/null)\"\neval \"$__conda_setup\"\nunset __conda_setup\n"
        );

        Fix("zsh").Ok();

        Assert.Equal("", CallsOfStart("zsh"));
        Assert.Equal(
            "base\nmine\n",
            Interactive("zsh", "echo $CONDA_DEFAULT_ENV; conda activate mine; echo $CONDA_DEFAULT_ENV").Output
        );
    }

    [Fact]
    public void Compinit_runs_once_and_unchecked_until_a_completion_is_added()
    {
        Write(Home / ".zsh/functions/_one", "#compdef one\n");
        Rc("zsh", "fpath=(~/.zsh/functions $fpath)\nautoload -Uz compinit\ncompinit\ncompinit -i\n");

        Fix("zsh").Ok();

        var trace = Run("zsh", "-xic", "true").Error.Split('\n');
        Assert.Single(trace, line => line.Contains("> unfunction compinit compaudit"));
        Assert.DoesNotContain(trace, line => line.StartsWith("+compaudit", StringComparison.Ordinal));
        Write(Home / ".zsh/functions/_two", "#compdef two\n");
        Assert.Equal("_one _two\n", Interactive("zsh", "echo $_comps[one] $_comps[two]").Output);
    }
}
