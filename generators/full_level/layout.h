#pragma once

#include <string_view>
#include <vector>

#include "generators/full_level/options.h"

namespace roost {

/// A flat floor and the free space above it, for one structure.
using Site = Box;

/// A level before anything is built on it.
struct Landscape {
  Objects platforms;
  std::vector<Site> sites;
};

struct Layout {
  std::string_view name;
  Landscape (*plan)(const FullLevelOptions& options, Random& random);
};

const std::vector<Layout>& layouts();

}  // namespace roost
