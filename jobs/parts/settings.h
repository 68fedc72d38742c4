#pragma once

#include "core/json.h"
#include "decoding/decoder.h"
#include "generators/full_level/options.h"
#include "level/wishes.h"

// Groups of options as the settings of a Plan.
namespace roost::jobs {

Json settings_of(const Wishes& wishes);
Json settings_of(const Encoding& encoding);
Json settings_of(const std::string& decoder, const DecodeOptions& options);
Json settings_of(const FullLevelOptions& options);

/// A file by its content, or null if `file` is empty.
Json file_setting(const Path& file);

Json joined(std::initializer_list<Json> groups);

}  // namespace roost::jobs
