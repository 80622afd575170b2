# `__hearth_fast COMMAND...` prints what COMMAND would, from a cache. In any doubt it runs COMMAND. See fast.sh.

if test -n "$HEARTH_OFF"; or not test -O $HOME; or not builtin -q path; or not path mtime / >/dev/null 2>&1
    return 0
end

function __hearth_fast
    set -l kind (path basename -- $argv[1])
    set -l tool (command -s -- $argv[1])
    # A shim stays the same while the program behind it changes. Inside another mise, the output may hold secrets.
    if not string match -qr -- '^/(?!snap/|.*/shims/)' "$tool"; or test $kind = mise -a -n "$__MISE_DIFF"
        __hearth_fast_plainly $argv
        return
    end

    set -l folder $XDG_CACHE_HOME $HOME/.cache
    set folder $folder[1]/hearth/speed
    set -l name (string replace -ar -- '[^A-Za-z0-9]' - "$kind-fish-$argv[2..]" | string sub -l 100)
    set -l key (__hearth_fast_key $kind $tool $argv)
    set -l slot $folder/$name.(string length -- $key)
    set -l text
    if test -f $slot -a -O $slot; and begin; read -l stored; and test "$stored" = $key; end <$slot
        read -z text <$slot
        set text (string split -m 1 -f 2 -- \n $text | string collect)
    else if command mkdir -p -m 700 $folder 2>/dev/null; and test -O $folder -a -w $folder
        # Otherwise starship prints only a line that runs it again.
        set -l more
        test "$kind $argv[2]" = 'starship init'; and not contains -- --print-full-init $argv; and set more --print-full-init
        # What fails or complains is noted as such, and from then on runs once and as it is.
        set -l draft $slot.$fish_pid
        set text ($argv $more 2>$draft </dev/null | string collect; test $pipestatus[1] = 0); and not test -s $draft; or set text
        set key (__hearth_fast_key $kind $tool $argv)
        # The folders of programs are among the inputs, so shims need to be made anew only now.
        printf '%s\n' $key (string replace -- \n"command $kind rehash" \n: "$text") >$draft
        and command mv -f $draft $folder/$name.(string length -- $key)
    end
    if test -n "$text"
        printf '%s\n' $text
    else
        __hearth_fast_plainly $argv
    end
end

function __hearth_fast_plainly
    test -n "$HEARTH_UNCACHED"; and echo $argv[1..2] >>$HEARTH_UNCACHED
    $argv
end

function __hearth_fast_key --argument-names kind tool
    set -l config $XDG_CONFIG_HOME $HOME/.config
    set -l above (path dirname $tool)/..
    set -l inputs @DIGEST@ $version $argv $HOME $SHELL $PATH (path resolve $tool)
    set -l watched $tool
    switch $kind
        case atuin
            set -a inputs "$ATUIN_NOBIND"
            set -a watched $ATUIN_CONFIG_DIR/config.toml $config[1]/atuin/config.toml
        case brew
            set -a inputs "$HOMEBREW_PREFIX" "$MANPATH"
            set -a watched $above/{,Homebrew/}Library/Homebrew/cmd $above/opt /etc/paths.d
        case mise
            set -a inputs "$MISE_SHELL" "$MISE_DATA_DIR" "$__MISE_ORIG_PATH"
            set -a watched $MISE_CONFIG_DIR/config.toml $config[1]/mise/config.toml
        case nodenv pyenv rbenv
            set -l variable (string upper $kind)_ROOT
            set -l root $$variable $HOME/.$kind
            set root $root[1]
            set -a inputs (path filter -d $root/shims)
            set -a watched $above/libexec $root/plugins{,/*/bin} $root/versions{,/*/bin,/*/envs/*/bin,/*/lib/ruby/gems/*/bin}
        case thefuck
            set -a inputs "$TF_ALIAS" "$THEFUCK_ALTER_HISTORY"
            set -a watched $config[1]/thefuck/settings.py
        case zoxide
            set -a inputs "$_ZO_ECHO" "$_ZO_RESOLVE_SYMLINKS"
    end
    string escape -- "$inputs $(path filter -- $watched | string join ' ') $(path mtime -- $watched | string join ' ')"
end
