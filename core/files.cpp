#include "core/files.h"

#include <fcntl.h>
#include <openssl/sha.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <system_error>

#include <charconv>
#include "core/error.h"
#include "core/text.h"

namespace roost {
namespace {

namespace fs = std::filesystem;

std::string system_cause() { return std::generic_category().message(errno); }

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using OpenFile = std::unique_ptr<std::FILE, CloseFile>;

/// Appends until `bytes` has more than `count`, or the file ends.
void read_beyond(const OpenFile& file, size_t count, std::string& bytes, const Path& path) {
  std::array<char, 65536> piece;  // NOLINT(cppcoreguidelines-pro-type-member-init): read() fills it
  while (bytes.size() <= count) {
    const ssize_t got = read(fileno(file.get()), piece.data(), piece.size());
    if (got == 0) return;
    if (got > 0) {
      bytes.append(piece.data(), static_cast<size_t>(got));
    } else if (errno != EINTR) {
      throw Error("{}: cannot read: {}; check the path", path.string(), system_cause());
    }
  }
}

void search_folder(const std::string& folder, std::string_view extension, std::vector<InputFile>& found) {
  const size_t name_start = folder.size() + (folder.ends_with('/') ? 0 : 1);
  try {
    for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
      const std::string name = entry->path().filename().string();
      std::error_code ignored;
      if (name.starts_with('.')) {
        entry.disable_recursion_pending();
      } else if (lower_case(name).ends_with(extension) && !entry->is_directory(ignored) &&
                 !entry->is_other(ignored)) {
        found.push_back({entry->path().string(), name_start});
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw Error("{}: cannot search the folder: {}; check its permissions", folder, error.code().message());
  }
}

}  // namespace

std::string read_file(const Path& path, size_t max_bytes) {
  return read_checked_file(path, max_bytes, max_bytes, {});
}

std::string read_checked_file(const Path& path, size_t max_bytes, size_t start_bytes,
                              const std::function<void(std::string_view start, size_t size)>& check) {
  const OpenFile file(std::fopen(path.c_str(), "rbe"));
  if (!file) throw Error("{}: cannot open: {}; check the path", path.string(), system_cause());
  struct stat status {};
  const size_t size = fstat(fileno(file.get()), &status) == 0 ? static_cast<size_t>(status.st_size) : 0;
  std::string bytes;
  if (size <= max_bytes) {
    if (size > start_bytes) {
      read_beyond(file, start_bytes, bytes, path);
      check(std::string_view(bytes).substr(0, start_bytes), size);
    }
    bytes.reserve(size);
    read_beyond(file, max_bytes, bytes, path);
  }
  if (std::max(size, bytes.size()) > max_bytes) {
    throw Error("{}: larger than the limit of {} MiB for this kind of file; check that it is the right one",
                path.string(), max_bytes >> 20U);
  }
  return bytes;
}

bool is_stream(const Path& path) {
  std::error_code ignored;
  return fs::is_character_file(path, ignored) || fs::is_fifo(path, ignored);
}

void fail_to_write(const Path& path) {
  const int code = errno;
  const std::string start = fmt::format("{}: cannot write: {}", path.string(), system_cause());
  if (code == ENOSPC || code == EDQUOT || code == EFBIG) throw NoRoom("{}; check the free space", start);
  if (code == EPIPE) throw Error("{}; nothing reads it any more", start);
  if (code == EACCES || code == EROFS)
    throw Error("{}; the folder is read-only, so change its permissions or choose another", start);
  throw Error("{}; check the folder, its permissions and the free space", start);
}

void make_folder_for(const Path& file) {
  std::error_code problem;
  if (file.has_parent_path()) fs::create_directories(file.parent_path(), problem);
  errno = problem.value();
  if (problem) fail_to_write(file);
}

void remove_unfinished_files(const Path& folder, const std::function<bool(int)>& abandoned_by) {
  constexpr std::string_view kStart = ".roost-";
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, ignored)) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with(kStart) || name.find(".part") == std::string::npos) continue;
    int process = 0;
    std::from_chars(name.data() + kStart.size(), name.data() + name.size(), process);
    if (abandoned_by(process)) fs::remove(entry.path(), ignored);
  }
}

AtomicFile::AtomicFile(const Path& path) : path_(path) {
  if (is_stream(path)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    static std::atomic<unsigned> serial{0};
    std::error_code ignored;
    if (fs::is_symlink(path, ignored)) path_ = fs::weakly_canonical(path, ignored);
    make_folder_for(path_);
    temporary_ = path_.parent_path() / fmt::format(".roost-{}-{}.part", getpid(), serial++);
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  }
  if (descriptor_ < 0) fail();
}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void AtomicFile::fail() const { fail_to_write(path_); }

void AtomicFile::write(std::string_view bytes) {
  buffer_ += bytes;
  if (buffer_.size() >= 65536) flush();
}

void AtomicFile::flush() {
  for (size_t done = 0; done < buffer_.size();) {
    const ssize_t count = ::write(descriptor_, buffer_.data() + done, buffer_.size() - done);
    if (count < 0 && errno != EINTR) fail();
    if (count > 0) done += static_cast<size_t>(count);
  }
  buffer_.clear();
}

void AtomicFile::commit(bool durable) {
  flush();
  if (durable && !temporary_.empty() && fsync(descriptor_) != 0) fail();
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!temporary_.empty() && rename(temporary_.c_str(), path_.c_str()) != 0) fail();
  temporary_.clear();
}

void write_file(const Path& path, std::string_view bytes, bool durable) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit(durable);
}

void refuse_overwrite(const Path& path, bool force) {
  std::error_code ignored;
  if (!force && fs::exists(path, ignored) && !is_stream(path)) {
    throw Error("{}: already exists; choose another place, or add --force to replace it", path.string());
  }
}

std::vector<InputFile> find_files(const std::vector<std::string>& paths, std::string_view extension) {
  std::vector<InputFile> found;
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (!fs::is_directory(path, ignored)) {
      found.push_back({path, path.size() - Path(path).filename().string().size()});
      continue;
    }
    const auto first = static_cast<ptrdiff_t>(found.size());
    search_folder(path, extension, found);
    std::sort(found.begin() + first, found.end(), [](const InputFile& a, const InputFile& b) {
      return strverscmp(a.path.c_str(), b.path.c_str()) < 0;
    });
  }
  return found;
}

std::string sha256_of(const Path& path) {
  const std::string bytes = read_file(path, SIZE_MAX);
  std::array<unsigned char, SHA256_DIGEST_LENGTH> sum{};
  SHA256(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(), sum.data());
  return fmt::format("{:02x}", fmt::join(sum, ""));
}

}  // namespace roost
