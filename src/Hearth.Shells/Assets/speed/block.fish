function __hearth_fast; $argv; end
for __hearth_file in $XDG_DATA_HOME/hearth/speed/fast.fish $HOME/.local/share/hearth/speed/fast.fish
    if test -r $__hearth_file; source $__hearth_file; break; end
end
set -e __hearth_file
