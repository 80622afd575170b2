# shellcheck shell=bash
# Shows what the last daily sync left, and starts the next once it is due. Writing a file is how any shell tells the time.
[ -z "${HEARTH_DOCTOR-}" ] || return 0
__hearth_sync=@RECORDS@
if [ -s "$__hearth_sync/notice" ] && IFS= builtin read -r __hearth_line <"$__hearth_sync/notice"; then
  builtin printf '%s\n' "$__hearth_line" >&2
  { builtin true >|"$__hearth_sync/notice"; } 2>/dev/null
fi
if { builtin true >|"$__hearth_sync/now"; } 2>/dev/null && [[ ! $__hearth_sync/due -nt $__hearth_sync/now ]]; then
  (command @PROGRAM@ sync background </dev/null >/dev/null 2>&1 &)
fi
unset __hearth_sync __hearth_line
