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
  physics/wide/contact_solver.h cmake/released/wide_helpers.h
  physics/wide/rows.h cmake/released/wide_helpers.h
  evaluation/generation.h cmake/released/source_helpers.h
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
  options/common_options.h cmake/released/option_helpers.h
  options/decoder_options.h cmake/released/option_helpers.h
  options/encoding_options.h cmake/released/option_helpers.h
  options/job_options.h cmake/released/option_helpers.h
  options/level_options.h cmake/released/option_helpers.h
  options/play_options.h cmake/released/option_helpers.h
  decoding/source.h cmake/released/source_helpers.h
  decoding/gan_source.h cmake/released/source_helpers.h
  decoding/builder_source.h cmake/released/source_helpers.h
  decoding/generation.h cmake/released/source_helpers.h
  jobs/parts/sources.h cmake/released/source_helpers.h
  jobs/parts/model_source.h cmake/released/source_helpers.h
  jobs/parts/full_levels.h cmake/released/source_helpers.h
  physics/agent.h play/agent.h
  physics/agents/naive.h play/agents/naive.h
  physics/agents/search.h play/agents/search.h
  physics/game.h play/game.h
  physics/observation.h play/observation.h
  encoding/builder/anchors.h builder/anchors.h
  encoding/builder/builder_model.h builder/builder_model.h
  encoding/builder/pieces.h builder/pieces.h
  encoding/builder/places.h builder/places.h
  encoding/builder/site.h builder/site.h
  encoding/builder/spelling.h builder/spelling.h
  encoding/builder/view.h builder/view.h
  decoding/builder/build.h builder/build.h
  decoding/builder/guide.h builder/guide.h
  datasets/builder.h datasets/assembly.h
  datasets/builder_set.h builder/examples.h
  decoding/stable/builder.h decoding/stable/brief.h
  decoding/served_conditions.h sources/served_conditions.h
  level/wishes.h level/request.h
  models/architecture.h inference/architecture.h
  models/conditions.h inference/conditions.h
  models/safetensors_header.h inference/safetensors_header.h
)

# Installed headers are promises for ever. Those of the releases are in released/headers.txt, or are moved.
# A new one is installed only if it is named here.
set(roost_public_headers
  core/fields.h core/place_lock.h jobs/parts/given_structures.h
  jobs/parts/level_runs.h jobs/parts/models.h jobs/parts/rows.h jobs/shared_fields.h
  level/edges.h physics/settling.h physics/wide/flags.h
  generators/scenes/scenes.h jobs/playtest.h play/edits.h play/hand.h play/playtest.h play/solution.h play/tuning.h
  sources/baseline_source.h sources/builder_source.h sources/open_source.h sources/series.h sources/source.h
  sources/tensor_source.h)
file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/released/headers.txt roost_installed_headers)
list(APPEND roost_installed_headers ${roost_public_headers})

set(roost_released_include ${PROJECT_BINARY_DIR}/released)
while(roost_moved_headers)
  list(POP_FRONT roost_moved_headers old new)
  file(CONFIGURE OUTPUT ${roost_released_include}/${old} CONTENT "#pragma once\n\n#include \"${new}\"\n")
  if(NOT old MATCHES "^(cli|options|models)/")
    list(APPEND roost_installed_headers ${new})
  endif()
endwhile()
target_include_directories(roost_core INTERFACE $<BUILD_INTERFACE:${roost_released_include}>)

# What has moved out of a target still comes with it.
target_link_libraries(roost_physics INTERFACE $<LINK_ONLY:roost_play>)
target_link_libraries(roost_encoding INTERFACE $<LINK_ONLY:roost_builder>)
target_link_libraries(roost_decoding INTERFACE $<LINK_ONLY:roost_sources>)
target_link_libraries(roost_evaluation INTERFACE $<LINK_ONLY:roost_jobs>)
set_target_properties(roost_evaluation PROPERTIES LINK_INTERFACE_MULTIPLICITY 3)
