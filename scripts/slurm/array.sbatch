#!/usr/bin/env bash
# Runs one command as an array of shards, which go to PARTS/0, PARTS/1 and so on.
#   sbatch --array=0-15 --wait scripts/slurm/array.sbatch PARTS generate -n 1000000
#   roost merge PARTS/* --out levels
#SBATCH --job-name=roost-array
#SBATCH --cpus-per-task=4
#SBATCH --time=01:00:00
set -euo pipefail

parts=$1
shift
result=(--out "$parts/$SLURM_ARRAY_TASK_ID")
if [[ $1 == evaluate || $1 == play ]]; then result=(--csv "$parts/$SLURM_ARRAY_TASK_ID.csv"); fi
# With --resume, a task that was queued again goes on where it stopped.
exec "${ROOST:-build/bin/roost}" "$@" --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" "${result[@]}" --resume
