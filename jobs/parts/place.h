#pragma once

#include <optional>
#include <vector>

#include "jobs/parts/identity.h"

namespace roost::jobs {

/// The folder or the file that a batch writes. While a batch is unfinished, it has a hidden journal there.
/// A finished one has a receipt: an extended attribute, or a hidden file where there are no such attributes.
struct Place {
  /// Empty if the batch writes nothing that lasts.
  Path path;
  bool is_folder = true;

  [[nodiscard]] Path folder() const;
  /// The absolute form of a path that is given from that folder.
  [[nodiscard]] Path resolve(const Path& relative) const {
    return (absolute(folder()) / relative).lexically_normal();
  }
  /// Each identity has its own, so that different batches can share a folder.
  [[nodiscard]] Path journal(const Identity& identity) const;
  [[nodiscard]] std::vector<Path> journals() const;

  [[nodiscard]] std::optional<Json> receipt() const;
  void leave_receipt(const Json& receipt) const;
  void remove_receipt() const;
};

/// The Place of a table that may be absent, or go to a pipe.
Place file_place(const Path& file);

}  // namespace roost::jobs
