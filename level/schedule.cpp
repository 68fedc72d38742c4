#include "level/schedule.h"

#include <algorithm>
#include <cmath>
#include <pugixml.hpp>

#include "core/error.h"
#include "core/text.h"
#include "level/xml.h"
#include "level/xml_tags.h"

namespace roost {
namespace {

/// Reads the flat list of a file's tags, as the reader of levels does.
class ScheduleReader {
 public:
  ScheduleReader(std::string_view bytes, const Path& source)
      : flat_(flatten_tags(decode_text(bytes))), source_(source) {}

  Schedule read() {
    if (std::ranges::count(flat_, '<') > static_cast<ptrdiff_t>(kMaxLevelTags))
      fail(0, fmt::format("more than the limit of {} tags; split it", kMaxLevelTags));
    pugi::xml_document document;
    if (const pugi::xml_parse_result parsed = document.load_buffer(
            flat_.data(), flat_.size(), pugi::parse_default | pugi::parse_fragment, pugi::encoding_utf8);
        !parsed)
      fail(parsed.offset,
           fmt::format("broken tag ({}); check its quotes and brackets", lower_case(parsed.description())));
    for (const pugi::xml_node tag : document.children()) read_tag(tag);
    if (!document.child("end.evaluation"))
      fail(std::ssize(flat_), "the file ends before </evaluation>, so it is cut off; copy it again");
    if (schedule_.empty()) fail(0, "no level is scheduled; add <game_levels level_path=\"...\"/>");
    return std::move(schedule_);
  }

 private:
  [[noreturn]] void fail(ptrdiff_t offset, const std::string& message) const {
    const auto end = flat_.begin() + std::clamp<ptrdiff_t>(offset, 0, std::ssize(flat_));
    throw Error("{}:{}: {}", source_.string(), std::count(flat_.begin(), end, '\n') + 1, message);
  }

  [[nodiscard]] std::optional<int> count_in(pugi::xml_node tag, const char* name, int least) const {
    constexpr int kMost = 1'000'000'000;
    const pugi::xml_attribute attribute = tag.attribute(name);
    if (!attribute) return std::nullopt;
    const std::optional<double> count = parse_number(trim(attribute.value()));
    if (!count || *count != std::floor(*count) || *count < least || *count > kMost)
      fail(tag.offset_debug(), fmt::format("{}=\"{}\" is no whole number from {} to {}; correct it", name,
                                           excerpt(attribute.value()), least, kMost));
    return static_cast<int>(*count);
  }

  void read_tag(pugi::xml_node tag) {
    const std::string_view name = tag.name();
    if (name == "trial") {
      trial_start_ = schedule_.size();
      executions_ = count_in(tag, "number_of_executions", 0).value_or(1);
    } else if (name == "game_level_set") {
      attempts_ = count_in(tag, "attempt_limit_per_level", 1);
    } else if (name == "game_levels") {
      std::string path(trim(tag.attribute("level_path").value()));
      if (path.empty()) fail(tag.offset_debug(), "<game_levels> has no level_path; add it");
      std::ranges::replace(path, '\\', '/');
      add(tag, {(source_.parent_path() / path).lexically_normal().string(), attempts_});
    } else if (name == "end.trial") {
      const Schedule trial(schedule_.begin() + static_cast<ptrdiff_t>(trial_start_), schedule_.end());
      schedule_.resize(trial_start_);
      for (size_t i = 0; i < trial.size() * executions_; ++i) add(tag, trial[i % trial.size()]);
      trial_start_ = schedule_.size();
    }
  }

  void add(pugi::xml_node tag, const ScheduledLevel& level) {
    constexpr size_t kLongestPath = 4096;
    if (level.file.size() > kLongestPath)
      fail(tag.offset_debug(), fmt::format("a level_path of over {} bytes; check its quotes", kLongestPath));
    if (schedule_.size() == kMaxScheduledLevels)
      fail(tag.offset_debug(),
           fmt::format("more than the limit of {} levels; split it", kMaxScheduledLevels));
    schedule_.push_back(level);
  }

  std::string flat_;
  const Path& source_;
  Schedule schedule_;
  size_t trial_start_ = 0;
  size_t executions_ = 1;
  std::optional<int> attempts_;
};

}  // namespace

bool is_schedule(const Path& path) {
  try {
    return trim(flatten_tags(decode_text(read_file(path, kMaxLevelBytes)))).starts_with("<evaluation");
  } catch (const Error&) {
    return false;
  }
}

Schedule parse_schedule(std::string_view bytes, const Path& source) {
  return ScheduleReader(bytes, source).read();
}

Schedule read_schedule(const Path& path) { return parse_schedule(read_file(path, kMaxLevelBytes), path); }

}  // namespace roost
