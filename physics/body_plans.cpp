#include "physics/body_plans.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "level/build_rules.h"
#include "level/convex.h"
#include "physics/body.h"

namespace roost {
namespace {

constexpr float kPlainFriction = 0.4F;
constexpr uint16_t kWaitingLayer = 2;

using Parts = std::vector<b2PolygonShape>;

/// What b2PolygonShape::Set makes of a convex outline in Box2D 2.4.1. That of 2.4.2 drops corners that are
/// nearly in line, and with them whole slivers of a bird or a pig.
b2PolygonShape shape_of(const Polygon& outline) {
  std::vector<b2Vec2> corners;
  for (const Point& point : outline) {
    const b2Vec2 corner(static_cast<float>(point.x), static_cast<float>(point.y));
    constexpr float kWeld = 0.5F * b2_linearSlop;
    if (std::ranges::none_of(corners,
                             [&](b2Vec2 it) { return b2DistanceSquared(corner, it) < kWeld * kWeld; }))
      corners.push_back(corner);
  }
  b2PolygonShape shape;
  // Anticlockwise, from the lowest of the rightmost corners.
  const b2Vec2 start =
      *std::ranges::max_element(corners, {}, [](b2Vec2 it) { return std::pair(it.x, -it.y); });
  b2Vec2 from = start;
  do {
    const b2Vec2 to = *std::ranges::max_element(corners, [&](b2Vec2 a, b2Vec2 b) {
      const float turn = b2Cross(a - from, b - from);
      return turn < 0 || (turn == 0 && b2DistanceSquared(a, from) < b2DistanceSquared(b, from));
    });
    shape.m_vertices[shape.m_count] = from;
    shape.m_normals[shape.m_count] = b2Cross(to - from, 1.0F);
    shape.m_normals[shape.m_count++].Normalize();
    from = to;
  } while (from != start && shape.m_count < b2_maxPolygonVertices);
  b2MassData mass{};
  shape.ComputeMass(&mass, 1);
  shape.m_centroid = mass.center;
  return shape;
}

/// As Unity does, since Box2D's polygons are convex and have eight corners at most.
Parts parts_of(const std::vector<Polygon>& paths) {
  Parts parts;
  for (const Polygon& path : paths) {
    for (const Polygon& part : convex_parts(path, b2_maxPolygonVertices, b2_linearSlop))
      parts.push_back(shape_of(part));
  }
  return parts;
}

Parts box_parts(double width, double height) {
  // Box2D cannot handle a side that is as thin as its own tolerance.
  const auto half = [](double side) {
    return std::max(static_cast<float>(std::abs(side) / 2), b2_linearSlop);
  };
  Parts parts(1);
  parts[0].SetAsBox(half(width), half(height));
  return parts;
}

Parts parts_of(const Object& object) {
  static const auto kKnown = [] {
    std::vector<Parts> known;
    for (const BuildTable& table : game_builds()) {
      for (const TypeInfo& info : table.types)
        known.push_back(
            parts_of(info.colliders.empty() ? std::vector<Polygon>(1, info.outline) : info.colliders));
    }
    return known;
  }();
  const TypeInfo& info = object.info();
  if (info.rectangular && info.colliders.empty())
    return box_parts(info.width * object.scale_x, info.height * object.scale_y);
  return kKnown[static_cast<size_t>(object.game) * kTypeCount + static_cast<size_t>(object.type)];
}

const Parts& parts_of(const Missile& missile) {
  static const auto kKnown = [] {
    std::vector<Parts> known;
    for (int i = 0; i <= kBirdCount; ++i)
      known.push_back(parts_of(
          std::vector<Polygon>(1, collider_of({static_cast<Bird>(i % kBirdCount), i == kBirdCount}))));
    return known;
  }();
  return kKnown[missile.egg ? kBirdCount : static_cast<size_t>(missile.bird)];
}

BodyPlan placed(Parts parts, Point centre, double degrees, double mass) {
  double covered = 0;
  for (const b2PolygonShape& part : parts) {
    b2MassData data{};
    part.ComputeMass(&data, 1);
    covered += data.mass;
  }
  return {std::move(parts),
          {static_cast<float>(centre.x), static_cast<float>(centre.y)},
          static_cast<float>(degrees * std::numbers::pi / 180),
          kPlainFriction,
          static_cast<float>(mass / covered)};
}

b2MassData mass_data_of(const std::vector<Slab>& slabs) {
  double mass = 0;
  double inertia = 0;
  Point moment;
  for (const Slab& slab : slabs) {
    const double density = area(slab.path) < 0 ? -slab.density : slab.density;
    for (size_t i = 0; i < slab.path.size(); ++i) {
      // The triangle between this edge and the origin.
      const Point a = slab.path[i];
      const Point b = slab.path[(i + 1) % slab.path.size()];
      const double share = density * (a.x * b.y - a.y * b.x) / 2;
      mass += share;
      moment = {moment.x + share * (a.x + b.x) / 3, moment.y + share * (a.y + b.y) / 3};
      inertia += share * (a.x * a.x + a.x * b.x + b.x * b.x + a.y * a.y + a.y * b.y + b.y * b.y) / 6;
    }
  }
  return {static_cast<float>(mass),
          {static_cast<float>(moment.x / mass), static_cast<float>(moment.y / mass)},
          static_cast<float>(inertia)};
}

BodyPlan ground_plan(const Box& box) {
  return placed(box_parts(box.width(), box.height()), box.centre(), 0, 0);
}

}  // namespace

BodyPlan plan_of(const Object& object) {
  const BodyConstants constants = body_constants(object);
  BodyPlan plan = placed(parts_of(object), {object.x, object.y}, object.rotation, constants.mass);
  plan.friction = static_cast<float>(constants.friction);
  plan.gravity_scale = static_cast<float>(constants.gravity_scale);
  plan.linear_damping = static_cast<float>(constants.linear_damping);
  plan.angular_damping = static_cast<float>(constants.angular_damping);
  plan.bounce = static_cast<float>(constants.bounce);
  plan.continuous = constants.continuous;
  if (!constants.meets_waiting_birds) plan.meets &= ~kWaitingLayer;
  if (const std::vector<Slab> slabs = rules_of(object.game).slabs(object); !slabs.empty())
    plan.mass = mass_data_of(slabs);
  return plan;
}

BodyPlan plan_of(const Object& object, const std::vector<Slab>& slabs) {
  std::vector<Polygon> paths;
  for (const Slab& slab : slabs) {
    if (slab.density > 0) paths.push_back(slab.path);
  }
  BodyPlan plan = plan_of(object);
  plan.parts = parts_of(paths);
  plan.mass = mass_data_of(slabs);
  return plan;
}

BodyPlan plan_of(const Missile& missile) {
  const MissileBody body = body_of(missile);
  BodyPlan plan = placed(parts_of(missile), {missile.x, missile.y}, missile.rotation, body.mass);
  if (body.disc) {
    plan.parts.clear();
    plan.circle.emplace();
    plan.circle->m_p = {static_cast<float>(body.disc->centre.x), static_cast<float>(body.disc->centre.y)};
    plan.circle->m_radius = static_cast<float>(body.disc->radius);
    plan.density = static_cast<float>(body.mass / (std::numbers::pi * body.disc->radius * body.disc->radius));
  }
  plan.friction = static_cast<float>(body.friction);
  plan.gravity_scale = static_cast<float>(body.gravity_scale);
  plan.angular_damping = static_cast<float>(body.angular_damping);
  plan.bounce = static_cast<float>(body.bounce);
  plan.continuous = body.continuous;
  plan.is_bird = true;
  return plan;
}

BodyPlan waiting_plan(const Missile& bird) {
  BodyPlan plan = plan_of(bird);
  plan.density = 0;
  plan.continuous = false;
  plan.layer = kWaitingLayer;
  return plan;
}

BodyPlan post_plan(Point slingshot) {
  static const Parts kPost = parts_of(std::vector<Polygon>(1, post_collider()));
  BodyPlan plan = placed(kPost, slingshot, 0, 0);
  // Birds must pass it, or a white one could not leave the sling at 45 degrees.
  plan.is_bird = true;
  return plan;
}

std::vector<BodyPlan> ground_plans(double edge, GameBuild game) {
  std::vector<BodyPlan> plans;
  for (const Box& box : rules_of(game).ground(edge)) plans.push_back(ground_plan(box));
  return plans;
}

std::vector<BodyPlan> ground_plans(double half_width) {
  // The original's ground goes on for so far beyond the edge.
  constexpr double kBeyond = 5;
  return ground_plans(half_width - kBeyond, GameBuild::Original);
}

}  // namespace roost
