# Start-up, scopes and reloading in PowerShell. common.sh and scopes.sh explain the helpers of the same names.

if (!$ExecutionContext.SessionState.PSVariable.GetValue('__hearth_state')) {
    $global:__hearth_state = @{ Scopes = @(); Undo = @(); Names = ''; Seen = ''; Starting = $false; Traced = 0 }
}

# PowerShell reads profiles for scripts too, where a removed built-in alias would break them.
function global:__hearth_is_interactive {
    $answer = $true
    switch -Wildcard ([Environment]::GetCommandLineArgs()) {
        '-noe*' { return $true }
        '-i' { return $true }
        '-inter*' { return $true }
        '-c' { break }
        '-com*' { break }
        '-noni*' { $answer = $false }
        '-f' { return $false }
        '-file' { return $false }
        '*.ps1' { return $false }
    }
    $answer
}

function global:__hearth_is_login { "$([Environment]::GetCommandLineArgs()[1])" -match '^--?l(o(g(in?)?)?)?$' }

function global:__hearth_is_new($stamp) { (__hearth_is_interactive) -or $env:HEARTH_ENV -ne $stamp }

function global:__hearth_remember($name) {
    if ($null -ne [Environment]::GetEnvironmentVariable("HEARTH_WAS_$name")) { return }
    [Environment]::SetEnvironmentVariable("HEARTH_WAS_$name", "$([Environment]::GetEnvironmentVariable($name))")
}

function global:__hearth_path($mode, $added) {
    if (!$added -or $args -contains '') { return }
    $separator = [IO.Path]::PathSeparator
    $folders = @(if ($env:PATH) { $env:PATH.Split($separator) })
    $new = @($added.Split($separator, [StringSplitOptions]::RemoveEmptyEntries))
    if ($mode -eq 'front') { $folders = @($folders.Where({ $_ -cnotin $new })) }
    $new = @($new.Where({ $_ -cnotin $folders }))
    $env:PATH = ($mode -eq 'back' ? $folders + $new : $new + $folders) -join $separator
}

function global:__hearth_drop_paths([string]$added, [string]$kept) {
    $separator = [IO.Path]::PathSeparator
    $gone = @($added.Split($separator).Where({ $_ -cnotin $kept.Split($separator) }))
    $env:PATH = $env:PATH.Split($separator).Where({ $_ -cnotin $gone }) -join $separator
}

function global:__hearth_shed($record, $prefix) {
    $names, $added = "$([Environment]::GetEnvironmentVariable($record))".Split(':', 2)
    foreach ($name in $names.Split(' ', [StringSplitOptions]::RemoveEmptyEntries)) {
        $was = [Environment]::GetEnvironmentVariable("$prefix$name")
        if ($was) { __hearth_export "$name=$was" } else { __hearth_unset $name }
        __hearth_unset "$prefix$name"
    }
    $kept = [Environment]::GetEnvironmentVariable("${prefix}PATH")
    if ($kept -and $added) { __hearth_drop_paths $added $kept }
    __hearth_unset $record "${prefix}PATH"
}

function global:__hearth_renew($mark) {
    if ($env:HEARTH_ENV -eq $mark) { return }
    if ($env:HEARTH_SET) { __hearth_shed 'HEARTH_SET' 'HEARTH_WAS_' }
    $env:HEARTH_ENV = $null
    foreach ($name in $args) { if ([Environment]::GetEnvironmentVariable($name)) { __hearth_remember $name } }
}

function global:__hearth_disown {
    __hearth_shed 'HEARTH_PROJECT' 'HEARTH_OUTSIDE_'
    $__hearth_state.Seen = 'inherited'
}

function global:__hearth_enter($name, $code) {
    if ($__hearth_state.Scopes.Where({ $_.Name -ceq $name })) { return }
    $__h_scope = @{ Name = $name; Code = $code; Before = $env:PATH }
    $__hearth_state.Undo = @()
    & ([scriptblock]::Create($code))
    $__h_scope.Undo, $__h_scope.After = $__hearth_state.Undo, $env:PATH
    $__hearth_state.Scopes += $__h_scope
}

function global:__hearth_leave($name) {
    $taken = @($__hearth_state.Scopes.Where({ $_.Name -ceq $name }, 'SkipUntil'))
    for ($i = $taken.Count - 1; $i -ge 0; $i--) {
        foreach ($step in $taken[$i].Undo) { & $step }
        if ($env:PATH -ceq $taken[$i].After) { $env:PATH = $taken[$i].Before } else { __hearth_drop_paths $taken[$i].After $taken[$i].Before }
    }
    $__hearth_state.Scopes = @($__hearth_state.Scopes.Where({ $_.Name -ceq $name }, 'Until'))
    foreach ($scope in $taken | Select-Object -Skip 1) { __hearth_enter $scope.Name $scope.Code }
}

function global:__hearth_keep_variables {
    foreach ($name in $args) {
        $was = $name, [Environment]::GetEnvironmentVariable($name)
        $__hearth_state.Undo = @({ $null = __hearth_swap @was }.GetNewClosure()) + $__hearth_state.Undo
    }
}

function global:__hearth_keep_names {
    foreach ($name in $args) {
        $function = (Get-Item -LiteralPath "function:$name" -ErrorAction Ignore)?.ScriptBlock
        $alias = (Get-Item -LiteralPath "alias:$name" -ErrorAction Ignore)?.Definition
        $__hearth_state.Undo = @({ __hearth_put_back $name $function $alias }.GetNewClosure()) + $__hearth_state.Undo
    }
}

function global:__hearth_put_back($name, $function, $alias) {
    Remove-Item -LiteralPath "function:$name" -ErrorAction Ignore
    if ($function) { Set-Item -LiteralPath "function:global:$name" -Value $function }
    if ($alias) { Set-Alias -Name $name -Value $alias -Scope Global -Force }
}

# A PowerShell file is read here. Any other is read by bash, and the variables that it leaves are taken over.
function global:__hearth_source($file) {
    if (![IO.File]::Exists($file)) {
        if (!$__hearth_state.Starting) { [Console]::Error.WriteLine("hearth: cannot read $file") }
        return
    }
    $__h_before = [Environment]::GetEnvironmentVariables()
    if ($file -like '*.ps1') {
        & $file
    } else {
        $pairs = & (__hearth_program 'bash') -c 'file=$1; shift; . "$file" >&2; env -0' bash "$file"
        foreach ($pair in ($pairs -join "`n").Split("`0") -notmatch '^(_|PWD|OLDPWD|SHLVL|PS1)=|^$') { __hearth_export $pair }
    }
    $now, $was = [Environment]::GetEnvironmentVariables(), @()
    foreach ($name in @($now.Keys) + @($__h_before.Keys)) {
        if ($name -ne 'PATH' -and $now[$name] -cne $__h_before[$name]) { $was += $name, $__h_before[$name] }
    }
    $__hearth_state.Undo = @({ $null = __hearth_swap @was }.GetNewClosure()) + $__hearth_state.Undo
}

function global:__hearth_at_start($command) {
    $__hearth_state.Starting = $true
    & $command
    $__hearth_state.Starting = $false
}

function global:__hearth_first_line($file) {
    try { $reader = [IO.File]::OpenText($file) } catch { $global:Error.RemoveAt(0); return '' }
    try { "$($reader.ReadLine())" } finally { $reader.Dispose() }
}

function global:__hearth_project {
    $here, $seen = $ExecutionContext.SessionState.Path.CurrentFileSystemLocation.ProviderPath, ''
    for ($folder = $here; $folder; $folder = [IO.Path]::GetDirectoryName($folder)) {
        foreach ($name in $folder -eq $HOME ? @('.hearth.toml') : @('.hearth.toml', '.shaka.yaml', '.shaka.json')) {
            $file = [IO.FileInfo][IO.Path]::Combine($folder, $name)
            if ($file.Exists) { $seen += "$file $($file.Length) $($file.LastWriteTimeUtc.Ticks)" }
        }
    }
    if ($seen) { $seen += __hearth_first_line $__hearth_state.Trust }
    if ($seen -ceq $__hearth_state.Seen) { return }
    $__hearth_state.Seen = $seen
    __hearth_leave '/project'
    $program = $ExecutionContext.InvokeCommand.GetCommand($__hearth_state.Program, 'Application')
    if (!$seen -or !$program) { return }
    # A prompt's errors are never shown.
    $code = & $program __project pwsh "$here" 2>&1 | ForEach-Object { if ($_ -is [string]) { $_ } else { [Console]::Error.WriteLine("$_") } }
    & ([scriptblock]::Create($code -join "`n"))
}

# Gives each name one shared stand-in, which is far quicker than parsing a function for each.
function global:__hearth_defer($names, $file) {
    $global:__hearth_state.Deferred = $file
    $standIn = {
        $__h_name = $MyInvocation.MyCommand.Name
        __hearth_define $__h_name
        if ($MyInvocation.ExpectingInput) { $input | & $__h_name @args } else { & $__h_name @args }
        if (!$?) { $__hearth_fail.Invoke() }
    }
    $items = $ExecutionContext.InvokeProvider.Item
    foreach ($name in $names.Split(' ')) { if ($name) { $null = $items.Set("function:global:$name", $standIn) } }
}

# The file has one function a line. An apply may have taken this one away since the last prompt.
function global:__hearth_define($name) {
    $text = [IO.File]::Exists($__hearth_state.Deferred) ? [IO.File]::ReadAllText($__hearth_state.Deferred) : ''
    $start = $text.IndexOf("`nfunction global:$name ", [StringComparison]::Ordinal) + 1
    if ($start) { . ([scriptblock]::Create($text.Substring($start, $text.IndexOf([char]10, $start) - $start))) }
    else { Remove-Item -LiteralPath "function:$name" }
}

function global:__hearth_own($names) { $__hearth_state.Names = $names }

function global:__hearth_reload {
    $__h_active = @($__hearth_state.Scopes.ForEach({ $_.Name }))
    while ($__hearth_state.Scopes) { __hearth_leave $__hearth_state.Scopes[-1].Name }
    foreach ($name in $__hearth_state.Names.Split(' ', [StringSplitOptions]::RemoveEmptyEntries)) { __hearth_put_back $name $null $__hearth_hidden[$name] }
    __hearth_renew 'none'
    foreach ($key in 'Stamp', 'Seen', 'Names') { $__hearth_state[$key] = '' }
    if (![IO.File]::Exists($__hearth_state.Init)) { return }
    . $__hearth_state.Init
    # What hand-written files defined would end with this call.
    foreach ($function in Get-ChildItem function:) {
        if ($function.ScriptBlock.File -and !$function.Module) { Set-Item -LiteralPath "function:global:$($function.Name)" -Value $function.ScriptBlock }
    }
    foreach ($name in $__h_active) { if (Test-Path -LiteralPath "function:use-$name") { & "use-$name" } }
}

function global:__hearth_tick {
    $__h_status = $ExecutionContext.SessionState.PSVariable.GetValue('global:LASTEXITCODE')
    if ((__hearth_first_line $__hearth_state.Init) -cne $__hearth_state.Stamp) { __hearth_reload }
    if ($__hearth_state.Stamp) { __hearth_project }
    $global:LASTEXITCODE = $__h_status
}

function global:__hearth_watch {
    $state = $global:__hearth_state
    $null, $state.Init, $state.Stamp, $state.Trust, $state.Program = $args
    if ($state.Seen -eq 'inherited') { __hearth_project }
    $inner = $function:prompt
    if ("$inner".Contains('__hearth_tick')) { return }
    # The user's prompt runs first, while $? is still that of the last command.
    $function:global:prompt = { & $inner; __hearth_tick | Out-Host }.GetNewClosure()
}

function global:__hearth_trace($step) {
    if (!$env:HEARTH_TRACE -or $env:HEARTH_TRACE -eq '0') { return }
    $now = [DateTime]::UtcNow.Ticks
    $line = 'hearth: {0,8:F3} ms  {1}' -f ($step -eq 'start' ? 0 : ($now - $__hearth_state.Traced) / 1e4), $step
    $__hearth_state.Traced = $now
    if ($env:HEARTH_TRACE -eq '1') { [Console]::Error.WriteLine($line) } else { Add-Content -LiteralPath $env:HEARTH_TRACE -Value $line }
}
