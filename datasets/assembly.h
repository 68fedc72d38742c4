#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <unordered_set>
#include <vector>

#include <functional>
#include "datasets/dataset.h"
#include "datasets/filters.h"

namespace roost {

/// Calls `measure(i)` for every i below `count`, on any thread, and hands each result to `take` in order.
using MeasuringLoop = std::function<void(
    const std::string& label, size_t count, const std::function<std::vector<double>(size_t)>& measure,
    const std::function<void(size_t, const std::vector<double>&)>& take)>;

struct DatasetOptions {
  Encoding encoding;
  /// Off: each level is one structure, even if its parts do not touch.
  bool split = true;
  int min_blocks = 1;
  bool metadata_filter = true;
  bool shape_filter = true;
  bool balance = true;
  size_t bucket_size = 50;
  /// Stores the stability measures of each structure.
  bool simulate = true;
  /// Implies `simulate`.
  bool standing_only = false;
  uint64_t seed = 0;
  int jobs = 0;
  bool quiet = true;
  /// Stores how the search agent played each structure, with one red bird for each pig and one to spare.
  bool play = false;
  /// If set, it runs the simulations and games, in place of `jobs` threads that show their own progress.
  MeasuringLoop loop;
  /// Lets each level come to rest first, and drops those that collapse.
  bool settle = false;
  /// Keeps each level entire. The encoding, splitting, the filters and balancing then do not count.
  bool whole = false;
};

/// A structure cut from a level, before it has met the others.
struct Candidate {
  DatasetEntry entry;
  Metadata metadata;
  uint64_t silhouette = 0;
  /// Its TNT and irregular blocks.
  size_t left_out = 0;
  /// Why it cannot be used; empty if it can.
  std::string flaw;
  /// With a level's first structure: what none of them holds.
  size_t platforms_left_out = 0;
  size_t birds_left_out = 0;
};

/// Splits a level and checks each structure by itself. Thread-safe.
std::vector<Candidate> find_candidates(const Level& level, const std::string& source,
                                       const DatasetOptions& options);

/// Filters structures as they come, and then balances and simulates what is left. The dataset's `record` says
/// what each step dropped and why, and has the height histograms (docs/datasets.md).
class DatasetBuilder {
 public:
  explicit DatasetBuilder(DatasetOptions options) : options_(std::move(options)) {}

  /// The candidates of one level. Of two that are alike, the earlier stays.
  void add(std::vector<Candidate> candidates);
  Dataset finish() &&;

 private:
  void drop(const std::string& step, const std::string& reason, const std::string& source);
  void balance();
  std::map<std::string, std::vector<double>> simulate_entries();

  DatasetOptions options_;
  std::vector<DatasetEntry> entries_;
  MetadataFilter metadata_filter_;
  std::unordered_set<uint64_t> silhouettes_;
  size_t levels_ = 0;
  size_t structures_ = 0;
  size_t left_out_ = 0;
  size_t platforms_left_out_ = 0;
  size_t birds_left_out_ = 0;
  Json dropped_ = Json::array();
};

}  // namespace roost
