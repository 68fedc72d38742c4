#pragma once

#include <string>
#include <vector>

#include "core/json.h"

namespace roost::studio {

/// The folders that the studio may read. The page names a file "FOLDER/path/below/it", by the folder's own
/// name, and never learns where that is.
class Workspace {
 public:
  /// Throws unless each is a folder.
  explicit Workspace(const std::vector<Path>& folders);
  /// Also reads `results`, which need not exist yet.
  Workspace(const std::vector<Path>& folders, const Path& results);

  /// The name of that folder.
  [[nodiscard]] const std::string& results_name() const { return roots_.back().name; }

  /// Throws unless the name leads to a file or folder inside, with all links followed.
  [[nodiscard]] Path resolve(const std::string& name) const;
  [[nodiscard]] Path checked(const Path& path) const;

  /// The names of "models", "runs", "grids", "games", "folders" of levels and other "files" in the first few
  /// levels of the folders, and at most 200 files from each. The "datasets" come newest first.
  [[nodiscard]] Json survey() const;

 private:
  struct Root {
    std::string name;
    Path path;
  };
  void add_root(const Path& real);

  std::vector<Root> roots_;
  Path results_;
};

}  // namespace roost::studio
