#include "jobs/parts/comparison_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "jobs/parts/rows.h"

namespace roost::jobs {
namespace {

Json flat_row(const Json& figures, size_t set) {
  Json row;
  for (const auto& [key, value] : figures["sets"][set].items()) {
    if (key == "intervals") continue;
    if (!value.is_object()) {
      row[key] = value;
      continue;
    }
    for (const auto& [part, number] : value.items())
      row[part == "mean" ? key : fmt::format("{}_{}", key, part)] = number;
  }
  for (size_t other = 0; other < figures["sets"].size(); ++other) {
    row[fmt::format("distance_to_{}", other + 1)] = figures["distances"][other][set];
    Json& accuracy = row[fmt::format("told_apart_from_{}", other + 1)];
    for (const Json& pair : figures["told_apart"]) {
      if (pair["sets"] == Json{std::min(set, other), std::max(set, other)}) accuracy = pair["accuracy"];
    }
  }
  return row;
}

}  // namespace

std::string comparison_text(const Json& figures) {
  const Json& sets = figures["sets"];
  const Json& distances = figures["distances"];
  std::string text;
  const auto add_row = [&](const std::string& name, const std::function<std::string(size_t)>& cell) {
    text += fmt::format("{:<24}", name);
    for (size_t s = 0; s < sets.size(); ++s) text += fmt::format(" {:>18}", cell(s));
    text += "\n";
  };
  const auto number = [](const Json& value) { return fmt::format("{:.2f}", value.get<double>()); };
  for (const auto& item : sets.front().items()) {
    const std::string& key = item.key();
    if (key == "intervals" || key == "by_type") continue;
    add_row(key == "name" ? "" : key, [&](size_t s) {
      const Json& value = sets[s][key];
      if (value.is_null()) return std::string();
      if (value.is_object()) return number(value["mean"]) + " +- " + number(value["deviation"]);
      if (value.is_number_float()) return fmt::format("{:.1f}%", 100 * value.get<double>());
      return value.is_string() ? value.get<std::string>() : value.dump();
    });
  }
  for (const auto& item : sets.front()["by_type"].items()) {
    const auto occurs = [&](const Json& set) { return set["by_type"][item.key()] > 0; };
    if (std::none_of(sets.begin(), sets.end(), occurs)) continue;
    add_row("  " + item.key(), [&](size_t s) { return number(sets[s]["by_type"][item.key()]); });
  }
  for (size_t from = 0; sets.size() > 1 && from < sets.size(); ++from)
    add_row(fmt::format("distance to set {}", from + 1),
            [&](size_t s) { return number(distances[from][s]); });
  return text;
}

std::string comparison_csv(const Json& figures) {
  std::string text = csv_header(flat_row(figures, 0)) + "\n";
  for (size_t set = 0; set < figures["sets"].size(); ++set) text += csv_line(flat_row(figures, set));
  return text;
}

}  // namespace roost::jobs
