# shellcheck shell=bash disable=SC2004,SC2154
# Helpers that bash and zsh share. Arrays are indexed from 1, which both can do. Locals start with __h_ because the
# code that runs under them is the user's.

# NAME CODE: runs the code, which leaves in __h_undo what takes it back.
__hearth_enter() {
  local __h_at __h_undo='' __h_before=$PATH __h_paths
  for ((__h_at = 1; __h_at <= ${__hearth_depth:-0}; __h_at++)); do
    [[ ${__hearth_scopes[$__h_at]} != "$1" ]] || return 0
  done
  eval "$2"
  printf -v __h_paths '%q %q' "$__h_before" "$PATH"
  __hearth_depth=$((${__hearth_depth:-0} + 1))
  __hearth_scopes[$__hearth_depth]=$1
  __hearth_codes[$__hearth_depth]=$2
  __hearth_undos[$__hearth_depth]="${__h_undo}__hearth_restore_path $__h_paths"
}

# Scopes come off in reverse order, so those entered later come off too and go on again.
__hearth_leave() {
  local __h_at __h_found=0 __h_top=${__hearth_depth:-0}
  for ((__h_at = 1; __h_at <= __h_top; __h_at++)); do
    [[ ${__hearth_scopes[$__h_at]} != "$1" ]] || __h_found=$__h_at
  done
  [[ $__h_found != 0 ]] || return 0
  for ((__h_at = __h_top; __h_at >= __h_found; __h_at--)); do
    __hearth_plainly "${__hearth_undos[$__h_at]}"
  done
  __hearth_depth=$((__h_found - 1))
  for ((__h_at = __h_found + 1; __h_at <= __h_top; __h_at++)); do
    __hearth_enter "${__hearth_scopes[$__h_at]}" "${__hearth_codes[$__h_at]}"
  done
}

# BEFORE AFTER: if something else has changed PATH since, takes out only what was added.
__hearth_restore_path() {
  if [[ $PATH == "$2" ]]; then PATH=$1; else __hearth_drop_paths "$2" "$1"; fi
}

# Reads a file, and works out how to take back the variables, aliases and functions that it made.
__hearth_source() {
  local __h_file=$1 __h_old __h_new __h_line __h_steps='' __h_n=$'\n'
  shift
  if [[ ! -r $__h_file ]]; then
    [[ -n ${__hearth_starting-} ]] || printf 'hearth: cannot read %s\n' "$__h_file" >&2
    return 0
  fi
  # Looking takes a subshell, and a new shell starts no process.
  [[ -n ${__hearth_starting-} ]] || __h_old=$(__hearth_state)
  # shellcheck source=/dev/null
  . "$__h_file"
  [[ -z ${__hearth_starting-} ]] || return 0
  __h_new=$(__hearth_state)
  while IFS= read -r __h_line; do
    [[ $__h_n$__h_old$__h_n != *"$__h_n$__h_line$__h_n"* ]] || continue
    __h_line=${__h_line%%=*}
    case $__h_line in
      alias*) __h_steps+="un$__h_line$__h_n" ;;
      :*) __h_steps+="unset -f ${__h_line#: }$__h_n" ;;
      *) __h_steps+="unset ${__h_line#export }$__h_n" ;;
    esac
  done <<<"$__h_new"
  while IFS= read -r __h_line; do
    [[ $__h_n$__h_new$__h_n == *"$__h_n$__h_line$__h_n"* ]] || __h_steps+=$__h_line$__h_n
  done <<<"$__h_old"
  __h_undo=$__h_steps$__h_undo
}

# Asks hearth only when the project files in reach, their text, or what is trusted has changed.
__hearth_project() {
  local __h_folder=${PWD%/} __h_seen='' __h_file __h_text
  while :; do
    for __h_file in .hearth.toml .shaka.yaml .shaka.json; do
      [[ -f $__h_folder/$__h_file ]] || continue
      [[ $__h_file == .hearth.toml || ! $__h_folder/. -ef $HOME ]] || continue
      __hearth_read "$__h_folder/$__h_file"
      __h_seen+=$__h_folder/$__h_file:$__h_text
    done
    [[ $__h_folder == */* ]] || break
    __h_folder=${__h_folder%/*}
  done
  if [[ -n $__h_seen ]]; then
    __h_text=''
    { IFS= read -r __h_text <"$__hearth_trust"; } 2>/dev/null
    __h_seen+=$__h_text
  fi
  [[ $__h_seen != "${__hearth_seen-}" ]] || return 0
  __hearth_seen=$__h_seen
  __hearth_leave /project
  if [[ -n $__h_seen ]] && command -v "$__hearth_program" >/dev/null; then
    eval "$(command "$__hearth_program" __project "$__hearth_shell" "$PWD")"
  fi
}

__hearth_reload() {
  local __h_at __h_active='' __h_name
  for ((__h_at = ${__hearth_depth:-0}; __h_at >= 1; __h_at--)); do
    __h_active="${__hearth_scopes[$__h_at]} $__h_active"
    __hearth_leave "${__hearth_scopes[$__h_at]}"
  done
  __hearth_forget
  eval "${__hearth_cleanup-}"
  __hearth_renew none
  __hearth_stamp='' __hearth_seen='' __hearth_cleanup=''
  [[ -r $__hearth_init ]] || return 0
  # shellcheck source=/dev/null
  . "$__hearth_init"
  while [[ -n $__h_active ]]; do
    __h_name=use-${__h_active%% *} __h_active=${__h_active#* }
    if typeset -f "$__h_name" >/dev/null 2>&1; then "$__h_name"; fi
  done
}

__hearth_tick() {
  local __h_status=$? __h_first=''
  { IFS= read -r __h_first <"$__hearth_init"; } 2>/dev/null
  [[ $__h_first == "$__hearth_stamp" ]] || __hearth_reload
  [[ -z $__hearth_stamp ]] || __hearth_project
  return "$__h_status"
}

# Takes off an inherited project. If the shell starts inside it, it is entered again as this shell's own.
__hearth_disown() {
  __hearth_shed HEARTH_PROJECT HEARTH_OUTSIDE_
  __hearth_seen=inherited
}

# SHELL FILE FIRST-LINE TRUST-FILE PROGRAM
__hearth_watch() {
  __hearth_shell=$1 __hearth_init=$2 __hearth_stamp=$3 __hearth_trust=$4 __hearth_program=$5
  __hearth_install
  [[ ${__hearth_seen-} != inherited ]] || __hearth_project
}

__hearth_trace() {
  [[ -n ${HEARTH_TRACE-} && $HEARTH_TRACE != 0 ]] || return 0
  local __h_now __h_line
  __hearth_clock
  [[ $1 != start ]] || __hearth_traced=$__h_now
  __h_now=$((__h_now - __hearth_traced))
  __hearth_traced=$((__hearth_traced + __h_now))
  printf -v __h_line 'hearth: %4d.%03d ms  %s\n' "$((__h_now / 1000))" "$((__h_now % 1000))" "$1"
  if [[ $HEARTH_TRACE == 1 ]]; then printf %s "$__h_line" >&2; else printf %s "$__h_line" >>"$HEARTH_TRACE"; fi
}

# Runs a command as part of a shell's start.
__hearth_at_start() {
  local __hearth_starting=1
  "$@"
}
