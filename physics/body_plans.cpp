#include "physics/body_plans.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "level/convex.h"
#include "physics/body.h"
#include "physics/flight.h"

namespace roost {
namespace {

constexpr float kPlainFriction = 0.4F;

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

}  // namespace

BodyPlan plan_of(const Object& object) {
  const BodyConstants constants = body_constants(object);
  BodyPlan plan = placed(parts_of(object), {object.x, object.y}, object.rotation, constants.mass);
  plan.friction = static_cast<float>(constants.friction);
  plan.gravity_scale = static_cast<float>(constants.gravity_scale);
  plan.linear_damping = static_cast<float>(constants.linear_damping);
  plan.angular_damping = static_cast<float>(constants.angular_damping);
  return plan;
}

BodyPlan plan_of(const Missile& missile) {
  BodyPlan plan = placed(parts_of(missile), {missile.x, missile.y}, missile.rotation, mass_of(missile));
  plan.gravity_scale = missile.egg ? 1 : static_cast<float>(kBirdGravityScale);
  plan.angular_damping = missile.bird == Bird::Black || missile.bird == Bird::White ? 0.05F : 0;
  plan.is_bird = true;
  return plan;
}

BodyPlan waiting_plan(const Missile& bird) {
  BodyPlan plan = plan_of(bird);
  plan.density = 0;
  return plan;
}

BodyPlan post_plan(Point slingshot) {
  static const Parts kPost = parts_of(std::vector<Polygon>(1, post_collider()));
  BodyPlan plan = placed(kPost, slingshot, 0, 0);
  // Birds must pass it, or a white one could not leave the sling at 45 degrees.
  plan.is_bird = true;
  return plan;
}

std::vector<BodyPlan> ground_plans(double half_width) {
  constexpr double kTile = 17.49;
  constexpr double kThickness = 10;
  // The last one of a very wide level reaches to its end.
  constexpr int kMostTiles = 32;
  std::vector<BodyPlan> plans;
  for (int tile = 0; tile < kMostTiles && tile * kTile < half_width; ++tile) {
    const double width = tile + 1 < kMostTiles ? kTile : std::max(half_width - tile * kTile, kTile);
    for (const double side : {-1, 1})
      plans.push_back(placed(box_parts(width, kThickness),
                             {side * (tile * kTile + width / 2), kGroundY - kThickness / 2}, 0, 0));
  }
  return plans;
}

}  // namespace roost
