#pragma once

#include <cstdint>
#include <fstream>
#include <optional>
#include <string>

#include "evaluation/model_check.h"

namespace roost {

/// One line of a run's history.
struct LogEntry {
  /// Steps taken so far, and the seconds that they took over all restarts.
  int64_t step = 0;
  double seconds = 0;
  /// Means since the last entry; absent for a network that was not trained.
  std::optional<double> critic_loss;
  std::optional<double> generator_loss;
  std::optional<ModelCheck> check;
};

/// Writes `metrics.csv`, the TensorBoard events and the sample sheets of a run folder.
class RunLog {
 public:
  /// Rows of an existing `metrics.csv` after `first_step` are dropped: the run takes those steps again.
  RunLog(Path folder, int64_t first_step);

  void add(const LogEntry& entry);

 private:
  Path folder_;
  std::string table_;
  std::ofstream events_;
};

}  // namespace roost
