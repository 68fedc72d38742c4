#include "jobs/parts/comparison_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>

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

using Cells = std::vector<std::vector<std::string>>;

/// The head comes first. `escaped` is for the user's names, and `plus_minus` and `percent` are the signs.
Cells group_cells(const Json& figures, std::string (*escaped)(std::string_view), std::string_view plus_minus,
                  std::string_view percent) {
  const Json& groups = figures["groups"];
  Cells cells = {{""}};
  std::vector<std::string> keys;
  for (const Json& group : groups) {
    const size_t runs = group["sets"].size();
    cells[0].push_back(escaped(group["name"].get<std::string>()) +
                       (runs > 1 ? fmt::format(" ({} seeds)", runs) : ""));
    for (const auto& item : group["measures"].items()) {
      if (std::ranges::count(keys, item.key()) == 0) keys.push_back(item.key());
    }
  }
  for (const std::string& key : keys) {
    cells.push_back({escaped(key)});
    for (const Json& group : groups) {
      std::string& cell = cells.back().emplace_back();
      if (!group["measures"].contains(key)) continue;
      const Json& measure = group["measures"][key];
      const bool is_share = measure["is_share"];
      const auto number = [&](double value) {
        return fmt::format("{:.{}f}", is_share ? 100 * value : value, is_share ? 1 : 2);
      };
      cell = number(measure["mean"]);
      if (!measure["margin"].is_null()) cell += fmt::format(" {} {}", plus_minus, number(measure["margin"]));
      if (is_share) cell += percent;
    }
  }
  return cells;
}

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (std::string_view("\\`*_[]<>|&~$").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c == '\n' ? ' ' : c;
  }
  return escaped;
}

std::string latex_text(std::string_view text) {
  static const std::map<char, std::string> kNamed = {{'\\', "textbackslash"},  {'~', "textasciitilde"},
                                                     {'^', "textasciicircum"}, {'<', "textless"},
                                                     {'>', "textgreater"},     {'|', "textbar"}};
  std::string escaped;
  for (const char c : text) {
    if (std::string_view("&%$#_{}").find(c) != std::string_view::npos) escaped += '\\';
    escaped += kNamed.contains(c) ? "\\" + kNamed.at(c) + "{}" : std::string(1, c == '\n' ? ' ' : c);
  }
  return escaped;
}

}  // namespace

std::string groups_text(const Json& figures) {
  std::string text;
  for (const auto& row : group_cells(
           figures, [](std::string_view name) { return std::string(name); }, "+-", "%"))
    text += fmt::format("{:<24} {:>18}\n", row[0], fmt::join(row.begin() + 1, row.end(), " "));
  return text;
}

std::string groups_markdown(const Json& figures) {
  Cells cells = group_cells(figures, markdown_text, "±", "%");
  cells.insert(cells.begin() + 1, std::vector<std::string>(cells[0].size(), "---:"));
  cells[1][0] = "---";
  std::string text;
  for (const auto& row : cells) text += fmt::format("| {} |\n", fmt::join(row, " | "));
  return text;
}

std::string groups_latex(const Json& figures) {
  const Cells cells = group_cells(figures, latex_text, "$\\pm$", "\\%");
  std::string text =
      fmt::format("\\begin{{tabular}}{{l{}}}\n\\toprule\n", std::string(cells[0].size() - 1, 'r'));
  for (const auto& row : cells)
    text += fmt::format("{} \\\\\n{}", fmt::join(row, " & "), &row == cells.data() ? "\\midrule\n" : "");
  return text + "\\bottomrule\n\\end{tabular}\n";
}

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
