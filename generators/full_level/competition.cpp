#include "generators/full_level/competition.h"

#include <algorithm>
#include <cmath>

#include "core/lines.h"

namespace roost {
namespace {

Forbidden parse_pairs(std::string_view line) {
  Forbidden forbidden;
  for (const std::string& pair : split(line, ',')) {
    const std::vector<std::string> words = words_of(pair);
    const Material material = find_material(words[0]).value_or(Material::None);
    const Type type = words.size() == 2 ? find_type(words[1]).value_or(Type::Platform) : Type::Platform;
    if (material == Material::None || type_info(type).kind != Kind::Block)
      throw Error("'{}' is not a material and a block; write pairs like wood RectMedium,ice Circle",
                  excerpt(pair));
    forbidden.emplace(material, type);
  }
  return forbidden;
}

double whole_number(std::string_view text, std::string_view what) {
  const double value = parse_number(trim(text)).value_or(-1);
  if (value < 0 || value > 1e6 || value != std::floor(value))
    throw Error("'{}' is not {}; write a whole number up to a million", excerpt(text), what);
  return value;
}

Range parse_pigs(std::string_view line) {
  const std::vector<std::string> ends = split(line, ',');
  if (ends.size() > 2 || ends.empty())
    throw Error("'{}' is not a range of pigs; write one like 8,10", excerpt(line));
  const Range pigs{whole_number(ends.front(), "a number of pigs"),
                   whole_number(ends.back(), "a number of pigs")};
  if (pigs.low > pigs.high)
    throw Error("the pig range '{}' runs backwards; put the smaller first", excerpt(line));
  return pigs;
}

}  // namespace

std::vector<LevelOrder> parse_parameters(std::string_view bytes, const std::string& source) {
  std::vector<std::string> texts;
  read_lines(bytes, source, [&](std::string_view line, size_t /*number*/) {
    if (!without_comment(line).empty()) texts.emplace_back(without_comment(line));
  });
  // Blank lines are skipped, so the line of pairs is told from the pig range by its first letter.
  const auto names_pairs = [](std::string_view line) { return line[0] < '0' || line[0] > '9'; };
  // A time limit is followed by a level count, and a level count by pairs or a range.
  const auto opens_group = [&](size_t i) {
    return i + 1 < texts.size() && (names_pairs(texts[i + 1]) || texts[i + 1].find(',') != std::string::npos);
  };
  std::vector<LevelOrder> orders;
  enum class Next : uint8_t { Count, Pairs, Pigs, Minutes } next = Next::Count;
  size_t index = 0;
  const size_t lines = read_lines(bytes, source, [&](std::string_view line, size_t number) {
    line = without_comment(line);
    if (line.empty()) return;
    if (opens_group(index++) && next == Next::Minutes) next = Next::Count;
    if (next == Next::Count) {
      orders.push_back({.count = static_cast<size_t>(whole_number(line, "a level count")), .line = number});
      next = Next::Pairs;
    } else if (next == Next::Pairs && names_pairs(line)) {
      orders.back().forbidden = parse_pairs(line);
      next = Next::Pigs;
    } else if (next != Next::Minutes) {
      orders.back().pigs = parse_pigs(line);
      next = Next::Minutes;
    } else {
      orders.back().minutes = parse_number(line).value_or(0);
      if (orders.back().minutes <= 0)
        throw Error("'{}' is not a time limit; write the minutes, such as 30", excerpt(line));
      next = Next::Count;
    }
  });
  if (orders.empty() || next == Next::Pairs || next == Next::Pigs)
    throw Error(
        "{}:{}: ends early; a group has a level count, forbidden pairs, a pig range and perhaps a time limit",
        source, lines);
  return orders;
}

std::vector<LevelOrder> read_parameters(const Path& path) {
  return parse_parameters(read_file(path, kMaxTextBytes), path.string());
}

}  // namespace roost
