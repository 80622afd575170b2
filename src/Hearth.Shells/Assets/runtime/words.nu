# What compiled shortcuts call where Nushell has no word for what bash does.

# An argument or a variable as text; PATH and its like are lists here.
def __hearth_text [value] {
  if ($value | %describe | %str starts-with list) { $value | %str join (%char esep) } else { $"($value)" }
}

def __hearth_chomp [] { $"($in)" | %str trim --right --char "\n" }

def __hearth_split [text] { $text | %split row --regex '[ \t\n]+' | where $it != "" }

def __hearth_mark [text] { $text | %str replace --all --regex '[ \t\n]' "\u{1f}" }

def __hearth_fields [text] { $text | %split row "\u{1f}" | where $it != "" | %each { %str replace --all "\u{1e}" "" } }

# The matching paths, or the text when there are none. Nushell's own globs would match hidden files too.
def __hearth_glob [folder regex text] {
  let names = try { %ls --all --short-names $"($folder)." | %get name } catch { [] }
    | where ($it =~ $regex) and (($text starts-with ".") or not ($it starts-with "."))
    | %sort
  if ($names | %is-empty) { [($folder + $text)] } else { $names | %each {|name| $folder + $name } }
}

def __hearth_null [] { if $nu.os-info.name == windows { "NUL" } else { "/dev/null" } }

def --wrapped __hearth_run [...words] { if ($words | %is-not-empty) { %run-external ...$words } }

# A program that fails has said why itself.
def __hearth_report [error] { if $error.exit_code? == null { %print --stderr $error.rendered } }

# Only a program can fail with a status of its own and no message.
def __hearth_fail [status] {
  if $nu.os-info.name == windows { ^cmd /c exit $status } else { ^/bin/sh -c $"exit ($status)" }
}

def --env --wrapped __hearth_cd [...words] {
  let to = $words | %each {|word| $"($word)" } | where $it not-in ["--" "-P" "-L"]
  if ($to | %is-empty) { %cd } else if $to.0 != "" { %cd $to.0 }
}

def --env --wrapped __hearth_export [...pairs] {
  for pair in ($pairs | %each {|pair| $"($pair)" | %split row --number 2 "=" } | where ($it | %length) == 2) {
    %load-env {$pair.0: (if $pair.0 == PATH { $pair.1 | %split row (%char esep) } else { $pair.1 })}
  }
}

def --env --wrapped __hearth_unset [...names] { %hide-env --ignore-errors ...($names | %each {|name| $"($name)" }) }

# The first statement of a command is the one that gets its input, and only the last can print into a pipe.
def --env --wrapped __hearth_bash [program script name ...words] {
  __hearth_bash_with (%mktemp --tmpdir) $program $script $name ...$words
}

def --env --wrapped __hearth_bash_with [file program script name ...words] {
  try { ^$program -c @HAND_BACK@ $name $file $script ...$words } finally { __hearth_take_over $file }
}

# hand-back.sh tells what is in the file.
def --env __hearth_take_over [file] {
  if not ($file | %path exists) { return }
  let changes = %open --raw $file | %into binary | %decode utf-8 | %split row "\u{0}" | where $it != ""
  %rm --permanent --force $file
  for change in $changes {
    if ($change starts-with "PWD=") { %cd ($change | %str substring 4..) } else if "=" in $change { __hearth_export $change } else { __hearth_unset $change }
  }
}

def --wrapped __hearth_exit [...words] { %exit ($words.0? | %default 0 | %into int) }

def --wrapped __hearth_history [...words] { %history | %get command | %to text }

# NAME WORDS...: the aliases that an alias ending in a space may be followed by.
def --env __hearth_learn [...pairs] {
  $env.__hearth_table = $env.__hearth_table? | %default [] | %prepend ($pairs | %chunks 2)
}

def --wrapped __hearth_expand [...words] {
  let found = $env.__hearth_table? | %default [] | where $it.0 == $"($words.0?)"
  if ($found | %is-empty) { return $words }
  let fields = $found.0.1 | %split row "\u{1f}"
  $fields | %skip 1 | %append (if $fields.0 == more { __hearth_expand ...($words | %skip 1) } else { $words | %skip 1 })
}

def __hearth_complete [kind value spans] {
  let typed = $spans | %last | %str trim --char '`'
  if $kind == folder {
    let above = $typed | %str replace --regex '[^/]*$' ""
    try { %ls --short-names $"($value)/($above)" | where type != file | %get name } catch { [] }
    | %each {|name| $"($above)($name)/" }
    | where $it starts-with $typed
    | %each {|path| if $path =~ '^[\w./-]+$' { $path } else { $"`($path)`" } }
  } else if $kind == choice {
    if ($spans | %length) == 2 { $value | %split row " " | where $it starts-with $typed }
  } else if $env.config.completions.external.completer? != null {
    %do $env.config.completions.external.completer ($value | %split row " " | %append ($spans | %skip 1))
  }
}
