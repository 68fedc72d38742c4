#include "jobs/parts/level_folder.h"

#include "core/error.h"
#include "core/text.h"
#include "level/xml.h"

namespace roost {
namespace {

Path checked_table(const Path& folder, bool force) {
  refuse_overwrite(folder / kResultsFile, force);
  refuse_overwrite(folder / kGalleryFile, force);
  for_each_numbered_level(folder, [&](const Path& path, size_t /*index*/) { refuse_overwrite(path, force); });
  return folder / kResultsFile;
}

}  // namespace

void for_each_numbered_level(const Path& folder, const std::function<void(const Path&, size_t)>& visit) {
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
    const std::string stem = entry.path().stem().string();
    const double number = stem.starts_with("level-") ? parse_number(stem.substr(6)).value_or(0) : 0;
    if (number < 1 || number > 1e15) continue;
    const size_t index = static_cast<size_t>(number) - 1;
    if (entry.path().filename() == level_stem(index) + ".xml") visit(entry.path(), index);
  }
}

std::string level_stem(size_t index) { return fmt::format("level-{:05}", index + 1); }

LevelFolder::LevelFolder(const Path& folder, const std::string& header, bool force)
    : folder_(folder), table_(checked_table(folder, force)) {
  table_.write("file," + header + "\n");
}

void LevelFolder::copy_to(const Path& other, size_t first, size_t end, bool force) {
  for_each_numbered_level(other, [&](const Path& path, size_t index) {
    if (index >= first && index < end) refuse_overwrite(path, force);
  });
  copies_ = other;
}

void LevelFolder::add(size_t index, const Level& level, const std::string& fields) {
  const std::string name = level_stem(index) + ".xml";
  write_level(folder_ / name, level);
  if (!copies_.empty()) write_level(copies_ / name, level);
  table_.write(name + "," + fields + "\n");
  if (gallery_.empty()) first_ = index;
  end_ = index + 1;
  if (gallery_.size() < kGallerySize) gallery_.push_back(gallery_item(level, std::to_string(index + 1)));
}

void LevelFolder::finish() {
  table_.commit();
  write_png(folder_ / kGalleryFile, render_gallery(gallery_));
  for_each_numbered_level(folder_, [&](const Path& path, size_t index) {
    if (index < first_ || index >= end_) std::filesystem::remove(path);
  });
}

}  // namespace roost
