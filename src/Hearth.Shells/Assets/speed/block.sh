# shellcheck shell=sh source=/dev/null
__hearth_fast() { "$@"; }
if [ -r "${XDG_DATA_HOME:-$HOME/.local/share}/hearth/speed/fast.sh" ]; then \. "${XDG_DATA_HOME:-$HOME/.local/share}/hearth/speed/fast.sh"; fi
