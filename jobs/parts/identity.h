#pragma once

#include <string>
#include <vector>

#include "core/json.h"

namespace roost::jobs {

/// What decides a batch's results. Two runs with the same identity write the same files.
struct Identity {  // NOLINT(bugprone-exception-escape): Json's destructor allocates.
  /// "command", and each option under its name.
  Json settings;
  /// One line for each input file, with its fingerprint and its path. A receipt has no room for it.
  std::string inputs;
  uint64_t inputs_hash = 0;

  [[nodiscard]] uint64_t hash() const;
};

/// 16 characters that change if the file does. A file above 64 MiB is known by its size and time.
std::string fingerprint(const Path& file);
/// The same as a number. For a small file it is `hash_bytes(1, content)`.
uint64_t content_hash(const Path& file);

/// Without `list_all`, many inputs are only hashed, as their list would double a batch's memory.
Identity identify(Json settings, const std::vector<InputFile>& inputs, int jobs, bool list_all = true);

/// The two halves of that. A file that cannot be read has kUnreadable.
inline constexpr uint64_t kUnreadable = 0;
std::vector<uint64_t> fingerprints_of(const std::vector<InputFile>& inputs, int jobs);
Identity identity_of(Json settings, const std::vector<InputFile>& inputs,
                     const std::vector<uint64_t>& fingerprints, bool list_all);

/// Each way in which they differ, in words. A setting that `earlier` lacks had its `usual` value.
std::vector<std::string> changed_settings(const Json& earlier, const Json& now,
                                          const Json& usual = Json::object());

Json to_json(const Identity& identity);
Identity identity_from_json(const Json& json);

/// Such as "--seed was 1 and is now 2". `since` is when the earlier run ended, for want of its `inputs`.
std::string difference(const Identity& earlier, const Identity& now, std::filesystem::file_time_type since);

}  // namespace roost::jobs
