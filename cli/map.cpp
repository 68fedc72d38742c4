#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/map_makers.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_map(const MapMaker& maker, const Arguments& arguments) {
  jobs::MapJob job{maker.name, [&](Random& random) { return maker.make(arguments, random); },
                   arguments.seed(), arguments.text("out")};
  for (const Option& option : maker.options) {
    for (const std::string& value : arguments.all(option.name))
      job.options += " --" + option.name + (option.value.empty() ? "" : " " + shell_word(value));
  }
  // A map has nothing to save, so a signal may end the program at once.
  const jobs::Report report = jobs::run(job, read_context(arguments, "map"));
  print_summary(arguments, report.figures, report.text);
  return kDone;
}

}  // namespace

std::vector<Command> map_commands() {
  std::vector<Command> all;
  for (const MapMaker& maker : map_makers()) {
    all.push_back({"map " + maker.name, maker.summary, "--out DIR",
                   "roost map " + maker.name + " --seed 1 --out maps",
                   Options{{"o,out", "DIR", "for the picture and the data"}} + maker.options +
                       Options{{"seed", "N", "the same seed gives the same files", "0"}} + run_options(),
                   [maker](const Arguments& arguments) { return run_map(maker, arguments); }});
  }
  return all;
}

}  // namespace roost::cli
