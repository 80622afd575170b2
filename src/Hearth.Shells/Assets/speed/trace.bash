# Reads the start-up files as bash would, under its trace. bash does not take PS4 from root's environment.
# shellcheck shell=bash source=/dev/null
PS4=$'+\036${EPOCHREALTIME-}\037${#BASH_SOURCE[@]}\037${LINENO}\037${BASH_SOURCE[0]-}\037${FUNCNAME[*]-}\037${BASH_SUBSHELL}\037'
# On a stream of its own, the trace is neither silenced nor captured by a redirection.
exec 19>&2
BASH_XTRACEFD=19
set -x
if shopt -q login_shell; then
  if [ -r /etc/profile ]; then . /etc/profile; fi
  if [ -r ~/.bash_profile ]; then . ~/.bash_profile; elif [ -r ~/.bash_login ]; then . ~/.bash_login; elif [ -r ~/.profile ]; then . ~/.profile; fi
elif [ -r ~/.bashrc ]; then
  . ~/.bashrc
fi
