#pragma once

#include <string>

#include "core/json.h"
#include "core/statistics.h"
#include "level/metadata.h"
#include "physics/stability.h"

namespace roost {

/// The figures of a set of levels, gathered in constant memory.
struct Summary {
  Share intact;
  Share stands;
  Share still;
  Share with_pig;
  Moments kept;
  Moments damage;
  Moments blocks;
  Moments pigs;
  Moments width;
  Moments height;
  Moments density;

  void add(const Metadata& metadata);
  void add(const Stability& stability);
};

/// Shares as numbers from 0 to 1 with their intervals under "intervals", the rest as mean and deviation.
/// Measures that were not taken are left out.
Json to_json(const Summary& summary);
/// The same as lines of a table.
std::string to_text(const Summary& summary);

Json to_json(const Moments& moments);
/// One line each of such a table.
std::string share_line(std::string_view name, const Share& share);
std::string moments_line(std::string_view name, const Moments& moments);

/// Column names and values for CSV files, without a comma at either end.
inline constexpr std::string_view kMetadataHeader = "blocks,pigs,width,height";
std::string csv_fields(const Metadata& metadata);
std::string stability_header();
std::string csv_fields(const Stability& stability);

}  // namespace roost
