// Written against the include paths, names and targets of the first release. It must keep working as it is.
#include <cstdio>

#include "core/table.h"
#include "evaluation/game_folder.h"
#include "evaluation/generation.h"
#include "evaluation/grid.h"
#include "evaluation/grid_findings.h"
#include "evaluation/grid_folder.h"
#include "evaluation/grid_report.h"
#include "evaluation/latent_search.h"
#include "evaluation/level_folder.h"
#include "evaluation/merge.h"
#include "evaluation/quality.h"
#include "evaluation/shard_note.h"
#include "evaluation/shot_table.h"
#include "generators/diamond_square/diamond_square.h"
#include "generators/dungeon/dungeon.h"
#include "generators/generator.h"
#include "generators/grammar/grammar.h"
#include "generators/grammar/grammar_json.h"
#include "generators/grammar/graph.h"
#include "generators/grammar/subdue.h"
#include "generators/lsystem/lsystem.h"
#include "generators/lsystem/turtle.h"
#include "generators/platformer/level_graph.h"
#include "generators/platformer/platformer.h"
#include "generators/platformer/playability.h"
#include "generators/platformer/stage.h"
#include "generators/sprites.h"
#include "generators/stack/stack_map.h"
#include "generators/stack/stack_tiles.h"
#include "generators/wfc/tile_set.h"
#include "generators/wfc/treasure.h"
#include "generators/wfc/wave.h"
#include "generators/world/caves.h"
#include "generators/world/flora.h"
#include "generators/world/light.h"
#include "generators/world/noise.h"
#include "generators/world/tiling.h"
#include "generators/world/world.h"
#include "level/xml.h"

int main(int count, char** words) {
  using namespace roost;
  if (count != 2) return 2;
  const Path out = words[1];
  Shortlist tallest(find_named(goals(), "height", "goal"), 1);
  for (size_t shard = 0; shard < 2; ++shard) {
    const Path part = out / std::to_string(shard);
    const Level level = baseline_level(find_named(baselines(), "rows", "generator"), {}, 0, shard);
    LevelFolder folder(part, "blocks", true);
    folder.add(shard, level, std::to_string(describe(level.objects).blocks));
    folder.finish();
    write_shard_note(part, {{shard, 2}, {{"command", "baseline"}}});
    tallest.add(make_sample(encode(level.objects, {}), {}, "confidence", {}));
  }
  merge_shards({out / "1", out / "0"}, out / "merged", true);

  Random random(0);
  const bool works =
      read_level(out / "merged" / (level_stem(1) + ".xml")) == read_level(out / "1/level-00002.xml") &&
      diamond_square({.size = 9}, random).width == 9 && parameter_sets(thesis_grid()).size() == 320;
  std::puts(works ? "works" : "is broken");
  return works ? 0 : 1;
}
