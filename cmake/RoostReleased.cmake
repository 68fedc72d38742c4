# Keeps programs that were written against an earlier layout compiling and linking.

# Each row is a released include path, and the header that has its contents today.
set(roost_moved_headers
  cli/arguments.h cli/common_options.h
  cli/decoder_options.h cli/common_options.h
  cli/encoding_options.h cli/common_options.h
  cli/level_options.h cli/common_options.h
  cli/play_options.h cli/common_options.h
  cli/batch.h cmake/released/command_helpers.h
  cli/full_levels.h cmake/released/command_helpers.h
  cli/sharding.h cmake/released/command_helpers.h
  physics/flock.h cmake/released/box2d_helpers.h
  physics/warm_start.h cmake/released/box2d_helpers.h
  evaluation/generation.h decoding/generation.h
  evaluation/merge.h jobs/merge.h
  evaluation/game_folder.h jobs/parts/game_folder.h
  evaluation/level_folder.h jobs/parts/level_folder.h
  evaluation/shard_note.h jobs/parts/shard_note.h
  evaluation/shot_table.h jobs/parts/shot_table.h
  generators/diamond_square/diamond_square.h maps/diamond_square/diamond_square.h
  generators/dungeon/dungeon.h maps/dungeon/dungeon.h
  generators/grammar/grammar.h maps/grammar/grammar.h
  generators/grammar/grammar_json.h maps/grammar/grammar_json.h
  generators/grammar/graph.h maps/grammar/graph.h
  generators/grammar/subdue.h maps/grammar/subdue.h
  generators/lsystem/lsystem.h maps/lsystem/lsystem.h
  generators/lsystem/turtle.h maps/lsystem/turtle.h
  generators/platformer/level_graph.h maps/platformer/level_graph.h
  generators/platformer/platformer.h maps/platformer/platformer.h
  generators/platformer/playability.h maps/platformer/playability.h
  generators/platformer/stage.h maps/platformer/stage.h
  generators/sprites.h maps/sprites.h
  generators/stack/stack_map.h maps/stack/stack_map.h
  generators/stack/stack_tiles.h maps/stack/stack_tiles.h
  generators/wfc/tile_set.h maps/wfc/tile_set.h
  generators/wfc/treasure.h maps/wfc/treasure.h
  generators/wfc/wave.h maps/wfc/wave.h
  generators/world/caves.h maps/world/caves.h
  generators/world/flora.h maps/world/flora.h
  generators/world/light.h maps/world/light.h
  generators/world/noise.h maps/world/noise.h
  generators/world/tiling.h maps/world/tiling.h
  generators/world/world.h maps/world/world.h
  evaluation/grid.h search/grid.h
  evaluation/grid_findings.h search/grid_findings.h
  evaluation/grid_folder.h search/grid_folder.h
  evaluation/grid_report.h search/grid_report.h
  evaluation/latent_search.h search/latent_search.h
  evaluation/quality.h search/quality.h
)

set(roost_released_include ${PROJECT_BINARY_DIR}/released)
while(roost_moved_headers)
  list(POP_FRONT roost_moved_headers old new)
  file(CONFIGURE OUTPUT ${roost_released_include}/${old} CONTENT "#pragma once\n\n#include \"${new}\"\n")
endwhile()
target_include_directories(roost_core INTERFACE $<BUILD_INTERFACE:${roost_released_include}>)

# What has moved out of Roost::evaluation still comes with it.
target_link_libraries(roost_evaluation INTERFACE $<LINK_ONLY:roost_jobs>)
set_target_properties(roost_evaluation PROPERTIES LINK_INTERFACE_MULTIPLICITY 3)
