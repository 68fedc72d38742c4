#include "sources/builder_source.h"

#include <algorithm>

#include "builder/build.h"
#include "builder/spelling.h"
#include "core/fibers.h"
#include "core/table.h"
#include "physics/stability.h"
#include "sources/kinds.h"

namespace roost {
namespace {

using builder::Order;
using builder::Step;

struct NamedGuide {
  std::string_view name;
  Guide guide;
};
constexpr std::array<NamedGuide, 3> kGuides = {
    {{"none", Guide::None}, {"support", Guide::Support}, {"physics", Guide::Physics}}};

class BuilderSource : public sources::Source {
 public:
  BuilderSource(std::shared_ptr<const BuilderModel> model, BuilderOptions options)
      : model_(std::move(model)), options_(std::move(options)) {
    begun_.style = sources::number_among(model_->styles(), options_.style, "style");
    if (!(options_.temperature > 0)) throw UsageError("the temperature must be above 0");
    if (options_.start) take_over(options_.start->objects);
  }

  [[nodiscard]] size_t batch() const override { return kRows; }
  [[nodiscard]] bool decorates() const override { return true; }

  void check(const Request& request) const override {
    if (options_.start) sources::check_room(*options_.start, request.controls);
    Source::check(request);
  }

  [[nodiscard]] std::vector<sources::Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                                      const Request& request) const override {
    std::vector<std::optional<Order>> orders(kRows);
    for (const size_t index : indices) orders[index % kRows] = order_for(request, Random(seed, index));
    const std::vector<std::vector<Step>> steps = carry_out(orders);
    std::vector<sources::Draw> draws;
    for (const size_t index : indices) draws.push_back({level_of(steps[index % kRows])});
    return draws;
  }

  [[nodiscard]] Objects offer(const Request& request, Random& random) const override {
    std::vector<std::optional<Order>> orders = {order_for(request, Random(random.bits()))};
    return level_of(carry_out(orders)[0]).objects;
  }

 private:
  static constexpr size_t kRows = 16;
  /// Some styles never have so many, and would pile them up too high. So the network is left to choose.
  static constexpr double kManyBlocks = 25;

  void take_over(const Objects& objects) {
    constexpr size_t kMostGiven = 500;
    const Box box = describe(objects).box;
    if (box.width() > 2 * builder::kReach || objects.size() > kMostGiven) {
      throw Error(
          "the builder completes one structure of up to {} units in width and {} objects; cut the level down",
          2 * builder::kReach, kMostGiven);
    }
    offset_ = builder::offset_to_site(objects);
    // A structure that stands on the ground may have been saved a little above or below it.
    begun_.site = builder::Site(std::abs(offset_.y) < 0.1 ? kGroundY : kGroundY + offset_.y);
    Objects blocks;
    for (const Object& object : translated(objects, offset_)) {
      if (object.kind() == Kind::Block && builder::piece_of(object)) {
        blocks.push_back(object);
      } else {
        begun_.site.add_obstacle(object);
      }
    }
    begun_.given = builder::steps_of(blocks);
  }

  [[nodiscard]] Order order_for(const Request& request, Random random) const {
    Order order = begun_;
    order.wishes = with_drawn_counts(request, random);
    if (options_.start) {
      Range& blocks = order.wishes.controls.blocks;
      blocks.low = std::max(blocks.low, describe(options_.start->objects).blocks + 1.0);
    } else if (order.style == 0 && !model_->styles().empty() && request.controls.blocks.low < kManyBlocks) {
      order.style = random.integer(1, static_cast<int>(model_->styles().size()));
    }
    order.random = random;
    return order;
  }

  [[nodiscard]] Level level_of(std::span<const Step> steps) const {
    Objects added;
    for (const Step& step : steps.subspan(begun_.given.size())) {
      for (const Object& object : builder::objects_of(step)) added.push_back(object);
    }
    Level made = make_level(translated(std::move(added), {-offset_.x, -offset_.y}));
    if (!options_.start) return made;
    Level level = *options_.start;
    level.objects.insert(level.objects.end(), made.objects.begin(), made.objects.end());
    if (level.birds.empty()) level.birds = make_level(level.objects).birds;
    return level;
  }

  /// How many of the steps to keep, if the whole falls. Each further `failure` goes a step farther back, as
  /// the last part that stands may be a dead end.
  [[nodiscard]] std::optional<size_t> steps_to_keep(std::span<const Step> steps, size_t failure) const {
    const auto stands = [&](size_t count) { return simulate(level_of(steps.first(count))).stands; };
    if (stands(steps.size())) return std::nullopt;
    size_t standing = begun_.given.size();
    for (size_t falling = steps.size(); falling > standing + 1;) {
      const size_t middle = (standing + falling) / 2;
      (stands(middle) ? standing : falling) = middle;
    }
    return standing - std::min(failure, standing - begun_.given.size());
  }

  std::vector<std::vector<Step>> carry_out(std::vector<std::optional<Order>>& orders) const {
    constexpr size_t kMostRollbacks = 12;
    std::vector<std::vector<Step>> results(orders.size());
    for (size_t round = 0; std::ranges::any_of(orders, &std::optional<Order>::has_value); ++round) {
      const auto steps = builder::build(*model_, orders, options_.guide != Guide::None, options_.temperature);
      side_by_side(orders.size(), kRows, [&](size_t i) {
        if (!orders[i]) return;
        results[i] = steps[i];
        const auto kept = options_.guide == Guide::Physics ? steps_to_keep(steps[i], round) : std::nullopt;
        if (kept && round < kMostRollbacks) {
          orders[i]->given.assign(steps[i].begin(), steps[i].begin() + static_cast<ptrdiff_t>(*kept));
        } else {
          orders[i].reset();
        }
      });
    }
    return results;
  }

  std::shared_ptr<const BuilderModel> model_;
  BuilderOptions options_;
  /// What all orders start from.
  Order begun_;
  /// From the level's coordinates to the site's.
  Point offset_;
};

}  // namespace

Guide find_guide(std::string_view name) { return find_named(kGuides, name, "guide").guide; }

std::string_view name_of(Guide guide) { return kGuides.at(static_cast<size_t>(guide)).name; }

std::unique_ptr<sources::Source> sources::builder_source(std::shared_ptr<const BuilderModel> model,
                                                         BuilderOptions options) {
  return std::make_unique<BuilderSource>(std::move(model), std::move(options));
}

}  // namespace roost
