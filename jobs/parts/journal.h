#pragma once

#include <cstdint>
#include <fstream>
#include <optional>
#include <utility>

#include "core/json.h"

namespace roost::jobs {

/// Reads a journal's entries from the start. Each is its length, its checksum and CBOR.
class JournalReader {
 public:
  explicit JournalReader(const Path& path) : in_(path, std::ios::binary) {}

  /// None at the end, or at an entry that a kill or a full disk has cut short.
  std::optional<Json> next();
  /// Goes to where an entry starts.
  void seek(uint64_t offset) {
    in_.clear();
    if (std::exchange(offset_, offset) != offset) in_.seekg(static_cast<std::streamoff>(offset));
  }
  /// Where the entries so far end.
  [[nodiscard]] uint64_t offset() const { return offset_; }

 private:
  std::ifstream in_;
  uint64_t offset_ = 0;
};

/// A file that only grows, and that one process at a time may hold.
class Journal {
 public:
  /// Makes the file if there is none. Throws if another process holds it. Errors speak of `results`.
  Journal(Path path, Path results);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  /// The entry survives the end of this process as soon as this returns.
  void append(const Json& entry);
  /// Drops all after this offset.
  void cut(uint64_t offset);
  [[nodiscard]] const Path& path() const { return path_; }

 private:
  Path path_;
  Path results_;
  int descriptor_ = -1;
};

}  // namespace roost::jobs
