#pragma once

#include <string>
#include <string_view>

namespace roost {

/// Throws an Error that says so if `text` is a level of Angry Birds itself, in JSON or in Lua.
void refuse_original_game(std::string_view text, const std::string& source);

}  // namespace roost
