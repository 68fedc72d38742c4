#include "jobs/parts/earlier_files.h"

#include <unistd.h>

#include "core/text.h"
#include "jobs/parts/identity.h"
#include "render/level_picture.h"

namespace roost::jobs {
namespace {

Path whole_path(const Path& path) { return absolute(path).lexically_normal(); }

std::string shown_path(const Path& path) {
  const Path near = whole_path(path).lexically_proximate(std::filesystem::current_path());
  return (*near.begin() == ".." ? path : near).string();
}

/// A crash leaves the start of a file, perhaps with zeros after it.
bool is_cut_short(std::string_view found, std::string_view content) {
  return found.size() <= content.size() &&
         content.starts_with(found.substr(0, found.find_last_not_of('\0') + 1));
}

std::string written_by(const EarlierFiles::Writer& writer, const Path& beside) {
  const Path draft = beside.parent_path() / fmt::format(".roost-{}-summary.part", getpid());
  writer(draft);
  std::string content = read_file(draft, SIZE_MAX);
  std::filesystem::remove(draft);
  return content;
}

}  // namespace

Path free_path(const Path& path, std::string_view mark) {
  for (int number = 1;; ++number) {
    Path other = path.parent_path() / fmt::format("{}{}{}{}", path.stem().string(), mark,
                                                  number > 1 ? fmt::format("-{}", number) : "",
                                                  path.extension().string());
    if (other != path && !exists(other)) return other;
  }
}

void EarlierFiles::note_changed(const Path& path) {
  const std::lock_guard lock(mutex_);
  changed_.insert(whole_path(path));
}

void EarlierFiles::note_unchanged(const Path& path) {
  const std::lock_guard lock(mutex_);
  if (!changed_.empty()) changed_.erase(whole_path(path));
  if (!expected_.empty()) expected_.erase(whole_path(path));
}

void EarlierFiles::expect(const Path& path, size_t size) {
  const std::lock_guard lock(mutex_);
  expected_[whole_path(path)] = size;
}

bool EarlierFiles::expects_more() const {
  const std::lock_guard lock(mutex_);
  return !expected_.empty();
}

bool EarlierFiles::guards(const Path& path) const {
  std::error_code absent;
  return resumes && is_regular_file(path, absent);
}

bool EarlierFiles::needs(const Path& summary) const {
  if (!were_finished) return true;
  const std::lock_guard lock(mutex_);
  return is_complete && (!guards(summary) || changed_.contains(whole_path(summary)));
}

bool EarlierFiles::predates_run(const Path& path) const {
  const std::lock_guard lock(mutex_);
  return replaces_until && last_write_time(path) <= *replaces_until && !changed_.contains(whole_path(path));
}

bool EarlierFiles::may_replace(const Path& path, std::string_view found, std::string_view content) const {
  return is_cut_short(found, content) || predates_run(path) || own_.contains(content_hash(path));
}

void EarlierFiles::write(const Path& path, const std::string& content) {
  if (!resumes) return write_file(path, content);
  const bool is_there = guards(path);
  const std::string found = is_there ? read_file(path, SIZE_MAX) : "";
  std::unique_lock lock(mutex_);
  if (const auto size = expected_.extract(whole_path(path))) {
    if (content.size() != size.mapped() || (found.size() == content.size() && found != content))
      throw CannotResume("an earlier release began it, and this command would make another " +
                         shown_path(path));
    changed_.insert(size.key());
  }
  lock.unlock();
  if (is_there && found != content && !may_replace(path, found, content)) {
    lock.lock();
    changed_.insert(whole_path(path));
    // An item has up to three files.
    if (originals_.size() < 3 * kGallerySize) originals_[whole_path(path)] = content;
    return;
  }
  if (!is_there || found != content) write_file(path, content);
  note_unchanged(path);
}

void EarlierFiles::write_summary(const Path& path, const Writer& writer) {
  if (!is_complete && (were_finished || expects_more())) return;
  if (!guards(path)) {
    writer(path);
  } else if (const std::string content = written_by(writer, path), found = read_file(path, SIZE_MAX);
             found != content) {
    // An earlier run has come farther.
    if (!is_complete && found.starts_with(content)) return;
    if (!may_replace(path, found, content)) {
      if (were_finished) return note_changed(path);
      renamed_.emplace_back(path, free_path(path, ".edited"));
      std::filesystem::rename(path, renamed_.back().second);
    }
    write_file(path, content);
  }
  note_unchanged(path);
  on_summary(path);
}

void EarlierFiles::write_summary(const Path& path, const std::string& content) {
  write_summary(path, [&](const Path& to) { write_file(to, content); });
}

void EarlierFiles::remove_leftover(const Path& path) const {
  if (is_forced && (!resumes || predates_run(path))) std::filesystem::remove(path);
}

std::string EarlierFiles::original(const Path& path) const {
  const std::lock_guard lock(mutex_);
  const auto kept = originals_.find(whole_path(path));
  return kept != originals_.end() ? kept->second : read_file(path, SIZE_MAX);
}

std::vector<Path> EarlierFiles::changed() const {
  const std::lock_guard lock(mutex_);
  return {changed_.begin(), changed_.end()};
}

void EarlierFiles::report(const Context& context) const {
  constexpr size_t kMostNamed = 20;
  const auto warn = [&](const std::string& text) { context.on_message(Message::Warning, text); };
  const std::vector<Path> kept = changed();
  for (size_t i = 0; i < std::min(kept.size(), kMostNamed); ++i)
    warn(shown_path(kept[i]) + ": has been changed, and is kept as it is; delete it to have it made again");
  if (kept.size() > kMostNamed) warn(fmt::format("so are {} more", kept.size() - kMostNamed));
  for (const auto& [path, aside] : renamed_)
    warn(fmt::format("{}: was changed before it was complete; the changed one is kept as {}", path.string(),
                     aside.filename().string()));
}

}  // namespace roost::jobs
