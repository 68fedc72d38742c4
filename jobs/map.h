#pragma once

#include <map>

#include "core/random.h"
#include "jobs/job.h"

namespace roost::jobs {

struct MapOutput {
  /// Each file's content, by what follows the generator's name in its name. They are made only when asked
  /// for.
  std::map<std::string, std::function<std::string()>> files;
  Json facts = Json::object();
  /// The same in a sentence, for people. If it is empty, the facts are listed.
  std::string description = {};
  /// What each of `files` is.
  std::map<std::string, std::string> captions = {};
};

struct MapJob {
  /// How the files' names start.
  std::string name;
  /// Calls one of the generators in maps/.
  std::function<MapOutput(Random&)> make;
  uint64_t seed = 0;
  Path out;
  /// The generator's own, as they are typed, for the record.
  std::string options = {};
};

/// Writes a sibling generator's own kind of output.
Report run(const MapJob& job, const Context& context = {});

}  // namespace roost::jobs
