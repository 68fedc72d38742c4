#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <string>

#include "core/error.h"
#include "core/files.h"
#include "level/level.h"
#include "tests/scratch.h"

#define SKIP_WITHOUT_REFERENCE_DATA()                 \
  if (!std::filesystem::exists(ROOST_REFERENCE_DATA)) \
  GTEST_SKIP() << "no reference data in " ROOST_REFERENCE_DATA

namespace roost {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

inline Path reference_path(const std::string& name) { return Path(ROOST_REFERENCE_DATA) / name; }

/// Every `stride`-th level of a folder of reference data.
inline std::vector<std::string> reference_levels(const std::string& folder, size_t stride = 1) {
  const std::vector<InputFile> files = find_files({reference_path(folder).string()}, ".xml");
  std::vector<std::string> paths;
  for (size_t i = 0; i < files.size(); i += stride) paths.push_back(files[i].path);
  return paths;
}

/// The message of the Error that `work` throws.
template <class Work>
std::string error_of(const Work& work) {
  try {
    static_cast<void>(work());
  } catch (const Error& error) {
    return error.what();
  }
  return "nothing was thrown";
}

/// An object whose lowest point is `above` the ground.
inline Object resting(Type type, double x, double above, Material material = Material::Wood,
                      bool upright = false) {
  const TypeInfo& info = type_info(type);
  return {type, info.kind == Kind::Block ? material : Material::None, x,
          kGroundY + above + (upright ? info.width : info.height) / 2, upright ? 90.0 : 0.0};
}

/// Two stone pillars, a wooden beam, and a pig on top.
inline Objects gate() {
  return {resting(Type::RectSmall, -0.7, 0, Material::Stone, true),
          resting(Type::RectSmall, 0.7, 0, Material::Stone, true), resting(Type::RectBig, 0, 0.85),
          resting(Type::BasicSmall, 0, 1.07)};
}

}  // namespace roost
