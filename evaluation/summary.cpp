#include "evaluation/summary.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/text.h"

namespace roost {
namespace {

std::vector<std::pair<const char*, Share>> shares_of(const Summary& summary) {
  return {{"intact", summary.intact},
          {"stands", summary.stands},
          {"still", summary.still},
          {"with_pig", summary.with_pig}};
}

std::vector<std::pair<const char*, Moments>> moments_of(const Summary& summary) {
  return {{"kept", summary.kept},      {"damage", summary.damage}, {"blocks", summary.blocks},
          {"pigs", summary.pigs},      {"width", summary.width},   {"height", summary.height},
          {"density", summary.density}};
}

}  // namespace

void Summary::add(const Metadata& metadata) {
  with_pig.add(metadata.pigs > 0);
  blocks.add(metadata.blocks);
  pigs.add(metadata.pigs);
  width.add(metadata.width());
  height.add(metadata.height());
  density.add(metadata.density);
}

void Summary::add(const Stability& stability) {
  intact.add(stability.intact);
  stands.add(stability.stands);
  still.add(stability.still);
  kept.add(stability.kept);
  damage.add(stability.damage);
}

Json to_json(const Moments& moments) {
  return {{"mean", moments.mean()}, {"deviation", moments.deviation()}};
}

Json to_json(const Summary& summary) {
  Json json = Json::object();
  Json intervals = Json::object();
  for (const auto& [name, share] : shares_of(summary)) {
    // An empty set still gets every share, so that scripts find the keys.
    if (share.total == 0 && summary.blocks.count() > 0) continue;
    json[name] = share.value();
    intervals[name] = {share.interval().low, share.interval().high};
  }
  json["intervals"] = intervals;
  for (const auto& [name, moments] : moments_of(summary)) {
    if (moments.count() > 0) json[name] = to_json(moments);
  }
  return json;
}

std::string share_line(std::string_view name, const Share& share) {
  if (share.total == 0) return "";
  return fmt::format("{:<10}{:6.1f}%  (95% interval {:.1f} to {:.1f})\n", name, 100 * share.value(),
                     100 * share.interval().low, 100 * share.interval().high);
}

std::string moments_line(std::string_view name, const Moments& moments) {
  if (moments.count() == 0) return "";
  return fmt::format("{:<10}{:7.3f}  (deviation {:.2f})\n", name, moments.mean(), moments.deviation());
}

std::string to_text(const Summary& summary) {
  std::string text;
  for (const auto& [name, share] : shares_of(summary)) text += share_line(name, share);
  for (const auto& [name, moments] : moments_of(summary)) text += moments_line(name, moments);
  return text;
}

std::string csv_fields(const Metadata& metadata) {
  return fmt::format("{},{},{},{}", metadata.blocks, metadata.pigs, format_number(metadata.width()),
                     format_number(metadata.height()));
}

std::string stability_header() {
  std::string header;
  for (const StabilityColumn& column : stability_columns()) header.append(",").append(column.name);
  return header.substr(1);
}

std::string csv_fields(const Stability& stability) {
  std::string fields;
  for (const StabilityColumn& column : stability_columns())
    fields.append(",").append(format_number(column.value(stability)));
  return fields.substr(1);
}

}  // namespace roost
