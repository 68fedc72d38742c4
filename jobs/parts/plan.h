#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/shard.h"
#include "jobs/parts/place.h"

namespace roost::jobs {

struct Table {
  /// With an empty path, its rows are dropped.
  Path path;
  std::string header;
};

using Visit = std::function<void(const Path&)>;

/// What a batch is going to read and write.
struct Plan {
  std::string command;
  Place place;
  /// Each option that changes the results, under its name on the command line.
  Json settings = Json::object();
  std::vector<InputFile> inputs;
  std::vector<Table> tables;
  /// Visits every other file that would be replaced if it existed.
  std::function<void(const Visit&)> outputs = [](const Visit&) {};
  Shard shard;
  /// The folders and tables that `merge` takes.
  std::vector<Path> mergeable;

  void for_each_output(const Visit& visit) const {
    for (const Table& table : tables) {
      if (!table.path.empty()) visit(table.path);
    }
    outputs(visit);
  }

  /// A path as it is seen from the place, so that the two can be moved together.
  [[nodiscard]] std::string from_place(const Path& path) const {
    return absolute(path)
        .lexically_normal()
        .lexically_relative(absolute(place.folder()).lexically_normal())
        .string();
  }
  /// Makes the path of an output besides the place a setting.
  void also_writes(const std::string& option, const Path& path) {
    if (!path.empty() && !place.path.empty()) settings[option] = from_place(path);
  }
};

}  // namespace roost::jobs
