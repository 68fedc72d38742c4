#include "sources/baseline_source.h"

#include <algorithm>

#include "core/error.h"
#include "generators/extras.h"
#include "generators/full_level/full_level.h"

namespace roost::sources {
namespace {

/// What a plain structure should be like, to leave room for the fewest irregular blocks that are wished for.
Controls plain_controls(const Request& request) {
  Controls controls = request.controls;
  const double irregular = request.irregular.value_or(Range{}).low;
  controls.blocks = {std::max(controls.blocks.low - irregular, 0.0),
                     std::max(controls.blocks.high - irregular, 0.0)};
  return controls;
}

class BaselineSource : public LevelSource {
 public:
  BaselineSource(const Baseline& baseline, BaselineOptions options)
      : baseline_(baseline), options_(std::move(options)) {}

  [[nodiscard]] std::vector<Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                             const Request& request) const override {
    std::vector<Draw> draws;
    for (const size_t index : indices) draws.push_back(draw_one(seed, index, request));
    return draws;
  }

  [[nodiscard]] Objects offer(const Request& request, Random& random) const override {
    return baseline_structures(baseline_, options_for(request))(request.controls, random);
  }

  void check_level(const Request& request) const override {
    LevelSource::check_level(request);
    static_cast<void>(structures_for(request));
  }

  [[nodiscard]] FullLevel level_for(uint64_t seed, size_t index, const Request& request) const override {
    return laid_out_level(structures_for(request), restricted(request, options_.block_types), seed, index);
  }

 private:
  /// Throws if no block is left to build with.
  [[nodiscard]] StructureSource structures_for(const Request& request) const {
    return baseline_structures(baseline_, options_for({.materials = request.materials}), request.forbidden);
  }

  [[nodiscard]] BaselineOptions options_for(const Request& request) const {
    BaselineOptions options = options_;
    options.controls = plain_controls(request);
    options.own_tnt = !request.tnt;
    if (!request.materials.empty()) options.materials = request.materials;
    return options;
  }

  [[nodiscard]] Draw draw_one(uint64_t seed, size_t index, const Request& request) const {
    constexpr uint64_t kRounds = 200;
    Random random(~seed, index);
    const Request drawn = with_drawn_counts(request, random);
    Fitness runs;
    BaselineOptions options = options_for(drawn);
    options.trace = [&](const std::vector<double>& fitness) { runs.push_back(fitness); };
    for (uint64_t round = 0; round < kRounds; ++round) {
      const Level plain =
          baseline_level(baseline_, options, round == 0 ? seed : mix_hash(seed, round), index);
      const Level level = make_level(with_extras(plain.objects, drawn, random));
      if (request.admits(describe(level.objects))) return {level, runs};
    }
    throw Error("'{}' found no standing structure with {}; widen these constraints", baseline_.name,
                to_string(request));
  }

  Baseline baseline_;
  BaselineOptions options_;
};

class FurnishedSource : public Wrapper {
 public:
  using Wrapper::Wrapper;

  void check(const Request& request) const override { inner->check({plain_controls(request)}); }

  [[nodiscard]] std::vector<Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                             const Request& request) const override {
    std::vector<Draw> draws = inner->structures(seed, indices, {plain_controls(request)});
    for (size_t i = 0; i < draws.size(); ++i) {
      Random random(~seed, indices[i]);
      recolour(draws[i].level.objects, request, random);
      const Request drawn = with_drawn_counts(request, random);
      draws[i].level = make_level(with_extras(std::move(draws[i].level.objects), drawn, random));
    }
    return draws;
  }

  [[nodiscard]] Objects offer(const Request& request, Random& random) const override {
    Objects structure = inner->offer({request.controls}, random);
    recolour(structure, request, random);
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
