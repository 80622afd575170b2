# Prints what a user could tell this shell by. Each item is a zero byte, a name, a zero byte and a value.
\printf '\0the options\0%s' "$(\setopt)"
\emulate -R zsh -o noaliases
() {
  local __hearth_name __hearth_type __hearth_value
  local -a __hearth_names
  for __hearth_name __hearth_type in "${(@kv)parameters}"; do
    case $__hearth_name:$__hearth_type in
      (_:* | _comps:* | _i_*:* | _services:* | *:undefined) continue ;;
      ((PS[12]|RPS1|RPROMPT|fpath|cdpath):* | *:*export*) ;;
      (*:*special*) continue ;;
    esac
    case $__hearth_type in
      (association*) printf '\0$%s\0%s' $__hearth_name "${(j: :)${(@o)${(@Pkv)__hearth_name}}}" ;;
      (*) printf '\0$%s\0%s %s' $__hearth_name $__hearth_type "${(Pj: :)__hearth_name}" ;;
    esac
  done
  for __hearth_name __hearth_value in "${(@kv)aliases}" "${(@kv)galiases}" "${(@kv)saliases}"; do
    printf '\0the alias %s\0%s' $__hearth_name "$__hearth_value"
  done
  for __hearth_name in ${(k)_comps}; do
    printf '\0the completion of %s\0%s' $__hearth_name "$_comps[$__hearth_name] $_services[$__hearth_name]"
  done
  printf '\0the key bindings\0%s' "$(bindkey; zle -lL)" 2>/dev/null
  # These three differ only in whether they have been called yet.
  __hearth_names=(${${(k)functions}:#comp(audit|dump|init)})
  (( ! $+functions[__hearth_fast_load] )) || __hearth_fast_load
  for __hearth_name in $__hearth_names; do
    printf '\0the function %s\0%s' $__hearth_name "$functions[$__hearth_name]"
  done
}
