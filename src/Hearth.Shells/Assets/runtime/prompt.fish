# fish's prompt, made as prompt.sh makes that of bash and zsh.

function __hearth_style
    test "$argv" = starship -a -n "$STARSHIP_SHELL"; and set argv off
    switch "$argv"
        case ''
            set -q __hearth_look; and builtin echo $__hearth_look; or builtin echo off
        case off
            set -q __hearth_look; or return 0
            set -e __hearth_look
            for name in prompt right_prompt title
                functions -e fish_$name
                functions -q __hearth_first_$name; and functions -c __hearth_first_$name fish_$name
                functions -e __hearth_first_$name
            end
        case minimal plain full
            status is-interactive; or return 0
            if not set -q __hearth_look
                for name in prompt right_prompt title
                    functions -q fish_$name; and functions -c fish_$name __hearth_first_$name
                end
                set -q STARSHIP_SHELL; and functions -e fish_right_prompt
                set -ga __hearth_cleanup '__hearth_style off'
            end
            set -g __hearth_look $argv[1]
            function fish_prompt
                __hearth_draw $status
            end
            function fish_title
                set -q INSIDE_EMACS; and return
                test -n "$HEARTH_TITLE"; and __hearth_printable $HEARTH_TITLE; or builtin echo (__hearth_host)(__hearth_place)
            end
        case '*'
            builtin echo 'usage: hearth-prompt [minimal|plain|full|off]' >&2
            return 2
    end
    return 0
end

function __hearth_printable
    string replace --all --regex -- '[[:cntrl:]]' '?' "$argv"
    return 0
end

function __hearth_place
    __hearth_printable "$(string replace --regex -- '^'(string escape --style regex -- $HOME)'(?=/|$)' '~' $PWD)"
end

function __hearth_host
    if test "$HEARTH_PROMPT_HOST" = always; or test "$HEARTH_PROMPT_HOST" != never -a -n "$SSH_CONNECTION$SUDO_USER"
        builtin echo $USER@(string split --fields 1 . -- $hostname)' '
    else
        builtin echo
    end
end

function __hearth_branch
    set -l folder $PWD
    while not test -e $folder/.git
        if test -d $folder/.hg
            set -l name
            test -f $folder/.hg/branch -a -r $folder/.hg/branch; and read name <$folder/.hg/branch
            test -n "$name"; or set name default
            __hearth_printable "($name) "
            return
        end
        test $folder = /; and return
        set folder (builtin path dirname -- $folder)
    end
    set -l git $folder/.git
    if test -f $git -a -r $git
        read git <$folder/.git
        set git (string replace -- 'gitdir: ' '' $git)
        string match --quiet -- '/*' $git; or set git $folder/$git
    end
    test -f $git/HEAD -a -r $git/HEAD; and read -l head <$git/HEAD; or return
    test $head = 'ref: refs/heads/.invalid'; and set head git
    __hearth_printable "($(string replace --regex -- '^ref: (?:refs/heads/)?(.*)|^(.{7}).*' '$1$2' $head)) "
end

# fish has no clock, but it can tell a file's age, and history knows the time zone.
function __hearth_time
    set -l now (builtin path mtime -- / 2>/dev/null) (builtin path mtime --relative -- / 2>/dev/null)
    set -q now[2]; or begin; command date +%T; return; end
    set -l zone (builtin history search --max 1 --show-time='%z ' | string match --regex '^[-+]\d{4}')[1]
    set -q zone[1]; and set -g __hearth_zone $zone
    set -q __hearth_zone; or set -g __hearth_zone (command date +%z)
    set -l offset (string replace --regex '(.)(..)(..)' '$1 ($2 * 3600 + $3 * 60)' -- $__hearth_zone)
    set now (math "($now[1] + $now[2] $offset) % 86400")
    builtin printf '%02d:%02d:%02d\n' (math "floor($now / 3600)") (math "floor($now / 60) % 60") (math "$now % 60")
end

# COLOUR TEXT
function __hearth_paint
    if test "$TERM" = dumb -o -n "$NO_COLOR" -o -z "$argv[2]"
        builtin printf %s "$argv[2]"
    else
        builtin printf '\e[%sm%s\e[0m' $argv[1] $argv[2]
    end
end

function __hearth_draw
    set -l place (__hearth_place)
    test $__hearth_look = minimal -a $place != /; and set place (string replace --regex '.*/' '' -- $place)
    test $__hearth_look = full; and __hearth_paint 2 (__hearth_time)' '
    __hearth_paint 32 (__hearth_host)
    __hearth_paint '1;34' $place
    builtin printf ' '
    if test $__hearth_look != minimal
        __hearth_paint 36 (__hearth_branch)
        set -l took (math --scale 0 "0$CMD_DURATION / 1000")
        if test $took -ge 60
            __hearth_paint 33 (math --scale 0 $took / 60)m(math $took % 60)'s '
        else if test $took -ge 2
            __hearth_paint 33 $took's '
        end
        set -l jobs (count (builtin jobs --group 2>/dev/null))
        test $jobs -gt 0; and __hearth_paint 33 "jobs:$jobs "
    end
    test $__hearth_look = full -a "0$SHLVL" -gt 1; and __hearth_paint 2 "L$SHLVL "
    test $argv[1] -ne 0; and __hearth_paint 31 "[$argv[1]] "
    test $__hearth_look = full; and builtin echo
    if test "$EUID" = 0; or contains -- "$USER" root toor
        builtin printf '# '
    else
        builtin printf '$ '
    end
end
