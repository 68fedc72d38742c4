#pragma once

#include "search/grid_findings.h"

namespace roost {

/// What a search's folder holds so far.
struct SavedGrid {
  GridResults results;
  /// Each tensor's file.
  std::vector<std::pair<Path, Encoding>> sources;
  /// Tensors of the same model that were not searched on.
  std::vector<Path> fresh = {};

  [[nodiscard]] Tensor tensor(size_t index) const;
  [[nodiscard]] Objects decoded(size_t index, size_t set) const;
};

/// The folder of a grid search. Each tensor is saved with its scores as soon as it is done, which is all that
/// resuming and merging need. Different tensors may be saved from different threads.
class GridFolder {
 public:
  explicit GridFolder(Path root) : root_(std::move(root)) {}

  /// `search` holds the "grid" and whatever else decides the scores. An unfinished search that matches goes
  /// on. Throws if the folder holds another one, or a finished one and `resume` is off; `force` starts
  /// afresh.
  void open(const Json& search, bool resume, bool force) const;
  [[nodiscard]] bool is_search() const { return std::filesystem::exists(root_ / "search.json"); }

  [[nodiscard]] bool has(size_t index) const;
  /// Writes those of the tensor's two files that are missing.
  void save(size_t index, const std::string& name, const Tensor& tensor, const Encoding& encoding,
            const TensorScores& scores) const;
  /// The same for the tensors on which only the winners are scored.
  [[nodiscard]] bool has_fresh(size_t index) const;
  void save_fresh(size_t index, const Tensor& tensor) const;

  [[nodiscard]] SavedGrid read() const;
  /// Is given each file that sums up the search, in place of its being written.
  using Write = std::function<void(const Path&, const std::string&)>;
  void write_tables_so_far(const Write& write = write_plainly) const;
  /// Reads all that was saved, and writes results.csv, sets.csv, best/NAME.json and report.html from it.
  [[nodiscard]] GridResults finish() const { return finish(0); }
  [[nodiscard]] GridResults finish(int jobs, const Write& write = write_plainly) const;

 private:
  static void write_plainly(const Path& path, const std::string& content) { write_file(path, content); }
  [[nodiscard]] Path part(size_t index, std::string_view extension) const;
  [[nodiscard]] Path fresh_part(size_t index) const;
  [[nodiscard]] std::vector<Path> fresh_parts() const;

  Path root_;
};

}  // namespace roost
