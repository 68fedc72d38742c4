#pragma once

#include <string_view>

namespace roost {

/// CMakeLists.txt reads the project's version from this line.
inline constexpr std::string_view kVersion = "0.2.0";

}  // namespace roost
