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
void RunLog::keep_rows(const Path& earlier, int64_t last_step) {
  const std::vector<std::string> wanted = split(table_.substr(0, table_.find('\n')), ',');
  const std::vector<CsvRow> rows = parse_csv(read_file(earlier, size_t{1} << 30U), earlier.string());
  for (const CsvRow& row : rows) {
    const std::optional<double> step = parse_number(row.fields[0]);
    if (!step || *step > static_cast<double>(last_step)) continue;
    std::vector<std::string> fields;
    for (const std::string& name : wanted) {
      const size_t column = std::ranges::find(rows[0].fields, name) - rows[0].fields.begin();
      fields.push_back(column < row.fields.size() ? row.fields[column] : "");
      std::ranges::replace(fields.back(), ',', '.');
    }
    table_ += fmt::format("{}\n", fmt::join(fields, ","));
  }
}

RunLog::RunLog(Path folder, int64_t first_step, std::vector<std::string> figure_names,
               std::vector<std::string> term_names)
    : folder_(std::move(folder)), figure_names_(std::move(figure_names)), term_names_(std::move(term_names)) {
  table_ = fmt::format("step,seconds,critic_loss,generator_loss,{}", fmt::join(figure_names_, ","));
  for (const std::string& name : term_names_) table_ += "," + name;
  table_ += "\n";
  const Path earlier = folder_ / "metrics.csv";
  if (first_step > 0 && std::filesystem::exists(earlier)) keep_rows(earlier, first_step);
  const Path events = folder_ / fmt::format("events.out.tfevents.{:.0f}.roost.{}", wall_time(), first_step);
  write_file(events, event_file_header(wall_time()));
  events_.open(events, std::ios::binary | std::ios::app);
}

void RunLog::add(const LogEntry& entry) {
  add(entry, entry.check ? std::optional(report_of(*entry.check)) : std::nullopt);
}

void RunLog::add(const LogEntry& entry, const std::optional<CheckReport>& check) {
  const double time = wall_time();
  table_ += fmt::format("{},{:.1f}", entry.step, entry.seconds);
  const auto record = [&](const std::string& tag, std::optional<double> value) {
    if (value && std::isnan(*value)) value.reset();
    table_ += value ? "," + format_number(*value) : ",";
    if (value) events_ << scalar_event(time, entry.step, tag, *value);
  };
  record("loss/critic", entry.critic_loss);
  record("loss/generator", entry.generator_loss);
  for (size_t i = 0; i < figure_names_.size(); ++i)
    record("samples/" + figure_names_[i], check ? std::optional(check->figures.at(i)) : std::nullopt);
  for (size_t i = 0; i < term_names_.size(); ++i)
    record("loss/" + term_names_[i], i < entry.terms.size() ? entry.terms[i] : std::nullopt);
  table_ += "\n";
  if (check) {
    write_png(folder_ / "samples" / fmt::format("step-{:07}.png", entry.step), check->sheet);
    events_ << image_event(time, entry.step, "samples", check->sheet);
  }
  write_file(folder_ / "metrics.csv", table_);
  if (!events_.flush())
    throw Error("{}: cannot write the TensorBoard events; check the free space", folder_.string());
}

}  // namespace roost
