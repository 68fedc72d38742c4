// Says whether a plank stands on the ground, and whether it does in the air.
#include <cstdio>

#include "physics/stability.h"

int main() {
  for (const double height : {0.11, 2.0}) {
    const roost::Object plank{roost::Type::RectSmall, roost::Material::Wood, 0, roost::kGroundY + height};
    std::puts(roost::simulate(roost::make_level({plank})).stands ? "stands" : "falls");
  }
}
