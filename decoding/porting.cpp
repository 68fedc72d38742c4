#include "decoding/porting.h"

#include <algorithm>
#include <numeric>

#include "decoding/repair.h"
#include "level/game_builds.h"

namespace roost {
namespace {

class PortedSource : public Source {
 public:
  PortedSource(std::shared_ptr<const Source> source, GameBuild game, bool mend)
      : source_(std::move(source)), game_(game), mend_(mend) {}

  [[nodiscard]] size_t batch() const override { return source_->batch(); }
  void check(const Wishes& wishes) const override { source_->check(wishes); }

  [[nodiscard]] std::vector<Draw> draw(uint64_t seed, std::span<const size_t> indices,
                                       const Wishes& wishes) const override {
    std::vector<Draw> draws = source_->draw(seed, indices, wishes);
    for (Draw& each : draws) each.level = ported(each.level, game_, mend_);
    return draws;
  }

  [[nodiscard]] Objects offer(const Wishes& wishes, Random& random) const override {
    return ported(make_level(source_->offer(wishes, random)), game_, mend_).objects;
  }

 private:
  std::shared_ptr<const Source> source_;
  GameBuild game_;
  bool mend_;
};

}  // namespace

Level ported(const Level& level, GameBuild game, bool mend) {
  constexpr double kTouching = 0.1;
  if (game == level.game) return level;
  const double narrowing = type_info(Type::RectBig, game).width / type_info(Type::RectBig, level.game).width;
  std::vector<size_t> order(level.objects.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](size_t i) { return bounds(level.objects[i]).bottom; });
  Level result = in_game(level, game);
  for (auto next = order.begin(); next != order.end(); ++next) {
    Object& object = result.objects[*next];
    object.x *= narrowing;
    const Box box = bounds(object);
    double floor = kGroundY;
    for (const size_t below : std::span(order.begin(), next)) {
      const Box other = bounds(result.objects[below]);
      const bool was_below =
          bounds(level.objects[below]).top <= bounds(level.objects[*next]).bottom + kTouching;
      if (was_below && other.left < box.right && box.left < other.right) floor = std::max(floor, other.top);
    }
    object.y += floor - box.bottom;
  }
  result.objects = make_level(std::move(result.objects)).objects;
  return mend ? repair(result).level : result;
}

std::shared_ptr<const Source> ported_source(std::shared_ptr<const Source> source, GameBuild game, bool mend) {
  return game == GameBuild::Original ? source : std::make_shared<PortedSource>(std::move(source), game, mend);
}

}  // namespace roost
