#include "builder/view.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/error.h"

namespace roost::builder {
namespace {

class ViewWriter {
 public:
  explicit ViewWriter(std::span<float> view) : rest_(view) { std::ranges::fill(view, 0.0F); }

  std::span<float> take(size_t count) {
    if (count > rest_.size()) throw Error("the builder's view has no room for {} more values", count);
    return std::exchange(rest_, rest_.subspan(count)).first(count);
  }
  void flag(bool value) { take(1)[0] = value ? 1 : 0; }
  /// Nothing is set for a negative value, and the last for any that is too large.
  void one_of(int value, int values) {
    const std::span<float> all = take(values);
    if (value >= 0) all[std::min(value, values - 1)] = 1;
  }
  /// The value itself, and its sines and cosines at `octaves` frequencies, the slowest of period `period`.
  void waves(std::optional<double> value, double period, int octaves) {
    const std::span<float> all = take(1 + 2 * octaves);
    if (!value) return;
    all[0] = static_cast<float>(std::clamp(4 * *value / period, -4.0, 4.0));
    double sine = std::sin(2 * std::numbers::pi * *value / period);
    double cosine = std::cos(2 * std::numbers::pi * *value / period);
    for (int k = 0; k < octaves; ++k) {
      all[1 + 2 * k] = static_cast<float>(sine);
      all[2 + 2 * k] = static_cast<float>(cosine);
      sine = 2 * sine * std::exchange(cosine, cosine * cosine - sine * sine);
    }
  }

 private:
  std::span<float> rest_;
};

std::optional<double> when(bool known, double value) { return known ? std::optional(value) : std::nullopt; }

void write_last_step(const Site& site, ViewWriter& out) {
  const std::vector<Step>& steps = site.steps();
  const bool begun = !steps.empty() && steps.back().move != kStop;
  const Step last = begun ? steps.back() : Step{0, 0, kGroundY};
  const Step before = steps.size() > 1 ? steps[steps.size() - 2] : Step{0, 0, -INFINITY};
  const Box box = box_of(piece_in(last.move), last.x, last.floor);
  const bool same_floor = std::abs(before.floor - last.floor) <= kFloorSlack;
  out.one_of(begun ? last.move : kStop, kMoveCount);
  out.one_of(before.paint, kPaintCount);
  out.flag(same_floor);
  out.flag(begun && std::abs(last.x) < 0.01);
  for (const double x : {box.left, last.x, box.right}) out.waves(when(begun, x), 12, 6);
  for (const double y : {box.bottom, box.top}) out.waves(when(begun, y - kGroundY), 12, 5);
  out.waves(when(same_floor, last.x - before.x), 6, 5);
}

/// The blocks that hold nothing yet and that the order has not passed, lowest and then leftmost first.
std::vector<const Solid*> bare_bearers(const Site& site) {
  const Step last = site.steps().empty() ? Step{0, 0, kGroundY} : site.steps().back();
  std::vector<const Solid*> bare;
  for (const Solid& solid : site.solids()) {
    const double above = solid.box.top - last.floor;
    if (solid.bears() && !solid.covered && above >= -kFloorSlack &&
        (above > kFloorSlack || solid.x() > last.x))
      bare.push_back(&solid);
  }
  if (bare.empty()) return bare;
  const double lowest =
      std::ranges::min(bare, {}, [](const Solid* solid) { return solid->box.top; })->box.top;
  std::ranges::stable_sort(bare, {}, [&](const Solid* solid) {
    return std::pair(std::max(solid->box.top, lowest + kFloorSlack), solid->x());
  });
  return bare;
}

/// For each width of block, whether it would reach from the first bare bearer exactly to another one.
void write_spans(const std::vector<const Solid*>& bare, ViewWriter& out) {
  for (const Type type :
       {Type::SquareTiny, Type::RectTiny, Type::RectSmall, Type::RectMedium, Type::RectBig}) {
    const double width = type_info(type).width;
    const auto reaches = [&](const auto& from, const auto& to) {
      return std::ranges::any_of(bare, [&](const Solid* other) {
        return other != bare[0] && other->box.top <= bare[0]->box.top + kFloorSlack &&
               std::abs(to(*other) - from(*bare[0]) - width) < 0.025;
      });
    };
    const auto middle = [](const Solid& solid) { return solid.x(); };
    out.flag(reaches([](const Solid& solid) { return solid.box.left; },
                     [](const Solid& solid) { return solid.box.right; }));
    out.flag(reaches(middle, middle));
  }
}

void write_bearers(const Site& site, ViewWriter& out) {
  constexpr int kColumns = 48;
  constexpr double kColumn = 0.16;
  const std::vector<const Solid*> bare = bare_bearers(site);
  const double floor = site.steps().empty() ? kGroundY : site.steps().back().floor;
  const auto is_next = [&](const Solid* solid) { return solid->box.top <= bare[0]->box.top + kFloorSlack; };
  const auto waiting = static_cast<size_t>(std::ranges::count_if(bare, is_next));
  out.one_of(static_cast<int>(waiting), 10);
  out.flag(waiting > 0 && bare[0]->box.top <= floor + kFloorSlack);
  out.waves(when(waiting > 0, waiting > 0 ? bare[0]->x() : 0), 12, 6);
  out.waves(when(waiting > 0, waiting > 0 ? bare[0]->box.width() : 0), 4, 4);
  for (const size_t i : {1, 2})
    out.waves(when(waiting > i, waiting > i ? bare[i]->x() - bare[0]->x() : 0), 6, 6);
  write_spans(bare, out);
  const std::span<float> plan = out.take(2 * kColumns);
  for (const Solid* solid : bare) {
    for (int column = 0; column < kColumns; ++column) {
      const double left = (column - kColumns / 2.0) * kColumn;
      const double shared = std::min(solid->box.right, left + kColumn) - std::max(solid->box.left, left);
      if (shared > 0) plan[column + (is_next(solid) ? 0 : kColumns)] += static_cast<float>(shared / kColumn);
    }
  }
}

void write_progress(const Site& site, ViewWriter& out) {
  out.waves(site.count(Phase::Blocks), 96, 4);
  out.waves(site.height(), 12, 6);
  out.waves(site.extent().width(), 12, 5);
  out.one_of(site.count(Phase::Pigs), 8);
  out.one_of(site.count(Phase::Tnt), 4);
  out.one_of(site.irregular(), 4);
}

void write_wishes(const Site& site, const Request& request, ViewWriter& out) {
  const auto is_set = [](double limit) { return limit > 0 && !std::isinf(limit); };
  const auto still_to_come = [](bool known, double limit, int count) {
    return known ? static_cast<int>(std::clamp(limit - count, 0.0, 1000.0)) : -1;
  };
  const Controls& controls = request.controls;
  for (const double limit : {std::ceil(controls.blocks.low), std::floor(controls.blocks.high)}) {
    const int left = still_to_come(is_set(limit), limit, site.count(Phase::Blocks));
    out.one_of(left, 8);
    out.waves(when(left >= 0, left), 96, 4);
  }
  out.one_of(still_to_come(is_set(controls.pigs.low), std::ceil(controls.pigs.low), site.count(Phase::Pigs)),
             7);
  out.one_of(still_to_come(!std::isinf(controls.pigs.high), controls.pigs.high, site.count(Phase::Pigs)), 7);
  out.one_of(
      still_to_come(request.tnt.has_value(), request.tnt.value_or(Range{}).low, site.count(Phase::Tnt)), 4);
  out.one_of(
      still_to_come(request.irregular.has_value(), request.irregular.value_or(Range{}).low, site.irregular()),
      4);
  for (const double limit : {controls.height.low, controls.height.high})
    out.waves(when(is_set(limit), limit - site.height()), 16, 5);
  for (const double limit : {controls.width.low, controls.width.high}) {
    out.waves(when(is_set(limit), limit), 16, 3);
    out.waves(when(is_set(limit), limit - site.extent().width()), 8, 3);
  }
}

}  // namespace

void write_view(const Site& site, const Request& request, int style, std::span<float> view) {
  ViewWriter out(view);
  out.one_of(style, kMostStyles + 1);
  write_last_step(site, out);
  write_bearers(site, out);
  write_progress(site, out);
  write_wishes(site, request, out);
}

}  // namespace roost::builder
