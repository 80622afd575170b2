# Prints what a user could tell this shell by. Each item is a zero byte, a name, a zero byte and a value.
for __hearth_name in (set --names --global) (set --names --universal)
    contains -- $__hearth_name history status_generation last_pid pipestatus CMD_DURATION; and continue
    printf '\0$%s\0%s' $__hearth_name "$$__hearth_name"
end
printf '\0the exported variables\0%s' (set --names --export | string collect)
printf '\0the abbreviations\0%s' (abbr --show | string collect)
printf '\0the key bindings\0%s' (bind --user | string collect)
printf '\0the completions\0%s' (complete | string collect)
# Asking for the text of a function that waits in a file would load it.
set -l __hearth_waiting (path basename -- $fish_function_path/*.fish | path change-extension '')
for __hearth_name in (functions --all --names)
    printf '\0the function %s\0' $__hearth_name
    contains -- $__hearth_name $__hearth_waiting; or functions --no-details -- $__hearth_name
end
