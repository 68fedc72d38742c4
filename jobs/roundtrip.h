#pragma once

#include "jobs/job.h"
#include "level/xml.h"

namespace roost::jobs {

struct RoundTripJob {
  /// Levels to try besides the all-blocks test level; may be empty.
  std::vector<std::string> paths;
  Path csv;
  Encoding encoding;
  /// Tries every layer form on that raster.
  bool all_forms = true;
  /// Empty tries every one that reads the form.
  std::string decoder;
  DecodeOptions decoding;
  ReadOptions reading = {};

  Fields fields() {
    Fields drawing = fields_of(encoding);
    drawing[0] = std::move(drawing[0]).then([this] { all_forms = false; }).unstated();
    drawing[0].get = [this] { return all_forms ? Json() : Json(encoding.name); };
    return Fields{field::output_file(csv, "csv", "also write the table there")} + drawing +
           decoder_fields(decoder, decoding) + fields_of(reading);
  }
};

/// Encodes and decodes levels, and reports what comes back.
Report run(const RoundTripJob& job, const Context& context = {});

}  // namespace roost::jobs
