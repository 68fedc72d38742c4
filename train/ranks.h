#pragma once

#include <torch/types.h>

#include <memory>
#include <vector>

namespace roost {

/// This process's place in data-parallel training, as its launcher's environment gives it.
struct RankPlace {
  int rank = 0;
  int size = 1;
  /// The rank among those on this machine, which picks the GPU.
  int local_rank = 0;

  /// From torchrun's RANK, WORLD_SIZE and LOCAL_RANK, or from the Slurm variables of an srun step.
  static RankPlace from_environment();
};

/// `jobs`; or if that is 0, OMP_NUM_THREADS, which launchers set; or else all cores.
int training_threads(int jobs);

/// The processes that train together, through c10d: NCCL on GPUs, Gloo on CPUs.
/// If a peer dies or falls silent, the next call throws.
class Ranks {
 public:
  /// A process by itself.
  Ranks();
  /// Meets the others at MASTER_ADDR and MASTER_PORT, unless it is alone.
  Ranks(const RankPlace& place, torch::Device device);
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  ~Ranks();

  [[nodiscard]] int size() const { return place_.size; }
  [[nodiscard]] int rank() const { return place_.rank; }
  /// The one that writes the run folder.
  [[nodiscard]] bool leads() const { return place_.rank == 0; }

  /// Throws a UsageError unless each rank gets an equal share of at least two.
  void check_batch(int batch) const;
  /// This rank's rows of a tensor that covers the joint batch.
  [[nodiscard]] torch::Tensor share_of(const torch::Tensor& joint) const;
  /// Replaces each tensor with its mean over the ranks.
  void average(const std::vector<torch::Tensor>& tensors) const;
  /// Whether `flag` is set on any rank.
  [[nodiscard]] bool any(bool flag) const;
  /// Waits until all ranks have called it, and shuts the group down. A launcher kills all ranks once the
  /// first has ended, so none may end while the leader still writes.
  void finish();

 private:
  struct Group;

  RankPlace place_;
  torch::Device device_ = torch::kCPU;
  std::unique_ptr<Group> group_;
};

}  // namespace roost
