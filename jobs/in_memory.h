#pragma once

#include <span>

#include "jobs/baseline.h"
#include "jobs/compare.h"
#include "jobs/decode.h"
#include "jobs/evaluate.h"
#include "jobs/generate.h"
#include "jobs/parts/player.h"
#include "physics/settling.h"

// The jobs for a caller that keeps its levels in memory. They give what the jobs on files would write. The
// first item that fails ends one with an Error that has its index, and the context's `stop` with Cancelled.
namespace roost::jobs {

/// A table: for each column's name, an array of truths, whole numbers, numbers (null for none) or text.
using Columns = Json;

struct LevelTable {  // NOLINT(bugprone-exception-escape): Json's destructor allocates.
  std::vector<Level> levels;
  Columns columns = Json::object();

  void add(Level level, const Json& row);
};

/// One row of such a table.
Json row_of(const Metadata& metadata);
Json row_of(const Stability& stability);
Json row_of(const PlayResult& result);
Json row_of(const Settled& settled);

Columns evaluate_levels(std::span<const Level> levels, bool fast, const Context& context = {});
Columns evaluate_levels(const EvaluateJob& job, std::span<const Level> levels, const Context& context = {});
LevelTable settle_levels(std::span<const Level> levels, const Context& context = {});
LevelTable repair_levels(std::span<const Level> levels, const StableOptions& options,
                         const Context& context = {});
/// If `shots` is not empty, it has each level's, in place of the player's.
Columns play_levels(std::span<const Level> levels, const PlayerOptions& player,
                    std::span<const std::vector<Shot>> shots, const Context& context = {});

/// `values` gets one tensor after the other.
void encode_levels(std::span<const Level> levels, const Encoding& encoding, std::span<float> values,
                   const Context& context = {});
/// The values of what a GAN draws for each input, one tensor after the other.
std::vector<float> draw_tensors(const Sampler& sampler, std::span<const Latent> latents,
                                const Context& context = {});
/// These three use none of the job's paths for input levels, tensors or results.
LevelTable decode_tensors(const std::vector<Tensor>& tensors, const DecodeJob& job,
                          const Context& context = {});
LevelTable make_levels(const GenerateJob& job, const Context& context = {});
LevelTable make_levels(const BaselineJob& job, const Context& context = {});

/// Each set with its name. Without `training`, there is no novelty.
Report compare_levels(const std::vector<std::pair<std::string, std::vector<Level>>>& named,
                      std::span<const Level> training, bool simulate, const Context& context = {});
/// A set without levels whose name is one of the job's paths is read or sampled from there.
Report compare_levels(const CompareJob& job,
                      const std::vector<std::pair<std::string, std::vector<Level>>>& named,
                      std::span<const Level> training, const Context& context = {});

/// A GIF of the level as it settles, and then takes the shots.
std::string film_of(const Level& level, const std::vector<Shot>& shots, int pixels);

/// Loads and settles the levels.
std::vector<Game> start_games(std::span<const Level> levels, const Context& context = {});
/// Makes one shot in each game, all side by side. A game that is over stays as it is.
std::vector<Game> shoot_in_each(std::span<const Game> games, std::span<const Shot> shots,
                                const Context& context = {});

}  // namespace roost::jobs
