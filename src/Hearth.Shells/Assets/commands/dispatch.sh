# shellcheck shell=sh disable=SC2154
# Runs "NAME SUB ARGS" as the program FOLDER/PREFIX-SUB. hearth sets folder, prefix, typed and suffixes above this.

# STEM: sets program to the file of that name, or failing that of that name with a suffix.
locate() {
  for suffix in '' $suffixes; do
    program=$folder/$1$suffix
    [ ! -f "$program" ] || return 0
  done
  return 1
}

ask() { "$file" "$1" 2>/dev/null </dev/null | head -n 1; }

describe() {
  printf 'usage: %s COMMAND [ARGS]\n\n' "$typed"
  for file in "$folder/$prefix"-*; do
    if [ ! -f "$file" ] || [ ! -x "$file" ]; then continue; fi
    sub=${file#"$folder/$prefix"-}
    if locate "$prefix-${sub%.*}" && [ "$program" = "$file" ]; then sub=${sub%.*}; fi
    about=$(ask --description)
    printf '  %-16s %s\n' "$sub" "${about:-$(ask --describe)}"
  done
}

# git starts an alias at the top of the repository.
if [ "${typed% *}" = git ] && [ -n "${GIT_PREFIX-}" ]; then
  cd "./$GIT_PREFIX" || exit
  unset GIT_PREFIX
fi

# A program with the command's own name takes this script's place, and finds the others on PATH.
for entry in "${folder##*/}" "${typed#* }"; do
  if locate "$entry" && [ -x "$program" ]; then PATH=$PATH:$folder exec "$program" "$@"; fi
done

sub=${1-}
case $sub in
  '' | -h | --help) describe && exit ;;
  help) locate "$prefix-help" || { describe && exit; } ;;
esac
if [ "${sub#*/}" != "$sub" ] || ! locate "$prefix-$sub"; then
  printf '%s: unknown command "%s"; see "%s help"\n' "$typed" "$sub" "$typed" >&2
  exit 2
elif [ ! -x "$program" ]; then
  printf '%s: %s is not executable; run chmod +x on it\n' "$typed" "$program" >&2
  exit 126
fi
shift
exec "$program" "$@"
