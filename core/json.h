#pragma once

#include <nlohmann/json.hpp>

#include <string>
#include <string_view>

#include "core/error.h"
#include "core/files.h"

namespace roost {

/// Keeps keys in the order in which they were added, so that summaries read well.
using Json = nlohmann::ordered_json;

/// Parses one JSON object; comments are allowed. `source` names the text in errors.
Json parse_json(std::string_view text, const std::string& source);

inline constexpr size_t kMaxJsonBytes = size_t{16} << 20U;

/// A file as people write it: in any text encoding, and with what `strict_json` mends.
Json parse_json_file(std::string_view bytes, const std::string& source);
Json read_json(const Path& path);

/// The library's message, without its code and cut short.
std::string cause_of(const Json::exception& error);

/// Indented text that ends in a line break. Bytes that are not UTF-8 are replaced, never thrown on.
std::string to_text(const Json& json);

/// Puts the values of `changes` into `settings`. Every key must exist there with the same kind of value,
/// which catches misspelt settings; letter case and quotes around a number do not matter.
/// `source` names the changes in errors.
void apply_settings(Json& settings, const Json& changes, const std::string& source);

/// For a struct whose static `fields(self, visit)` calls `visit(name, member)` for each setting.
template <class Settings>
Json settings_to_json(const Settings& settings) {
  Json json = Json::object();
  Settings::fields(settings, [&](const char* name, const auto& member) { json[name] = member; });
  return json;
}

/// `base` with `changes` applied, checked as by `apply_settings`.
template <class Settings>
Settings settings_from_json(const Json& changes, const std::string& source, Settings base = {}) {
  Json json = settings_to_json(base);
  apply_settings(json, changes, source);
  Settings::fields(base, [&](const char* name, auto& member) { json[name].get_to(member); });
  return base;
}

}  // namespace roost
