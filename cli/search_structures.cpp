#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"
#include "core/table.h"
#include "jobs/parts/level_input.h"
#include "jobs/search_latent.h"
#include "jobs/search_quality.h"

namespace roost::cli {
namespace {

int run_search_quality(const Arguments& arguments) {
  jobs::need_original(read_game(arguments), "a search");
  return run_job(arguments, "search quality",
                 jobs::QualitySearchJob{.goal = arguments.text("goal"),
                                        .count = arguments.count("count", 1, 1'000'000'000),
                                        .top = arguments.count("top", 1, 10000),
                                        .seed = arguments.seed(),
                                        .source = read_source(arguments),
                                        .wishes = read_wishes(arguments),
                                        .out = arguments.text("out")});
}

int run_search_latent(const Arguments& arguments) {
  jobs::need_original(read_game(arguments), "a search");
  const LatentOptions options{.goal = find_named(goals(), arguments.text("goal"), "goal"),
                              .simulations = arguments.count("simulations", 1, 10'000'000),
                              .critic_weight = arguments.number("critic", 0, 100),
                              .random = arguments.has("random"),
                              .controls = read_controls(arguments),
                              .decoder = read_decoder(arguments),
                              .decoding = read_decode_options(arguments)};
  return run_job(
      arguments, "search latent",
      jobs::LatentSearchJob{arguments.text_if_given("model"), options, arguments.count("runs", 1, 10000),
                            arguments.seed(), arguments.text("out")});
}

Options search_options(const Options& source) {
  return Options{{"o,out", "DIR", "for the levels, best first, with results.csv and gallery.png"}} + source +
         Options{seed_option(), game_option(), engine_option()} + batch_options();
}

}  // namespace

Command search_quality_command() {
  return {"search quality",
          "pick the best standing structures from many samples",
          "--out DIR [--goal NAME] [-n N] [--top K]",
          "roost search quality --goal height -n 1000 --out tallest",
          Options{{"goal", "NAME", list_names(goals()) + ", or all for a subfolder each", "blocks"},
                  {"n,count", "N", "how many samples", "1000"},
                  {"top", "K", "how many to keep", "16"}} +
              search_options(wish_options() + source_options()),
          run_search_quality};
}

Command search_latent_command() {
  return {
      "search latent",
      "steer the GAN's input toward a goal with CMA-ES",
      "--out DIR [--goal NAME] [--simulations N] [--runs K]",
      "roost search latent --goal pigs --out crowded",
      Options{{"goal", "NAME", list_names(goals()), "blocks"},
              {"simulations", "N", "for each run", "300"},
              {"runs", "K", "independent searches; each gives one level", "4"},
              {"critic", "W", "how much the critic's score counts beside the goal; 1 is as much", "0"},
              {"random", "", "sample at random instead, as a yardstick"}} +
          search_options(Options{model_option(), device_option()} + control_options() + decoder_options()),
      run_search_latent};
}

}  // namespace roost::cli
