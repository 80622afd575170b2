# shellcheck shell=bash
function __hearth_completion {
  local IFS=$' \t\n' words line=${COMP_LINE:0:COMP_POINT} current='' kind value
  read -r -a words <<<"$line"
  if [[ $line != *[[:space:]] ]]; then
    current=${words[${#words[@]} - 1]}
    words=("${words[@]:0:${#words[@]}-1}")
  fi
  COMPREPLY=()
  {
    read -r kind
    # Readline replaces only what follows the last @, = or colon.
    while IFS=$'\t' read -r value _; do
      printf -v value %q "${value#"${current%"$2"}"}"
      COMPREPLY+=("$value")
    done
  } < <(command hearth __complete -- "${words[@]:1}" ".$current" 2>/dev/null)
  case $kind in
    folders) compopt +o default -o plusdirs 2>/dev/null ;;
    none) compopt +o default 2>/dev/null ;;
  esac
  return 0
}
complete -o default -F __hearth_completion hearth
