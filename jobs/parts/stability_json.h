#pragma once

#include <map>

#include "jobs/job.h"

namespace roost::jobs {

class EarlierFiles;

/// The files `LETTER.json` that the LLMs4PCG competition's ranking script reads: one for each folder of
/// levels.
class StabilityJson {
 public:
  /// With an empty `out`, there are none. It refers to `inputs`.
  StabilityJson(const Path& out, const std::vector<InputFile>& inputs);

  [[nodiscard]] std::vector<Path> paths() const;
  void add(size_t input, double score);
  /// Warns of names from which the script cannot tell the trial.
  void write(const Context& context, EarlierFiles& files) const;

 private:
  const std::vector<InputFile>& inputs_;
  /// By the levels' folder.
  std::map<Path, std::pair<Path, Json>> files_;
};

}  // namespace roost::jobs
