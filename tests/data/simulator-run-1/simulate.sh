echo "$1 $2" >> calls
exec awk -v w="$1" -v h="$2" 'BEGIN { printf "mass = %.17g\nstress = %.17g\n", w * h, 6000 / (w * h * h) }'
