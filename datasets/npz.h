#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/files.h"

struct zip;

namespace roost {

/// Writes a compressed NumPy archive. The file appears, whole, on `commit`; equal arrays give equal bytes.
class NpzWriter {
 public:
  explicit NpzWriter(const Path& path);
  NpzWriter(const NpzWriter&) = delete;
  NpzWriter& operator=(const NpzWriter&) = delete;
  ~NpzWriter();

  /// `npy` is a whole .npy file; `name` has no extension.
  void add(const std::string& name, std::string npy);
  /// An array too large to hold: during `commit`, `piece(i)` is asked for each of `count` pieces in turn.
  /// Together they have `bytes` bytes.
  void add(const std::string& name, size_t bytes, size_t count, std::function<std::string(size_t)> piece);
  void commit();

  struct Stream;

 private:
  [[noreturn]] void fail(const char* cause) const;

  Path path_;
  zip* archive_ = nullptr;
  std::vector<std::unique_ptr<Stream>> streams_;
};

class NpzReader {
 public:
  /// No array that Roost reads may unpack to more.
  static constexpr size_t kMaxArrayBytes = size_t{4} << 30U;

  explicit NpzReader(const Path& path);
  NpzReader(const NpzReader&) = delete;
  NpzReader& operator=(const NpzReader&) = delete;
  ~NpzReader();

  [[nodiscard]] std::vector<std::string> names() const;
  /// How many bytes an array unpacks to. Throws if it is missing or beyond the limit.
  [[nodiscard]] size_t size(const std::string& name) const;

  /// The .npy bytes of an array, with its checksum verified.
  [[nodiscard]] std::string read(const std::string& name) const;
  /// Throws if the array is there, and has a wrong checksum or more than `most_bytes`. Keeps none of it.
  void verify(const std::string& name, size_t most_bytes) const;

 private:
  zip* archive_ = nullptr;
};

}  // namespace roost
