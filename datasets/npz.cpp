#include "datasets/npz.h"

#include <unistd.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <ctime>
#include <exception>
#include <utility>

#include "core/error.h"
#include "core/text.h"

namespace roost {

struct NpzWriter::Stream {
  size_t bytes = 0;
  size_t count = 0;
  std::function<std::string(size_t)> piece;
  size_t next = 0;
  std::string current;
  size_t used = 0;
  /// An exception must not pass through libzip's C code, so it waits here.
  std::exception_ptr failure;

  zip_int64_t read(char* out, size_t wanted) {
    try {
      for (; used == current.size() && next < count; used = 0) current = piece(next++);
    } catch (...) {
      failure = std::current_exception();
      return -1;
    }
    const size_t taken = current.copy(out, wanted, used);
    used += taken;
    return static_cast<zip_int64_t>(taken);
  }
};

namespace {

zip_int64_t serve_stream(void* state, void* data, zip_uint64_t length, zip_source_cmd_t command) {
  auto& stream = *static_cast<NpzWriter::Stream*>(state);
  switch (command) {
    case ZIP_SOURCE_SUPPORTS:
      return ZIP_SOURCE_SUPPORTS_READABLE;
    case ZIP_SOURCE_READ:
      return stream.read(static_cast<char*>(data), length);
    case ZIP_SOURCE_STAT: {
      auto* status = static_cast<zip_stat_t*>(data);
      zip_stat_init(status);
      status->size = stream.bytes;
      status->valid |= ZIP_STAT_SIZE;
      return sizeof(zip_stat_t);
    }
    case ZIP_SOURCE_ERROR: {
      const std::array<int, 2> codes = {ZIP_ER_READ, 0};
      std::memcpy(data, codes.data(), sizeof codes);
      return sizeof codes;
    }
    default:
      return 0;
  }
}

std::string open_failure(int code) {
  zip_error_t error;
  zip_error_init_with_code(&error, code);
  std::string text = zip_error_strerror(&error);
  zip_error_fini(&error);
  return text;
}

void unpack(zip* archive, const std::string& name, size_t most_bytes,
            const std::function<void(std::string_view)>& use) {
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      zip_fopen(archive, (name + ".npy").c_str(), 0), zip_fclose);
  std::vector<char> piece(65536);
  zip_int64_t count = -1;
  size_t total = 0;
  // The checksum is only tested on the read that finds the end.
  while (file && total <= most_bytes && (count = zip_fread(file.get(), piece.data(), piece.size())) > 0) {
    use({piece.data(), static_cast<size_t>(count)});
    total += static_cast<size_t>(count);
  }
  if (count != 0) throw Error("the array '{}' is damaged", excerpt(name));
}

/// libzip writes beside the file under a longer name, which a kill would leave in plain sight.
Path draft_of(const Path& path) {
  return path.parent_path() / fmt::format(".roost-{}-{:x}.part", getpid(), hash_value(path));
}

}  // namespace

NpzWriter::NpzWriter(const Path& path) : path_(path) {
  std::error_code ignored;
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), ignored);
  int code = 0;
  archive_ = zip_open(draft_of(path).c_str(), ZIP_CREATE | ZIP_TRUNCATE, &code);
  if (archive_ == nullptr) fail(open_failure(code).c_str());
}

NpzWriter::~NpzWriter() {
  if (archive_ != nullptr) zip_discard(archive_);
}

void NpzWriter::fail(const char* cause) const {
  throw Error("{}: cannot write: {}; check the folder, its permissions and the free space", path_.string(),
              cause);
}

void NpzWriter::add(const std::string& name, std::string npy) {
  const size_t bytes = npy.size();
  add(name, bytes, 1, [npy = std::move(npy)](size_t /*index*/) mutable { return std::move(npy); });
}

void NpzWriter::add(const std::string& name, size_t bytes, size_t count,
                    std::function<std::string(size_t)> piece) {
  Stream& stream = *streams_.emplace_back(std::make_unique<Stream>());
  stream.bytes = bytes;
  stream.count = count;
  stream.piece = std::move(piece);
  zip_source_t* source = zip_source_function(archive_, serve_stream, &stream);
  const zip_int64_t index = zip_file_add(archive_, (name + ".npy").c_str(), source, 0);
  if (index < 0) {
    zip_source_free(source);
    fail(zip_strerror(archive_));
  }
  constexpr zip_uint16_t kFirstDosDate = 0x21;  // 1 January 1980
  zip_file_set_dostime(archive_, static_cast<zip_uint64_t>(index), 0, kFirstDosDate, 0);
  zip_set_file_compression(archive_, static_cast<zip_uint64_t>(index), ZIP_CM_DEFLATE, 3);
}

void NpzWriter::commit() {
  if (zip_close(archive_) != 0) {
    for (const auto& stream : streams_) {
      if (stream->failure) std::rethrow_exception(stream->failure);
    }
    fail(zip_strerror(archive_));
  }
  archive_ = nullptr;
  std::error_code error;
  std::filesystem::rename(draft_of(path_), path_, error);
  if (!error) return;
  std::filesystem::remove(draft_of(path_));
  fail(error.message().c_str());
}

NpzReader::NpzReader(const Path& path) {
  int code = 0;
  archive_ = zip_open(path.c_str(), ZIP_RDONLY, &code);
  if (code == ZIP_ER_NOENT) throw Error("no such file; check the path");
  if (archive_ == nullptr) throw Error("damaged, or no .npz archive ({})", open_failure(code));
}

NpzReader::~NpzReader() { zip_discard(archive_); }

std::vector<std::string> NpzReader::names() const {
  std::vector<std::string> found;
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive_, 0); ++i) {
    const char* text = zip_get_name(archive_, static_cast<zip_uint64_t>(i), 0);
    const std::string name = text == nullptr ? "" : text;
    if (name.ends_with(".npy")) found.push_back(name.substr(0, name.size() - 4));
  }
  return found;
}

size_t NpzReader::size(const std::string& name) const {
  zip_stat_t status;
  if (zip_stat(archive_, (name + ".npy").c_str(), 0, &status) != 0)
    throw Error("it has no array '{}'", excerpt(name));
  if (status.size > kMaxArrayBytes) {
    throw Error("the array '{}' is larger than the limit of {} GiB", excerpt(name), kMaxArrayBytes >> 30U);
  }
  return status.size;
}

std::string NpzReader::read(const std::string& name) const {
  std::string bytes;
  unpack(archive_, name, size(name), [&](std::string_view piece) { bytes += piece; });
  return bytes;
}

void NpzReader::verify(const std::string& name, size_t most_bytes) const {
  if (zip_name_locate(archive_, (name + ".npy").c_str(), 0) >= 0)
    unpack(archive_, name, most_bytes, [](std::string_view /*piece*/) {});
}

}  // namespace roost
