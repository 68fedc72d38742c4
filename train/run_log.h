#pragma once

#include <cstdint>
#include <fstream>
#include <optional>
#include <string>

#include "evaluation/model_check.h"

namespace roost {

/// What a check of any kind of model found.
struct CheckReport {
  /// In the order of the log's figure names.
  std::vector<double> figures;
  /// Higher is better.
  double score = 0;
  /// For the progress line.
  std::string brief;
  Image sheet;
};

CheckReport report_of(const ModelCheck& check);
std::vector<std::string> names_of(const std::vector<std::pair<std::string_view, double>>& figures);

/// One line of a run's history.
struct LogEntry {
  /// Steps taken so far, and the seconds that they took over all restarts.
  int64_t step = 0;
  double seconds = 0;
  /// Means since the last entry; absent for a network that was not trained.
  std::optional<double> critic_loss;
  std::optional<double> generator_loss;
  std::optional<ModelCheck> check;
  /// Likewise, in the order of the log's term names. Those at the end may be left out.
  std::vector<std::optional<double>> terms = {};
};

/// Writes `metrics.csv`, the TensorBoard events and the sample sheets of a run folder.
class RunLog {
 public:
  /// Rows of an existing `metrics.csv` after `first_step` are dropped: the run takes those steps again.
  RunLog(Path folder, int64_t first_step,
         std::vector<std::string> figure_names = names_of(ModelCheck().figures()),
         std::vector<std::string> term_names = {});

  void add(const LogEntry& entry);
  /// With `check` in place of the entry's own.
  void add(const LogEntry& entry, const std::optional<CheckReport>& check);

 private:
  static std::string kept_rows(const Path& earlier, const std::string& header, int64_t last_step);

  Path folder_;
  std::vector<std::string> figure_names_;
  std::vector<std::string> term_names_;
  std::ofstream events_;
};

}  // namespace roost
