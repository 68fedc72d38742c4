#include "models/families.h"

#include <algorithm>

#include "core/text.h"
#include "models/safetensors_header.h"

namespace roost {

std::array<ModelFamily, kModelFamilies.size()> ModelFamily::all() {
  std::array<ModelFamily, kModelFamilies.size()> families;
  for (size_t i = 0; i < families.size(); ++i) families[i].row = i;
  return families;
}

ModelFamily ModelFamily::of_file(const Path& model) {
  const std::string format = stored_format(model);
  for (const ModelFamily family : all()) {
    if (family.get<&FamilyRow::format>() == format) return family;
  }
  return {};
}

ModelFamily ModelFamily::of_network(std::string_view architecture) {
  for (const ModelFamily family : all()) {
    if (std::ranges::count(split(family.get<&FamilyRow::networks>(), ' '), architecture) > 0) return family;
  }
  return {};
}

bool ModelFamily::takes(std::string_view option) const {
  return std::ranges::count(split(get<&FamilyRow::options>(), ' '), option) > 0;
}

Path bundled_model(std::string_view name, const Path& folder) {
  const auto has_it = [&](ModelFamily family) { return family.get<&FamilyRow::bundled>() == name; };
  return std::ranges::any_of(ModelFamily::all(), has_it) ? folder / fmt::format("{}.safetensors", name)
                                                         : Path();
}

}  // namespace roost
