#pragma once

#include "core/statistics.h"
#include "search/grid.h"

namespace roost {

/// A mean, and its 95% interval.
struct Estimate {
  double mean = 0;
  Range interval;
};

/// The winners of a search on tensors that had no say in choosing them.
struct GridRetest {
  struct Winner {
    Estimate score;
    /// The default parameters on the same tensors, and the winner's score minus theirs.
    Estimate defaults;
    Estimate difference;
  };
  /// Off, the search's own tensors were cross-validated.
  bool is_fresh = false;
  size_t tensors = 0;
  /// One for each of `best_sets`, or none.
  std::vector<Winner> winners;
};

/// A finished search.
struct GridResults {
  std::vector<ConfidenceOptions> sets;
  /// By tensor.
  std::vector<std::string> names;
  std::vector<TensorScores> tensors;
  GridRetest retest = {};

  /// Over all tensors.
  [[nodiscard]] GridScores mean_of(size_t set) const;
};

/// The set that does best by one characteristic (the thesis's Table A.3). Ties go to the earlier set.
/// A measure on which no set beats another has none.
struct BestSet {
  std::string_view name;
  size_t measure;
  size_t set;
};
std::vector<BestSet> best_sets(const GridResults& results);

/// The mean of a measure over the sets with one value of a parameter (the thesis's section 5.3.1.2).
struct Effect {
  double mean = 0;
  /// Half the 95% interval. Tensors differ far more than settings do, so it is taken over each tensor's
  /// departure from its own mean: it tells whether two values of the parameter differ.
  double margin = 0;
};

struct ParameterEffects {
  std::string name;
  std::vector<Json> values;
  /// For each value, the sets that have it, and its effect on each measure.
  std::vector<std::vector<size_t>> sets;
  std::vector<std::array<Effect, kGridMeasures.size()>> effects;
};
/// For the parameters that take more than one value.
std::vector<ParameterEffects> parameter_effects(const GridResults& results);

/// The tensors, at most `count`, whose damage changes most with the parameter while all else is as in `set`.
struct Contrast {
  size_t tensor;
  /// One for each value of the parameter.
  std::vector<size_t> sets;
};
std::vector<Contrast> strongest_contrasts(const GridResults& results, const ParameterEffects& parameter,
                                          size_t set, size_t count);

}  // namespace roost
