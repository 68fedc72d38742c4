#pragma once

// The Source of commit 9d1abb6 and the functions that took or gave one, on top of sources/.

#include "decoding/porting.h"
#include "jobs/parts/level_runs.h"
#include "jobs/parts/models.h"
#include "sources/baseline_source.h"
#include "sources/series.h"

namespace roost {

struct Draw {
  Level level;
  Tensor tensor;
  std::optional<double> overlap;
  sources::Fitness fitness;
  std::optional<DecoderPart> decoder_part;
};

class Source : public sources::Source {
 public:
  void check(const Wishes& /*wishes*/) const override {}
  [[nodiscard]] virtual std::vector<Draw> draw(uint64_t seed, std::span<const size_t> indices,
                                               const Wishes& wishes) const = 0;
  [[nodiscard]] std::vector<sources::Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                                      const Wishes& wishes) const final {
    std::vector<sources::Draw> draws;
    for (const Draw& it : draw(seed, indices, wishes)) {
      draws.push_back({it.level, it.fitness.empty()
                                     ? std::any(sources::Decoding{it.tensor, it.overlap, it.decoder_part})
                                     : it.fitness});
    }
    return draws;
  }
};

inline std::unique_ptr<Source> released(std::shared_ptr<const sources::Source> source) {
  struct Released : Source {
    std::shared_ptr<const sources::Source> inner;
    [[nodiscard]] size_t batch() const override { return inner->batch(); }
    void check(const Wishes& wishes) const override { inner->check(wishes); }
    [[nodiscard]] Objects offer(const Wishes& wishes, Random& random) const override {
      return inner->offer(wishes, random);
    }
    [[nodiscard]] std::vector<Draw> draw(uint64_t seed, std::span<const size_t> indices,
                                         const Wishes& wishes) const override {
      std::vector<Draw> draws;
      for (const sources::Draw& it : inner->structures(seed, indices, wishes)) {
        Draw& made = draws.emplace_back(Draw{it.level});
        if (const auto* fitness = std::any_cast<sources::Fitness>(&it.working)) made.fitness = *fitness;
        if (const auto* from = std::any_cast<sources::Decoding>(&it.working))
          made = {it.level, from->tensor, from->overlap, {}, from->decoder_part};
      }
      return draws;
    }
  };
  auto made = std::make_unique<Released>();
  made->inner = std::move(source);
  return made;
}

// clang-format off
inline std::unique_ptr<Source> gan_source(std::shared_ptr<const Sampler> sampler, std::string_view decoder = "", const DecodeOptions& options = {}) { return released(sources::tensor_source(std::move(sampler), decoder, options)); }
inline std::unique_ptr<Source> builder_source(std::shared_ptr<const BuilderModel> model, BuilderOptions options = {}) { return released(sources::builder_source(std::move(model), std::move(options))); }
inline std::shared_ptr<const Source> ported_source(std::shared_ptr<const Source> source, GameBuild game, bool mend) { return released(sources::ported_source(std::move(source), game, mend)); }

namespace jobs {

inline std::unique_ptr<Source> baseline_source(const Baseline& baseline, BaselineOptions options) { return released(sources::baseline_source(baseline, std::move(options))); }
inline std::unique_ptr<Source> furnished_source(std::unique_ptr<Source> plain) { return released(sources::furnished_source(std::move(plain))); }
// clang-format on

struct OpenSource {
  std::shared_ptr<const Source> source;
  Json settings;
  std::optional<Encoding> encoding;
  bool is_builder = false;
};

inline OpenSource open_source(ModelChoice choice, const Networks& networks) {
  const auto source = sources::open_source(choice, networks.loaders());
  if (sources::generator_named(choice.model) == nullptr) choice.model = model_file(choice.model, networks);
  return {released(source), settings_of(choice),
          source->encoding() == nullptr ? std::nullopt : std::optional(*source->encoding()),
          source->decorates()};
}

struct LevelSeries {
  size_t count;
  StructureSource source;
  FullLevelOptions options;
  double minutes = 0;

  [[nodiscard]] LevelRun with_seed(uint64_t seed) const {
    return {count, [*this, seed](size_t index) { return full_level(source, options, seed, index); }, minutes};
  }
};

inline StructureSource structures_of(std::shared_ptr<const Source> source, const Wishes& wishes) {
  if (wishes.irregular)
    throw UsageError("a full level chooses its own irregular blocks; leave out --irregular");
  return [source = std::move(source), wishes](const Controls& controls, Random& random) {
    return source->offer({controls, Range{0, 0}, Range{0, 0}, wishes.materials}, random);
  };
}

inline LevelTable make_full_levels(const Context& context, const LevelsWanted& wanted,
                                   const LevelSeries& series) {
  return make_full_levels(context, wanted, series.with_seed(wanted.seed));
}

inline Report write_full_levels(const Context& context, const std::string& command, LevelsWanted wanted,
                                const Json& settings, const std::vector<LevelSeries>& all) {
  std::vector<LevelRun> runs(all.size());
  std::ranges::transform(all, runs.begin(),
                         [&](const LevelSeries& series) { return series.with_seed(wanted.seed); });
  return write_full_levels(context, {command, {wanted.out}, joined({settings_of(wanted.fields()), settings})},
                           wanted, runs);
}

}  // namespace jobs
}  // namespace roost
