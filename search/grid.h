#pragma once

#include <array>
#include <vector>

#include "decoding/decoder.h"

namespace roost {

/// The values to try for each parameter of ConfidenceOptions: {"cutoff": [0.1, 0.5], "round": [true, false]}.
/// Parameters that it leaves out keep their defaults.
using ParameterGrid = Json;

/// The 320 sets of the thesis's section 4.3.1.2.
ParameterGrid thesis_grid();

/// Every combination; the last parameter changes fastest. A lone value counts as a list of one.
/// Throws for unknown names, bad values and more than 100,000 sets; `source` names the grid in errors.
std::vector<ConfidenceOptions> parameter_sets(const ParameterGrid& grid, const std::string& source = "grid");

/// What is measured on one decoding. One without blocks is neither intact nor standing nor still.
inline constexpr std::array<std::string_view, 10> kGridMeasures = {
    "stands", "intact", "still", "damage", "destroyed", "blocks", "pigs", "width", "height", "overlap"};
using GridScores = std::array<double, kGridMeasures.size()>;

/// The position of a name in kGridMeasures.
size_t grid_measure(std::string_view name);

struct TensorScores {
  /// One for each parameter set.
  std::vector<GridScores> scores;
  /// Identical decodings are simulated once.
  size_t simulations = 0;
};

TensorScores score_tensor(const Tensor& tensor, const Encoding& encoding,
                          const std::vector<ConfidenceOptions>& sets);

}  // namespace roost
