#include "inference/families.h"

#include <algorithm>

#include "inference/safetensors_header.h"

namespace roost {
namespace {

const ModelFamily& family_with(std::string_view ModelFamily::*column, std::string_view value) {
  const auto* found = std::ranges::find(kModelFamilies, value, column);
  return found == kModelFamilies.end() ? kModelFamilies.front() : *found;
}

}  // namespace

const ModelFamily& family_of_file(const Path& model) {
  return family_with(&ModelFamily::format, stored_format(model));
}

const ModelFamily& family_of_network(std::string_view architecture) {
  return family_with(&ModelFamily::bundled, architecture);
}

Path bundled_model(std::string_view name, const Path& folder) {
  return family_of_network(name).bundled == name ? folder / fmt::format("{}.safetensors", name) : Path();
}

}  // namespace roost
