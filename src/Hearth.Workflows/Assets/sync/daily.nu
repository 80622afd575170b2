# Shows what the last daily sync left, and starts the next once it is due.
if $env.HEARTH_DOCTOR? == null { try {
  let folder = @RECORDS@
  let notice = $folder | path join notice
  if ($notice | path exists) {
    print --stderr --no-newline (open --raw $notice)
    "" | save --force $notice
  }
  let due = $folder | path join due
  if ($folder | path exists) and (not ($due | path exists) or (ls $due).0.modified <= (date now)) {
    # A job of Nushell's own would end with the shell.
    ^sh -c '"$0" sync background </dev/null >/dev/null 2>&1 &' @PROGRAM@
  }
} }
