# Start-up, scopes and reloading in fish. common.sh and scopes.sh explain the helpers of the same names.

function __hearth_is_interactive
    status is-interactive
end

function __hearth_is_login
    status is-login
end

function __hearth_is_new
    status is-interactive; or test "$HEARTH_ENV" != $argv[1]
end

function __hearth_remember
    set -l name $argv[1]
    set -q HEARTH_WAS_$name; or set -gx HEARTH_WAS_$name "$$name"
end

function __hearth_unpath
    while set -l at (contains --index -- $argv[1] $PATH)
        set --erase PATH[$at]
    end
end

function __hearth_path
    contains -- '' $argv; and return 0
    set -l folders (string split --no-empty : -- $argv[2])
    test $argv[1] = back; or set folders $folders[-1..1]
    for folder in $folders
        if contains -- $folder $PATH
            test $argv[1] = front; or begin test $argv[1] = missing; and status is-login; end; or continue
            __hearth_unpath $folder
        end
        if test $argv[1] = back
            set -gx PATH $PATH $folder
        else
            set -gx PATH $folder $PATH
        end
    end
    return 0
end

function __hearth_enter
    contains -- $argv[1] $__hearth_scopes; and return 0
    set -l before "$PATH"
    set -g __hearth_undo
    eval $argv[2]
    set -ga __hearth_scopes $argv[1]
    set -ga __hearth_codes $argv[2]
    set -ga __hearth_undos "$(string join \n -- $__hearth_undo "__hearth_restore_path $(string escape -- $before) $(string escape -- "$PATH")")"
    set -e __hearth_undo
end

function __hearth_leave
    set -l found (contains --index -- $argv[1] $__hearth_scopes); or return 0
    set -l names $__hearth_scopes[$found..]
    set -l codes $__hearth_codes[$found..]
    while set -q __hearth_scopes[$found]
        eval $__hearth_undos[-1]
        set -e __hearth_scopes[-1] __hearth_codes[-1] __hearth_undos[-1]
    end
    while set -q names[2]
        set -e names[1] codes[1]
        __hearth_enter $names[1] $codes[1]
    end
    return 0
end

function __hearth_restore_path
    if test "$PATH" = $argv[2]
        set -gx PATH $argv[1]
    else
        __hearth_drop_paths $argv[2] $argv[1]
    end
end

function __hearth_drop_paths
    for folder in (string split : -- "$argv[1]")
        contains -- $folder (string split : -- "$argv[2]"); or __hearth_unpath $folder
    end
end

function __hearth_shed
    set -l __h_record (string split --max 1 : -- "$$argv[1][1]")
    for __h_name in (string match --all --regex -- '\w+' $__h_record[1])
        set -l __h_was $argv[2]$__h_name
        if test -n "$$__h_was"
            set -gx $__h_name $$__h_was
        else
            set -eg $__h_name
        end
        set -eg $__h_was
    end
    set -l __h_was $argv[2]PATH
    test -n "$$__h_was" -a -n "$__h_record[2]"; and __hearth_drop_paths $__h_record[2] "$$__h_was"
    set -eg $argv[1] $__h_was
end

function __hearth_renew
    test "$HEARTH_ENV" = $argv[1]; and return 0
    set -q HEARTH_SET; and __hearth_shed HEARTH_SET HEARTH_WAS_
    set -eg HEARTH_ENV
    for __h_name in $argv[2..]
        test -z "$$__h_name"; or __hearth_remember $__h_name
    end
    return 0
end

function __hearth_disown
    __hearth_shed HEARTH_PROJECT HEARTH_OUTSIDE_
    set -g __hearth_seen inherited
end

function __hearth_keep_variables
    for __h_name in $argv
        set -l __h_line "set -eg $__h_name"
        if set -qg $__h_name
            set -l __h_flag -gu
            set -qgx $__h_name; and set __h_flag -gx
            set __h_line (string join ' ' -- set $__h_flag $__h_name (string escape -- $$__h_name))
        end
        set -gp __hearth_undo $__h_line
    end
end

function __hearth_keep_names
    for name in $argv
        set -l quoted (string escape -- $name)
        set -l lines "functions -e -- $quoted; abbr -e -- $quoted 2>/dev/null"
        functions -q -- $name; and set -a lines "$(functions -- $name)"
        if abbr -q -- $name
            set -a lines (abbr --show | string match --entire -- " -- $quoted ")
            abbr -e -- $name
        end
        set -gp __hearth_undo $lines
    end
end

# A fish file is read here. Any other is read by bash, and the variables that it leaves are taken over.
function __hearth_source
    if not test -r $argv[1]
        set -q __hearth_starting; or builtin printf 'hearth: cannot read %s\n' $argv[1] >&2
    else if string match --quiet -- '*.fish' $argv[1]
        set -l __h_variables (set --names --global --export | string match --invert --regex '^(_|PATH|PWD|SHLVL)$')
        set -l __h_functions (functions --all --names)
        set -l __h_earlier $__hearth_undo
        set -g __hearth_undo
        __hearth_keep_variables $__h_variables
        set -l __h_kept $__hearth_undo
        builtin source $argv[1]
        set -g __hearth_undo
        __hearth_keep_variables $__h_variables
        set -l __h_now $__hearth_undo
        set -g __hearth_undo $__h_earlier
        for line in $__h_kept
            contains -- $line $__h_now; or set -gp __hearth_undo $line
        end
        for name in (set --names --global --export)
            contains -- $name _ PATH PWD SHLVL $__h_variables; or set -gp __hearth_undo "set -eg $name"
        end
        for name in (functions --all --names)
            contains -- $name $__h_functions; or set -gp __hearth_undo "functions -e -- $(string escape -- $name)"
        end
    else
        set -l __h_before (command bash -c 'env -0' | string split0)
        for __h_pair in (command bash -c 'file=$1; shift; . "$file" >&2; env -0' bash $argv[1] | string split0)
            contains -- $__h_pair $__h_before; and continue
            set __h_pair (string split --max 1 = -- $__h_pair)
            string match --quiet --regex -- '^(?!(_|PWD|OLDPWD|SHLVL|PS1)$)\w+$' $__h_pair[1]; or continue
            test $__h_pair[1] = PATH; or __hearth_keep_variables $__h_pair[1]
            set -gx $__h_pair[1] $__h_pair[2]
        end
    end
end

function __hearth_at_start
    set -g __hearth_starting 1
    $argv
    set -e __hearth_starting
end

function __hearth_project --on-variable PWD
    test -n "$__hearth_stamp"; and not set -q __hearth_undo; or return 0
    set -l folder
    set -l seen
    for name in (string split / -- $PWD)
        set folder "$folder$name/"
        set -l files $folder.hearth.toml
        test $folder = $HOME/; or set -a files $folder.shaka.yaml $folder.shaka.json
        for file in (builtin path filter -f -r -- $files)
            read --null --nchars 65536 -l text <$file
            set -a seen $file $text
        end
    end
    if set -q seen[1]; and test -r $__hearth_trust
        read -l revision <$__hearth_trust
        set -a seen $revision
    end
    test "$seen" = "$__hearth_seen"; and return 0
    set -g __hearth_seen "$seen"
    __hearth_leave /project
    if set -q seen[1]; and command -q $__hearth_program
        command $__hearth_program __project fish $PWD | builtin source
    end
end

function __hearth_own
    set -g __hearth_names $argv[1]
end

# FOLDER: lets fish load each shortcut when it is first used.
function __hearth_autoload
    set -l taken
    begin
        # With nothing to autoload from, only the functions that are defined get listed.
        set -l fish_function_path
        set taken (builtin path filter -f -- $argv[1]/(functions --all --names).fish)
    end
    set -g fish_function_path $argv[1] (string match --invert -- $argv[1] $fish_function_path)
    # A function that is already there would otherwise win.
    for file in $taken
        builtin source $file
        set -ga __hearth_cleanup "functions -e -- $(builtin path basename -- $file | builtin path change-extension '' | string escape)"
    end
    set -ga __hearth_cleanup "set -e fish_function_path[(contains --index -- $(string escape -- $argv[1]) \$fish_function_path)]"
end

function __hearth_reload
    set -l __h_active $__hearth_scopes
    while set -q __hearth_scopes[1]
        __hearth_leave $__hearth_scopes[-1]
    end
    for name in (string split --no-empty ' ' -- "$__hearth_names")
        functions -e -- $name
        abbr -e -- $name 2>/dev/null
    end
    for line in $__hearth_cleanup
        eval $line 2>/dev/null
    end
    __hearth_renew none
    set -g __hearth_stamp ''
    set -e __hearth_seen __hearth_names __hearth_cleanup __hearth_table
    test -r $__hearth_init; or return 0
    builtin source $__hearth_init
    for name in $__h_active
        functions -q use-$name; and use-$name
    end
end

function __hearth_tick --on-event fish_prompt
    set -l first ''
    test -r $__hearth_init; and read first <$__hearth_init
    test "$first" = "$__hearth_stamp"; or __hearth_reload
    __hearth_project
end

# Defining __hearth_tick is what hooks the prompt.
function __hearth_watch
    functions -q __hearth_tick; or return
    set -g __hearth_init $argv[2]
    set -g __hearth_stamp $argv[3]
    set -g __hearth_trust $argv[4]
    set -g __hearth_program $argv[5]
    test "$__hearth_seen" != inherited; or __hearth_project
end

function __hearth_trace
    contains -- "$HEARTH_TRACE" '' 0; and return 0
    # fish has no clock of its own, and BSD's date has none finer than a second.
    set -l now (command date +%s%N | string match --regex '^\d{16}'; or command perl -MTime::HiRes=time -e 'printf "%d", time * 1e6')
    test $argv[1] = start; and set -g __hearth_traced $now
    set -l line (builtin printf 'hearth: %8s ms  %s' (math --scale 3 "($now - $__hearth_traced) / 1000") $argv[1])
    set -g __hearth_traced $now
    if test $HEARTH_TRACE = 1
        builtin printf '%s\n' $line >&2
    else
        builtin printf '%s\n' $line >>$HEARTH_TRACE
    end
end
