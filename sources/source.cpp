#include "sources/source.h"

#include "core/text.h"
#include "decoding/porting.h"
#include "physics/stability.h"

namespace roost::sources {
namespace {

class PortedSource : public Wrapper {
 public:
  PortedSource(std::shared_ptr<const Source> source, GameBuild game, bool mend)
      : Wrapper(std::move(source)), game_(game), mend_(mend) {}

  [[nodiscard]] std::vector<Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                             const Request& request) const override {
    std::vector<Draw> draws = inner->structures(seed, indices, request);
    for (Draw& each : draws) each.level = ported(each.level, game_, mend_);
    return draws;
  }

  [[nodiscard]] Objects offer(const Request& request, Random& random) const override {
    return ported(make_level(inner->offer(request, random)), game_, mend_).objects;
  }

  [[nodiscard]] bool draws_levels() const override { return inner->draws_levels(); }

  [[nodiscard]] FullLevel whole_level(uint64_t seed, size_t index, const FullLevelOptions& options,
                                      const std::vector<Material>& materials) const override {
    FullLevelOptions built = options;
    built.game = game_;
    return inner->whole_level(seed, index, built, materials);
  }

 private:
  GameBuild game_;
  bool mend_;
};

}  // namespace

void Source::check(const Request& request) const {
  constexpr int kOffers = 6;
  constexpr double kNear = 0.6;
  const Controls& asked = request.controls;
  const Shape& least = shapes()[static_cast<size_t>(*shape_of({Type::SquareTiny}))];
  const double room =
      std::floor(asked.width.high / least.height) * std::floor(asked.height.high / least.height);
  if (!(room >= std::max(asked.blocks.low, 1.0)) || asked.blocks.high < 1)
    throw Error("no structure can have {}; widen these constraints", to_string(asked));
  // Every source makes some structures that come near these sizes.
  if (asked.height.low <= 8 && asked.width.low <= 9 && asked.blocks.low <= 80 && asked.pigs.low <= 12) return;
  Controls near{{kNear * asked.height.low},
                {kNear * asked.width.low},
                {kNear * asked.blocks.low},
                {kNear * asked.pigs.low}};
  Random random(0);
  for (int i = 0; i < kOffers; ++i) {
    const Objects offered = offer(request, random);
    if (near.admits(describe(offered)) && stands_fast(make_level(offered))) return;
  }
  throw Error("no standing structure of this source comes near {}; widen these constraints",
              to_string(asked));
}

void Source::check_level(const Request& request) const {
  const Controls& asked = request.controls;
  check({{asked.height, asked.width, asked.blocks}});
  check_request(request);
}

FullLevel Source::whole_level(uint64_t seed, size_t index, const FullLevelOptions& options,
                              const std::vector<Material>& materials) const {
  // The level decides the structures' sizes, and adds the TNT and the irregular blocks.
  const auto plain = [&](const Controls& controls, Random& random) {
    return offer({controls, Range{0, 0}, Range{0, 0}, materials}, random);
  };
  return laid_out_level(plain, restricted(request_of(options, materials)), seed, index);
}

std::shared_ptr<const Source> ported_source(std::shared_ptr<const Source> source, GameBuild game, bool mend) {
  return game == GameBuild::Original ? source : std::make_shared<PortedSource>(std::move(source), game, mend);
}

void check_room(const Level& start, const Controls& asked) {
  const Metadata given = describe(start.objects);
  if (given.blocks + 1 > asked.blocks.high || given.pigs > asked.pigs.high ||
      given.height() > asked.height.high || given.width() > asked.width.high)
    throw UsageError("the level to complete leaves no room within {}; the ranges count the whole structure",
                     to_string(asked));
}

}  // namespace roost::sources
