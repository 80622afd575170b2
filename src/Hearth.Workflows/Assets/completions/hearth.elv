use str
set edit:completion:arg-completer[hearth] = {|@words|
  var kind @lines = (e:hearth __complete -- (all $words[1..-1]) .$words[-1])
  for line $lines {
    var value about = (str:split &max=2 "\t" $line)
    edit:complex-candidate $value &display=(str:trim-space $value'  '$about)
  }
  if (not-eq $kind none) {
    edit:complete-filename $words[-1]
  }
}
