# zsh's half of scopes.sh, and completion.

__hearth_install() {
  emulate -L zsh
  typeset -gaU precmd_functions chpwd_functions
  precmd_functions=(__hearth_tick $precmd_functions)
  chpwd_functions+=(__hearth_moved)
}

# So that "cd project && make" has the project's variables.
__hearth_moved() {
  (( ZSH_SUBSHELL )) || [[ -z $__hearth_stamp || -n ${__h_seen+busy}${__h_undo+busy} ]] || __hearth_project
  return 0
}

__hearth_clock() {
  zmodload zsh/datetime
  __h_now=$(( ${EPOCHREALTIME%.*} * 1000000 + ${${EPOCHREALTIME#*.}:0:6} ))
}

__hearth_read() {
  __h_text=''
  [[ ! -r $1 ]] || __h_text=$(<$1)
}

# Runs code with no alias expanded in it.
__hearth_plainly() {
  setopt localoptions noaliases
  eval "$1"
}

__hearth_own() {
  typeset -g __hearth_names=$1
}

__hearth_forget() {
  emulate -L zsh
  local -a names=(${(s: :)__hearth_names})
  (( ! $#names )) || { unalias -- $names; unfunction -- $names } 2>/dev/null
  __hearth_names=''
}

__hearth_keep_variables() {
  emulate -L zsh
  local __h_name __h_line
  for __h_name; do
    __h_line=''
    (( ! ${(P)+__h_name} )) || __h_line="$__h_name=${(qq)${(P)__h_name}}"
    [[ ${(Pt)__h_name} != *export* ]] || __h_line="export $__h_line"
    __h_undo="unset $__h_name; $__h_line"$'\n'$__h_undo
  done
}

__hearth_keep_names() {
  emulate -L zsh
  local name line
  for name; do
    line="{ unalias -- ${(q)name}; unfunction -- ${(q)name} } 2>/dev/null || :"$'\n'
    (( ! $+functions[$name] )) || line+="function ${(q)name} { $functions[$name]"$'\n}\n'
    (( ! $+aliases[$name] )) || line+="alias -- ${(q)name}=${(q)aliases[$name]}"$'\n'
    __h_undo=$line$__h_undo
  done
}

# One line for each thing that a sourced file may change; running the line puts it back.
__hearth_state() {
  emulate -L zsh
  local __h_name
  for __h_name in ${(k)parameters[(R)*export*]:#(_|PATH|PWD|OLDPWD|PS1)}; print -r "export $__h_name=${(qqqq)${(P)__h_name}}"
  print -r "PS1=${(qqqq)PS1}"
  for __h_name in ${(k)aliases}; print -r "alias -- ${(q)__h_name}=${(qqqq)aliases[$__h_name]}"
  for __h_name in ${(k)functions}; print -r ": ${(q)__h_name}"
}

# NAME KIND VALUE...: registered at the next prompt, since compinit may run later than this.
__hearth_hint() {
  emulate -L zsh
  typeset -ga __hearth_waiting precmd_functions
  __hearth_waiting+=("$@")
  (( $precmd_functions[(I)__hearth_offer] )) || precmd_functions+=(__hearth_offer)
}

__hearth_offer() {
  emulate -L zsh
  typeset -gA __hearth_hints
  local name kind value
  for name kind value in "${__hearth_waiting[@]}"; do
    __hearth_hints[$name]="$kind $value"
    if (( $+_comps )); then
      _comps[$name]=__hearth_complete
    elif [[ $kind == folder ]]; then
      compctl -/ -W "(${(q)value})" $name
    elif [[ $kind == choice ]]; then
      compctl -k "($value)" $name
    fi
  done
  __hearth_waiting=()
}

# NAMES: under COMPLETE_ALIASES, zsh does not complete an alias as its command.
__hearth_hint_aliases() {
  emulate -L zsh
  typeset -ga __hearth_unoffered precmd_functions
  __hearth_unoffered+=("$1")
  (( $precmd_functions[(I)__hearth_offer_aliases] )) || precmd_functions+=(__hearth_offer_aliases)
}

# A completer that compinit's dump does not list is the user's own choice.
__hearth_offer_aliases() {
  [[ -o completealiases && -n ${__hearth_unoffered-} && -n ${_comps+set} ]] || return 0
  emulate -L zsh
  local name usual=''
  [[ ! -r $_comp_dumpfile ]] || usual=$(<$_comp_dumpfile)
  for name in ${(s: :)__hearth_unoffered}; do
    [[ $aliases[$name] != $name(| *) ]] || continue
    [[ -z $_comps[$name] || $usual == *"'$name' '$_comps[$name]'"* ]] && _comps[$name]=__hearth_complete_alias
  done
  __hearth_unoffered=()
}

__hearth_complete_alias() {
  local __h_seen="${__h_seen-} $words[1]"
  local -a value=(${(z)${aliases[$words[1]]##*[|;&]}})
  while [[ $value[1] == (*=*|command|builtin) ]]; do shift value; done
  value[1]=(${value[1]#\\})
  [[ -n $value[1] && "$__h_seen " != *" $value[1] "* ]] || { _default; return }
  words[1]=($value)
  (( CURRENT += $#value - 1 ))
  _normal
}

__hearth_list() {
  builtin printf %s "${(pj:\0:)@}"
}

# PROGRAM SCRIPT NAME ARGUMENTS...: hand-back.sh tells what is in the file.
__hearth_bash() {
  local __h_file="$(command mktemp)" __h_status=0 __h_all='' __h_change
  command "$1" -c @HAND_BACK@ "$3" "$__h_file" "$2" "${@:4}" || __h_status=$?
  [[ ! -s $__h_file ]] || __h_all=$(<"$__h_file")
  command rm -f -- "$__h_file"
  for __h_change in "${(@0)__h_all}"; do
    case $__h_change in
      PWD=*) builtin cd -- "${__h_change#PWD=}" ;;
      *=*) eval 'export "$__h_change"' 2>/dev/null ;;
      ?*) eval 'unset "$__h_change"' 2>/dev/null ;;
    esac
  done
  return $__h_status
}

__hearth_complete() {
  local hint=$__hearth_hints[$words[1]]
  local -a value=("${hint#* }")
  case $hint in
    folder*) _path_files -/ -W value ;;
    choice*) if (( CURRENT == 2 )); then compadd -- ${=value}; else _default; fi ;;
    *)
      value=(${=value})
      words[1]=($value)
      (( CURRENT += $#value - 1 ))
      _normal
      ;;
  esac
}

# STYLE: sets PS1 once, so that a virtualenv's prefix stays. psvar is printed as text whatever the options are.
__hearth_layout() {
  local red='' green='' yellow='' blue='' cyan='' dim='' off=''
  if [[ -n $__h_colour ]]; then
    red='%F{red}' green='%F{green}' yellow='%F{yellow}' blue='%B%F{blue}' cyan='%F{cyan}' dim=$'%{\e[2m%}' off='%b%f'
  fi
  local place="$green%11v$blue%12v$off " failed="$red%13v$off" more="$cyan%14v$yellow%15v%(1j.jobs:%j .)$off"
  case $1 in
    minimal) PS1="$place$failed%(!.#.\$) " ;;
    plain) PS1="$place$more$failed%(!.#.\$) " ;;
    full) PS1="$dim%D{%H:%M:%S} $off$place$more$dim%16v$off$failed"$'\n''%(!.#.$) ' ;;
  esac
  setopt promptpercent
  # Emacs's shell and TRAMP show the line editor's control codes as they are.
  [[ ${TERM:-dumb} != dumb ]] || unsetopt zle promptcr promptsp
  typeset -gaU precmd_functions preexec_functions
  precmd_functions+=(__hearth_draw)
  preexec_functions+=(__hearth_begin)
}

__hearth_begin() {
  __hearth_began=${SECONDS%.*}
}

__hearth_publish() {
  emulate -L zsh
  psvar[16]=''
  psvar[11,16]=("$__hearth_p_host" "$__hearth_p_folder" "$__hearth_p_status" "$__hearth_p_branch" "$__hearth_p_took" "$__hearth_p_level")
}
