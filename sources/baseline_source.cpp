#include "sources/baseline_source.h"

#include <algorithm>

#include "core/error.h"
#include "generators/extras.h"
#include "generators/full_level/full_level.h"

namespace roost::sources {
namespace {

/// What a plain structure should be like, to leave room for the fewest irregular blocks that are wished for.
Controls plain_controls(const Wishes& wishes) {
  Controls controls = wishes.controls;
  const double irregular = wishes.irregular.value_or(Range{}).low;
  controls.blocks = {std::max(controls.blocks.low - irregular, 0.0),
                     std::max(controls.blocks.high - irregular, 0.0)};
  return controls;
}

class BaselineSource : public Source {
 public:
  BaselineSource(const Baseline& baseline, BaselineOptions options)
      : baseline_(baseline), options_(std::move(options)) {}

  [[nodiscard]] std::vector<Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                             const Wishes& wishes) const override {
    std::vector<Draw> draws;
    for (const size_t index : indices) draws.push_back(draw_one(seed, index, wishes));
    return draws;
  }

  [[nodiscard]] Objects offer(const Wishes& wishes, Random& random) const override {
    return baseline_structures(baseline_, options_for(wishes))(wishes.controls, random);
  }

  [[nodiscard]] FullLevel whole_level(uint64_t seed, size_t index, const FullLevelOptions& options,
                                      const std::vector<Material>& materials) const override {
    return full_level(
        baseline_structures(baseline_, options_for({.materials = materials}), options.forbidden),
        restricted_to(options, materials, options_.block_types), seed, index);
  }

 private:
  [[nodiscard]] BaselineOptions options_for(const Wishes& wishes) const {
    BaselineOptions options = options_;
    options.controls = plain_controls(wishes);
    options.own_tnt = !wishes.tnt;
    if (!wishes.materials.empty()) options.materials = wishes.materials;
    return options;
  }

  [[nodiscard]] Draw draw_one(uint64_t seed, size_t index, const Wishes& wishes) const {
    constexpr uint64_t kRounds = 200;
    Random random(~seed, index);
    const Wishes drawn = with_drawn_counts(wishes, random);
    Fitness runs;
    BaselineOptions options = options_for(drawn);
    options.trace = [&](const std::vector<double>& fitness) { runs.push_back(fitness); };
    for (uint64_t round = 0; round < kRounds; ++round) {
      const Level plain =
          baseline_level(baseline_, options, round == 0 ? seed : mix_hash(seed, round), index);
      const Level level = make_level(with_extras(plain.objects, drawn, random));
      if (wishes.admits(describe(level.objects))) return {level, runs};
    }
    throw Error("'{}' found no standing structure with {}; widen these constraints", baseline_.name,
                to_string(wishes));
  }

  Baseline baseline_;
  BaselineOptions options_;
};

class FurnishedSource : public Wrapper {
 public:
  using Wrapper::Wrapper;

  void check(const Wishes& wishes) const override { inner->check({plain_controls(wishes)}); }

  [[nodiscard]] std::vector<Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                             const Wishes& wishes) const override {
    std::vector<Draw> draws = inner->structures(seed, indices, {plain_controls(wishes)});
    for (size_t i = 0; i < draws.size(); ++i) {
      Random random(~seed, indices[i]);
      recolour(draws[i].level.objects, wishes, random);
      const Wishes drawn = with_drawn_counts(wishes, random);
      draws[i].level = make_level(with_extras(std::move(draws[i].level.objects), drawn, random));
    }
    return draws;
  }

  [[nodiscard]] Objects offer(const Wishes& wishes, Random& random) const override {
    Objects structure = inner->offer({wishes.controls}, random);
    recolour(structure, wishes, random);
    return structure;
  }
};

}  // namespace

std::unique_ptr<Source> baseline_source(const Baseline& baseline, BaselineOptions options) {
  return std::make_unique<BaselineSource>(baseline, std::move(options));
}

std::unique_ptr<Source> furnished_source(std::unique_ptr<Source> plain) {
  return std::make_unique<FurnishedSource>(std::move(plain));
}

}  // namespace roost::sources
