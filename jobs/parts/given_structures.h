#pragma once

#include "jobs/parts/plan.h"
#include "jobs/parts/tensor_input.h"

namespace roost::jobs {

/// Structures that were made elsewhere, in place of a model.
struct GivenStructures {
  /// A folder or file of levels or tensors.
  std::string path;
  TensorHints tensors;
  /// Levels in place of that.
  std::vector<Level> levels;

  [[nodiscard]] bool is_given() const { return !path.empty() || !levels.empty(); }
  Fields fields();
};

/// Puts them into `choice.structures`, with tensors decoded as it says, and levels of several split up. If
/// there is a `keeps`, only those that it accepts stay. Returns how many files failed.
size_t take_structures(const GivenStructures& given, sources::ModelChoice& choice,
                       const std::function<bool(const Level&)>& keeps, const Context& context);

/// Makes them a setting of a batch, in place of its model.
void describe_structures(Plan& plan, const std::vector<Objects>& structures);

}  // namespace roost::jobs
