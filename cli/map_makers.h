#pragma once

#include <string>

#include "cli/common_options.h"
#include "jobs/map.h"

namespace roost::cli {

using jobs::MapOutput;

/// Turns options into a call of one of the sibling generators.
struct MapMaker {
  std::string name;
  std::string summary;
  Options options;
  MapOutput (*make)(const Arguments& arguments, Random& random);
};

std::vector<MapMaker> map_makers();

}  // namespace roost::cli
