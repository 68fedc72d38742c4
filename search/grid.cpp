#include "search/grid.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "core/fibers.h"
#include "core/parallel.h"
#include "encoding/silhouette.h"
#include "level/metadata.h"
#include "physics/stability.h"

namespace roost {
namespace {

GridScores scores_of(const Level& level, double overlap) {
  const Metadata metadata = describe(level.objects);
  const Stability stability = simulate(level);
  const auto holds = [&](bool verdict) { return verdict && metadata.blocks > 0 ? 1.0 : 0.0; };
  return {holds(stability.stands),
          holds(stability.intact),
          holds(stability.still),
          stability.damage,
          std::accumulate(stability.destroyed.begin(), stability.destroyed.end(), 0.0),
          1.0 * metadata.blocks,
          1.0 * metadata.pigs,
          metadata.width(),
          metadata.height(),
          overlap};
}

}  // namespace

ParameterGrid thesis_grid() {
  return {{"round", {true, false}},
          {"block_scaling", {true, false}},
          {"minus_one_border", {true, false}},
          {"combine_layers", {true, false}},
          {"negative_air", {-10, -5, -2, -1, 0}},
          {"cutoff", {0.1, 0.5, 0.8, 0.95}}};
}

std::vector<ConfidenceOptions> parameter_sets(const ParameterGrid& grid, const std::string& source) {
  constexpr size_t kMostSets = 100'000;
  std::vector<ConfidenceOptions> sets(1);
  for (const auto& parameter : grid.items()) {
    const Json values = parameter.value().is_array() ? parameter.value() : Json::array({parameter.value()});
    if (values.empty())
      throw Error("{}: '{}' has no values; list some, or leave it out", source, parameter.key());
    if (sets.size() * values.size() > kMostSets)
      throw Error("{}: more than {} sets; list fewer values", source, kMostSets);
    std::vector<ConfidenceOptions> more;
    for (const ConfidenceOptions& set : sets) {
      for (const Json& value : values) {
        more.push_back(settings_from_json(Json{{parameter.key(), value}}, source, set));
        try {
          check_options(more.back());
        } catch (const UsageError& error) {
          throw UsageError("{}: {}; in a list, write decimals with a point", source, error.what());
        }
      }
    }
    sets = std::move(more);
  }
  return sets;
}

size_t grid_measure(std::string_view name) {
  return static_cast<size_t>(std::find(kGridMeasures.begin(), kGridMeasures.end(), name) -
                             kGridMeasures.begin());
}

TensorScores score_tensor(const Tensor& tensor, const Encoding& encoding,
                          const std::vector<ConfidenceOptions>& sets) {
  const Picture picture = read_picture(tensor, encoding);
  const Silhouette drawn(picture.labels, picture.family);
  std::unordered_map<uint64_t, GridScores> known;
  std::vector<uint64_t> hashes(sets.size());
  side_by_side(sets.size(), kTasksAThread, [&](size_t i) {
    const Level level = make_level(decode_confidence(picture, sets[i]));
    hashes[i] = hash_objects(level.objects);
    if (!known.try_emplace(hashes[i]).second) return;
    const GridScores scores = scores_of(level, match_of(level.objects, drawn, picture.raster));
    known[hashes[i]] = scores;
  });
  TensorScores result;
  for (const uint64_t hash : hashes) result.scores.push_back(known[hash]);
  result.simulations = known.size();
  return result;
}

}  // namespace roost
