# Shows what the last daily sync left, and starts the next once it is due.
begin
    set -l folder @RECORDS@
    if test -w $folder; and not set -q HEARTH_DOCTOR
        if test -s $folder/notice; and read -l line <$folder/notice
            printf '%s\n' $line >&2
            true >$folder/notice
        end
        if not string match -q -- '-*' (path mtime --relative $folder/due) ""; and command -q @PROGRAM@
            command @PROGRAM@ sync background </dev/null >/dev/null 2>&1 &
            disown 2>/dev/null
        end
    end
end
