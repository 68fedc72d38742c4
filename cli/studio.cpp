#include <cstdio>

#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/neural.h"
#include "cli/running.h"
#include "cli/signals.h"
#include "jobs/parts/game_folder.h"

namespace roost::cli {
namespace {

int run_studio(const Arguments& arguments) {
  studio::StudioOptions options{{arguments.operands().begin(), arguments.operands().end()},
                                {},
                                model_path(arguments),
                                networks().load_sampler};
  if (options.folders.empty()) options.folders = {"."};
  options.saves = arguments.has("saves") ? Path(arguments.text("saves")) : options.folders[0] / "roost-saved";
  options.networks = networks();
  options.game = arguments.text_if_given("game-dir");
  if (!options.game.empty()) find_game_levels(options.game);
  options.stop = &catch_stop_signals();
  const std::optional<int> port =
      arguments.has("port") ? std::optional<int>(arguments.count("port", 0, 65535)) : std::nullopt;
  serve_studio(options, port, [](const std::string& address) {
    fmt::print("The studio is at {}\nKeep that address to yourself. Ctrl-C stops it.\n", address);
    std::fflush(stdout);
  });
  return kDone;
}

}  // namespace

Command studio_command() {
  return {"studio",
          "edit, sketch, generate and play levels in a browser",
          "[PATH...] [--port P]",
          "roost studio my-runs --port 8470",
          {{"port", "P", "on 127.0.0.1; 0 takes any (default: 8470, or any if that is busy)"},
           {"saves", "DIR", "where saved work goes (default: roost-saved in the first folder)"},
           {"game-dir", "DIR", "a copy of Science Birds that saves can be exported to"},
           {"model", "FILE", "a GAN for the page to offer first"}},
          run_studio,
          "Each PATH is a folder that the page may read; the default is the current one.\n"};
}

}  // namespace roost::cli
