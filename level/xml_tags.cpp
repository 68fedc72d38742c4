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

/// Values stay as they are, unless their quotes are not plain either.
std::string with_plain_markup(std::string_view tag) {
  std::string plain;
  for (size_t at = 0; at < tag.size();) {
    const size_t open = std::min(tag.find_first_of("\"'", at), tag.size());
    const size_t end =
        open == tag.size() ? open : std::min(tag.find(tag[open], open + 1), tag.size() - 1) + 1;
    plain.append(plain_typography(tag.substr(at, open - at))).append(tag.substr(open, end - open));
    at = end;
  }
  return plain;
}

void append_flat_tag(std::string& flat, std::string_view tag, bool marks_open) {
  if (!tag.ends_with('>')) {
    flat += tag;  // broken: the parser will say where
    return;
  }
  const bool is_end = tag.starts_with("</");
  const bool is_open = !is_end && !tag.ends_with("/>");
  tag.remove_prefix(is_end ? 2 : 1);
  tag.remove_suffix(tag.ends_with("/>") ? 2 : std::min<size_t>(1, tag.size()));
  flat.append("<").append(is_end ? kEndTagPrefix : "").append(tag);
  if (is_open && marks_open) flat.append(" ").append(kOpenMark).append("=''");
  flat.append("/>");
}

void append_text(std::string& flat, std::string_view text, bool is_literal) {
  for (const char c : text) {
    if (is_literal && (c == '<' || c == '&')) {
      flat += c == '<' ? "&lt;" : "&amp;";
    } else {
      flat += c == '\n' || c == '\t' || static_cast<unsigned char>(c) >= ' ' ? c : ' ';
    }
  }
}

std::string flattened(std::string_view text, bool whole) {
  constexpr std::string_view kLiteralStart = "<![CDATA[";
  std::string flat;
  flat.reserve(text.size() + 256);
  const auto keep_lines = [&](std::string_view dropped) {
    flat.append(static_cast<size_t>(std::count(dropped.begin(), dropped.end(), '\n')), '\n');
  };
  size_t at = 0;
  for (size_t start = text.find('<'); start != std::string_view::npos; start = text.find('<', at)) {
    const std::string_view closer = closer_of(text.substr(start));
    const size_t end = closer.empty() ? find_tag_end(text, start) : text.find(closer, start + 2);
    if (end == std::string_view::npos) break;
    const size_t next = end + std::max<size_t>(closer.size(), 1);
    const std::string_view markup = text.substr(start, next - start);
    whole ? append_text(flat, text.substr(at, start - at), false) : keep_lines(text.substr(at, start - at));
    if (closer.empty()) {
      append_flat_tag(flat, whole ? with_plain_markup(markup) : markup, whole);
    } else if (whole && markup.starts_with(kLiteralStart)) {
      append_text(flat, markup.substr(kLiteralStart.size(), end - start - kLiteralStart.size()), true);
    } else {
      keep_lines(markup);
    }
    at = next;
  }
  keep_lines(trim(text.substr(at)).empty() ? "" : text.substr(at));
  return flat;
}

}  // namespace

std::string flatten_tags(std::string_view text) { return flattened(text, false); }
std::string flatten_document(std::string_view text) { return flattened(text, true); }

}  // namespace roost
