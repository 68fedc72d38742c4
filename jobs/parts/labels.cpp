#include "jobs/parts/labels.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/text.h"
#include "jobs/parts/file_column.h"

namespace roost::jobs {
namespace {

Path resolved_path(const Path& file) {
  std::error_code unusable;
  return weakly_canonical(absolute(file, unusable), unusable);
}

}  // namespace

Labels read_labels(const Path& table, const std::vector<InputFile>& inputs, const Context& context) {
  std::set<Path> levels;
  for (const InputFile& input : inputs) levels.insert(resolved_path(input.path));
  Labels labels;
  std::vector<FileCell> strays;
  for (FileCell& cell : read_file_column(table, kWinRateColumn, "`roost playtest`")) {
    if (trim(cell.text).empty()) continue;
    std::ranges::replace(cell.text, ',', '.');
    const std::optional<double> rate = parse_number(cell.text);
    if (!rate || *rate < 0 || *rate > 1)
      throw Error("{}:{}: '{}' is no win rate; give a share from 0 to 1", table.string(), cell.line,
                  excerpt(cell.text));
    const Path beside = resolved_path(table.parent_path() / cell.file);
    const Path level = levels.contains(beside) ? beside : resolved_path(cell.file);
    if (!levels.contains(level)) {
      strays.push_back(cell);
    } else if (labels.emplace(level, *rate).first->second != *rate) {
      throw Error("{}:{}: gives {} a second win rate; keep one", table.string(), cell.line,
                  excerpt(cell.file.string()));
    }
  }
  if (labels.empty())
    throw Error("{}: names none of these levels; run this in the folder where the table was made",
                table.string());
  if (!strays.empty()) {
    context.on_message(
        Message::Warning,
        fmt::format("{}:{}: '{}' is none of these levels; left out: {} of that kind", table.string(),
                    strays[0].line, excerpt(strays[0].file.string()), counted(strays.size(), "row")));
  }
  return labels;
}

void add_labels(Dataset& dataset, const Labels& labels, const std::vector<InputFile>& inputs) {
  std::vector<double>& column = dataset.columns[kWinRateColumn];
  auto input = inputs.begin();
  for (const DatasetEntry& entry : dataset.entries) {
    input =
        std::find_if(input, inputs.end(), [&](const InputFile& file) { return file.name() == entry.source; });
    const auto rate = labels.find(resolved_path(input++->path));
    column.push_back(rate == labels.end() ? NAN : rate->second);
  }
  dataset.record["labelled"] = std::ranges::count_if(column, [](double rate) { return !std::isnan(rate); });
}

}  // namespace roost::jobs
