// Settings as JSON; core/json.h declares these.

#include <algorithm>
#include <cmath>

#include "core/json.h"
#include "core/text.h"

namespace roost {
namespace {

/// "Negative-Air" means "negative_air".
std::string setting_name(const Json& settings, const std::string& given) {
  std::string name = lower_case(trim(given));
  std::ranges::replace(name, '-', '_');
  return settings.contains(given) || !settings.contains(name) ? given : name;
}

/// A number or a truth value in quotes counts as one, where `setting` is.
Json unquoted(const Json& setting, const Json& value) {
  if (!value.is_string()) return value;
  const std::string text = lower_case(trim(value.get<std::string>()));
  if (setting.is_boolean() && (text == "true" || text == "false")) return text == "true";
  // "1,000" could be one or a thousand.
  const size_t comma = text.find(',');
  const bool doubtful = comma != std::string::npos && comma + 4 == text.size() && !text.starts_with("0,");
  const std::optional<double> number = setting.is_number() && !doubtful ? parse_number(text) : std::nullopt;
  return number && std::abs(*number) < 0x1p53 ? Json(*number) : value;
}

}  // namespace

void apply_settings(Json& settings, const Json& changes, const std::string& source) {
  if (!changes.is_object())
    throw Error("{}: expected settings in braces, not {}", source, excerpt(changes.dump()));
  for (const auto& change : changes.items()) {
    const std::string key = setting_name(settings, change.key());
    if (!settings.contains(key)) {
      std::string names;
      for (const auto& known : settings.items()) names += (names.empty() ? "" : ", ") + known.key();
      throw Error("{}: unknown setting '{}'; the settings are: {}", source, excerpt(key), names);
    }
    Json& setting = settings[key];
    const Json value = unquoted(setting, change.value());
    if (setting.is_object() && value.is_object()) {
      apply_settings(setting, value, source);
    } else if (setting.is_number_integer() && value.is_number()) {
      const auto number = value.get<double>();
      const bool fits = setting.is_number_unsigned()
                            ? value.is_number_unsigned() || (number >= 0 && number < 0x1p64)
                            : std::abs(number) < 0x1p31;
      if (number != std::floor(number) || !fits) {
        throw Error("{}: '{}' must be a whole number within range, not {}", source, key, value.dump());
      }
      setting = value;
    } else if (setting.type() == value.type() || (setting.is_number() && value.is_number())) {
      setting = value.is_number() ? Json(value.get<double>()) : value;
    } else {
      throw Error("{}: '{}' must be a {} such as {}, not {}", source, key, setting.type_name(),
                  setting.dump(), excerpt(value.dump()));
    }
  }
}

}  // namespace roost
