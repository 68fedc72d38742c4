#include "jobs/parts/settings.h"

#include "jobs/parts/identity.h"

namespace roost::jobs {
namespace {

Json range_setting(const Range& range) { return range == Range{} ? Json() : Json(to_string(range)); }

}  // namespace

Json settings_of(const Wishes& wishes) {
  Json materials;
  for (const Material material : wishes.materials) materials.push_back(name_of(material));
  return {{"--height", range_setting(wishes.controls.height)},
          {"--width", range_setting(wishes.controls.width)},
          {"--blocks", range_setting(wishes.controls.blocks)},
          {"--pigs", range_setting(wishes.controls.pigs)},
          {"--tnt", wishes.tnt ? Json(to_string(*wishes.tnt)) : Json()},
          {"--irregular", wishes.irregular ? Json(to_string(*wishes.irregular)) : Json()},
          {"--materials", materials}};
}

Json settings_of(const Encoding& encoding) {
  const Raster& raster = encoding.raster;
  return {{"--encoding", encoding.name},
          {"--rasterisation", to_json(encoding)["rasterisation"]},
          {"--cell", fmt::format("{}x{}", raster.cell_width, raster.cell_height)},
          {"--canvas", fmt::format("{}x{}", raster.width, raster.height)}};
}

Json settings_of(const std::string& decoder, const DecodeOptions& options) {
  const ConfidenceOptions& confidence = options.confidence;
  return {{"--decoder", decoder.empty() ? Json() : Json(decoder)},
          {"--effort", options.stable.effort},
          {"--cutoff", confidence.cutoff},
          {"--negative-air", confidence.negative_air},
          {"--budget", options.rectangles.budget},
          {"--threshold", options.element.threshold < 0 ? Json() : Json(options.element.threshold)},
          {"--no-suppression", !options.element.suppress},
          {"the set of confidence parameters", settings_to_json(confidence)}};
}

Json settings_of(const FullLevelOptions& options) {
  return {{"--full-level", true},
          {"--structures", to_string(options.structures)},
          {"--floating", to_string(options.floating)},
          {"--tnt", to_string(options.tnt)},
          {"--difficulty", fmt::format("{} spare birds", options.spare_birds)},
          {"--terrain", options.terrain},
          {"--layout", options.layout},
          {"the placing of pigs and blocks",
           {options.rank_pigs, options.protect_weak_points, options.forbidden}}};
}

Json file_setting(const Path& file) {
  return file.empty() ? Json() : Json("the file with the checksum " + fingerprint(file));
}

Json joined(std::initializer_list<Json> groups) {
  Json settings = Json::object();
  for (const Json& group : groups) settings.update(group);
  return settings;
}

}  // namespace roost::jobs
