# Prints what a user could tell this shell by. Each item is a zero byte, a name, a zero byte and a value.
# shellcheck shell=bash
\shopt -u expand_aliases
set +eu
IFS=$'\n'
for __hearth_name in $(compgen -v); do
  # SECONDS differs only now and then, and so would be blamed on a rewrite.
  case $__hearth_name in BASH_[ACLS]* | PIPESTATUS | IFS | SECONDS | _) continue ;; esac
  printf '\0$%s\0' "$__hearth_name"
  declare -p "$__hearth_name"
done 2>/dev/null
set -f
for __hearth_name in $(compgen -a); do printf '\0the alias %s\0' "$__hearth_name" && alias -- "$__hearth_name"; done
printf '\0the options\0%s %s' "$SHELLOPTS" "$(shopt -p)"
printf '\0the completions\0%s' "$(complete -p)"
printf '\0the key bindings\0%s' "$({ bind -p; bind -s; bind -X; } 2>/dev/null)"
printf '\0the traps\0' && trap -p
__hearth_names=$(compgen -A function)
if declare -F __hearth_fast_load >/dev/null; then __hearth_fast_load; fi
for __hearth_name in $__hearth_names; do
  printf '\0the function %s\0' "$__hearth_name" && declare -f -- "$__hearth_name"
done
