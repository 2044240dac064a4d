# Arithmetic, tests, case and string operators, with no other process.
total=0 evens=0 logs=0 letters=0

classify() {
  local name=$1
  case $name in
    *.log | *.txt) logs=$((logs + 1)) ;;
    [a-m]*) letters=$((letters + ${#name})) ;;
  esac
}

i=0
while [ "$i" -lt "$1" ]; do
  total=$(((total * 31 + $i) % 1000003))
  if [ $((i % 2)) -eq 0 ]; then evens=$((evens + 1)); fi
  i=$((i + 1))
done

extensions=(log tar.gz c txt)
for ((i = 0; i < $1; i++)); do
  path=/var/data/file-$i.${extensions[i % 4]}
  name=${path##*/}
  classify "$name"
  stem=${name%%.*}
  [[ ${stem//-/_} == file_*7 && -n ${path:1:3} ]] && ((total += ${#stem}))
done
echo "$total $evens $logs $letters"
