# shellcheck shell=sh disable=SC2016,SC2154,SC3044
# FILE SCRIPT ARGUMENTS...: runs the script, then lists in the file what the calling shell must take over. Each item ends
# in a zero byte: NAME=VALUE to export, NAME to unset, and last PWD=FOLDER. The script may define functions of any name.
__h_file=$1 __h_script=$2 __h_from=$PWD __h_done=''
shift 2
__h_exported() { command compgen -e 2>/dev/null || command env | command sed -n 's/^\([A-Za-z_][A-Za-z0-9_]*\)=.*/\1/p'; }
__h_had=$(__h_exported)
for __h_name in $__h_had; do eval "__h_was_$__h_name=\${$__h_name-}"; done
trap '[ -n "$__h_done" ] || command rm -f -- "$__h_file"' EXIT
eval "$__h_script"
{ __h_status=$? __h_done=1; command set +aeuvx; } 2>/dev/null
unset IFS
# A shell that has stopped waiting has deleted the file.
[ ! -f "$__h_file" ] || {
  for __h_name in $(__h_exported); do
    eval "__h_new=\${$__h_name+=\$$__h_name} __h_old=\${__h_was_$__h_name+=\$__h_was_$__h_name}; unset __h_was_$__h_name"
    case $__h_name in _ | __h_* | PWD | OLDPWD | SHLVL | PS1 | path | fpath | status | argv | config) continue ;; esac
    [ "$__h_new" = "$__h_old" ] || command printf '%s\0' "$__h_name$__h_new"
  done
  for __h_name in $__h_had; do
    case $__h_name in _ | PWD | OLDPWD | SHLVL) continue ;; esac
    eval "[ -z \"\${__h_was_$__h_name+set}\" ]" || command printf '%s\0' "$__h_name"
  done
  [ "${PWD-}" = "$__h_from" ] || command printf 'PWD=%s\0' "${PWD-$__h_from}"
} >>"$__h_file"
command exit "$__h_status"
