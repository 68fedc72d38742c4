#include "level/xml_tags.h"

#include <algorithm>

#include "core/text.h"

namespace roost {
namespace {

/// Where the tag that opens at `start` has its '>'. A quote that is never closed does not hide the next tag.
size_t find_tag_end(std::string_view text, size_t start) {
  char quote = 0;
  for (size_t i = start + 1; i < text.size(); ++i) {
    if (text[i] == '<') return i - 1;
    if (quote != 0) {
      if (text[i] == quote) quote = 0;
    } else if (text[i] == '"' || text[i] == '\'') {
      quote = text[i];
    } else if (text[i] == '>') {
      return i;
    }
  }
  return std::string_view::npos;
}

/// What ends the markup at the start of `text`, if it is no element.
std::string_view closer_of(std::string_view text) {
  if (text.starts_with("<!--")) return "-->";
  if (text.starts_with("<![CDATA[")) return "]]>";
  return text.starts_with("<?") || text.starts_with("<!") ? ">" : "";
}

void append_flat_tag(std::string& flat, std::string_view tag) {
  if (!tag.ends_with('>')) {
    flat += tag;  // broken: the parser will say where
    return;
  }
  const bool is_end = tag.starts_with("</");
  tag.remove_prefix(is_end ? 2 : 1);
  tag.remove_suffix(tag.ends_with("/>") ? 2 : std::min<size_t>(1, tag.size()));
  flat.append("<").append(is_end ? kEndTagPrefix : "").append(tag).append("/>");
}

}  // namespace

std::string flatten_tags(std::string_view text) {
  std::string flat;
  flat.reserve(text.size() + 64);
  const auto keep_lines = [&](std::string_view dropped) {
    flat.append(static_cast<size_t>(std::count(dropped.begin(), dropped.end(), '\n')), '\n');
  };
  size_t at = 0;
  for (size_t start = text.find('<'); start != std::string_view::npos; start = text.find('<', at)) {
    const std::string_view closer = closer_of(text.substr(start));
    const size_t end = closer.empty() ? find_tag_end(text, start) : text.find(closer, start + 2);
    if (end == std::string_view::npos) break;
    const size_t next = end + std::max<size_t>(closer.size(), 1);
    keep_lines(text.substr(at, (closer.empty() ? start : next) - at));
    if (closer.empty()) append_flat_tag(flat, text.substr(start, next - start));
    at = next;
  }
  keep_lines(trim(text.substr(at)).empty() ? "" : text.substr(at));
  return flat;
}

}  // namespace roost
