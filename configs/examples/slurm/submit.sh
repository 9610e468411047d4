#!/bin/sh
# Runs `sbatch --wait` with these arguments, and cancels the job when asked to end, which sbatch alone does not.
name=eagleopt-$(uname -n)-$$
trap 'kill $! 2>/dev/null; wait; scancel --name "$name"; exit 143' TERM INT HUP
sbatch --wait --quiet --job-name "$name" "$@" &
wait $!
