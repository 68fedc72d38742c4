#pragma once

#include <functional>
#include <map>
#include <string>

#include "cli/arguments.h"
#include "core/json.h"
#include "core/random.h"

namespace roost::cli {

struct MapOutput {
  /// Each file's content, by what follows the generator's name in its name. They are made only when asked
  /// for.
  std::map<std::string, std::function<std::string()>> files;
  Json facts = Json::object();
};

/// Turns options into a call of one of the sibling generators.
struct MapMaker {
  std::string name;
  std::string summary;
  Options options;
  MapOutput (*make)(const Arguments& arguments, Random& random);
};

std::vector<MapMaker> map_makers();

}  // namespace roost::cli
