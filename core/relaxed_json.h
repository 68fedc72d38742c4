#pragma once

#include <string>
#include <string_view>

namespace roost {

/// Rewrites what people type in place of JSON, and what Python prints: single quotes, True and False, "#"
/// comments, a comma after the last item, and a decimal comma outside lists. In a list that comma would be
/// ambiguous, so it separates. Valid JSON keeps its meaning, and every line its number.
std::string strict_json(std::string_view text);

}  // namespace roost
