#pragma once

#include <map>
#include <string_view>

namespace roost::studio {

/// The files of studio/page/ by name. The build writes the source of this function.
const std::map<std::string_view, std::string_view>& page_files();

}  // namespace roost::studio
