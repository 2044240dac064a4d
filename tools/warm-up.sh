# Run while the pack is made. The parts of the command language that this uses are stored compiled, so it should do
# what most shell scripts do, and little else.
set -eu
exec > /dev/null

describe() {
  local name=$1 kind
  case $name in
    *.txt | [a-m]?) kind="text: ${name%.*}" ;;
    *) kind=${name##*/} ;;
  esac
  printf '%s %d\n' "${kind:-none}" "${#name}"
  return 0
}

names=(a.txt 'b c')
count=0
for name in "${names[@]}" /dev/nul*; do
  if [ -n "$name" ] && [[ $name != x* ]] && ! test -d "$name"; then
    line=$(describe "$name" 2>&1)
  else
    continue
  fi
  count=$((count + 1))
done
while read -r word rest; do echo "$word" `echo $rest`; done <<EOF
$line $count
EOF
export LINE=$(echo "$line" | cat)
command -v cat || :
(cd /; unset line; eval 'cat /dev/null')
