#include "physics/body.h"

#include <box2d/box2d.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "physics/flight.h"

namespace roost {
namespace {

constexpr double kPlainFriction = 0.4;

void attach_polygon(b2Body& body, std::span<const Point> points, b2FixtureDef fixture) {
  std::vector<b2Vec2> corners;
  for (const Point& point : points)
    corners.emplace_back(static_cast<float>(point.x), static_cast<float>(point.y));
  b2PolygonShape shape;
  shape.Set(corners.data(), static_cast<int32>(corners.size()));
  fixture.shape = &shape;
  body.CreateFixture(&fixture);
}

void attach_box(b2Body& body, double width, double height, b2FixtureDef fixture) {
  // Box2D cannot handle a side that is as thin as its own tolerance.
  const auto half = [](double side) {
    return std::max(static_cast<float>(std::abs(side) / 2), b2_linearSlop);
  };
  b2PolygonShape shape;
  shape.SetAsBox(half(width), half(height));
  fixture.shape = &shape;
  body.CreateFixture(&fixture);
}

b2BodyDef moving_body(Point centre, double degrees, double gravity_scale) {
  b2BodyDef definition;
  definition.type = b2_dynamicBody;
  definition.position.Set(static_cast<float>(centre.x), static_cast<float>(centre.y));
  definition.angle = static_cast<float>(degrees * std::numbers::pi / 180);
  definition.gravityScale = static_cast<float>(gravity_scale);
  definition.angularDamping = 0.05F;
  return definition;
}

}  // namespace

BodyConstants body_constants(const Object& object) {
  switch (object.type) {
    case Type::BasicSmall:
      return {0.1, 0.5, 0, kPlainFriction, 2};
    case Type::BasicMedium:
      return {1, 1, 0, kPlainFriction, 4};
    case Type::BasicBig:
      return {1, 1, 0, kPlainFriction, 6};
    case Type::Tnt:
      return {1, 1, 0, kPlainFriction, 2};
    case Type::Platform:
      return {0, 0, 0, kPlainFriction, 0};
    default:
      return {area(type_info(object.type).outline), 0.5, 1, object.material == Material::Ice ? 0.74 : 4, 5};
  }
}

b2Body* create_body(b2World& world, const Object& object) {
  const TypeInfo& info = type_info(object.type);
  const BodyConstants constants = body_constants(object);
  b2BodyDef definition = moving_body({object.x, object.y}, object.rotation, constants.gravity_scale);
  if (info.kind == Kind::Platform) definition.type = b2_staticBody;
  definition.linearDamping = static_cast<float>(constants.linear_damping);
  b2Body* body = world.CreateBody(&definition);

  b2FixtureDef fixture;
  fixture.friction = static_cast<float>(constants.friction);
  fixture.density = static_cast<float>(constants.mass / area(info.outline));
  if (info.rectangular) {
    attach_box(*body, info.width * object.scale_x, info.height * object.scale_y, fixture);
  } else if (info.outline.size() <= b2_maxPolygonVertices) {
    attach_polygon(*body, info.outline, fixture);
  } else {
    // Box2D's polygons have eight corners at most, so the circle is made of two halves.
    Polygon ring = info.outline;
    ring.push_back(ring.front());
    const size_t half = info.outline.size() / 2;
    attach_polygon(*body, std::span(ring).first(half + 1), fixture);
    attach_polygon(*body, std::span(ring).subspan(half), fixture);
  }
  return body;
}

b2Body* create_body(b2World& world, const Missile& missile) {
  const b2BodyDef definition =
      moving_body({missile.x, missile.y}, missile.rotation, missile.egg ? 1 : kBirdGravityScale);
  b2Body* body = world.CreateBody(&definition);
  const Polygon shape = outline(Missile{missile.bird, missile.egg});
  b2FixtureDef fixture;
  fixture.friction = static_cast<float>(kPlainFriction);
  fixture.density = static_cast<float>(mass_of(missile) / area(shape));
  fixture.filter.groupIndex = -1;
  attach_polygon(*body, shape, fixture);
  return body;
}

void create_ground(b2World& world, double half_width) {
  constexpr double kThickness = 10;
  b2BodyDef definition;
  definition.position.Set(0, static_cast<float>(kGroundY - kThickness / 2));
  b2FixtureDef fixture;
  fixture.friction = static_cast<float>(kPlainFriction);
  attach_box(*world.CreateBody(&definition), 2 * half_width, kThickness, fixture);
}

}  // namespace roost
