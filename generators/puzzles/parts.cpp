#include "generators/puzzles/parts.h"

#include <algorithm>
#include <cmath>

#include "generators/full_level/options.h"
#include "generators/full_level/terrain.h"
#include "generators/scenes/mason.h"

namespace roost::puzzles {
namespace {

using scenes::kJoint;

constexpr double kLedge = 0.3;

class Fitter {
 public:
  Fitter(Mechanism& mechanism, const Arrival& arrival, const Request& request, Random& random)
      : mechanism_(mechanism),
        arrival_(arrival),
        request_(request),
        random_(random),
        side_(std::abs(arrival.heading.x) < 0.4 && random.chance(0.5) ? -std::copysign(1, arrival.heading.x)
                                                                      : std::copysign(1, arrival.heading.x)) {
  }

  bool charge() {
    const Object box =
        in_the_way(thing(Type::Tnt), {random_.uniform(-0.15, 0.15), random_.uniform(-0.1, 0.2)});
    link(box);
    ledge_under(box, -0.42, 0.42);
    return true;
  }

  bool on_an_edge(std::initializer_list<Type> types) {
    const double shoulder = comes_from_above() ? random_.uniform(-0.55, -0.2) : random_.uniform(-0.2, 0);
    const Object block = in_the_way(block_of(types, "ssw"), {shoulder, random_.uniform(-0.1, 0.15)});
    link(block);
    const double half = bounds(block).width() / 2;
    ledge_under(block, -half - 0.05, half * random_.uniform(0.35, 0.7));
    return is_allowed_;
  }

  bool domino() {
    Object plank = block_of({Type::RectMedium, Type::RectBig}, "i");
    plank.rotation = scenes::kUpright;
    const double height = bounds(plank).height();
    plank = in_the_way(plank, comes_from_above() ? Point{random_.uniform(-0.45, -0.1), height / 2}
                                                 : Point{0, height * random_.uniform(0.15, 0.42)});
    if (arrival_.floor && std::abs(bounds(plank).bottom - *arrival_.floor) < 0.6)
      plank.y = *arrival_.floor + height / 2;
    link(plank);
    ledge_under(plank, -0.6, 0.3);
    return is_allowed_;
  }

  bool rod() {
    constexpr double kTip = 0.3;
    Object plank = block_of({Type::RectMedium, Type::RectBig}, "wws");
    const double half = bounds(plank).width() / 2;
    plank = in_the_way(plank, {-half, 0});
    mechanism_.slotted.push_back(link(plank));
    slit_around(plank, kTip - half, half - kTip);
    return is_allowed_ && std::abs(arrival_.heading.x) > 0.8;
  }

  bool trapdoor(std::initializer_list<Type> loads) {
    constexpr double kHandle = 0.4;
    constexpr double kWall = 0.25;
    constexpr double kTip = 0.08;
    Object plank = block_of({Type::RectMedium, Type::RectBig}, "wi");
    const double half = bounds(plank).width() / 2;
    plank = in_the_way(plank, {random_.uniform(0, 0.15) - half, 0});
    mechanism_.slotted.push_back(link(plank));
    slit_around(plank, kHandle - half, kHandle + kWall - half);
    slit_around(plank, half - kTip, half + 0.2);
    Object load = block_of(loads, "s");
    load.x = plank.x + side_ * (kHandle + kWall - kTip) / 2;
    load.y = bounds(plank).top + kJoint - bounds(load).bottom;
    link(load);
    return is_allowed_;
  }

  bool ramp() {
    constexpr double kThick = 0.4;
    constexpr double kLead = 0.45;
    const double length = random_.uniform(1.8, 3);
    const double tilt = scenes::radians(random_.uniform(24, 50));
    const Point down{side_ * std::cos(tilt), -std::sin(tilt)};
    const Point up{side_ * std::sin(tilt), std::cos(tilt)};
    const double unit = type_info(Type::Platform).width;
    Object slab{Type::Platform, Material::None, 0, 0, -side_ * scenes::degrees(tilt),
                length / unit,  kThick / unit};
    Box box;
    for (const Point& corner : arrival_.outline) box.include(corner);
    const double below = box.width() / 2 + 0.06 + kThick / 2;
    slab.x = box.centre().x + down.x * (length / 2 - kLead) - up.x * below;
    slab.y = box.centre().y + down.y * (length / 2 - kLead) - up.y * below;
    mechanism_.add(slab);
    return bounds(slab).bottom > kGroundY - 0.2;
  }

  bool pigs() {
    constexpr double kSpacing = 0.5;
    const int count = static_cast<int>(request_.controls.pigs.low);
    const Type type = count == 1 && random_.chance(0.25) ? Type::BasicMedium : Type::BasicSmall;
    const double shift = count == 1 ? 0 : -kSpacing / 2 * std::abs(arrival_.heading.y);
    Object pig = in_the_way(thing(type), {random_.uniform(-0.1, 0.1) - shift, random_.uniform(0, 0.1)});
    ledge_under(pig, -0.45, 0.45 + kSpacing * (count - 1));
    for (int i = 0; i < count; ++i, pig.x += side_ * kSpacing) mechanism_.pigs.push_back(mechanism_.add(pig));
    return true;
  }

 private:
  [[nodiscard]] bool comes_from_above() const { return arrival_.heading.y < -0.85; }
  [[nodiscard]] Object thing(Type type) const { return {.type = type, .game = mechanism_.level.game}; }

  /// `materials` has the first letters of those that suit it.
  Object block_of(std::initializer_list<Type> types, std::string_view materials) {
    Objects one = {thing(random_.pick(std::vector(types)))};
    one[0].material = static_cast<Material>(std::string_view("wsi").find(random_.pick(materials)));
    if (!request_.allows(one[0].material)) one[0].material = random_.pick(request_.materials);
    is_allowed_ = is_allowed_ && avoid_forbidden(one, request_.forbidden, request_.materials, random_);
    return one[0];
  }

  /// Just ahead of what arrives, which is headed for that point of it. The point's x counts downstream.
  [[nodiscard]] Object in_the_way(Object object, Point struck) const {
    constexpr double kStride = 0.005;
    object.x = arrival_.point.x - side_ * struck.x;
    object.y = arrival_.point.y - struck.y;
    for (double lack = 0; (lack = arrival_.gap - separation(outline(object), arrival_.outline)) > 0;) {
      object.x += arrival_.heading.x * std::max(lack, kStride);
      object.y += arrival_.heading.y * std::max(lack, kStride);
    }
    object.y += std::max(kGroundY + kJoint - bounds(object).bottom, 0.0);
    return object;
  }

  size_t link(const Object& object) { return mechanism_.links.emplace_back(mechanism_.add(object)); }

  /// `from` and `to` count downstream from the object's middle.
  void rock(const Object& object, double from, double to, double bottom) {
    const auto [left, right] = std::minmax({object.x + side_ * from, object.x + side_ * to});
    if (bottom + kLedge > kGroundY + 0.01)
      mechanism_.add(platform_between(left, bottom, right, bottom + kLedge));
  }
  void ledge_under(const Object& object, double from, double to) {
    rock(object, from, to, bounds(object).bottom - kJoint - kLedge);
  }
  void slit_around(const Object& plank, double from, double to) {
    ledge_under(plank, from, to);
    rock(plank, from, to, bounds(plank).top + 2 * kJoint);
  }

  Mechanism& mechanism_;
  const Arrival& arrival_;
  const Request& request_;
  Random& random_;
  /// Downstream: 1 for the right, and -1 for the left.
  double side_;
  bool is_allowed_ = true;
};

}  // namespace

size_t links_in(Part part) {
  if (part == Part::Ramp || part == Part::Pigs) return 0;
  return part == Part::Trapdoor || part == Part::Hatch ? 2 : 1;
}

bool put(Mechanism& mechanism, Part part, const Arrival& arrival, const Request& request, Random& random) {
  Fitter fitter(mechanism, arrival, request, random);
  switch (part) {
    case Part::Charge:
      return fitter.charge();
    case Part::Ball:
      return fitter.on_an_edge({Type::Circle, Type::Circle, Type::CircleSmall});
    case Part::Weight:
      return fitter.on_an_edge({Type::SquareSmall, Type::SquareHole, Type::RectFat});
    case Part::Domino:
      return fitter.domino();
    case Part::Rod:
      return fitter.rod();
    case Part::Trapdoor:
      return fitter.trapdoor({Type::Circle, Type::SquareHole, Type::SquareSmall, Type::RectFat});
    case Part::Hatch:
      return fitter.trapdoor({Type::Circle, Type::Circle, Type::CircleSmall});
    case Part::Ramp:
      return fitter.ramp();
    case Part::Pigs:
      return fitter.pigs();
  }
  return false;
}

}  // namespace roost::puzzles
