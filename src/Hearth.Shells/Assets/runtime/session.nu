# Start-up, scopes and reloading in Nushell. common.sh and scopes.sh explain the helpers of the same names.
# Nushell has no eval, but it does parse a hook that is given as a string. So an env_change hook, which fires
# before every prompt, queues whatever defines or hides a command, and that runs as pre_prompt hooks straight afterwards.

def __hearth_is_interactive [] { true }

def __hearth_is_login [] { $nu.is-login }

def __hearth_is_new [stamp] { true }

def __hearth_folders [] { __hearth_text $env.PATH? | %split row (%char esep) }

def --env __hearth_remember [name] {
  if $"HEARTH_WAS_($name)" not-in $env { %load-env {$"HEARTH_WAS_($name)": (__hearth_text ($env | %get --optional $name))} }
}

def --env __hearth_path [mode added ...values] {
  if "" in $values { return }
  let new = $added | %split row (%char esep) | where $it != ""
  let kept = __hearth_folders | where $mode != front or $it not-in $new
  let new = $new | where $it not-in $kept
  $env.PATH = if $mode == back { $kept ++ $new } else { $new ++ $kept }
}

def --env __hearth_shed [record prefix] {
  let listed = $env | %get $record | %split row --number 2 ":"
  for name in ($listed.0 | %split row " " | where $it != "") {
    let was = __hearth_text ($env | %get --optional ($prefix + $name))
    if $was == "" { %hide-env --ignore-errors $name } else { %load-env {$name: $was} }
    %hide-env --ignore-errors ($prefix + $name)
  }
  let kept = __hearth_text ($env | %get --optional ($prefix + PATH)) | %split row (%char esep)
  let added = $listed.1? | %default "" | %split row (%char esep)
  if $kept != [""] { $env.PATH = __hearth_folders | where $it in $kept or $it not-in $added }
  %hide-env --ignore-errors $record ($prefix + PATH)
}

def --env __hearth_renew [mark ...names] {
  if $env.HEARTH_ENV? == $mark { return }
  if $env.HEARTH_SET? != null { __hearth_shed HEARTH_SET HEARTH_WAS_ }
  %hide-env --ignore-errors HEARTH_ENV
  for name in $names { if $name in $env { __hearth_remember $name } }
}

# Only a prompt can enter the project again.
def --env __hearth_disown [] { if $nu.is-interactive { __hearth_shed HEARTH_PROJECT HEARTH_OUTSIDE_ } }

def --env __hearth_enter [name code] {
  if $name in ($env.__hearth_scopes? | %default [] | %get name) { return }
  let before = __hearth_folders
  $env.__hearth_undo = []
  %do --env $code
  let scope = {name: $name, code: $code, undo: $env.__hearth_undo, before: $before, after: (__hearth_folders)}
  $env.__hearth_scopes = $env.__hearth_scopes? | %default [] | %append $scope
}

# NAME MODULE: the shortcuts that a scope should have from the next prompt on.
def --env __hearth_overlay [name module] {
  $env.__hearth_wanted = $env.__hearth_wanted? | %default [] | where name != $name | %append {name: $name, module: $module}
}

# Takes off a scope, or with null all of them, and keeps those after it for __hearth_resume.
def --env __hearth_suspend [name] {
  let all = $env.__hearth_scopes? | %default []
  let taken = $all | %skip until {|scope| $name in [$scope.name null] }
  for scope in ($taken | %reverse) {
    for was in $scope.undo {
      if $was.value == null { %hide-env --ignore-errors $was.name } else { %load-env {$was.name: $was.value} }
    }
    let now = __hearth_folders
    $env.PATH = if $now == $scope.after { $scope.before } else { $now | where $it in $scope.before or $it not-in $scope.after }
  }
  $env.__hearth_scopes = $all | %drop ($taken | %length)
  $env.__hearth_suspended = $taken | where name != $name
}

def --env __hearth_resume [] {
  for scope in $env.__hearth_suspended { __hearth_enter $scope.name $scope.code }
}

def --env __hearth_leave [name] {
  __hearth_suspend $name
  __hearth_resume
  $env.__hearth_wanted = $env.__hearth_wanted? | %default [] | where name != $name
}

def --env __hearth_keep_variables [...names] {
  $env.__hearth_undo = $names | %each {|name| {name: $name, value: ($env | %get --optional $name)} } | %append $env.__hearth_undo
}

# bash reads the file, and the variables that it leaves are taken over.
def --env __hearth_source [file] {
  if not ($file | %path exists) {
    if $env.__hearth_starting? == null { %print --stderr $"hearth: cannot read ($file)" }
    return
  }
  let before = ^bash -c 'env -0' | %split row "\u{0}"
  let pairs = ^bash -c 'file=$1; shift; . "$file" >&2; env -0' bash $file
    | %split row "\u{0}"
    | where $it not-in $before and $it =~ '^\w+=' and $it !~ '^(_|PWD|OLDPWD|SHLVL|PS1)='
  __hearth_keep_variables ...($pairs | %each { %str replace --regex '(?s)=.*' "" } | where $it != PATH)
  __hearth_export ...$pairs
}

def __hearth_first_line [file] { try { %open --raw $file | %lines | %first } catch { "" } }

# The code that enters the project here, if the one in reach has changed.
def --env __hearth_project [] {
  let parts = $env.PWD | %path split
  let files = 1..($parts | %length)
    | %each {|count| $parts | %first $count | %path join }
    | %each {|folder| [.hearth.toml .shaka.yaml .shaka.json] | %first (if $folder == $nu.home-dir { 1 } else { 3 }) | %each {|name| $folder | %path join $name } }
    | %flatten
    | where ($it | %path expand | %path type) == file
  let seen = $files | %each {|file| [$file (try { %open --raw $file | %hash md5 })] }
    | %append (if ($files | %is-not-empty) { __hearth_first_line $env.__hearth.trust })
  if $seen == $env.__hearth.seen { return [] }
  $env.__hearth.seen = $seen
  __hearth_leave /project
  if ($files | %is-empty) or (%which --all $env.__hearth.program | where type == external | %is-empty) { return [] }
  let answer = try { ^$env.__hearth.program __project nu $env.PWD | %split row "\u{1f}" } catch { [] }
  if ($answer | %length) != 2 { return [] }
  __hearth_overlay /project $answer.1
  [$answer.0]
}

def --env __hearth_own [names] { $env.__hearth_names = $names | %split row " " | where $it != "" }

# The code that takes the shortcuts away. Hiding a name also hides the built-in command that it covered.
def __hearth_forget [] {
  let built_in = ^$nu.current-exe -n -c 'scope commands | get name | to text' | %lines
  $env.__hearth_names? | %default [] | %each {|name|
    let quoted = $name | %to json
    if $name in $built_in { $"alias ($quoted) = %($name)" } else { $"hide ($quoted)" }
  } | %str join "\n"
}

def --env __hearth_unload [] {
  __hearth_suspend null
  __hearth_renew none
  $env.__hearth.stamp = ""
  $env.__hearth_names = []
}

def --env __hearth_queue [code] {
  let mark = "# hearth\n"
  $env.config.hooks.pre_prompt = $env.config.hooks.pre_prompt
    | where not (($it | %describe) == string and ($it starts-with $mark))
    | %append ($code | %each {|each| $mark + $each })
}

# Hiding an overlay brings back the variables that were unset under it.
def __hearth_revealed [expected] { $env | %columns | where $it not-in $expected }

def --env __hearth_tick [] {
  let first = __hearth_first_line $env.__hearth.init
  let reload = if $first == $env.__hearth.stamp { [] } else {
    [(__hearth_forget) "__hearth_unload"]
    | %append (if $first != "" { [$"source ($env.__hearth.init | %to json)" "__hearth_resume"] })
  }
  let project = if $first != "" { __hearth_project } else { __hearth_leave /project; [] }
  let wanted = if $first != "" { $env.__hearth_wanted? | %default [] } else { [] }
  let worn = $env.__hearth_worn? | %default []
  if ($reload | %is-empty) and ($worn | %select name module) == $wanted { __hearth_queue $project; return }
  $env.__hearth_worn = $wanted | %each {|scope| $scope | %insert id $"hearth_(%random chars --length 8)" }
  let variables = $env | %columns | %to nuon
  __hearth_queue [
    ...($worn | %reverse | %each {|scope| $"overlay hide --keep-custom --keep-env ($variables) ($scope.id)" })
    $"%hide-env --ignore-errors ...\(__hearth_revealed ($variables))"
    ...$reload
    ...$project
    ...($env.__hearth_worn | %each {|scope| $"module ($scope.id) {\n($scope.module)}\noverlay use ($scope.id)" })
  ]
}

def --env __hearth_watch [shell init stamp trust program] {
  if $env.__hearth? == null {
    $env.__hearth_turn = [0]
    $env.config.hooks.pre_prompt = $env.config.hooks.pre_prompt | %prepend {|| $env.__hearth_turn.0 += 1 }
    $env.config.hooks.env_change.__hearth_turn = [{|| __hearth_tick }]
  }
  $env.__hearth = {init: $init, stamp: $stamp, trust: $trust, program: $program, seen: ($env.__hearth?.seen? | %default [])}
}

# Definitions are read before any code runs, so under HEARTH_OFF they are taken away again before the first prompt.
def --env __hearth_off [] {
  $env.config.hooks.pre_prompt = $env.config.hooks.pre_prompt | %append {
    condition: {|| $env.__hearth_names? != null }
    code: $"(__hearth_forget)\n%hide-env __hearth_names"
  }
}

def --env __hearth_trace [step] {
  if $env.HEARTH_TRACE? in [null "" "0"] { return }
  let now = %date now
  let took = if $step == start { 0 } else { ($now - $env.__hearth_traced) / 1ms }
  $env.__hearth_traced = $now
  let line = $"hearth: ($took | %into string --decimals 3 | %fill --alignment right --width 8) ms  ($step)\n"
  if $env.HEARTH_TRACE == "1" { %print --stderr --no-newline $line } else { $line | %save --append $env.HEARTH_TRACE }
}
