#pragma once

#include <memory>
#include <numeric>

#include "decoding/builder_source.h"
#include "encoding/builder/places.h"

namespace roost {

/// A builder that has learnt nothing: every move is as likely as every other, and so is every place.
class IndifferentBuilder : public BuilderModel {
 public:
  [[nodiscard]] const std::vector<std::string>& styles() const override { return styles_; }
  [[nodiscard]] std::unique_ptr<Pass> begin(size_t rows) const override {
    return std::make_unique<Zeros>(rows);
  }

 private:
  class Zeros : public Pass {
   public:
    explicit Zeros(size_t rows) : rows_(rows) {}
    std::vector<float> advance(std::span<const float> /*views*/) override {
      return std::vector<float>(rows_ * (builder::kMoveCount + builder::kPaintCount));
    }
    std::vector<float> trait_weights(std::span<const builder::Move> /*moves*/) override {
      return std::vector<float>(rows_ * builder::kTraitValues);
    }

   private:
    size_t rows_;
  };

  std::vector<std::string> styles_;
};

/// The first 16 structures of an IndifferentBuilder.
inline std::vector<Draw> indifferent_draws(const BuilderOptions& options, const Wishes& wishes,
                                           uint64_t seed = 0) {
  std::vector<size_t> indices(16);
  std::iota(indices.begin(), indices.end(), 0);
  return builder_source(std::make_shared<IndifferentBuilder>(), options)->draw(seed, indices, wishes);
}

}  // namespace roost
