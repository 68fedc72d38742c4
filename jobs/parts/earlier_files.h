#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <set>

#include "jobs/job.h"

namespace roost::jobs {

/// A run cannot go on in its place, which stays as it is.
class CannotResume : public Error {
 public:
  using Moves = std::map<std::string, std::string>;
  explicit CannotResume(const std::string& message, Moves moves = {})
      : Error(message), elsewhere(std::make_shared<const Moves>(std::move(moves))) {}

  /// Each of its outputs, with a path that is free to take it.
  std::shared_ptr<const Moves> elsewhere;
};

/// Writes a run's files without losing what is there already. A file that has the wrong content is replaced
/// only if it is damaged, or known to be Roost's. Thread-safe, once it is set up.
class EarlierFiles {
 public:
  using Time = std::filesystem::file_time_type;
  using Writer = std::function<void(const Path&)>;

  /// Off, the run is a new one, and simply writes.
  bool resumes = false;
  /// An earlier run has finished, so its summaries are final.
  bool were_finished = false;
  /// The run began with `force`.
  bool is_forced = false;
  /// Files that are no newer were there before the run, and it may replace them.
  std::optional<Time> replaces_until;
  /// Off, the run has been stopped, and its summaries are of a part.
  bool is_complete = true;
  /// Is told of each summary that has been written.
  Writer on_summary = [](const Path&) {};

  /// Roost wrote a file with this `content_hash`.
  void note_own(uint64_t hash) { own_.insert(hash); }
  void note_changed(const Path& path);
  void note_unchanged(const Path& path);
  /// Another release wrote this file with that size. `write` throws CannotResume if this one would not.
  void expect(const Path& path, size_t size);
  [[nodiscard]] bool expects_more() const;

  /// Whether there is a file which the user may have changed.
  [[nodiscard]] bool guards(const Path& path) const;
  /// False for a summary that is final, and still as it was.
  [[nodiscard]] bool needs(const Path& summary) const;

  /// A file of one item. If the user has changed it, it stays.
  void write(const Path& path, const std::string& content);
  /// A file that sums up the items so far, such as a table. If the user has changed it, a final one stays,
  /// and another is renamed NAME.edited.EXT.
  void write_summary(const Path& path, const Writer& writer);
  void write_summary(const Path& path, const std::string& content);
  /// Removes a file of the batch that a forced run replaces, and no other.
  void remove_leftover(const Path& path) const;
  /// What an item's file held before any change. It is known for the items that a gallery shows.
  [[nodiscard]] std::string original(const Path& path) const;

  [[nodiscard]] std::vector<Path> changed() const;
  /// Warns of those, and of the files that were renamed.
  void report(const Context& context) const;

 private:
  [[nodiscard]] bool predates_run(const Path& path) const;
  [[nodiscard]] bool may_replace(const Path& path, std::string_view found, std::string_view content) const;

  std::set<uint64_t> own_;
  std::vector<std::pair<Path, Path>> renamed_;
  /// Guards what follows. The paths are absolute.
  mutable std::mutex mutex_;
  std::set<Path> changed_;
  std::map<Path, std::string> originals_;
  std::map<Path, size_t> expected_;
};

/// The first of NAME`mark`.EXT, NAME`mark`-2.EXT and so on that does not exist.
Path free_path(const Path& path, std::string_view mark);

}  // namespace roost::jobs
