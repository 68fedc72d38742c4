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
  if (value.is_null() || (value.is_string() && value.get<std::string>().empty())) return "not given";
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

uint64_t content_hash(const Path& file) {
  constexpr size_t kLargestRead = size_t{64} << 20U;
  try {
    // A pipe can be read only once.
    if (is_stream(file)) return hash_bytes(1, "");
    return hash_bytes(
        1, file_size(file) > kLargestRead
               ? fmt::format("{} {}", file_size(file), last_write_time(file).time_since_epoch().count())
               : read_file(file, kLargestRead));
  } catch (const std::exception&) {
    return kUnreadable;
  }
}

uint64_t Identity::hash() const {
  std::string bytes;
  Json::to_cbor(settings, bytes);
  return hash_bytes(inputs_hash, bytes);
}

std::string fingerprint(const Path& file) { return fmt::format("{:016x}", content_hash(file)); }

std::vector<uint64_t> fingerprints_of(const std::vector<InputFile>& inputs, int jobs) {
  std::vector<uint64_t> all(inputs.size());
  parallel_for(inputs.size(), jobs, [&](size_t i) { all[i] = content_hash(inputs[i].path); });
  return all;
}

Identity identity_of(Json settings, const std::vector<InputFile>& inputs,
                     const std::vector<uint64_t>& fingerprints, bool list_all) {
  constexpr size_t kMostListed = 10'000;
  Identity identity{std::move(settings), "", 1};
  for (size_t i = 0; i < inputs.size(); ++i) {
    const std::string line = fmt::format("{:016x}{}\n", fingerprints[i], inputs[i].path);
    identity.inputs_hash = hash_bytes(identity.inputs_hash, line);
    if (list_all || inputs.size() <= kMostListed) identity.inputs += line;
  }
  return identity;
}

Identity identify(Json settings, const std::vector<InputFile>& inputs, int jobs, bool list_all) {
  return identity_of(std::move(settings), inputs, fingerprints_of(inputs, jobs), list_all);
}

Json to_json(const Identity& identity) {
  return {
      {"settings", identity.settings}, {"inputs", identity.inputs}, {"inputs_hash", identity.inputs_hash}};
}

Identity identity_from_json(const Json& json) {
  return {json.at("settings"), json.at("inputs"), json.at("inputs_hash")};
}

std::vector<std::string> changed_settings(const Json& earlier, const Json& now, const Json& usual) {
  Json names = now;
  names.update(earlier);
  std::vector<std::string> changes;
  for (const auto& item : names.items()) {
    const Json before = earlier.value(item.key(), usual.value(item.key(), Json()));
    const Json after = now.value(item.key(), Json());
    if (setting_in_words(before) == setting_in_words(after) && (before == after || !before.is_number()))
      continue;
    if (item.key() == "command") return {"it was made by `" + setting_in_words(before) + "`"};
    // What follows from the options, such as a table's columns, is named only if nothing else differs.
    if (!item.key().starts_with("--") && !changes.empty()) continue;
    changes.push_back(fmt::format("{} was {} and is now {}", item.key(), setting_in_words(before),
                                  setting_in_words(after)));
  }
  return changes;
}

std::string difference(const Identity& earlier, const Identity& now, std::filesystem::file_time_type since) {
  const std::vector<std::string> changes = changed_settings(earlier.settings, now.settings);
  return changes.empty() ? changed_input(earlier, now, since) : fmt::format("{}", fmt::join(changes, ", "));
}

}  // namespace roost::jobs
