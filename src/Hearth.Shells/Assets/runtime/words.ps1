# What compiled shortcuts call where PowerShell has no word for what bash does.

# A plain function cannot make $? false, and an advanced one would take -v, -d and -e for itself. This marks the
# caller's pipeline as failed the way a failing program does. Where that is refused, $LASTEXITCODE still tells.
$global:__hearth_fail = {
    try {
        $hidden = [Reflection.BindingFlags]'Instance, NonPublic, Public'
        $it = $ExecutionContext.GetType().GetField('_context', $hidden).GetValue($ExecutionContext)
        foreach ($step in 'CurrentCommandProcessor', 'CommandRuntime', 'PipelineProcessor') {
            $it = $it.GetType().GetProperty($step, $hidden).GetValue($it)
        }
        $it.GetType().GetProperty('ExecutionFailed', $hidden).SetValue($it, $true)
    } catch { $global:Error.RemoveAt(0) }
}

# The aliases that were removed to make way, by name.
if (!($ExecutionContext.SessionState.PSVariable.GetValue('__hearth_hidden'))) { $global:__hearth_hidden = @{} }

function global:__hearth_unalias($names) {
    # Searching the text spares PowerShell a generic type, which is slow at first use.
    $wanted = " $names "
    foreach ($alias in $ExecutionContext.InvokeCommand.GetCommands('*', 'Alias', $true)) {
        if ($wanted.IndexOf(" $alias ", [StringComparison]::OrdinalIgnoreCase) -lt 0) { continue }
        $global:__hearth_hidden[$alias.Name] = $alias.Definition
        # Some, such as cd, have a copy in every scope.
        for ($left = 64; $left -and $ExecutionContext.InvokeCommand.GetCommand($alias.Name, 'Alias'); $left--) {
            Remove-Item -LiteralPath "alias:$($alias.Name)" -Force -ErrorAction Ignore
        }
    }
    __hearth_outrank $wanted
}

# A module that loads later may bring an alias of the same name, which would win.
function global:__hearth_outrank($names) {
    $taken = $ExecutionContext.SessionState.PSVariable.GetValue('__hearth_taken')
    $global:__hearth_taken = "$taken".Contains($names) ? $taken : "$taken$names"
    if ($taken) { return }
    $global:__hearth_lookup = $ExecutionContext.InvokeCommand.PostCommandLookupAction
    $ExecutionContext.InvokeCommand.PostCommandLookupAction = {
        if ($args[1].Command -is [Management.Automation.AliasInfo] -and $args[1].Command.ModuleName -and $global:__hearth_taken.Contains(" $($args[0]) ")) {
            $args[1].Command = $ExecutionContext.InvokeCommand.GetCommand($args[0], 'Function') ?? $args[1].Command
        }
        if ($global:__hearth_lookup) { $global:__hearth_lookup.Invoke($args[0], $args[1]) }
    }
}

# The program of this name; failing that, what PowerShell has for it.
function global:__hearth_program([string]$name) {
    if (!$name) { return {} }
    $found = $ExecutionContext.InvokeCommand.GetCommand($name, 'Application')
    if ($found) { return $found }
    switch -CaseSensitive ($name) {
        'true' { return { $global:LASTEXITCODE = 0 } }
        'false' { return { $global:LASTEXITCODE = 1; $__hearth_fail.Invoke() } }
        'echo' { return { "$args" } }
    }
    $found = $ExecutionContext.InvokeCommand.GetCommand($global:__hearth_hidden[$name] ?? $name, 'Alias, Cmdlet, ExternalScript')
    if ($found) { return $found }
    $global:__hearth_missing = $name
    { [Console]::Error.WriteLine("${__hearth_missing}: command not found"); $global:LASTEXITCODE = 127; $__hearth_fail.Invoke() }
}

# A function gets -c:v as two arguments, and would pass only the second on to a program.
function global:__hearth_rejoin($words) {
    $joined = @()
    for ($i = 0; $i -lt $words.Count; $i++) {
        $word = $words[$i]
        if ($word -is [string] -and $word.EndsWith(':') -and $word.PSObject.Properties['<CommandParameterName>']) {
            $word = "$word$($words[++$i] -join ',')"
        }
        $joined += , $word
    }
    , $joined
}

function global:__hearth_list { $args }

function global:__hearth_split([string]$text) { $text.Split([char[]]" `t`n", [StringSplitOptions]::RemoveEmptyEntries) }

function global:__hearth_mark([string]$text) { $text -replace '[ \t\n]', "`u{1f}" }

function global:__hearth_fields([string]$text) {
    foreach ($field in $text.Split([char[]]"`u{1f}", [StringSplitOptions]::RemoveEmptyEntries)) { $field.Replace("`u{1e}", '') }
}

# The matching paths, or the text when there are none.
function global:__hearth_glob([string]$folder, [string]$regex, [string]$text) {
    [string[]]$names = @(Get-ChildItem -LiteralPath "$folder." -Name -Force -ErrorAction Ignore) -cmatch $regex
    if (!$text.StartsWith('.')) { $names = $names -notlike '.*' }
    if (!$names) { return $folder + $text }
    [Array]::Sort($names, [StringComparer]::Ordinal)
    foreach ($name in $names) { $folder + $name }
}

function global:__hearth_cd {
    $to = @($args | Where-Object { "$_" -cnotin '--', '-P', '-L' })
    $global:LASTEXITCODE = 0
    if (!$to.Count) { Set-Location -LiteralPath $HOME }
    elseif ("$($to[0])" -eq '-') { Set-Location - }
    elseif ("$($to[0])") { Set-Location -LiteralPath "$($to[0])" }
    if (!$?) { $global:LASTEXITCODE = 1; $__hearth_fail.Invoke() }
}

function global:__hearth_export {
    foreach ($pair in $args) {
        $name, $value = "$pair".Split('=', 2)
        if ($null -ne $value) { [Environment]::SetEnvironmentVariable($name, $value) }
    }
}

function global:__hearth_unset {
    foreach ($name in $args) { [Environment]::SetEnvironmentVariable($name, [NullString]::Value) }
}

# PROGRAM SCRIPT NAME ARGUMENTS...: hand-back.sh tells what is in the file.
function global:__hearth_bash {
    $program, $script, $name = (__hearth_program $args[0]), $args[1], $args[2]
    $words = @(if ($args.Count -gt 3) { $args[3..($args.Count - 1)] })
    $file, $start, $before = [IO.Path]::GetTempFileName(), @HAND_BACK@, $null
    # The only way to learn the folder before this one is to go there.
    if ($script -match 'cd -|OLDPWD') { try { Set-Location - -ErrorAction Stop; $before = $PWD.ProviderPath; Set-Location + } catch { $global:Error.RemoveAt(0) } }
    $was = __hearth_swap 'PWD' $PWD.ProviderPath 'OLDPWD' $before
    try {
        if ($MyInvocation.ExpectingInput) { $input | & $program -c "$start" "$name" "$file" "$script" @words } else { & $program -c "$start" "$name" "$file" "$script" @words }
    } finally {
        $null = __hearth_swap @was
        $changes = [IO.File]::Exists($file) ? [IO.File]::ReadAllText($file) : ''
        [IO.File]::Delete($file)
    }
    foreach ($change in $changes.Split([char[]]"`0", [StringSplitOptions]::RemoveEmptyEntries)) {
        if ($change.StartsWith('PWD=')) { Set-Location -LiteralPath $change.Substring(4) }
        elseif ($change.Contains('=')) { __hearth_export $change }
        else { __hearth_unset $change }
    }
    if ($LASTEXITCODE) { $__hearth_fail.Invoke() }
}

function global:__hearth_exit { exit [int]"$args" }

# NAME VALUE...: sets variables, and returns the arguments that put them back. A hashtable would ignore case.
function global:__hearth_swap {
    $was = @()
    for ($i = 0; $i -lt $args.Count; $i += 2) {
        $name, $value = $args[$i], $args[$i + 1]
        $was = @($name, [Environment]::GetEnvironmentVariable($name)) + $was
        if ($null -eq $value) { __hearth_unset $name } else { [Environment]::SetEnvironmentVariable($name, $value) }
    }
    , $was
}

filter global:__hearth_stderr { [Console]::Error.WriteLine("$_") }

# NAME WORDS...: the aliases that an alias ending in a space may be followed by.
function global:__hearth_learn {
    if (!($ExecutionContext.SessionState.PSVariable.GetValue('__hearth_table'))) { $global:__hearth_table = [hashtable]::new() }
    for ($i = 0; $i -lt $args.Count; $i += 2) { $global:__hearth_table[$args[$i]] = $args[$i + 1] }
}

function global:__hearth_expand {
    $more = [bool]$ExecutionContext.SessionState.PSVariable.GetValue('__hearth_table')
    foreach ($word in $args) {
        if ($more -and $global:__hearth_table.ContainsKey($word)) {
            $flag, $words = $global:__hearth_table[$word].Split("`u{1f}")
            $more = $flag -eq 'more'
            $words
        } else {
            $more = $false
            $word
        }
    }
}

$global:__hearth_complete = {
    param($word, $ast, $cursor)
    $name = $ast.GetCommandName()
    $kind, $value = $null
    for ($hints = $global:__hearth_hints; $hints -and !$kind; $hints = $hints[3]) {
        $at = [Array]::IndexOf($hints[0].Split(' '), $name)
        if ($at -ge 0) { $kind, $value = $hints[1], ($hints[1] -eq 'command' ? $hints[2].Split('|')[$at] : $hints[2]) }
    }
    switch ($kind) {
        'choice' { $value.Split(' ').Where({ $_.StartsWith($word) -and $ast.CommandElements.Count -le ($word ? 2 : 1) }) }
        'folder' {
            $typed = $word.Trim("'")
            $above = $typed.Substring(0, $typed.LastIndexOf('/') + 1)
            foreach ($found in Get-ChildItem -LiteralPath "$value/$above" -Directory -Name -ErrorAction Ignore) {
                $path = "$above$found/"
                if ($path.StartsWith($typed)) { $path -match '^[\w./-]+$' ? $path : "'$($path.Replace("'", "''"))'" }
            }
        }
        'command' {
            $length = $cursor - $ast.Extent.StartOffset
            $line = $value + $ast.Extent.Text.PadRight($length).Substring($name.Length, $length - $name.Length)
            (TabExpansion2 $line $line.Length).CompletionMatches
        }
    }
}

# A chain of plain arrays, newest first: anything richer costs milliseconds to set up.
function global:__hearth_offer($names, $kind, $values) {
    $global:__hearth_hints = $names, $kind, $values, $ExecutionContext.SessionState.PSVariable.GetValue('__hearth_hints')
    Register-ArgumentCompleter -Native -CommandName $names.Split(' ') -ScriptBlock $global:__hearth_complete
}

function global:__hearth_wrap($names, $lines) { __hearth_offer $names 'command' $lines }

# NAME KIND VALUE...
function global:__hearth_hint {
    for ($i = 0; $i -lt $args.Count; $i += 3) { __hearth_offer $args[$i] $args[$i + 1] $args[$i + 2] }
}
