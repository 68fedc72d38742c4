#pragma once

// The option tables and readers of commit 9d1abb6, on top of the jobs' fields.

#include "jobs/baseline.h"
#include "jobs/dataset.h"
#include "jobs/generate.h"
#include "jobs/in_memory.h"
#include "jobs/search_grid.h"
#include "jobs/train.h"
#include "options/reading.h"

namespace roost::options {

/// The options of a job, or of a part of one, that have these long names.
template <class Described>
Options picked(const std::vector<std::string>& names) {
  Options all = options_of<Described>();
  std::erase_if(
      all, [&](const Option& option) { return std::ranges::count(names, long_form(option).substr(2)) == 0; });
  return all;
}

/// One field, as a value of its own.
template <class Value>
Value read_field(const Arguments& given, Field (*describe)(Value&)) {
  Value value{};
  fill({describe(value)}, given);
  return value;
}

// clang-format off
inline Option game_option() { return picked<ReadOptions>({"game"})[0]; }
inline GameBuild read_game(const Arguments& given) { return read_field(given, jobs::game_field); }
inline Options reading_options() { return options_of<ReadOptions>(); }
inline ReadOptions read_reading(const Arguments& given) { return read<ReadOptions>(given); }
inline Option seed_option() { return picked<jobs::LevelsWanted>({"seed"})[0]; }
inline Option shard_option() { return picked<jobs::LevelsWanted>({"shard"})[0]; }
inline Shard read_shard(const Arguments& given) { return read_field(given, jobs::shard_field); }
inline Options control_options() { return options_of<Controls>(); }
inline Controls read_controls(const Arguments& given) { return read<Controls>(given); }
inline Options wish_options() { return options_of<Wishes>(); }
inline Wishes read_wishes(const Arguments& given) { return read<Wishes>(given); }
inline Options source_options() { return options_of<jobs::ModelChoice>() + Options{device_option()}; }
inline jobs::ModelChoice read_source(const Arguments& given) { return read<jobs::ModelChoice>(given); }
inline Option model_option() { return picked<jobs::GridSearchJob>({"model"})[0]; }
inline Option effort_option() { return picked<jobs::ModelChoice>({"effort"})[0]; }
inline StableOptions read_stable_options(const Arguments& given) { return read_field(given, jobs::effort_field); }
inline Option sketch_width_option() { return picked<jobs::DecodeJob>({"width"})[0]; }
inline double read_sketch_width(const Arguments& given) { return given.number("width", 0.25, kLargestSketch); }
inline Options decoder_options() { jobs::ModelChoice it; return options_of(jobs::decoder_fields(it.decoder, it.decoding)); }
inline std::string read_decoder(const Arguments& given) { return read_source(given).decoder; }
inline DecodeOptions read_decode_options(const Arguments& given) { return read_source(given).decoding; }
inline Options encoding_options() { return options_of<Encoding>(); }
inline Encoding read_encoding(const Arguments& given) { return read<Encoding>(given); }
inline Options tensor_options() { return options_of<jobs::TensorHints>(); }
inline jobs::TensorHints read_tensor_hints(const Arguments& given) { auto it = read<jobs::TensorHints>(given); it.decoder = read_decoder(given); return it; }
inline std::vector<Tensor> read_given_tensors(const Arguments& given, const Path& file) { return read_tensor_hints(given).read(file); }
inline Encoding tensor_encoding(const Arguments& given, const Path& file, const Tensor& tensor) { return read_tensor_hints(given).encoding_of(file, tensor); }
inline Options level_shape_options() { return picked<jobs::GenerateJob>({"full-level", "game-dir"}) + options_of<FullLevelOptions>(); }
inline jobs::LevelsWanted read_series(const Arguments& given) { auto it = read<jobs::LevelsWanted>(given); it.count = given.count("count", 1, 1'000'000'000); it.out = it.game = ""; return it; }
inline jobs::LevelsWanted read_levels_wanted(const Arguments& given) { auto it = read_series(given); it.out = given.text("out"); it.game = given.text_if_given("game-dir"); return it; }
inline Options player_options() { return picked<jobs::PlayerOptions>({"agent", "effort", "shots", "replay"}); }
inline Options rated_player_options() { return options_of<jobs::PlayerOptions>(); }
inline jobs::PlayerOptions read_rated_player(const Arguments& given) { return read<jobs::PlayerOptions>(given); }
inline jobs::PlayerOptions read_player(const Arguments& given, int trials) { auto it = read_rated_player(given); it.agent.trials = trials; return it; }
struct Player : jobs::Player { Player(const Arguments& given, int trials) : jobs::Player(read_player(given, trials)) {} };
inline Options generate_options() { return options_of<jobs::GenerateJob>() + Options{device_option(), engine_option()}; }
inline jobs::GenerateJob read_generate_job(const Arguments& given) { return read<jobs::GenerateJob>(given); }
inline Options baseline_options() { return options_of<jobs::BaselineJob>() + Options{engine_option()}; }
inline jobs::BaselineJob read_baseline_job(const Arguments& given, const std::string& generator) { auto it = read<jobs::BaselineJob>(given); it.generator = generator; return it; }
inline Options in_memory(Options all) { return without(std::move(all), {"out", "tensors", "game-dir", "trace", "save-grammar", "parameters"}); }
inline Options dataset_options() { return options_of<jobs::DatasetJob>() + Options{engine_option()}; }
inline jobs::DatasetJob read_dataset_job(const Arguments& given) { auto it = read<jobs::DatasetJob>(given); it.paths = given.operands(); return it; }
inline Options train_options() { return options_of<jobs::TrainJob>() + Options{batch_options().back()}; }
inline jobs::TrainJob read_train_job(const Arguments& given) { return read<jobs::TrainJob>(given); }
inline Options grid_options() { return options_of<jobs::GridSearchJob>() + Options{device_option(), engine_option(), batch_options().back()}; }
inline jobs::GridSearchJob read_grid_job(const Arguments& given) { auto it = read<jobs::GridSearchJob>(given); it.paths = given.operands(); return it; }
// clang-format on

inline FullLevelOptions read_full_level_options(const Arguments& given, bool wanted) {
  if (!wanted) static_cast<void>(read_generate_job(given));
  auto options = read<FullLevelOptions>(given);
  options.controls = read_controls(given);
  options.tnt = read_wishes(given).tnt.value_or(options.tnt);
  if (wanted) check_options(options);
  return options;
}

}  // namespace roost::options
