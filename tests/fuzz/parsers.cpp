#include "tests/fuzz/parsers.h"

#include <cmath>
#include <fstream>

#include "core/relaxed_json.h"
#include "core/shard.h"
#include "core/text.h"
#include "datasets/dataset.h"
#include "datasets/npz.h"
#include "encoding/tensor_file.h"
#include "generators/full_level/competition.h"
#include "inference/safetensors_header.h"
#include "jobs/parts/shot_table.h"
#include "level/answer.h"
#include "level/xml.h"
#include "maps/grammar/grammar_json.h"
#include "maps/lsystem/turtle.h"
#include "maps/platformer/level_graph.h"
#include "maps/platformer/platformer.h"
#include "maps/stack/stack_tiles.h"
#include "maps/wfc/tile_set.h"
#include "maps/world/caves.h"
#include "physics/shot.h"
#include "player/study_log.h"
#include "render/sketch_file.h"
#include "search/grid.h"
#include "serve/session.h"
#include "studio/studio.h"
#include "tests/scratch.h"
#include "train/config.h"

namespace roost {
namespace {

void read_and_write_level(std::string_view bytes) {
  Level level = parse_level_file(bytes, "level", {.skip_unknown = true}).level;
  const Level again = parse_level_file(to_xml(level), "written", {.skip_unknown = true}).level;
  level.width = std::ceil(level.width);
  const bool is_plain = level.foreign == Foreign();
  if (is_plain ? again != level : hash_objects(again.objects) != hash_objects(level.objects))
    throw std::logic_error("the level changes when it is written");
}

void read_and_draw_lsystem(std::string_view bytes) {
  LSystem system = parse_lsystem(bytes, "grammar");
  system.iterations = 1;
  Random random(0);
  draw_with_turtle(derive(system, random), system);
}

void read_shot_table(std::string_view bytes) {
  const Scratch scratch;
  const Path file = scratch / "shots.csv";
  std::ofstream(file, std::ios::binary) << bytes;
  static_cast<void>(ShotTable(file).shots_for("level.xml"));
}

/// The arrays stand in a row, each after a line "@name". In an archive, checksums would reject every change.
void read_dataset_arrays(std::string_view bytes) {
  const Scratch scratch;
  const Path file = scratch / "dataset.npz";
  NpzWriter archive(file);
  for (size_t start = 0, end = 0; start < bytes.size(); start = end + 1) {
    end = std::min(bytes.find("\n@", start), bytes.size());
    const std::string_view part = bytes.substr(start, end - start);
    const size_t line = part.find('\n');
    if (line > 0 && line < 20)
      archive.add(std::string(part.substr(1, line - 1)), std::string(part.substr(line + 1)));
  }
  archive.commit();
  const Dataset dataset = read_dataset(file);
  for (const DatasetEntry& entry : dataset.entries) rasterise(entry.objects, {"visual", kCompactRaster});
}

void read_weights_header(std::string_view bytes) {
  for (const auto& [name, tensor] : parse_safetensors_header(bytes, bytes.size()).tensors) {
    if (tensor.begin > tensor.end || tensor.end > bytes.size())
      throw std::logic_error("a tensor lies outside the file");
  }
}

void read_settings(std::string_view bytes) {
  if (Json::accept(bytes) && bytes.size() < 1000 && Json::parse(strict_json(bytes)) != Json::parse(bytes))
    throw std::logic_error("valid JSON changes its meaning");
  const Json json = parse_json_file(bytes, "settings");
  if (json.contains("train")) changed_config({}, json["train"], "settings");
  if (json.contains("grid") && json["grid"].dump().size() < 100) parameter_sets(json["grid"]);
}

void read_and_expand_grammar(std::string_view bytes) {
  Random random(0);
  generate_stage(parse_grammar(bytes, "grammar", "platformer"), 16, random);
}

/// The values of options, one a line.
void read_option_values(std::string_view bytes) {
  const std::vector<std::string> lines = split(bytes, '\n');
  if (lines.size() < 5) return;
  parse_range(lines[0]);
  parse_shard(lines[1]);
  parse_object_rule(lines[2]);
  const std::vector<Shot> shots = parse_shots(lines[3]);
  if (parse_shots(to_string(shots)) != shots)
    throw std::logic_error("the shots change when they are written");
  const WorldOptions options{
      .width = 16, .height = 16, .rule = lines[4], .generations = 1, .winding_caves = 0};
  SeaWorld world{{}, std::vector<int>(16), {16, 16}};
  Random random(0);
  carve_caves(world, options, random);
}

/// One call a line: its name, a space and its request.
void make_studio_calls(std::string_view bytes) {
  constexpr size_t kMostCalls = 16;
  const Scratch scratch;
  const Path folder = scratch / "work";
  create_directories(folder);
  const auto no_model = [](const Path& /*path*/) -> std::unique_ptr<Sampler> { throw Error("no model"); };
  studio::Studio studio({{folder}, folder / "saves", folder / "model", no_model});
  std::vector<std::string> lines = split(bytes, '\n');
  lines.resize(std::min(lines.size(), kMostCalls));
  for (const std::string& line : lines) {
    const size_t space = line.find(' ');
    if (space != std::string::npos)
      studio.call(line.substr(0, space), parse_json(line.substr(space), "request"));
  }
}

/// What an agent sends. Cut anywhere, a request must be incomplete or the same.
void answer_agent(std::string_view bytes) {
  const Scratch scratch;
  write_file(scratch / "level.xml", to_xml(make_level({make_pig(0, -3.2)})));
  const jobs::ServeJob job{.paths = {scratch / "level.xml"}, .attempts = 2};
  const jobs::Context context{.jobs = 1};
  jobs::Tournament tournament(job, context);
  serve::Session session(tournament, 1);
  serve::Dialect dialect;
  for (int count = 0; count < 24; ++count) {
    const std::string_view before = bytes;
    serve::Dialect earlier = dialect;
    auto request = serve::take_request(bytes, dialect, true);
    if (!request) break;
    std::string_view cut = before.substr(0, before.size() - bytes.size() - 1);
    if (serve::take_request(cut, earlier, false))
      throw std::logic_error("a part of a request passes for a whole one");
    if (request->id == serve::Id::Record) request->numbers[1] %= 1000;
    session.answer(*request);
  }
  session.leave();
}

}  // namespace

const std::vector<FuzzTarget>& fuzz_targets() {
  static const std::vector<FuzzTarget> kTargets = {
      {"level.xml", read_and_write_level},
      {"answer.txt", [](std::string_view bytes) { parse_answer(bytes, "answer"); }},
      {"lenient.txt", [](std::string_view bytes) { parse_answer(bytes, "answer", true); }},
      {"sketch.jpg", [](std::string_view bytes) { parse_sketch(bytes); }},
      {"tensor.npy", [](std::string_view bytes) { parse_tensors(bytes); }},
      {"sketch.png", [](std::string_view bytes) { parse_sketch(bytes); }},
      {"shots.csv", read_shot_table},
      {"parameters.txt", [](std::string_view bytes) { parse_parameters(bytes, "parameters"); }},
      {"lsystem.txt", read_and_draw_lsystem},
      {"tiles.txt", [](std::string_view bytes) { parse_tile_set(bytes, "tiles"); }},
      {"stage.txt",
       [](std::string_view bytes) { route_tree(level_graph(parse_stage(bytes, "stage")), kStageRows); }},
      {"dataset.arrays", read_dataset_arrays},
      {"model.safetensors", read_weights_header},
      {"settings.json", read_settings},
      {"grammar.json", read_and_expand_grammar},
      {"options.txt", read_option_values},
      {"studio.txt", make_studio_calls},
      {"agent.bytes", answer_agent},
      {"log.json", [](std::string_view bytes) { player::parse_study_log(bytes, "log"); }},
      {"config.xml", [](std::string_view bytes) { parse_schedule(bytes, "config.xml"); }},
  };
  return kTargets;
}

}  // namespace roost
