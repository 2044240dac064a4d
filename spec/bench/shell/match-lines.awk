match($0, /"([A-Z]+) ([^ ]+) HTTP\/[0-9.]+" ([0-9]+) ([0-9]+)$/, found) {
  totals[found[1] " " found[3]] += found[4]
}

END {
  PROCINFO["sorted_in"] = "@ind_str_asc"
  for (key in totals) printf "%s %d\n", key, totals[key]
}
