#include "jobs/parts/identity.h"

#include <fmt/format.h>

#include <map>

#include "core/parallel.h"
#include "core/text.h"

namespace roost::jobs {
namespace {

constexpr size_t kFingerprintLength = 16;

std::map<std::string, std::string> fingerprints_by_path(std::string_view inputs) {
  std::map<std::string, std::string> found;
  for (const std::string& line : split(inputs, '\n')) {
    if (line.size() > kFingerprintLength)
      found[line.substr(kFingerprintLength)] = line.substr(0, kFingerprintLength);
  }
  return found;
}

std::string setting_in_words(const Json& value) {
  if (value.is_null()) return "not given";
  if (value.is_boolean()) return value.get<bool>() ? "on" : "off";
  if (value.is_number_float()) return format_number(value.get<double>(), 8);
  return value.is_string() ? value.get<std::string>()
                           : value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string changed_input(const Identity& earlier, const Identity& now,
                          std::filesystem::file_time_type since) {
  const auto before = fingerprints_by_path(earlier.inputs);
  const auto after = fingerprints_by_path(now.inputs);
  for (const auto& entry : before) {
    if (!after.contains(entry.first)) return entry.first + " is no longer among the inputs";
  }
  for (const auto& [path, print] : after) {
    std::error_code unknown;
    if (before.empty()) {
      if (std::filesystem::last_write_time(path, unknown) > since)
        return "the input " + path + " is new or has changed";
    } else if (!before.contains(path) || before.at(path) != print) {
      return "the input " + path + (before.contains(path) ? " has changed" : " is new");
    }
  }
  return "the input files, or their order, were others";
}

}  // namespace

uint64_t Identity::hash() const {
  std::string bytes;
  Json::to_cbor(settings, bytes);
  return hash_bytes(inputs_hash, bytes);
}

std::string fingerprint(const Path& file) {
  constexpr size_t kLargestRead = size_t{64} << 20U;
  std::string content;
  try {
    if (is_regular_file(file)) {
      content = file_size(file) > kLargestRead
                    ? fmt::format("{} {}", file_size(file), last_write_time(file).time_since_epoch().count())
                    : read_file(file, kLargestRead);
    }
  } catch (const std::exception&) {
    content = "unreadable";
  }
  return fmt::format("{:016x}", hash_bytes(1, content));
}

Identity identify(Json settings, const std::vector<InputFile>& inputs, int jobs, bool list_all) {
  constexpr size_t kMostListed = 10'000;
  Identity identity{std::move(settings), "", 1};
  parallel_in_order(
      inputs.size(), jobs, [&](size_t i) { return fingerprint(inputs[i].path) + inputs[i].path + "\n"; },
      [&](size_t /*index*/, const std::string& line) {
        identity.inputs_hash = hash_bytes(identity.inputs_hash, line);
        if (list_all || inputs.size() <= kMostListed) identity.inputs += line;
      });
  return identity;
}

Json to_json(const Identity& identity) {
  return {
      {"settings", identity.settings}, {"inputs", identity.inputs}, {"inputs_hash", identity.inputs_hash}};
}

Identity identity_from_json(const Json& json) {
  return {json.at("settings"), json.at("inputs"), json.at("inputs_hash")};
}

std::string difference(const Identity& earlier, const Identity& now, std::filesystem::file_time_type since) {
  Json names = now.settings;
  names.update(earlier.settings);
  std::vector<std::string> changes;
  for (const auto& item : names.items()) {
    const Json before = earlier.settings.value(item.key(), Json());
    const Json after = now.settings.value(item.key(), Json());
    if (before == after) continue;
    if (item.key() == "command") return "it was made by `" + setting_in_words(before) + "`";
    // What follows from the options, such as a table's columns, is named only if nothing else differs.
    if (!item.key().starts_with("--") && !changes.empty()) continue;
    changes.push_back(fmt::format("{} was {} and is now {}", item.key(), setting_in_words(before),
                                  setting_in_words(after)));
  }
  return changes.empty() ? changed_input(earlier, now, since) : fmt::format("{}", fmt::join(changes, ", "));
}

}  // namespace roost::jobs
