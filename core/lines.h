#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "core/error.h"
#include "core/text.h"

namespace roost {

/// Calls `read(line, number)` for each trimmed line of a text in any encoding, except the blank ones.
/// An Error from it is thrown again with "`source`:line:" in front. Returns the number of the last line.
template <class Read>
size_t read_lines(std::string_view bytes, const std::string& source, const Read& read) {
  const std::string text = plain_typography(decode_text(bytes));
  size_t number = 0;
  for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    const std::string_view line = trim(std::string_view(text).substr(start, end - start));
    ++number;
    try {
      if (!line.empty()) read(line, number);
    } catch (const Error& error) {
      throw Error("{}:{}: {}", source, number, error.what());
    }
  }
  return std::max<size_t>(number, 1);
}

/// The line up to a comment, which starts with "#" or "//".
inline std::string_view without_comment(std::string_view line) {
  return trim(line.substr(0, std::min(line.find('#'), line.find("//"))));
}

/// The pieces between spaces and tabs.
inline std::vector<std::string> words_of(std::string_view line) {
  std::string spaced(line);
  std::ranges::replace(spaced, '\t', ' ');
  return split(spaced, ' ');
}

/// Hand-written files are far smaller.
inline constexpr size_t kMaxTextBytes = size_t{1} << 20U;

}  // namespace roost
