#include "jobs/parts/journal.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "core/text.h"

namespace roost::jobs {
namespace {

/// An entry's length and checksum.
using Frame = std::array<uint32_t, 2>;

uint32_t checksum(std::string_view bytes) { return static_cast<uint32_t>(hash_bytes(1, bytes) >> 24U); }

}  // namespace

std::optional<Json> JournalReader::next() {
  constexpr uint32_t kLongest = 1U << 30U;
  std::array<char, sizeof(Frame)> start{};
  if (!in_.read(start.data(), start.size())) return std::nullopt;
  Frame frame{};
  std::memcpy(frame.data(), start.data(), start.size());
  std::string bytes(frame[0] <= kLongest ? frame[0] : 0, '\0');
  if (!in_.read(bytes.data(), std::ssize(bytes)) || checksum(bytes) != frame[1]) return std::nullopt;
  Json entry = Json::from_cbor(bytes, true, false);
  if (entry.is_discarded()) return std::nullopt;
  offset_ += start.size() + bytes.size();
  return entry;
}

Journal::Journal(Path path, Path results) : path_(std::move(path)), results_(std::move(results)) {
  make_folder_for(path_.parent_path() / results_.filename());
  descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail_to_write(results_);
  // Some cluster file systems have no locks, and fail in other ways.
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    close(descriptor_);
    throw Error("{}: another run is writing there; wait for it, or stop it", results_.string());
  }
}

Journal::~Journal() { close(descriptor_); }

void Journal::append(const Json& entry) {
  std::string bytes(sizeof(Frame), '\0');
  Json::to_cbor(entry, bytes);
  const std::string_view body = std::string_view(bytes).substr(sizeof(Frame));
  const Frame frame = {static_cast<uint32_t>(body.size()), checksum(body)};
  std::memcpy(bytes.data(), frame.data(), sizeof(Frame));
  for (size_t done = 0; done < bytes.size();) {
    const ssize_t count = write(descriptor_, bytes.data() + done, bytes.size() - done);
    if (count < 0 && errno != EINTR) fail_to_write(results_);
    if (count > 0) done += static_cast<size_t>(count);
  }
}

void Journal::cut(uint64_t offset) {
  if (ftruncate(descriptor_, static_cast<off_t>(offset)) != 0) fail_to_write(results_);
}

}  // namespace roost::jobs
