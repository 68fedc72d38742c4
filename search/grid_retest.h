#pragma once

#include "search/grid_folder.h"

// A winner among hundreds of sets is partly lucky, so its score on the tensors that chose it is too good.
namespace roost {

/// The winners and the default parameters on the search's fresh tensors. A search without any is
/// cross-validated: each tensor is scored by the sets that win on the other folds. Empty for a lone tensor.
GridRetest retest(const SavedGrid& grid, int jobs);

/// The mean with its 95% interval, such as "49.8% (43.0 to 56.7)".
std::string to_text(const Estimate& estimate, size_t measure);
Json to_json(const Estimate& estimate);
/// Which tensors it used, such as "on 200 fresh tensors".
std::string method_of(const GridRetest& retest);

}  // namespace roost
