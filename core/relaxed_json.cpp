#include "core/relaxed_json.h"

#include <algorithm>

#include "core/text.h"

namespace roost {
namespace {

/// Appends the string that starts `text`, in double quotes, and returns its length there.
size_t append_string(std::string_view text, std::string& json) {
  json += '"';
  size_t i = 1;
  for (; i < text.size() && text[i] != text[0]; ++i) {
    const bool escaped = text[i] == '\\' && i + 1 < text.size();
    if (escaped) ++i;
    if (escaped ? text[i] != '\'' : text[i] == '"') json += '\\';
    json += text[i];
  }
  if (i < text.size()) json += '"';
  return i + 1;
}

/// 0 if `text` does not start with a comment that ends.
size_t comment_length(std::string_view text) {
  if (text.starts_with('#') || text.starts_with("//")) return std::min(text.find('\n'), text.size());
  if (!text.starts_with("/*")) return 0;
  const size_t end = text.find("*/", 2);
  return end == std::string_view::npos ? 0 : end + 2;
}

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

}  // namespace

std::string strict_json(std::string_view text) {
  std::string json;
  std::string open_brackets;
  // Where the last character that is not blank stands.
  size_t last = 0;
  for (size_t i = 0, length = 0; i < text.size(); i += length) {
    const std::string_view rest = text.substr(i);
    const char letter = rest[0];
    length = comment_length(rest);
    if (length > 0) {
      json.append(1, ' ').append(static_cast<size_t>(std::ranges::count(rest.substr(0, length), '\n')), '\n');
      continue;
    }
    length = 1;
    if (letter == '"' || letter == '\'') {
      length = append_string(rest, json);
    } else if (letter == '/') {
      // An open comment, or a fault: the parser will say which.
      return json.append(rest);
    } else if (letter == ',' && open_brackets.ends_with('{') && is_digit(text[i - 1]) && rest.size() > 1 &&
               is_digit(rest[1])) {
      json += '.';
    } else {
      if (letter == '{' || letter == '[') open_brackets += letter;
      if ((letter == '}' || letter == ']') && !open_brackets.empty()) {
        open_brackets.pop_back();
        if (json[last] == ',') json[last] = ' ';
      }
      json += lower_case(rest.substr(0, 1));
    }
    if (static_cast<unsigned char>(letter) > ' ') last = json.size() - 1;
  }
  return json;
}

}  // namespace roost
