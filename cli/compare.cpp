#include "jobs/compare.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_compare(const Arguments& arguments) {
  return run_job(arguments, "compare",
                 jobs::CompareJob{arguments.paths(), arguments.text_if_given("training"),
                                  arguments.text_if_given("plot"), !arguments.has("no-simulate"),
                                  read_reading(arguments)});
}

}  // namespace

Command compare_command() {
  return {
      "compare",
      "show the stability, variety and novelty of level sets side by side",
      "PATH... [--training PATH] [--plot FILE]",
      "roost compare levels rows --training rows --plot range.png",
      Options{{"training", "PATH", "measure novelty against these levels"},
              {"plot", "FILE", "draw each set's expressive range as a PNG"},
              {"no-simulate", "", "leave out the stability measures, which is much quicker"}} +
          reading_options() + Options{engine_option()} + run_options(),
      run_compare,
      "Each PATH is one set: a folder of levels or a dataset.\n"
      "told apart: how often a classifier names the right one of two sets; 0.5 means that they are alike.\n"};
}

}  // namespace roost::cli
