#pragma once

#include "jobs/parts/identity.h"
#include "jobs/shared_fields.h"

// Groups of options as the settings of a Plan.

namespace roost::jobs {

Json settings_of(const Fields& fields);

template <class Part>
requires requires(Part part) { fields_of(part); }
Json settings_of(Part part) { return settings_of(fields_of(part)); }

inline Json settings_of(std::string decoder, DecodeOptions options) {
  return settings_of(decoder_fields(decoder, options));
}

/// A file by its content, or null if `file` is empty.
inline Json file_setting(const Path& file) {
  return file.empty() ? Json() : Json("the file with the checksum " + fingerprint(file));
}

inline Json joined(std::initializer_list<Json> groups) {
  Json all = Json::object();
  for (const Json& group : groups) all.update(group);
  return all;
}

}  // namespace roost::jobs
