#compdef hearth
function __hearth_completion {
  local -a lines values
  local line
  lines=("${(@f)$(command hearth __complete -- "${(@Q)words[2,CURRENT-1]}" ".${(Q)PREFIX}" 2>/dev/null)}")
  for line in "${(@)lines[2,-1]}"; do
    values+=("${${line%%$'\t'*}//:/\\:}${${line#*$'\t'}:+:${line#*$'\t'}}")
  done
  (( $#values )) && _describe -t values hearth values
  case $lines[1] in
    files) _files ;;
    folders) _files -/ ;;
  esac
  return 0
}
# Without compinit, the older system serves.
function __hearth_plain_completion {
  local -a typed
  local -i at
  read -cA typed
  read -cn at
  reply=(${${${(f)"$(command hearth __complete -- "${(@Q)typed[2,at-1]}" ".$1" 2>/dev/null)"}[2,-1]}%%$'\t'*})
}
if [[ ${funcstack[1]-} == _hearth ]]; then
  __hearth_completion "$@"
elif (( $+_comps )); then
  _comps[hearth]=__hearth_completion
else
  # compinit may still come, so look again at the first prompt.
  function __hearth_late_completion {
    precmd_functions=(${precmd_functions:#__hearth_late_completion})
    if (( $+_comps )); then _comps[hearth]=__hearth_completion; else compctl -K __hearth_plain_completion + -f hearth; fi
  }
  typeset -gaU precmd_functions
  precmd_functions+=(__hearth_late_completion)
fi
