# What compiled shortcuts call where fish has no word for what bash does.

function __hearth_split
    string match --all --regex -- '[^ \t\n]+' "$argv[1]"
    return 0
end

function __hearth_mark
    string replace --all --regex -- '[ \t\n]' \x1f "$argv[1]"
end

function __hearth_fields
    for field in (builtin printf %s "$argv[1]" | string split --no-empty \x1f)
        builtin printf '%s\0' "$(string replace --all \x1e '' -- $field)"
    end | string split0
    return 0
end

# FOLDER REGEX TEXT: the matching paths, or the text when there are none.
function __hearth_glob
    set -l paths $argv[1]*
    string match --quiet -- '.*' $argv[3]; and set paths $argv[1].*
    set -l found
    for each in $paths
        string match --quiet --regex -- $argv[2] (builtin path basename -- $each); and set --append found $each
    end
    set -q found[1]; or set found $argv[1]$argv[3]
    builtin printf '%s\0' $found | string split0
end

# Runs a command whose name was not known until now. As in bash, no alias applies to it.
function __hearth_run
    set -q argv[1]; or return 0
    if command -q -- $argv[1]
        command $argv
    else
        $argv
    end
end

# fish's own exec takes no substitution for its program, and such a line would stop the whole file from loading.
function __hearth_exec
    set -q argv[1]; or return 0
    exec $argv
end

# Calls the function that fish ships under a name that a shortcut has taken.
function __hearth_original
    if not functions -q __hearth_original_$argv[1]
        set -l file $__fish_data_dir/functions/$argv[1].fish
        if not test -r $file; or begin test $argv[1] = open; and command -q open; end
            if builtin -q $argv[1]; builtin $argv; else; command $argv; end
            return
        end
        string replace --regex -- "function $argv[1]\b" "function __hearth_original_$argv[1]" <$file | builtin source
    end
    __hearth_original_$argv[1] $argv[2..]
end

# PROGRAM SCRIPT NAME ARGUMENTS...: hand-back.sh tells what is in the file.
function __hearth_bash
    set -l __h_file (command mktemp)
    OLDPWD=$dirprev[-1] command $argv[1] -c @HAND_BACK@ $argv[3] "$__h_file" $argv[2] $argv[4..]
    set -l __h_status $status
    set -l __h_changes
    test -s "$__h_file"; and set __h_changes (string split0 <$__h_file)
    command rm -f -- "$__h_file"
    for __h_change in $__h_changes
        set -l __h_pair (string split --max 1 = -- $__h_change)
        if test $__h_pair[1] = PWD
            __hearth_original cd $__h_pair[2]
        else if set -q __h_pair[2]
            set -gx $__h_pair[1] $__h_pair[2] 2>/dev/null
        else
            set -eg $__h_pair[1]
        end
    end
    return $__h_status
end

function __hearth_unset
    for name in $argv
        string match --quiet -- '-*' $name; or set --erase --global $name
    end
    return 0
end

# NAME WORDS...: the aliases that an alias ending in a space may be followed by.
function __hearth_learn
    set --global --append __hearth_table $argv
end

function __hearth_expand
    set -l words
    while set -q argv[1]; and set -l at (contains --index -- $argv[1] $__hearth_table)
        set -l fields (string split \x1f -- $__hearth_table[(math $at + 1)])
        set --append words $fields[2..]
        set --erase argv[1]
        test $fields[1] = more; or break
    end
    set --append words $argv
    set -q words[1]; and builtin printf '%s\0' $words | string split0
    return 0
end

# NAME KIND VALUE...
function __hearth_hint
    while set -q argv[3]
        complete --command $argv[1] --erase
        if test $argv[2] = folder
            complete --command $argv[1] --no-files --arguments "(__hearth_folders $(string escape -- $argv[3]))"
        else
            complete --command $argv[1] --no-files --condition __fish_is_first_token --arguments $argv[3]
        end
        set argv $argv[4..]
    end
end

function __hearth_folders
    set -l typed (commandline --current-token --cut-at-cursor | string unescape)
    for folder in $argv[1]/"$typed"*/
        string sub --start (string length -- "$argv[1]/.") -- $folder
    end
end
