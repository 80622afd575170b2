Register-ArgumentCompleter -Native -CommandName hearth -ScriptBlock {
    param($current, $command, $cursor)
    $typed = @($command.CommandElements | Select-Object -Skip 1 | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text.Trim("'", '"') })
    $program = Get-Command hearth -CommandType Application -ErrorAction Ignore | Select-Object -First 1
    if (!$program) { return }
    & $program __complete '--' @typed ".$current" 2>$null | Select-Object -Skip 1 | ForEach-Object {
        $value, $about = $_ -split "`t", 2
        $text = if ($value -match '^[\w.:/=-][\w.:/=@-]*$') { $value } else { "'$($value -replace "'", "''")'" }
        [Management.Automation.CompletionResult]::new($text, $value, 'ParameterValue', $(if ($about) { $about } else { $value }))
    }
}
