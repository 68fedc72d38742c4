#pragma once

#include <map>
#include <string_view>

namespace roost::player {

/// The files of player/page/ by name. The build writes the source of this function.
const std::map<std::string_view, std::string_view>& page_files();

}  // namespace roost::player
