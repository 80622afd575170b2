# `__hearth_fast COMMAND...` has the effect of COMMAND, from a cache, in bash and zsh. In any doubt it runs COMMAND.
#
# An entry holds a key, and then what to print or to evaluate. The key spells out all that the result depends on, and
# its length is part of the entry's name, so that shells with different PATHs do not push each other's entries out.
# shellcheck shell=bash source=/dev/null disable=SC2016,SC2154

# sh may read .profile. Under sudo with another's HOME, root must not leave files there.
if [ -z "${BASH_VERSION-}${ZSH_VERSION-}" ] || [ -n "${HEARTH_OFF-}" ] || [ ! -O "$HOME" ]; then return 0; fi

if [ -n "${ZSH_VERSION-}" ]; then
  if [[ -o aliases ]]; then __hearth_fast_aliases='setopt aliases'; else __hearth_fast_aliases=:; fi
  \setopt noaliases
else
  if \shopt -q expand_aliases; then __hearth_fast_aliases='shopt -s expand_aliases'; else __hearth_fast_aliases=:; fi
  \shopt -u expand_aliases
fi

__hearth_fast() {
  local __hearth_text
  case $1:${2-} in
    compinit:*) __hearth_fast_compinit "$@" ;;
    .:*/bash_completion | source:*/bash_completion)
      # nvm's completion runs compinit if nothing has yet.
      if [ -n "${ZSH_VERSION-}" ] && ! command -v compinit >/dev/null; then
        autoload -U compinit
        if [ "${ZSH_DISABLE_COMPFIX-}" = true ]; then __hearth_fast compinit -u; else __hearth_fast compinit; fi
      fi
      "$@"
      ;;
    .:* | source:*) if __hearth_fast_get nvm "$2" "$@"; then eval "$__hearth_text"; else __hearth_fast_plainly "$@"; fi ;;
    *) if __hearth_fast_get "${1##*/}" "$1" "$@"; then printf '%s\n' "$__hearth_text"; else __hearth_fast_plainly "$@"; fi ;;
  esac
}

# `hearth speed` asks which commands gain nothing.
__hearth_fast_plainly() {
  [ -z "${HEARTH_UNCACHED-}" ] || printf '%s\n' "$1 ${2-}" >>"$HEARTH_UNCACHED"
  "$@"
}

# KIND PROGRAM COMMAND...: sets __hearth_text, or fails.
__hearth_fast_get() {
  [ -z "${ZSH_VERSION-}" ] || emulate -L zsh -o nullglob
  local kind=$1 tool=$2 key slot watched kept IFS=$' \t\n'
  shift 2
  __hearth_fast_find && __hearth_fast_inputs "$@" || return
  if __hearth_fast_read; then
    [ -n "$__hearth_text" ]
    return
  fi
  __hearth_fast_can_write || return
  # What fails or complains is noted as such, and from then on runs once and as it is.
  if ! __hearth_text=$(__hearth_fast_make "$@" 2>|"$slot.$$" </dev/null) || [ -s "$slot.$$" ]; then __hearth_text=; fi
  command rm -f "$slot.$$"
  # The folders of programs are among the inputs, so shims need to be made anew only now.
  kept=${__hearth_text/$'\n'"command $kind rehash"/$'\n':}
  __hearth_fast_inputs "$@" && __hearth_fast_write "$kept"
  [ -n "$__hearth_text" ]
}

__hearth_fast_find() {
  local rest=$PATH:
  while [[ $tool != */* && -n $rest ]]; do
    if [[ -f ${rest%%:*}/$tool && -x ${rest%%:*}/$tool ]]; then tool=${rest%%:*}/$tool; fi
    rest=${rest#*:}
  done
  # A shim stays the same while the program behind it changes.
  [[ $tool == /* && -f $tool && $tool != */shims/* && $tool != /snap/* ]]
}

__hearth_fast_inputs() {
  local root=$PWD config=${XDG_CONFIG_HOME:-$HOME/.config} name=$kind-${ZSH_VERSION:+z}sh-${*:2}
  key="@DIGEST@ ${ZSH_VERSION:-$BASH_VERSION} $tool $*" watched=()
  __hearth_fast_variables HOME SHELL PATH
  case $kind in
    atuin)
      __hearth_fast_variables ATUIN_NOBIND ATUIN_CONFIG_DIR
      __hearth_fast_watch "${ATUIN_CONFIG_DIR:-$config/atuin}/config.toml"
      ;;
    brew)
      __hearth_fast_variables HOMEBREW_PREFIX MANPATH
      __hearth_fast_watch "${tool%/*}"/../{,Homebrew/}Library/Homebrew/cmd "${tool%/*}/../opt" /etc/paths.d
      ;;
    compinit)
      eval 'key+=" $fpath ${fpath:A}"'
      __hearth_fast_watch "${fpath[@]}"
      ;;
    conda)
      __hearth_fast_variables PS1 CONDARC CONDA_{SHLVL,EXE,PREFIX,PREFIX_1,DEFAULT_ENV,PROMPT_MODIFIER,CHANGEPS1} \
        CONDA_AUTO_ACTIVATE{,_BASE}
      __hearth_fast_watch "${CONDARC-}" {"$HOME","$HOME/.conda","$config/conda",/etc/conda}/{.,}condarc \
        "${tool%/*}"/../{.condarc,condarc.d,conda-meta/{history,state},etc/conda/{activate.d,env_vars.d}}
      ;;
    mise)
      # Inside another mise, the output undoes that one's variables, which may be secrets.
      [ -z "${__MISE_DIFF-}" ] || return
      __hearth_fast_variables MISE_{SHELL,DATA_DIR,CONFIG_DIR} __MISE_ORIG_PATH
      __hearth_fast_watch "${MISE_CONFIG_DIR:-$config/mise}/config.toml"
      ;;
    nvm)
      [ -n "${NVM_DIR-}" ] || return
      __hearth_fast_variables MANPATH NODE_PATH NVM_{DIR,BIN,INC,CD_FLAGS,SYMLINK_CURRENT} {,NPM_CONFIG_}PREFIX
      __hearth_fast_watch "$NVM_DIR"/alias{,/*,/lts/*} "$NVM_DIR"/versions/* "$HOME/.npmrc"
      # Without a default, nvm takes the version of the folder that the shell starts in.
      if [ ! -s "$NVM_DIR/alias/default" ]; then
        while [[ $root == */* && ! -f $root/.nvmrc ]]; do root=${root%/*}; done
        __hearth_fast_watch "$root/.nvmrc"
      fi
      ;;
    nodenv | pyenv | rbenv)
      case $kind in nodenv) root=${NODENV_ROOT-} ;; pyenv) root=${PYENV_ROOT-} ;; rbenv) root=${RBENV_ROOT-} ;; esac
      root=${root:-$HOME/.$kind}
      [ ! -d "$root/shims" ] || key+=" $root/shims"
      __hearth_fast_watch "${tool%/*}/../libexec" "$root"/plugins{,/*/bin} \
        "$root"/versions{,/*/bin,/*/envs/*/bin,/*/lib/ruby/gems/*/bin}
      ;;
    thefuck)
      __hearth_fast_variables TF_ALIAS THEFUCK_ALTER_HISTORY
      __hearth_fast_watch "$config/thefuck/settings.py"
      ;;
    zoxide) __hearth_fast_variables _ZO_ECHO _ZO_RESOLVE_SYMLINKS ;;
  esac
  name=${name//[^A-Za-z0-9]/-}
  slot=${XDG_CACHE_HOME:-$HOME/.cache}/hearth/speed/${name:0:100}.${#key}
}

__hearth_fast_variables() {
  local name
  for name; do eval "key+=\" \${$name+$name=}\${$name-}\""; done
}

__hearth_fast_watch() {
  local file
  for file; do
    if [ -e "$file" ]; then key+=" $file" watched+=("$file"); fi
  done
}

# A package manager gives a program the time of its build, so being older than the entry proves nothing.
__hearth_fast_read() {
  local file entry
  [[ -f $slot && -O $slot ]] || return
  [[ -z $tool || ($tool -ef $slot.program && ! $tool -nt $slot.time && ! $tool -ot $slot.time) ]] || return
  for file in ${watched[@]+"${watched[@]}"}; do [[ $slot -nt $file ]] || return; done
  entry=$(<"$slot")
  [[ ${entry:0:$((${#key} + 2))} == "$key"$'\n:' ]] && __hearth_text=${entry:$((${#key} + 2))}
}

# A trace would end up in what is collected.
__hearth_fast_can_write() {
  [[ $- != *x* ]] && (umask 077 && command mkdir -p "${slot%/*}") 2>/dev/null && [[ -O ${slot%/*} && -w ${slot%/*} ]]
}

__hearth_fast_write() {
  (
    command rm -f "$slot"
    if [ -n "$tool" ]; then
      command ln -sf "$(command readlink -f "$tool" || printf %s "$tool")" "$slot.program" || exit
      command touch -r "$tool" "$slot.time" || exit
    fi
    printf '%s\n:%s' "$key" "$1" >|"$slot.$$" && command mv -f "$slot.$$" "$slot"
  ) 2>/dev/null
}

__hearth_fast_make() {
  local text
  case $kind:${2-} in
    nvm:*) __hearth_fast_make_nvm "$@" ;;
    # Otherwise it prints only a line that runs it again.
    starship:init) if [[ $* == *--print-full-init* ]]; then "$@"; else "$@" --print-full-init; fi ;;
    # Its last line would start Python once more, to learn what activating means.
    conda:shell.*)
      text=$("$@") || return
      if [[ $text == *$'\n'"conda activate base" || $text == *$'\n'"conda activate 'base'" ]]; then
        text=${text%$'\n'*}
        printf '%s\n' "$text"
        eval "$text" && PS1=${PS1-} "$tool" shell.posix activate base
      else
        printf '%s\n' "$text"
      fi
      ;;
    *) "$@" ;;
  esac
}

# Loads nvm in this subshell. Prints what that did to the variables, and a stand-in for each function that it defined.
__hearth_fast_make_nvm() {
  local name now names list='compgen -A function' variables=(PATH MANPATH NODE_PATH NVM_{DIR,BIN,INC,CD_FLAGS,RC_VERSION})
  [ -z "${ZSH_VERSION-}" ] || list='typeset +f'
  for name in $(eval "$list"); do unset -f -- "$name"; done
  for name in "${variables[@]}"; do eval "__hearth_was_$name=\${$name+:}\${$name-}"; done
  "$@" >&2 || return
  for name in "${variables[@]}"; do
    eval "now=\${$name+:}\${$name-}; [ \"\$now\" != \"\$__hearth_was_$name\" ]" || continue
    if [ -n "$now" ]; then printf 'export %s=%q\n' "$name" "${now#:}"; else printf 'unset %s\n' "$name"; fi
  done
  for name in $(eval "$list"); do
    printf 'function %s { __hearth_fast_load; \\%s "$@"; }\n' "$name" "$name"
    names+=" $name"
  done
  printf 'function __hearth_fast_load { \\unset -f __hearth_fast_load%s; __hearth_fast_source %q --no-use; }\n' "$names" "$tool"
}

# The aliases that came later in the start-up files must not reach into the functions.
__hearth_fast_source() {
  if [ -n "${ZSH_VERSION-}" ]; then
    setopt localoptions noaliases
    . "$@"
  elif shopt -q expand_aliases; then
    shopt -u expand_aliases
    . "$@"
    shopt -s expand_aliases
  else
    . "$@"
  fi
}

# Each fpath has a dump of its own, so that two calls do not keep rewriting one.
__hearth_fast_compinit() {
  emulate -L zsh
  local kind=compinit tool='' key slot watched dump
  [[ ${__hearth_fast_fpath-} != "$FPATH" ]] || ! typeset -f compdef >/dev/null || return 0
  __hearth_fast_inputs "$@"
  # The entry names the usual dump, since deleting that is how people ask for a new one.
  if __hearth_fast_read && dump=$__hearth_text && [[ -f $dump && -f $slot.dump ]]; then
    compinit -C -d "$slot.dump" || return
    _comp_dumpfile=$dump
  else
    "$@" || return
    # With insecure folders, the check has to run each time.
    if [[ -z ${_comp_secure-} && -f $_comp_dumpfile ]] && __hearth_fast_can_write; then
      {
        command rm -f "$slot" "$slot.dump.zwc" &&
          command cp "$_comp_dumpfile" "$slot.$$" && command mv -f "$slot.$$" "$slot.dump" &&
          zcompile -U "$slot.$$.zwc" "$slot.dump" && command mv -f "$slot.$$.zwc" "$slot.dump.zwc" &&
          __hearth_fast_write "$_comp_dumpfile"
      } 2>/dev/null
    fi
  fi
  typeset -g __hearth_fast_fpath=$FPATH
}

eval "$__hearth_fast_aliases"
unset __hearth_fast_aliases
