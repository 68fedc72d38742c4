#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "builder/pieces.h"

namespace roost {

/// A trained builder. It lets sampling use the network without knowing LibTorch. Thread-safe.
class BuilderModel {
 public:
  /// Several structures that grow in step. A row's numbers depend on how many rows there are, but not on what
  /// the others hold. Each result has its rows one after another.
  class Pass {
   public:
    Pass() = default;
    Pass(const Pass&) = delete;
    Pass& operator=(const Pass&) = delete;
    virtual ~Pass() = default;

    /// Takes each row's next view. Gives kMoveCount logits for its next move, and then kPaintCount for the
    /// materials of its last.
    virtual std::vector<float> advance(std::span<const float> views) = 0;
    /// kTraitValues weights for the places of each row's next move.
    virtual std::vector<float> trait_weights(std::span<const builder::Move> moves) = 0;
  };

  BuilderModel() = default;
  BuilderModel(const BuilderModel&) = delete;
  BuilderModel& operator=(const BuilderModel&) = delete;
  virtual ~BuilderModel() = default;

  /// The names of styles 1, 2 and so on.
  [[nodiscard]] virtual const std::vector<std::string>& styles() const = 0;
  [[nodiscard]] virtual std::unique_ptr<Pass> begin(size_t rows) const = 0;
};

}  // namespace roost
