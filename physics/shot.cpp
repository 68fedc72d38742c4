#include "physics/shot.h"

#include <cmath>

#include "core/error.h"
#include "core/text.h"

namespace roost {
namespace {

Shot parse_shot(std::string text) {
  // Text that is pasted from a page may have no-break spaces.
  for (size_t at = 0; (at = text.find("\xC2\xA0", at)) != std::string::npos;) text.replace(at, 2, " ");
  Shot shot{NAN};
  for (const std::string& word : split(lower_case(text), ' ')) {
    const std::string name = word.substr(0, word.find('='));
    double* field = name == "angle"  ? &shot.angle
                    : name == "pull" ? &shot.pull
                    : name == "tap"  ? &shot.tap
                                     : nullptr;
    const auto value = name == word ? std::nullopt : parse_number(word.substr(name.size() + 1));
    if (field == nullptr || !value)
      throw Error("'{}' is no part of a shot; write one like angle=40 pull=1 tap=1.5", excerpt(word));
    *field = *value;
  }
  check_shot(shot);
  return shot;
}

}  // namespace

void check_shot(const Shot& shot) {
  if (std::abs(shot.angle) <= 180 && shot.pull >= 0 && shot.pull <= 1 && shot.tap >= 0 && shot.tap <= 60)
    return;
  throw Error("the shot '{}' needs an angle from -180 to 180, a pull from 0 to 1 and a tap from 0 to 60",
              to_string({shot}));
}

Shot rounded(const Shot& shot) {
  const auto hundredths = [](double value) { return std::round(value * 100) / 100 + 0.0; };
  return {hundredths(shot.angle), hundredths(shot.pull), hundredths(shot.tap)};
}

std::string to_string(const std::vector<Shot>& shots) {
  std::string text;
  for (const Shot& shot : shots) {
    text +=
        fmt::format("{}angle={} pull={} tap={}", text.empty() ? "" : " | ", shot.angle, shot.pull, shot.tap);
  }
  return text;
}

std::vector<Shot> parse_shots(std::string_view text) {
  std::vector<Shot> shots;
  for (const std::string& part : split(text, '|')) shots.push_back(parse_shot(part));
  return shots;
}

}  // namespace roost
