# Reads the profiles as PowerShell would, and notes the time at each of their statements as zsh's trace does.
$__hearth_profiles = 'AllUsersAllHosts', 'AllUsersCurrentHost', 'CurrentUserAllHosts', 'CurrentUserCurrentHost' |
    ForEach-Object { $PROFILE.$_ } | Where-Object { [IO.File]::Exists($_) }
function __hearth_note($file, $line) {
    $time = ([datetime]::UtcNow - [datetime]::UnixEpoch).TotalSeconds.ToString('F6', [cultureinfo]::InvariantCulture)
    [Console]::Out.Write([char]30 + (($time, 1, $line, $file, $file, '', '') -join [char]31))
}
foreach ($__hearth_profile in $__hearth_profiles) {
    $__hearth_tree = [Management.Automation.Language.Parser]::ParseFile($__hearth_profile, [ref]$null, [ref]$null)
    $__hearth_tree.EndBlock.Statements |
        Where-Object { $_ -isnot [Management.Automation.Language.FunctionDefinitionAst] } |
        ForEach-Object { $_.Extent.StartLineNumber } | Select-Object -Unique |
        ForEach-Object { $null = Set-PSBreakpoint -Script $__hearth_profile -Line $_ -Action { __hearth_note $_.Script $_.Line } }
}
__hearth_note '' 0
foreach ($__hearth_profile in $__hearth_profiles) { . $__hearth_profile }
__hearth_note '' 0
