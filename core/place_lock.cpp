#include "core/place_lock.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/error.h"
#include "core/text.h"

namespace roost {

Path hidden_file(const Path& place, bool is_folder, std::string_view ending) {
  if (is_folder) return place / fmt::format(".roost.{}", ending);
  return place.parent_path() /
         fmt::format(".roost-{:016x}.{}", hash_bytes(1, place.filename().string()), ending);
}

PlaceLock::PlaceLock(const Path& place, bool is_folder, bool shared)
    : file_(hidden_file(place, is_folder, "lock")) {
  std::error_code later;
  create_directories(file_.parent_path(), later);
  while ((descriptor_ = open(file_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) >= 0) {
    const bool taken =
        flock(descriptor_, (shared ? LOCK_SH : LOCK_EX) | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    // Its last holder may have removed the file since it was opened.
    struct stat status {};
    if (!taken && (fstat(descriptor_, &status) != 0 || status.st_nlink > 0)) return;
    close(descriptor_);
    if (taken) throw Error("{}: another run is writing there; wait for it, or stop it", place.string());
  }
}

PlaceLock::~PlaceLock() {
  if (descriptor_ < 0) return;
  if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) unlink(file_.c_str());
  close(descriptor_);
}

}  // namespace roost
