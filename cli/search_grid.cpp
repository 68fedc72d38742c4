#include "jobs/search_grid.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"
#include "jobs/parts/level_input.h"

namespace roost::cli {
namespace {

int run_search_grid(const Arguments& arguments) {
  jobs::need_original(read_game(arguments), "a search");
  return run_job(arguments, "search grid",
                 jobs::GridSearchJob{.paths = arguments.operands(),
                                     .tensors = read_tensor_hints(arguments),
                                     .model = arguments.text_if_given("model"),
                                     .count = arguments.count("count", 1, 1'000'000),
                                     .seed = arguments.seed(),
                                     .grid = arguments.text_if_given("grid"),
                                     .out = arguments.text("out"),
                                     .shard = read_shard(arguments)});
}

}  // namespace

Command search_grid_command() {
  return {"search grid",
          "try sets of confidence-decoding parameters on fixed tensors",
          "[PATH...] --out DIR [--model FILE] [-n N] [--grid FILE]",
          "roost search grid -n 200 --out grid",
          Options{{"o,out", "DIR", "for report.html, results.csv, sets.csv and the winning sets"},
                  {"n,count", "N", "how many tensors to draw, if no .npy files are given", "200"},
                  model_option(),
                  {"grid", "FILE",
                   R"(values as JSON, such as {"cutoff": [0.3, 0.6]} (default: the thesis's 320 sets))"},
                  {"resume", "", "accept a search that has finished; an unfinished one always goes on"}} +
              tensor_options() + Options{seed_option(), shard_option(), game_option(), engine_option()} +
              run_options(),
          run_search_grid};
}

}  // namespace roost::cli
