#pragma once

#include "jobs/job.h"
#include "jobs/parts/player.h"
#include "jobs/parts/tensor_input.h"
#include "level/xml.h"

namespace roost::jobs {

struct RenderJob {
  std::vector<std::string> paths;
  Path out;

  int pixels = 640;

  bool layers = false;
  TensorHints tensors;
  /// Films each level as it settles, and with a player, as it is played.
  bool animate = false;
  std::optional<PlayerOptions> player;
  ReadOptions reading = {};

  bool silhouette = false;

  Fields fields() {
    const auto players = [](PlayerOptions& options) {
      return Fields{{"play", "", "and as it is played", Field::Kind::Flag, [](field::Text) {},
                     [] { return Json(true); }}} +
             player_fields(options) + Fields{field::step([&] { options.agent.trials = 0; })};
    };
    const auto set_seed = [this](field::Text text) {
      const uint64_t seed = whole_option("seed", text, 0, UINT64_MAX);
      if (player) player->agent.seed = seed;
    };
    return Fields{field::output_folder(out, "o,out", "where the pictures go").required(),
                  field::whole(pixels, "size", 32, 4096, "the longer side, in pixels"),
                  field::flag(layers, "layers", "also show each layer of a tensor"),
                  field::flag(silhouette, "silhouette",
                              "draw each settled level as the LLMs4PCG competition's classifier takes it"),
                  field::flag(animate, "animate", "write a GIF of each level as it settles")} +
           field::optional(player, players) +
           Fields{{"seed", "N", "the player's", Field::Kind::Text, set_seed,
                   [this] { return Json(player ? player->agent.seed : 0); }}} +
           fields_of(tensors) + fields_of(reading);
  }
};

/// Draws levels and tensors as PNG files with a gallery, or films levels as GIFs.
Report run(const RenderJob& job, const Context& context = {});

}  // namespace roost::jobs
