#include "core/json.h"

#include <cmath>

#include "core/text.h"

namespace roost {

Json parse_json(std::string_view text, const std::string& source) {
  const auto limit_depth = [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > 64) throw Error("{}: nested more than 64 deep; check that it is the right file", source);
    return true;
  };
  Json json;
  try {
    json = Json::parse(text, limit_depth, true, true);
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw Error("{}: not valid JSON ({}); correct it there", source,
                valid_utf8(cause.substr(cause.find("] ") + 2, 200)));
  }
  if (!json.is_object()) throw Error("{}: expected one JSON object in braces", source);
  return json;
}

Json read_json(const Path& path) {
  return parse_json(decode_text(read_file(path, size_t{16} << 20U)), path.string());
}

std::string to_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

void apply_settings(Json& settings, const Json& changes, const std::string& source) {
  if (!changes.is_object())
    throw Error("{}: expected settings in braces, not {}", source, excerpt(changes.dump()));
  for (const auto& change : changes.items()) {
    const std::string& key = change.key();
    const Json& value = change.value();
    if (!settings.contains(key)) {
      std::string names;
      for (const auto& known : settings.items()) names += (names.empty() ? "" : ", ") + known.key();
      throw Error("{}: unknown setting '{}'; the settings are: {}", source, excerpt(key), names);
    }
    Json& setting = settings[key];
    if (setting.is_object() && value.is_object()) {
      apply_settings(setting, value, source);
    } else if (setting.is_number_integer() && value.is_number()) {
      const auto number = value.get<double>();
      const bool fits =
          setting.is_number_unsigned() ? number >= 0 && number <= 0x1p64 : std::abs(number) < 0x1p31;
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
