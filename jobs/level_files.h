#pragma once

#include <span>

#include "jobs/job.h"
#include "level/xml.h"

// Between files and levels in memory.
namespace roost::jobs {

struct NamedLevel {
  InputFile file;
  Level level;
};

/// The levels under `paths`, in the order in which the other jobs take them. A file that cannot be read is an
/// Error, or with `skip_bad` a message.
std::vector<NamedLevel> load_levels(const std::vector<std::string>& paths, const ReadOptions& reading,
                                    bool skip_bad, const Context& context = {});

/// Writes each level under its name in `out`, and returns the paths. One whose name is empty is numbered by
/// its place. Nothing is written if two have one name, or if a file exists and the context's `force` is off.
std::vector<Path> save_levels(std::span<const Level> levels, std::span<const Path> names, const Path& out,
                              const Context& context = {});

/// Adds the levels to a game's folder of levels, numbered after those that it has, and returns their paths.
std::vector<Path> add_to_game(std::span<const Level> levels, const Path& folder);

}  // namespace roost::jobs
