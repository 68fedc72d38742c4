#include "tests/fuzz/parsers.h"

#include <cstdlib>

#include "core/csv.h"
#include "core/table.h"
#include "encoding/tensor_file.h"
#include "generators/full_level/competition.h"
#include "generators/lsystem/turtle.h"
#include "generators/platformer/level_graph.h"
#include "generators/wfc/tile_set.h"
#include "level/xml.h"
#include "physics/shot.h"

namespace roost {
namespace {

void read_and_write_level(std::string_view bytes) {
  const Level level = parse_level(bytes);
  if (parse_level(to_xml(level)) != level) throw std::logic_error("the level changes when it is written");
}

void read_and_draw_lsystem(std::string_view bytes) {
  LSystem system = parse_lsystem(bytes, "grammar");
  system.iterations = 1;
  Random random(0);
  draw_with_turtle(derive(system, random), system);
}

void read_shot_table(std::string_view bytes) {
  const std::vector<CsvRow> rows = parse_csv(bytes, "table");
  if (rows.size() > 1) parse_shots(rows.back().fields.back());
}

}  // namespace

const std::vector<FuzzTarget>& fuzz_targets() {
  static const std::vector<FuzzTarget> kTargets = {
      {"level.xml", read_and_write_level},
      {"tensor.npy", [](std::string_view bytes) { parse_tensors(bytes); }},
      {"shots.csv", read_shot_table},
      {"parameters.txt", [](std::string_view bytes) { parse_parameters(bytes, "parameters"); }},
      {"lsystem.txt", read_and_draw_lsystem},
      {"tiles.txt", [](std::string_view bytes) { parse_tile_set(bytes, "tiles"); }},
      {"stage.txt",
       [](std::string_view bytes) { route_tree(level_graph(parse_stage(bytes, "stage")), kStageRows); }},
  };
  return kTargets;
}

}  // namespace roost

/// libFuzzer's entry. ROOST_FUZZ_TARGET names the parser.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
  const char* name = std::getenv("ROOST_FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe)
  const roost::FuzzTarget& target =
      roost::find_named(roost::fuzz_targets(), name == nullptr ? "" : name, "target");
  try {
    target.read({data, size});
  } catch (const roost::Error&) {
    return 0;
  }
  return 0;
}
