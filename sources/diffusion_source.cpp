#include <algorithm>
#include <cmath>

#include "level/structures.h"
#include "sources/baseline_source.h"
#include "sources/kinds.h"
#include "sources/tensor_source.h"

namespace roost::sources {
namespace {

/// Gives a level all that the model has drawn around its objects.
class Completions : public Wrapper {
 public:
  Completions(std::shared_ptr<const Source> source, Level start, double most_pigs)
      : Wrapper(std::move(source)), start_(std::move(start)), most_pigs_(most_pigs) {}

  void check(const Request& request) const override {
    check_room(start_, request.controls);
    inner->check(around_start(request));
  }

  [[nodiscard]] std::vector<Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                             const Request& request) const override {
    std::vector<Draw> draws = inner->structures(seed, indices, around_start(request));
    for (Draw& draw : draws) draw.level = completed(draw.level.objects);
    return draws;
  }

  [[nodiscard]] Objects offer(const Request& request, Random& random) const override {
    return completed(inner->offer(around_start(request), random)).objects;
  }

 private:
  /// The model is asked for a structure that has room for more, and is not much wider.
  [[nodiscard]] Request around_start(Request request) const {
    const Metadata given = describe(start_.objects);
    const auto raise = [](Range& range, double least) {
      range.low = std::min(std::max(range.low, least), range.high);
    };
    Controls& controls = request.controls;
    raise(controls.height, given.height() + 0.5);
    raise(controls.blocks, given.blocks + 2);
    raise(controls.pigs, std::min<double>(given.pigs, most_pigs_));
    if (controls.width == Range{}) controls.width.high = given.width() + 1;
    raise(controls.width, given.width());
    return request;
  }

  [[nodiscard]] Level completed(const Objects& decoded) const {
    constexpr double kDeepest = -0.1;
    const Box given = bounds(encodable(start_.objects));
    Level level = start_;
    for (const Object& object :
         make_level(translated(decoded, {given.centre().x, given.bottom - kGroundY})).objects) {
      const auto is_taken = [&](const Object& other) {
        return separation(bounds(other), bounds(object)) < kDeepest;
      };
      if (std::ranges::none_of(start_.objects, is_taken)) level.objects.push_back(object);
    }
    if (level.birds.empty()) level.birds = make_level(level.objects).birds;
    return level;
  }

  Level start_;
  double most_pigs_;
};

/// The most that it usually draws. A level to complete may have more.
double most_pigs_of(const Sampler& model) {
  constexpr uint64_t kSamples = 256;
  double most = 0;
  for (uint64_t i = 0; i < kSamples; ++i) most = std::max<double>(most, model.latent(0, i, {}).condition[3]);
  return most;
}

}  // namespace

std::unique_ptr<Source> open_diffusion(const ModelChoice& choice, const Loaders& loaders) {
  const std::shared_ptr<const Sampler> model = open_sampler(choice.model, loaders);
  const std::optional<Level> start = choice.unfinished();
  Steering steering{choice.steps.value_or(Steering().steps)};
  if (start) {
    if (encodable(start->objects).empty())
      throw Error("the level to complete has no straight rectangular block and no pig; use --model builder");
    if (const Raster& raster = model->encoding().raster; !fits(start->objects, raster)) {
      const Box box = bounds(encodable(start->objects));
      throw Error(
          "the level to complete measures {:.2f} × {:.2f} units, and this model draws up to {:.2f} × {:.2f}; "
          "cut it down, or use --model builder",
          box.width(), box.height(), raster.width * raster.cell_width, raster.height * raster.cell_height);
    }
    // Its air is left to the model.
    steering.given = encode(start->objects, model->encoding());
    for (auto cell = steering.given.values.begin(); cell != steering.given.values.end();
         cell += steering.given.layers) {
      if (*cell > 0) std::fill_n(cell, steering.given.layers, NAN);
    }
  }
  auto source = furnished_source(tensor_source(model->steered(steering), choice.decoder, choice.decoding));
  return start ? std::make_unique<Completions>(std::move(source), *start, most_pigs_of(*model))
               : std::move(source);
}

}  // namespace roost::sources
