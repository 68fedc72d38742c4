#pragma once

#include <box2d/b2_circle_shape.h>

#include "physics/wide/state.h"

// Box2D's routines for polygons, with four edges or corners at a time.
namespace roost::wide {

/// Fills the places of the corners that a shape lacks with its first, as the other routines need.
b2PolygonShape padded(b2PolygonShape shape);
/// As a polygon with one corner, and the circle's radius.
b2PolygonShape padded(const b2CircleShape& circle);
inline bool is_circle(const b2PolygonShape& shape) { return shape.m_count == 1; }

/// Gives the manifold that Box2D would, without impulses. Only `b` may be a circle.
void find_manifold(b2Manifold& manifold, const b2PolygonShape& a, const b2Transform& place_a,
                   const b2PolygonShape& b, const b2Transform& place_b);

/// A lower bound for the distance between the two, without their radii.
float least_distance(const b2PolygonShape& a, const b2Transform& place_a, const b2PolygonShape& b,
                     const b2Transform& place_b);

b2AABB box_around(const b2PolygonShape& shape, const b2Transform& place);

}  // namespace roost::wide
