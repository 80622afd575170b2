# Shows what the last daily sync left, and starts the next once it is due.
& {
    if ($env:HEARTH_DOCTOR) { return }
    $folder = @RECORDS@
    try {
        if ([IO.File]::Exists("$folder/notice") -and ($line = [IO.File]::ReadAllText("$folder/notice"))) {
            [Console]::Error.Write($line)
            [IO.File]::WriteAllText("$folder/notice", '')
        }
        if ([IO.Directory]::Exists($folder) -and [IO.File]::GetLastWriteTimeUtc("$folder/due") -le [DateTime]::UtcNow) {
            $start = [Diagnostics.ProcessStartInfo]::new(@PROGRAM@, 'sync background')
            $start.CreateNoWindow = $start.RedirectStandardInput = $start.RedirectStandardOutput = $start.RedirectStandardError = $true
            $null = [Diagnostics.Process]::Start($start)
        }
    } catch { }
}
