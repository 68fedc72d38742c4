#include <algorithm>

#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"
#include "jobs/render.h"

namespace roost::cli {
namespace {

int run_render(const Arguments& arguments) {
  jobs::RenderJob job{.paths = arguments.operands(),
                      .out = arguments.text("out"),
                      .pixels = static_cast<int>(arguments.count("size", 32, 4096)),
                      .layers = arguments.has("layers"),
                      .tensors = read_tensor_hints(arguments),
                      .animate = arguments.has("animate"),
                      .reading = read_reading(arguments),
                      .silhouette = arguments.has("silhouette")};
  const auto is_given = [&](const Option& option) { return arguments.has(option.name); };
  if (arguments.has("play") || std::ranges::any_of(player_options(), is_given))
    job.player = read_player(arguments, 0);
  return run_job(arguments, "render", job);
}

}  // namespace

Command render_command() {
  return {
      "render",
      "draw levels and tensors as PNG files, or film levels as GIFs",
      "PATH... --out DIR",
      "roost render levels --out pictures",
      Options{{"o,out", "DIR", "where the pictures go"},
              {"size", "PIXELS", "the longer side", "640"},
              {"layers", "", "also show each layer of a tensor"},
              {"silhouette", "", "draw each settled level as the LLMs4PCG competition's classifier takes it"},
              {"animate", "", "write a GIF of each level as it settles"},
              {"play", "", "and as it is played"},
              seed_option()} +
          player_options() + tensor_options() + reading_options() + Options{engine_option()} +
          batch_options(),
      run_render};
}

}  // namespace roost::cli
