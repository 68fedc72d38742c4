#include "generators/full_level/layout.h"

#include "generators/full_level/site_plans.h"

namespace roost {

const std::vector<Layout>& layouts() {
  static const std::vector<Layout> kLayouts = {
      {"open", open_layout},
      {"dungeon", dungeon_layout},
  };
  return kLayouts;
}

}  // namespace roost
