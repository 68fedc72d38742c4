#include "jobs/parts/place.h"

#include <sys/xattr.h>

#include "core/place_lock.h"
#include "core/text.h"

namespace roost::jobs {
namespace {

constexpr const char* kReceiptAttribute = "user.roost.receipt";
constexpr size_t kLargestAttribute = 65536;

Path receipt_file(const Place& place) { return hidden_file(place.path, place.is_folder, "receipt"); }

}  // namespace

Path Place::folder() const {
  if (is_folder) return path;
  return path.has_parent_path() ? path.parent_path() : ".";
}

Path Place::journal(const Identity& identity) const {
  return hidden_file(path, is_folder, fmt::format("{:016x}.journal", identity.hash()));
}

std::vector<Path> Place::journals() const {
  const std::string stem = hidden_file(path, is_folder, "").filename();
  std::vector<Path> found;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder(), absent)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with(stem) && name.ends_with(".journal")) found.push_back(entry.path());
  }
  return found;
}

std::optional<Json> Place::receipt() const {
  std::string bytes(kLargestAttribute, '\0');
  const ssize_t size = getxattr(path.c_str(), kReceiptAttribute, bytes.data(), bytes.size());
  bytes.resize(static_cast<size_t>(std::max<ssize_t>(size, 0)));
  std::error_code absent;
  if (bytes.empty() && exists(receipt_file(*this), absent))
    bytes = read_file(receipt_file(*this), kMaxJsonBytes);
  Json json = Json::from_cbor(bytes, true, false);
  return json.is_object() ? std::optional(std::move(json)) : std::nullopt;
}

void Place::leave_receipt(const Json& receipt) const {
  std::string bytes;
  Json::to_cbor(receipt, bytes);
  if (setxattr(path.c_str(), kReceiptAttribute, bytes.data(), bytes.size(), 0) != 0)
    write_file(receipt_file(*this), bytes);
}

void Place::remove_receipt() const {
  removexattr(path.c_str(), kReceiptAttribute);
  std::error_code absent;
  std::filesystem::remove(receipt_file(*this), absent);
}

Place file_place(const Path& file) { return {is_stream(file) ? Path() : file, false}; }

}  // namespace roost::jobs
