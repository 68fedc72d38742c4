#include "studio/studio.h"

#include "core/cancel.h"
#include "core/table.h"
#include "generators/full_level/terrain.h"
#include "generators/generator.h"
#include "generators/recipes.h"
#include "generators/scenes/scenes.h"
#include "inference/families.h"
#include "level/game_builds.h"
#include "physics/flight.h"
#include "studio/calls.h"
#include "studio/named_options.h"
#include "train/config.h"

namespace roost::studio {
namespace {

template <class Row>
Json names_of(const std::vector<Row>& table) {
  Json names = Json::array();
  for (const Row& row : table) names.push_back(row.name);
  return names;
}

Reply catalogue_call(Studio& studio, const Json& /*request*/) {
  Json json = studio.workspace.survey();
  json["models"].insert(json["models"].begin(), "default");
  json.update(player::sizes_view());
  json["outlines"] = Json(json["builds"]["original"]);
  json.update(
      {{"baselines", names_of(baselines())},
       {"presets", names_of(all_presets())},
       {"recipes", names_of(recipes())},
       {"terrains", names_of(terrains())},
       {"themes", names_of(scene_themes())},
       {"puzzles", names_of(scene_puzzles())},
       {"has_own_model", studio.options.model != bundled_model("compact", studio.options.networks.bundled)},
       {"has_game", !studio.options.game.empty()},
       {"empty", level_view({})}});
  // The highest that a bird gets, from the slingshot's position.
  for (int x = 0; x <= 32; ++x) json["reach"].push_back({x, highest_reach({0, 0}, x)});
  for (const Shape& shape : shapes())
    json["shapes"].push_back({{"name", shape_name(shape)}, {"width", shape.width}, {"height", shape.height}});
  return json;
}

}  // namespace

Reply::Reply(const Json& json)
    : Reply(json.dump(-1, ' ', false, Json::error_handler_t::replace), "application/json") {}

Reply Studio::call(std::string_view name, const Json& request, std::string_view upload) {
  struct Call {
    std::string_view name;
    Reply (*run)(Studio&, const Json&);
  };
  static const std::vector<Call> kCalls = {{"catalogue", catalogue_call},
                                           {"sample", sample_call},
                                           {"blank", blank_call},
                                           {"paint", paint_call},
                                           {"load", load_call},
                                           {"layer", layer_call},
                                           {"decode", decode_call},
                                           {"ranking", ranking_call},
                                           {"simulate", simulate_call},
                                           {"aim", aim_call},
                                           {"repair", repair_call},
                                           {"export", export_call},
                                           {"save", save_call},
                                           {"saved", saved_call},
                                           {"reopen", reopen_call},
                                           {"run", run_call},
                                           {"sheet", sheet_call},
                                           {"grid", grid_call},
                                           {"grid-set", grid_set_call},
                                           {"grid-tensor", grid_tensor_call},
                                           {"check", check_call},
                                           {"shoot", shoot_call},
                                           {"solve", solve_call},
                                           {"encode", encode_call},
                                           {"gallery", gallery_call},
                                           {"complete", complete_call},
                                           {"rename", rename_call},
                                           {"delete", delete_call},
                                           {"restore", restore_call},
                                           {"to-game", to_game_call},
                                           {"keep", keep_call},
                                           {"kept", kept_call},
                                           {"jobs", jobs_call},
                                           {"start", start_call},
                                           {"resume", resume_call},
                                           {"stop", stop_call},
                                           {"furnish", furnish_call},
                                           {"ground", ground_call},
                                           {"sketch", sketch_call},
                                           {"frame", frame_call},
                                           {"playtest", playtest_call},
                                           {"adjust", adjust_call},
                                           {"previews", previews_call},
                                           {"packs", packs_call},
                                           {"pack", pack_call},
                                           {"export-pack", export_pack_call},
                                           {"publish-pack", publish_pack_call}};
  const CancelScope scope(options.stop);
  try {
    return name == "upload" ? open_upload(*this, request, upload)
                            : find_named(kCalls, name, "call").run(*this, request);
  } catch (const Json::exception& error) {
    throw Error("a field is missing or of the wrong kind: {}", cause_of(error));
  } catch (const Cancelled&) {
    throw Error("the studio is stopping");
  }
}

std::shared_ptr<const Sampler> Studio::sampler(const std::string& model) {
  const Path path = model_in(*this, model);
  std::error_code absent;
  const std::pair wanted(path, last_write_time(path, absent));
  const std::lock_guard lock(mutex_);
  if (!sampler_ || wanted != loaded_) sampler_ = options.open_model(path);
  loaded_ = wanted;
  return sampler_;
}

}  // namespace roost::studio
