#include "train/run_log.h"

#include <chrono>

#include "core/text.h"
#include "train/events.h"

namespace roost {
namespace {

double wall_time() {
  return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

}  // namespace

RunLog::RunLog(Path folder, int64_t first_step) : folder_(std::move(folder)) {
  table_ = "step,seconds,critic_loss,generator_loss";
  for (const auto& [name, value] : ModelCheck().figures()) table_.append(",").append(name);
  table_ += "\n";
  const Path earlier = folder_ / "metrics.csv";
  if (first_step > 0 && std::filesystem::exists(earlier)) {
    for (const std::string& row : split(decode_text(read_file(earlier, size_t{1} << 30U)), '\n')) {
      const std::optional<double> step = parse_number(row.substr(0, row.find(',')));
      if (step && *step <= static_cast<double>(first_step)) table_ += row + "\n";
    }
  }
  const Path events = folder_ / fmt::format("events.out.tfevents.{:.0f}.roost.{}", wall_time(), first_step);
  write_file(events, event_file_header(wall_time()));
  events_.open(events, std::ios::binary | std::ios::app);
}

void RunLog::add(const LogEntry& entry) {
  const double time = wall_time();
  table_ += fmt::format("{},{:.1f}", entry.step, entry.seconds);
  const auto record = [&](const std::string& tag, std::optional<double> value) {
    table_ += value ? "," + format_number(*value) : ",";
    if (value) events_ << scalar_event(time, entry.step, tag, *value);
  };
  record("loss/critic", entry.critic_loss);
  record("loss/generator", entry.generator_loss);
  for (const auto& [name, value] : entry.check ? entry.check->figures() : ModelCheck().figures()) {
    record(fmt::format("samples/{}", name), entry.check ? std::optional(value) : std::nullopt);
  }
  table_ += "\n";
  if (entry.check) {
    write_png(folder_ / "samples" / fmt::format("step-{:07}.png", entry.step), entry.check->sheet);
    events_ << image_event(time, entry.step, "samples", entry.check->sheet);
  }
  write_file(folder_ / "metrics.csv", table_);
  if (!events_.flush())
    throw Error("{}: cannot write the TensorBoard events; check the free space", folder_.string());
}

}  // namespace roost
