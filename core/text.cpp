#include "core/text.h"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "core/error.h"

namespace roost {
namespace {

using namespace std::string_view_literals;

/// Units that do not belong to the encoding become U+FFFD. With a `unit` of 0 the text ends at the first.
std::string convert_to_utf8(std::string_view bytes, const char* encoding, size_t unit) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    throw Error("this system cannot read {} text; save the file as UTF-8", encoding);
  }
  std::string input(bytes);
  std::string text((unit == 0 ? 1 : 3) * bytes.size() + 4, '\0');
  char* from = input.data();
  char* to = text.data();
  size_t from_left = input.size();
  size_t to_left = text.size();
  while (from_left > 0 && iconv(converter, &from, &from_left, &to, &to_left) == static_cast<size_t>(-1) &&
         unit > 0) {
    const size_t skipped = std::min(unit, from_left);
    from += skipped;
    from_left -= skipped;
    to = std::copy_n("\xEF\xBF\xBD", 3, to);
    to_left -= 3;
  }
  iconv_close(converter);
  text.resize(text.size() - to_left);
  return text;
}

/// Through a table, because iconv is slow on a file that is mostly not text.
std::string from_windows_1252(std::string_view bytes) {
  static const auto kLetters = [] {
    std::array<std::string, 256> letters;
    for (size_t i = 0; i < letters.size(); ++i)
      letters[i] = convert_to_utf8(std::string(1, static_cast<char>(i)), "CP1252", 1);
    return letters;
  }();
  std::string text;
  for (const char byte : bytes) text += kLetters[static_cast<unsigned char>(byte)];
  return text;
}

std::string unmarked_utf8(std::string_view bytes) {
  const auto zero = [&](size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  std::string text;
  if (zero(2) && zero(3) && !zero(0)) {
    text = convert_to_utf8(bytes, "UTF-32LE", 4);
  } else if (zero(0) && zero(1) && !zero(3)) {
    text = convert_to_utf8(bytes, "UTF-32BE", 4);
  } else if (bytes.starts_with("\xFF\xFE") || (zero(1) && !zero(0))) {
    text = convert_to_utf8(bytes, "UTF-16LE", 2);
  } else if (bytes.starts_with("\xFE\xFF") || (zero(0) && !zero(1))) {
    text = convert_to_utf8(bytes, "UTF-16BE", 2);
  } else {
    text = valid_utf8(bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0));
  }
  size_t marks = 0;
  while (text.compare(marks, 3, "\xEF\xBB\xBF") == 0) marks += 3;
  text.erase(0, marks);
  return text;
}

}  // namespace

std::string valid_utf8(std::string_view text) {
  const auto is_ascii = [](char c) { return static_cast<unsigned char>(c) < 128; };
  if (std::all_of(text.begin(), text.end(), is_ascii) ||
      convert_to_utf8(text, "UTF-8", 0).size() == text.size()) {
    return std::string(text);
  }
  return from_windows_1252(text);
}

std::string decode_text(std::string_view bytes) {
  std::string text = unmarked_utf8(bytes);
  size_t kept = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && i + 1 < text.size() && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
  return text;
}

std::string plain_typography(std::string_view text) {
  using Swap = std::pair<std::string_view, std::string_view>;
  constexpr std::array<Swap, 21> kSwaps = {
      {{"\u00A0", " "},  {"\u2002", " "}, {"\u2003", " "}, {"\u2007", " "}, {"\u2009", " "}, {"\u200A", " "},
       {"\u202F", " "},  {"\u3000", " "}, {"\u00AD", ""},  {"\u200B", ""},  {"\u200C", ""},  {"\u200D", ""},
       {"\u200E", ""},   {"\u2060", ""},  {"\uFEFF", ""},  {"\u2018", "'"}, {"\u2019", "'"}, {"\u201C", "\""},
       {"\u201D", "\""}, {"\u2013", "-"}, {"\u2212", "-"}}};
  const auto is_ascii = [](unsigned char c) { return c < 0x80; };
  if (std::ranges::all_of(text, is_ascii)) return std::string(text);
  std::string plain;
  while (!text.empty()) {
    const Swap* const end = kSwaps.data() + kSwaps.size();
    const Swap* swap = is_ascii(text[0]) ? end : std::find_if(kSwaps.data(), end, [&](const Swap& each) {
      return text.starts_with(each.first);
    });
    plain += swap == end ? text.substr(0, 1) : swap->second;
    text.remove_prefix(swap == end ? 1 : swap->first.size());
  }
  return plain;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string_view trim(std::string_view text) {
  for (bool changed = true; changed;) {
    changed = false;
    for (const std::string_view space : {" "sv, "\t"sv, "\r"sv, "\n"sv, "\xC2\xA0"sv}) {
      for (; text.starts_with(space); changed = true) text.remove_prefix(space.size());
      for (; text.ends_with(space); changed = true) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find(separator, start), text.size());
    const std::string_view piece = trim(text.substr(start, end - start));
    if (!piece.empty()) pieces.emplace_back(piece);
    start = end + 1;
  }
  return pieces;
}

std::optional<double> parse_number(std::string_view text) {
  std::string number(trim(text));
  if (number.starts_with("\xE2\x88\x92")) {  // the minus sign of Nordic locales
    number.replace(0, 3, 1, '-');
  } else if (number.starts_with('+') && !number.starts_with("+-")) {
    number.erase(0, 1);
  }
  std::replace(number.begin(), number.end(), ',', '.');
  double value = 0;
  const char* end = number.data() + number.size();
  const auto [stop, problem] = std::from_chars(number.data(), end, value);
  if (problem != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string format_number(double value, int decimals) {
  std::string text = fmt::format("{:.{}f}", value, decimals);
  if (text.find('.') != std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return text == "-0" ? "0" : text;
}

std::string counted(size_t count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

uint64_t hash_bytes(uint64_t hash, std::string_view bytes) {
  for (const char byte : bytes) hash = (hash ^ static_cast<uint8_t>(byte)) * 0x100000001b3;
  return hash;
}

std::string excerpt(std::string_view text) {
  constexpr size_t kLongest = 40;
  size_t length = std::min(text.size(), kLongest);
  while (length > 0 && length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80) {
    --length;  // do not cut a character in two
  }
  std::string shown = valid_utf8(text.substr(0, length));
  for (char& c : shown) {
    if (static_cast<unsigned char>(c) < ' ') c = '?';
  }
  return length < text.size() ? shown + "..." : shown;
}

std::string csv_text(std::string_view text) {
  std::string field = valid_utf8(text);
  if (!field.empty() && "=+-@\t\r"sv.find(field[0]) != std::string_view::npos) field.insert(0, 1, '\'');
  if (field.find_first_of(",;\"\r\n\t") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char c : field) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string html_text(std::string_view text) {
  std::string escaped;
  for (const char c : valid_utf8(text)) {
    if (R"(&<>"')"sv.find(c) != std::string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    } else {
      escaped += c;
    }
  }
  return escaped;
}

std::string shell_word(const std::string& word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("-_./:=,+@%").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

}  // namespace roost
