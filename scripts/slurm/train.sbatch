#!/usr/bin/env bash
# Trains on GPUs, and queues itself again when its time is nearly up.
#   sbatch scripts/slurm/train.sbatch --dataset rows.npz --out run --preset thesis
# For more GPUs, raise --ntasks-per-node and --gpus-per-node together, or --nodes.
#SBATCH --job-name=roost-train
#SBATCH --ntasks-per-node=1
#SBATCH --gpus-per-node=1
#SBATCH --cpus-per-task=4
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=USR1@120
set -uo pipefail

MASTER_ADDR=${MASTER_ADDR:-$(scontrol show hostnames "$SLURM_JOB_NODELIST" | head -n 1)}
export MASTER_ADDR MASTER_PORT=$((20000 + SLURM_JOB_ID % 10000))

# The signal goes to the ranks, which save a checkpoint and say so in their summary.
summary=$(srun "${ROOST:-build/bin/roost}" train --resume --json "$@")
status=$?
echo "$summary"
if [[ $summary == *'"interrupted": true'* && $summary == *'"finished": false'* ]]; then
  scontrol requeue "$SLURM_JOB_ID"
  exit
fi
exit "$status"
