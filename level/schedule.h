#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/files.h"

// A competition's config.xml, which says what agents are to play.
namespace roost {

inline constexpr size_t kMaxScheduledLevels = 100'000;

struct ScheduledLevel {
  std::string file;
  /// Empty if there is no limit.
  std::optional<int> attempts = std::nullopt;
};
using Schedule = std::vector<ScheduledLevel>;

/// Whether the file can be read, and starts with <evaluation>.
bool is_schedule(const Path& path);

/// The levels of all sets and trials in order, each trial as often as it is to be run. Their paths start at
/// the folder of `source`. Throws an Error that starts with "`source`:".
Schedule parse_schedule(std::string_view bytes, const Path& source);
Schedule read_schedule(const Path& path);

}  // namespace roost
