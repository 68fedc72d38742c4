#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/map_makers.h"

namespace roost::cli {
namespace {

int run_map(const MapMaker& maker, const Arguments& arguments) {
  const Path out = arguments.text("out");
  Random random(arguments.seed());
  const Stopwatch clock;
  const MapOutput output = maker.make(arguments, random);
  Json json = output.facts;
  json["seconds"] = clock.seconds();
  std::string text;
  for (const auto& [name, value] : output.facts.items())
    text += fmt::format("{:<16}{}\n", name, value.dump());
  for (const auto& file : output.files) refuse_overwrite(out / (maker.name + file.first), arguments.force());
  for (const auto& [ending, content] : output.files) {
    const Path path = out / (maker.name + ending);
    write_file(path, content());
    json["files"].push_back(path.string());
    text += fmt::format("wrote {}\n", path.string());
  }
  print_summary(arguments, json, text);
  return kDone;
}

}  // namespace

std::vector<Command> map_commands() {
  std::vector<Command> all;
  for (const MapMaker& maker : map_makers()) {
    all.push_back({"map " + maker.name, maker.summary, "--out DIR",
                   "roost map " + maker.name + " --seed 1 --out maps",
                   Options{{"o,out", "DIR", "for the picture and the data"}} + maker.options +
                       Options{seed_option()} + run_options(),
                   [maker](const Arguments& arguments) { return run_map(maker, arguments); }});
  }
  return all;
}

}  // namespace roost::cli
