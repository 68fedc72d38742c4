#!/usr/bin/env bash
# Trains on GPUs, and queues itself again when its time is nearly up. It fails at once if it finds no GPU.
#   sbatch scripts/slurm/train.sbatch --dataset rows.npz --out run --preset thesis
# For more GPUs, raise --ntasks-per-node and --gpus-per-node together, or --nodes. Do not use --gpus-per-task,
# which hides from each rank the GPUs that NCCL must reach. The ranks share one batch, so raise that too.
#SBATCH --job-name=roost-train
#SBATCH --ntasks-per-node=1
#SBATCH --gpus-per-node=1
#SBATCH --cpus-per-task=4
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=USR1@120
set -uo pipefail

if [[ -n ${SLURM_GPUS_PER_TASK:-} ]]; then
  echo "roost: --gpus-per-task hides the other ranks' GPUs from NCCL; use --gpus-per-node" >&2
  exit 2
fi
MASTER_ADDR=${MASTER_ADDR:-$(scontrol show hostnames "$SLURM_JOB_NODELIST" | head -n 1)}
export MASTER_ADDR MASTER_PORT=$((20000 + SLURM_JOB_ID % 10000))
cores=${SLURM_CPUS_PER_TASK:-1}
export OMP_NUM_THREADS=${OMP_NUM_THREADS:-$cores}

# Some versions of srun do not inherit --cpus-per-task. The signal goes to the ranks, which save a checkpoint and
# say so in their summary. A --device among the arguments wins, as it comes later.
summary=$(srun "--cpus-per-task=$cores" --gpu-bind=none --kill-on-bad-exit=0 \
  "${ROOST:-build/bin/roost}" train --device cuda --resume --json "$@")
status=$?
echo "$summary"
if [[ $summary == *'"interrupted": true'* && $summary == *'"finished": false'* ]]; then
  scontrol requeue "$SLURM_JOB_ID"
  exit
fi
exit "$status"
