# Answers for hearth, and leaves every other command to the completer that was there.
$env.config.completions.external.completer = do {|earlier|
  {|words|
    if $words.0 == hearth {
      let lines = ^hearth __complete -- ...($words | skip 1 | drop 1) $".($words | last)" | lines
      let values = $lines | skip 1 | split column "\t" value description
      if ($values | is-empty) and $lines.0? != none { null } else { $values }
    } else if $earlier != null {
      do $earlier $words
    }
  }
} $env.config.completions.external.completer?
