#pragma once

#include "core/files.h"

namespace roost {

/// Keeps other runs out of a folder or away from a file while it lives, through a hidden file that it removes
/// again. Where the folder is read-only or its file system has no locks, it keeps out nobody.
class PlaceLock {
 public:
  /// Throws if another run holds the place, unless both are `shared`.
  PlaceLock(const Path& place, bool is_folder, bool shared = false);
  PlaceLock(const PlaceLock&) = delete;
  PlaceLock& operator=(const PlaceLock&) = delete;
  ~PlaceLock();

 private:
  Path file_;
  int descriptor_ = -1;
};

/// The hidden file of a place that ends in `ending`. It lies in a folder, and beside a file.
Path hidden_file(const Path& place, bool is_folder, std::string_view ending);

}  // namespace roost
