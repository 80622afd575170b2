# shellcheck shell=bash disable=SC2016,SC2034,SC2154
# bash's half of scopes.sh, and completion. It runs on bash 3.2.

__hearth_install() {
  # Through a variable, so that a shell which only inherits PROMPT_COMMAND calls nothing.
  __hearth_hook=__hearth_tick
  [[ ${PROMPT_COMMAND[*]-} == *__hearth_hook* ]] ||
    PROMPT_COMMAND='${__hearth_hook-}'${PROMPT_COMMAND:+$'\n'$PROMPT_COMMAND}
}

__hearth_clock() {
  __h_now=${EPOCHREALTIME:-$((SECONDS * 1000000))}
  __h_now=${__h_now/[.,]/}
}

__hearth_read() {
  __h_text=''
  { IFS= read -r -d '' -n 65536 __h_text <"$1"; } 2>/dev/null
}

# Runs code with no alias expanded in it.
__hearth_plainly() {
  local __h_switch=-u
  ! shopt -q expand_aliases || __h_switch=-s
  shopt -u expand_aliases
  eval "$1"
  shopt "$__h_switch" expand_aliases
}

__hearth_own() {
  __hearth_names=("$1")
}

# It does not call the helper for offering, which would copy the names again.
__hearth_own_and_offer() {
  local IFS=' '
  __hearth_names+=("$1")
  # shellcheck disable=SC2086
  complete -o default -o bashdefault -F __hearth_complete -- $1
}

__hearth_forget() {
  local IFS=' ' __h_names
  read -r -a __h_names <<<"${__hearth_names[*]-}"
  if [[ -n ${__h_names[0]-} ]]; then
    unalias -- "${__h_names[@]}"
    unset -f -- "${__h_names[@]}"
  fi 2>/dev/null
  __hearth_names=() __hearth_hints=()
}

__hearth_keep_variables() {
  local __h_name __h_line __h_flags
  for __h_name; do
    __h_line=''
    if [[ -n ${!__h_name+set} ]]; then
      printf -v __h_line '%s=%q' "$__h_name" "${!__h_name}"
      if ((BASH_VERSINFO[0] >= 5)); then
        eval "__h_flags=\${$__h_name@a}"
      else
        __h_flags=$(declare -p "$__h_name") && __h_flags=${__h_flags#declare } && __h_flags=${__h_flags%% *}
      fi
      [[ $__h_flags != *x* ]] || __h_line="export $__h_line"
    fi
    __h_undo="unset $__h_name; $__h_line"$'\n'$__h_undo
  done
}

__hearth_keep_names() {
  local __h_name __h_line __h_quoted
  for __h_name; do
    printf -v __h_quoted %q "$__h_name"
    __h_line="{ unalias -- $__h_quoted; unset -f -- $__h_quoted; } 2>/dev/null || :"$'\n'
    ! declare -F -- "$__h_name" >/dev/null || __h_line+=$(declare -f -- "$__h_name")$'\n'
    if __hearth_alias_text "$__h_name"; then
      printf -v __h_quoted %q "$__h_name=$__h_text"
      __h_line+="alias -- $__h_quoted"$'\n'
    fi
    __h_undo=$__h_line$__h_undo
  done
  unset __h_text
}

__hearth_alias_text() {
  alias -- "$1" >/dev/null 2>&1 || return
  if ((BASH_VERSINFO[0] >= 4)); then
    __h_text=${BASH_ALIASES[$1]}
  else
    __h_text=$(alias -- "$1") && eval "__h_text=${__h_text#*=}"
  fi
}

# One line for each thing that a sourced file may change; running the line puts it back.
__hearth_state() {
  local IFS=$'\n' __h_name __h_text
  set -f
  for __h_name in $(compgen -e); do
    case $__h_name in _ | PATH | PWD | OLDPWD | PS1) ;; *) printf 'export %s=%q\n' "$__h_name" "${!__h_name-}" ;; esac
  done
  printf 'PS1=%q\n' "${PS1-}"
  for __h_name in $(compgen -a); do
    __hearth_alias_text "$__h_name" && printf 'alias -- %q=%q\n' "$__h_name" "$__h_text"
  done
  for __h_name in $(compgen -A function); do printf ': %q\n' "$__h_name"; done
}

# NAME KIND VALUE...
__hearth_hint() {
  __hearth_hints+=("$@")
}

__hearth_offer() {
  local IFS=' '
  # shellcheck disable=SC2086
  complete -o default -o bashdefault -F __hearth_complete -- $1
}

__hearth_complete() {
  local IFS=$' \t\n' __h_text kind='' value='' at line
  if __hearth_alias_text "$1"; then
    kind=command value=${__h_text##*[|;&]}
  elif declare -F -- "$1" >/dev/null && [[ -n ${__hearth_hints[0]-} ]]; then
    for ((at = 0; at < ${#__hearth_hints[@]}; at += 3)); do
      [[ ${__hearth_hints[at]} != "$1" ]] || kind=${__hearth_hints[at + 1]} value=${__hearth_hints[at + 2]}
    done
  fi
  COMPREPLY=()
  case $kind in
    command) __hearth_complete_as "$value" "$2" ;;
    choice) ((COMP_CWORD > 1)) || IFS=$'\n' read -r -d '' -a COMPREPLY < <(compgen -W "$value" -- "$2") ;;
    folder)
      compopt +o default +o bashdefault -o filenames -o nospace 2>/dev/null
      while IFS= read -r line; do
        line=${line#"$value/"}
        # Readline adds the slash itself when it finds a folder of that name here.
        if [[ -d $line ]]; then COMPREPLY+=("$line"); else COMPREPLY+=("$line/"); fi
      done < <(compgen -d -- "$value/${2//\\/}")
      ;;
    # The name is no longer a shortcut; 124 asks bash to start again.
    *) complete -r -- "$1" && return 124 ;;
  esac
  return 0
}

# LINE WORD: completes as if the line had been typed instead of the first word.
__hearth_complete_as() {
  local words spec seen=" ${COMP_WORDS[0]} " typed=${COMP_WORDS[0]} line=$1 __h_text
  while :; do
    read -r -a words <<<"$line"
    while [[ ${words[0]-} == *=* || ${words[0]-} == command ]]; do words=("${words[@]:1}"); done
    [[ -n ${words[0]-} ]] || return 0
    words[0]=${words[0]#\\}
    if [[ $seen == *" ${words[0]} "* ]] || ! __hearth_alias_text "${words[0]}"; then break; fi
    seen+="${words[0]} " line="${__h_text##*[|;&]} ${words[*]:1}"
  done
  line=${words[*]}
  COMP_LINE=$line${COMP_LINE#*"$typed"}
  COMP_POINT=$((COMP_POINT + ${#line} - ${#typed}))
  COMP_CWORD=$((COMP_CWORD + ${#words[@]} - 1))
  COMP_WORDS=("${words[@]}" "${COMP_WORDS[@]:1}")
  if ! spec=$(complete -p -- "${words[0]}" 2>/dev/null) && spec=$(complete -p -D 2>/dev/null); then
    # The default completer loads a command's own on first use.
    spec=${spec#* -F } && "${spec%% *}" "${words[0]}" >/dev/null 2>&1
    spec=$(complete -p -- "${words[0]}" 2>/dev/null)
  fi
  [[ -n $spec && $spec != *" -F __hearth_complete "* ]] || return 0
  eval "set -- \"\$2\" ${spec#complete }"
  local word=$1 handler='' others=()
  shift
  while (($# > 1)); do
    case $1 in
      -F) handler=$2 && shift ;;
      -o) compopt -o "$2" 2>/dev/null; shift ;;
      *) others+=("$1") ;;
    esac
    shift
  done
  if [[ -n $handler ]]; then
    "$handler" "${words[0]}" "$word" "${COMP_WORDS[COMP_CWORD - 1]}"
  elif [[ -n ${others[0]-} ]]; then
    IFS=$'\n' read -r -d '' -a COMPREPLY < <(compgen "${others[@]}" -- "$word" 2>/dev/null)
  fi
}

# STYLE: sets PS1 once, so that a virtualenv's prefix stays. prompt.sh fills in the variables.
__hearth_layout() {
  local red='' green='' yellow='' blue='' cyan='' dim='' off=''
  if [[ -n $__h_colour ]]; then
    red='\[\e[31m\]' green='\[\e[32m\]' yellow='\[\e[33m\]' blue='\[\e[1;34m\]' cyan='\[\e[36m\]' dim='\[\e[2m\]' off='\[\e[0m\]'
  fi
  local place=$green'${__hearth_p_host-}'$blue'${__hearth_p_folder-}'$off' ' failed=$red'${__hearth_p_status-}'$off
  # \j becomes a number before the variable is read, and only element 0 is set.
  local more=$cyan'${__hearth_p_branch-}'$yellow'${__hearth_p_took-}${__hearth_idle[\j]-jobs:\j }'$off
  __hearth_idle=('')
  case $1 in
    minimal) PS1=$place$failed'\$ ' ;;
    plain) PS1=$place$more$failed'\$ ' ;;
    full) PS1=$dim'\t '$off$place$more$dim'${__hearth_p_level-}'$off$failed'\n\$ ' ;;
  esac
  shopt -s promptvars
  # Starship sets PS1 anew for each prompt.
  __hearth_ps=$PS1
  [[ ${PROMPT_COMMAND[*]-} != *starship_precmd* || ${PROMPT_COMMAND[*]-} == *__hearth_insist* ]] ||
    PROMPT_COMMAND+=$'\n''${__hearth_look:+__hearth_insist}'
  # PS0 is expanded as a command starts; this prints nothing, and notes the time.
  [[ ${PS0-} == *__hearth_began* ]] || PS0=${PS0-}'${SHELLOPTS:0:(__hearth_began=SECONDS)*0}'
  __hearth_drawer=__hearth_draw
  [[ ${PROMPT_COMMAND[*]-} == *__hearth_drawer* ]] ||
    PROMPT_COMMAND='${__hearth_drawer-}'${PROMPT_COMMAND:+$'\n'$PROMPT_COMMAND}
}

__hearth_insist() { PS1=$__hearth_ps; }

__hearth_publish() { :; }
