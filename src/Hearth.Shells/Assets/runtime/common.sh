# shellcheck shell=sh
# Helpers that any POSIX shell can read. A blank line ends a helper; only those in use are shipped.

__hearth_is_interactive() {
  case $- in *i*) return 0 ;; esac
  return 1
}

# A script keeps the variables of the shell that started it, changes included.
__hearth_is_new() {
  __hearth_is_interactive || [ "${HEARTH_ENV-}" != "$1" ]
}

# Keeps a variable's first value, so that a setting which uses it does not grow in every nested shell.
__hearth_remember() {
  eval "export HEARTH_WAS_$1=\"\${HEARTH_WAS_$1-\${$1-}}\""
}

__hearth_unpath() {
  __h_rest=:${PATH-}:
  while :; do
    case $__h_rest in
      *:"$1":*) __h_rest=${__h_rest%%:"$1":*}:${__h_rest#*:"$1":} ;;
      *) break ;;
    esac
  done
  __h_rest=${__h_rest#:}
  PATH=${__h_rest%:}
  unset __h_rest
}

# FOLDERS KEPT: both are lists with colons.
__hearth_drop_paths() {
  __h_left=$1:
  while [ -n "$__h_left" ]; do
    case :$2: in *:"${__h_left%%:*}":*) ;; *) __hearth_unpath "${__h_left%%:*}" ;; esac
    __h_left=${__h_left#*:}
  done
  unset __h_left
}

# RECORD PREFIX: takes back the variables and folders that the variable RECORD lists, though another shell set them.
# What each covered is in a variable with the prefix.
__hearth_shed() {
  eval "set -- \"\$1\" \"\$2\" \"\${$1-}\" \"\${${2}PATH-}\""
  __h_names="${3%%:*} "
  while [ -n "$__h_names" ]; do
    __h_name=${__h_names%% *} __h_names=${__h_names#* }
    case $__h_name in '' | [0-9]* | *[!A-Za-z0-9_]*) continue ;; esac
    eval "if [ -n \"\${$2$__h_name-}\" ]; then export $__h_name=\"\$$2$__h_name\"; else unset $__h_name; fi"
    unset "$2$__h_name"
  done
  [ -z "$4" ] || [ -z "${3#*:}" ] || __hearth_drop_paths "${3#*:}" "$4"
  unset "$1" "${2}PATH" __h_names __h_name
}

# MARK NAMES...: makes way for these variables, unless they are the ones that were inherited.
__hearth_renew() {
  [ "${HEARTH_ENV-}" != "$1" ] || return 0
  [ -z "${HEARTH_SET-}" ] || __hearth_shed HEARTH_SET HEARTH_WAS_
  unset HEARTH_ENV
  shift
  for __h_name; do eval "[ -z \"\${$__h_name-}\" ]" || __hearth_remember "$__h_name"; done
  unset __h_name
}

__hearth_is_login() {
  case $-:$0 in *l*:* | *:-*) return 0 ;; esac
  [ -n "${BASH_VERSION-}" ] && eval 'shopt -q login_shell'
}

# front|missing|back FOLDER VALUES...: adds nothing if one of the values that make up the folder is empty.
__hearth_path() {
  for __h_value; do
    [ -n "$__h_value" ] || return 0
  done
  unset __h_value
  case $1:$2 in
    back:*:*) __hearth_path "$1" "${2%%:*}" && __hearth_path "$1" "${2#*:}" && return ;;
    *:*:*) __hearth_path "$1" "${2#*:}" && __hearth_path "$1" "${2%%:*}" && return ;;
  esac
  case :${PATH-}: in
    *:"$2":*)
      # The system's profile may have reordered PATH.
      [ "$1" = front ] || { [ "$1" = missing ] && __hearth_is_login; } || return 0
      __hearth_unpath "$2"
      ;;
  esac
  if [ "$1" = back ]; then PATH=${PATH:+$PATH:}$2; else PATH=$2${PATH:+:$PATH}; fi
  export PATH
}
