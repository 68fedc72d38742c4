#include "train/run_log.h"

#include <chrono>

#include <fmt/format.h>
#include <algorithm>
#include "core/csv.h"
#include "core/text.h"
#include "train/events.h"

namespace roost {
namespace {

double wall_time() {
  return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

}  // namespace

CheckReport report_of(const ModelCheck& check) {
  CheckReport report{{},
                     check.score(),
                     fmt::format("{:.0f}% stand without repair, divergence {:.2f}, {:.0f} blocks",
                                 100 * check.plain_stands, check.divergence, check.blocks),
                     check.sheet};
  for (const auto& [name, value] : check.figures()) report.figures.push_back(value);
  return report;
}

std::vector<std::string> names_of(const std::vector<std::pair<std::string_view, double>>& figures) {
  std::vector<std::string> names;
  names.reserve(figures.size());
  for (const auto& [name, value] : figures) names.emplace_back(name);
  return names;
}

/// By the columns' names, which another release may have had in another order.
std::string RunLog::kept_rows(const Path& earlier, const std::string& header, int64_t last_step) {
  const std::vector<std::string> wanted = split(header, ',');
  const std::vector<CsvRow> rows = parse_csv(read_file(earlier, size_t{1} << 30U), earlier.string());
  std::string kept;
  for (const CsvRow& row : rows) {
    const std::optional<double> step = parse_number(row.fields[0]);
    // A kill may have cut the last row short within its step.
    if (!step || *step > static_cast<double>(last_step) || row.fields.size() < 2) continue;
    std::vector<std::string> fields;
    for (const std::string& name : wanted) {
      const size_t column = std::ranges::find(rows[0].fields, name) - rows[0].fields.begin();
      fields.push_back(column < row.fields.size() ? row.fields[column] : "");
      std::ranges::replace(fields.back(), ',', '.');
    }
    kept += fmt::format("{}\n", fmt::join(fields, ","));
  }
  return kept;
}

RunLog::RunLog(Path folder, int64_t first_step, std::vector<std::string> figure_names,
               std::vector<std::string> term_names)
    : folder_(std::move(folder)), figure_names_(std::move(figure_names)), term_names_(std::move(term_names)) {
  std::string header =
      fmt::format("step,seconds,critic_loss,generator_loss,{}", fmt::join(figure_names_, ","));
  for (const std::string& name : term_names_) header += "," + name;
  const Path table = folder_ / "metrics.csv";
  write_file(table,
             header + "\n" + (first_step > 0 && exists(table) ? kept_rows(table, header, first_step) : ""));
  const Path events = folder_ / fmt::format("events.out.tfevents.{:.0f}.roost.{}", wall_time(), first_step);
  write_file(events, event_file_header(wall_time()));
  events_.open(events, std::ios::binary | std::ios::app);
}

void RunLog::add(const LogEntry& entry) {
  add(entry, entry.check ? std::optional(report_of(*entry.check)) : std::nullopt);
}

void RunLog::add(const LogEntry& entry, const std::optional<CheckReport>& check) {
  const double time = wall_time();
  std::string row = fmt::format("{},{:.1f}", entry.step, entry.seconds);
  const auto record = [&](const std::string& tag, std::optional<double> value) {
    if (value && std::isnan(*value)) value.reset();
    row += value ? "," + format_number(*value) : ",";
    if (value) events_ << scalar_event(time, entry.step, tag, *value);
  };
  record("loss/critic", entry.critic_loss);
  record("loss/generator", entry.generator_loss);
  for (size_t i = 0; i < figure_names_.size(); ++i)
    record("samples/" + figure_names_[i], check ? std::optional(check->figures.at(i)) : std::nullopt);
  for (size_t i = 0; i < term_names_.size(); ++i)
    record("loss/" + term_names_[i], i < entry.terms.size() ? entry.terms[i] : std::nullopt);
  if (check) {
    write_png(folder_ / "samples" / fmt::format("step-{:07}.png", entry.step), check->sheet);
    events_ << image_event(time, entry.step, "samples", check->sheet);
  }
  // It is opened each time, since a spreadsheet may have replaced it.
  std::ofstream table(folder_ / "metrics.csv", std::ios::binary | std::ios::app);
  if (!(table << row + "\n").flush())
    throw Error("{}: cannot write metrics.csv; check the free space", folder_.string());
  if (!events_.flush())
    throw Error("{}: cannot write the TensorBoard events; check the free space", folder_.string());
}

}  // namespace roost
