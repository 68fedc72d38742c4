#include "level/metadata.h"

#include <algorithm>
#include <utility>

namespace roost {

int Metadata::variety() const {
  return static_cast<int>(std::count_if(by_type.begin(), by_type.end(), [](int count) { return count > 0; }));
}

Metadata describe(const Objects& objects) {
  Metadata metadata;
  double filled = 0;
  for (const Object& object : objects) {
    switch (object.kind()) {
      case Kind::Platform:
        ++metadata.platforms;
        continue;
      case Kind::Block:
        ++metadata.blocks;
        ++metadata.by_type[static_cast<size_t>(object.type)];
        if (object.material != Material::None) ++metadata.by_material[static_cast<size_t>(object.material)];
        break;
      case Kind::Pig:
        ++metadata.pigs;
        break;
      case Kind::Tnt:
        ++metadata.tnt;
        break;
    }
    metadata.box.include(bounds(object));
    filled += area(object.info().outline);
  }
  if (filled > 0) metadata.density = filled / (metadata.width() * metadata.height());
  return metadata;
}

std::string to_string(const Controls& controls) {
  std::string text;
  for (const auto& [name, range] : {std::pair{"height ", controls.height},
                                    {"width ", controls.width},
                                    {"blocks ", controls.blocks},
                                    {"pigs ", controls.pigs}}) {
    if (range != Range{}) text.append(text.empty() ? "" : ", ").append(name).append(to_string(range));
  }
  return text;
}

}  // namespace roost
