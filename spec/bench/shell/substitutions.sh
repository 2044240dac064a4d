# Substitutions of a function and of a pipeline, and small subshells.
double() { echo $(($1 * 2)); }

total=0
for ((i = 0; i < $1; i++)); do
  x=$(double "$i")
  y=$(echo "item $x" | tr -d 'a-z ')
  z=$(head -c 2 /dev/zero | wc -c)
  (cd / && total=0 && [ -d tmp ]) && total=$((total + x + y + z))
done
echo "$total"
