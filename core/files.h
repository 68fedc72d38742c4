#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace roost {

using Path = std::filesystem::path;

/// The whole file. Throws if it cannot be read or holds more than `max_bytes`.
std::string read_file(const Path& path, size_t max_bytes);

/// The same, but a file of more than `start_bytes` is first shown to `check`, as that many bytes and its
/// size. So a wrong file of gigabytes can be refused without reading it.
std::string read_checked_file(const Path& path, size_t max_bytes, size_t start_bytes,
                              const std::function<void(std::string_view start, size_t size)>& check);

/// Whether it is a device or a pipe.
bool is_stream(const Path& path);

/// Throws the Error, or NoRoom, that explains `errno` after a failed write.
[[noreturn]] void fail_to_write(const Path& path);
void make_folder_for(const Path& file);

/// Removes what the AtomicFiles of killed processes have left in a folder. `abandoned_by` is given a process
/// id.
void remove_unfinished_files(const Path& folder, const std::function<bool(int)>& abandoned_by);

/// A file that is written in pieces and appears, whole, on `commit`. Until then an earlier file of that
/// name stays as it was. Missing folders are made. A device or pipe is written to directly.
class AtomicFile {
 public:
  explicit AtomicFile(const Path& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);
  /// `durable` waits for the disk, so that the file also survives a power cut. It costs milliseconds.
  void commit(bool durable = false);

 private:
  void flush();
  [[noreturn]] void fail() const;

  Path path_;
  Path temporary_;
  std::string buffer_;
  int descriptor_ = -1;
};

/// Writes a file whole or not at all.
void write_file(const Path& path, std::string_view bytes, bool durable = false);

/// Throws if `path` is a file that exists and `force` is off.
void refuse_overwrite(const Path& path, bool force);

/// A file found below one of the paths that the user gave. Plain strings take a fifth of a Path's memory.
struct InputFile {
  std::string path;
  size_t name_start = 0;

  /// The path below the folder that was searched, which results keep.
  [[nodiscard]] std::string name() const { return path.substr(name_start); }
};

/// Searches folders recursively for `extension` (".xml"), in any letter case, leaving out pipes, devices and
/// what is hidden. Any other path is listed as it is, so that a missing file fails alone when it is read.
/// Each folder's files are sorted, with numbers in their natural order.
std::vector<InputFile> find_files(const std::vector<std::string>& paths, std::string_view extension);

/// A file's checksum, as `sha256sum` prints it.
std::string sha256_of(const Path& path);

}  // namespace roost
