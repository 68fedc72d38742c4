#pragma once

#include <string>
#include <vector>

#include <functional>
#include "core/files.h"
#include "level/level.h"
#include "render/level_picture.h"

namespace roost {

inline constexpr std::string_view kResultsFile = "results.csv";
inline constexpr std::string_view kGalleryFile = "gallery.png";

/// "level-00001" for index 0.
std::string level_stem(size_t index);

/// Visits the files whose names `level_stem` could have made, with their indices.
void for_each_numbered_level(const Path& folder, const std::function<void(const Path&, size_t)>& visit);

/// Writes a folder of numbered levels, with `results.csv` and a gallery of the first ones.
class LevelFolder {
 public:
  /// `header` names the columns after "file". Throws if the folder holds earlier results and `force` is off;
  /// with it, numbered levels of the earlier batch that this one does not replace are removed on `finish`.
  LevelFolder(const Path& folder, const std::string& header, bool force);

  /// Also writes each level into the folder `other`, where nothing is ever removed. Throws if that has one
  /// of the levels from `first` up to `end` already and `force` is off.
  void copy_to(const Path& other, size_t first, size_t end, bool force);

  /// In ascending order of `index`.
  void add(size_t index, const Level& level, const std::string& fields);
  void finish();

 private:
  Path folder_;
  Path copies_;
  AtomicFile table_;
  std::vector<GalleryItem> gallery_;
  size_t first_ = 0;
  size_t end_ = 0;
};

}  // namespace roost
