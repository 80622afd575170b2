# shellcheck shell=bash disable=SC2034,SC2154
# The prompt of bash and zsh. It starts no process. Each piece is a variable that the prompt only prints, so that a
# folder's or a branch's name is never read as code.

# STYLE: minimal, plain, full, or off for the prompt that was there before.
__hearth_style() {
  # Starship's is the prompt that was there before.
  [[ ${1-} != starship || -z ${STARSHIP_SHELL-} ]] || set -- off
  case ${1-} in
    minimal | plain | full | off) ;;
    '') printf '%s\n' "${__hearth_look:-off}" && return ;;
    *) printf 'usage: hearth-prompt [minimal|plain|full|off]\n' >&2 && return 2 ;;
  esac
  __hearth_is_interactive || return 0
  if [[ $1 == off ]]; then
    [[ -z ${__hearth_look-} ]] || PS1=$__hearth_first_ps
    [[ -z ${__hearth_first_right-} ]] || RPROMPT=$__hearth_first_right __hearth_first_right=''
    __hearth_look=''
    return 0
  fi
  [[ -n ${__hearth_look-} ]] || __hearth_first_ps=${PS1-}
  [[ ${RPROMPT-} != *starship* ]] || __hearth_first_right=$RPROMPT RPROMPT=''
  [[ ${__hearth_cleanup-} == *'__hearth_style off'* ]] || __hearth_cleanup="${__hearth_cleanup-}__hearth_style off;"
  __hearth_look=$1 __hearth_titled=''
  local __h_colour=1
  [[ ${TERM:-dumb} != dumb && -z ${NO_COLOR-} ]] || __h_colour=''
  case ${INSIDE_EMACS:+emacs}${TERM-} in
    xterm* | screen* | tmux* | rxvt* | alacritty* | foot* | wezterm* | st-* | vte* | konsole*) __hearth_titled=1 ;;
  esac
  __hearth_layout "$1"
}

# Sets __h_text to git's or Mercurial's branch, or the start of a detached commit's hash.
__hearth_branch() {
  local __h_folder=${PWD%/} __h_git
  __h_text=''
  until [[ -e $__h_folder/.git ]]; do
    if [[ -d $__h_folder/.hg ]]; then
      [[ ! -f $__h_folder/.hg/branch ]] || { IFS= read -r __h_text <"$__h_folder/.hg/branch"; } 2>/dev/null
      __h_text=${__h_text:-default}
      return 0
    fi
    [[ $__h_folder == */* ]] || return 0
    __h_folder=${__h_folder%/*}
  done
  __h_git=$__h_folder/.git
  if [[ -f $__h_git ]]; then
    # A worktree or a submodule.
    { IFS= read -r __h_git <"$__h_folder/.git"; } 2>/dev/null
    __h_git=${__h_git#gitdir: }
    [[ $__h_git == /* ]] || __h_git=$__h_folder/$__h_git
  fi
  [[ ! -f $__h_git/HEAD ]] || { IFS= read -r __h_text <"$__h_git/HEAD"; } 2>/dev/null
  case $__h_text in
    'ref: refs/heads/.invalid') __h_text=git ;;
    ref:*) __h_text=${__h_text#ref: refs/heads/} ;;
    *) __h_text=${__h_text:0:7} ;;
  esac
}

__hearth_draw() {
  local __h_status=$? __h_text __h_took=0 __h_home=${HOME%/}
  [[ -n ${__hearth_look-} ]] || return "$__h_status"
  [[ -z ${__hearth_began-} ]] || __h_took=$((${SECONDS%.*} - __hearth_began))
  __hearth_began='' __hearth_p_status='' __hearth_p_took='' __hearth_p_host='' __hearth_p_level='' __hearth_p_branch=''
  ((__h_status == 0)) || __hearth_p_status="[$__h_status] "
  if ((__h_took >= 60)); then
    __hearth_p_took="$((__h_took / 60))m$((__h_took % 60))s "
  elif ((__h_took >= 2)); then
    __hearth_p_took="${__h_took}s "
  fi
  ((${SHLVL:-1} <= 1)) || __hearth_p_level="L$SHLVL "
  case ${HEARTH_PROMPT_HOST:-auto}:${SSH_CONNECTION:+remote}${SUDO_USER:+remote} in
    always:* | auto:remote*) __h_text=${HOSTNAME:-${HOST-}} && __hearth_p_host="${USER:-${LOGNAME-}}@${__h_text%%.*} " ;;
  esac
  __h_text=$PWD
  [[ -z $__h_home || $PWD/ != "$__h_home"/* ]] || __h_text=\~${PWD#"$__h_home"}
  __hearth_p_folder=${__h_text//[[:cntrl:]]/?}
  __h_text=${HEARTH_TITLE:-$__hearth_p_host$__hearth_p_folder}
  [[ -z $__hearth_titled ]] || printf '\033]0;%s\007' "${__h_text//[[:cntrl:]]/?}"
  if [[ $__hearth_look == minimal ]]; then
    [[ $PWD == / ]] || __hearth_p_folder=${__hearth_p_folder##*/}
  else
    __hearth_branch
    [[ -z $__h_text ]] || __hearth_p_branch="(${__h_text//[[:cntrl:]]/?}) "
  fi
  __hearth_publish
  return "$__h_status"
}
